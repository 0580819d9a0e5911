"""A job's rules for its cuts, in nanos."""

from __future__ import annotations

import math
from typing import NamedTuple

X, Y = 0, 1  # a cut is known by the axis that it divides: one that divides Y runs along x
STAGES = {"two-stage": 2, "three-stage": 3}
FIRST_AXES = {"horizontal": (Y,), "vertical": (X,), "any": (Y, X)}


class SawRules(NamedTuple):
    kerf: int
    stages: float = 0  # infinite for guillotine cuts; none for free cuts and lanes
    exact: bool = False
    first_axes: tuple[int, ...] = FIRST_AXES["any"]
    min_waste: int = 0
    min_strip: int = 0
    max_strip: float = math.inf
    min_offcut: tuple[int, int] | None = None  # the shorter side first

    @property
    def has_limits(self) -> bool:
        return bool(self.min_waste or self.min_strip or self.max_strip < math.inf)

    @property
    def widest_strip(self) -> int:
        """As the kernels take it: 0 is no limit."""
        return self.max_strip if isinstance(self.max_strip, int) else 0
