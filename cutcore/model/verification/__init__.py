"""Checks a plan against its job in exact arithmetic, trusting nothing the search said."""
