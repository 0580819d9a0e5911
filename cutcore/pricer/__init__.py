"""One sheet solved over and over with new values: the pricing problem of other optimizers."""

from .pricer import Pattern, Pricer

__all__ = ["Pattern", "Pricer"]
