"""A plan at once: the run of least trim, filled from the widest part down, again and again (H2 of
Mellouli, Masmoudi and Haddar)."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from .._kernels.rolls.widest_first import WidestFirst
from ..instances.slitter import RunTable, Slitter

# Kinds times rolls. Beyond it the pattern is made for evenly spread rolls, from the widest down.
_MOST_TRIES, _FEWEST_ROLLS = 20_000, 2


def widest_first_runs(slitter: Slitter) -> RunTable:
    ways = slitter.widths, slitter.pitches, slitter.parts, slitter.demands
    rate = min(map(Fraction, slitter.costs, slitter.roll_width))
    every = -(-len(slitter.rolls) // max(_FEWEST_ROLLS, _MOST_TRIES // len(slitter.demands)))
    costs = np.array([cost * rate.denominator for cost in slitter.costs], np.float64)
    kernel = WidestFirst(*ways, slitter.rolls, slitter.max_lanes)
    spans, entries = kernel.runs(slitter.rolls[::-every].copy(), costs, rate.numerator)
    return RunTable(spans[:, 0].astype(object) * slitter.pitches[spans[:, 1]], entries)
