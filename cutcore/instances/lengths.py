"""Parts to be placed on as short a length of roll as will hold them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..race.findings import Solution
from .layouts import GridLayout, Ints
from .parts import Parts, Rules
from .problems import _Instance

_LONGEST = 2**51 - 1


@dataclass(frozen=True, eq=False)
class OpenLengthInstance(_Instance):
    """Cut exactly `parts.quantity` from one length of one roll, at the least cost.

    A layout's `repeats` is that length.
    """

    parts: Parts
    width: Ints
    cost: tuple[int, ...]
    rules: Rules
    # A length of n costs `cost * (n * pitch - overhang)`: the last kerf is not taken from the roll.
    pitch: int = 1
    overhang: int = 0

    def solution(self, layouts: Sequence[GridLayout]) -> Solution:
        """Of one complete layout."""
        (layout,) = layouts
        cost = self.cost_of(layout.stock, layout.repeats)
        return Solution((layout,), cost, size=len(layout.placements))

    def cost_of(self, stock: int, length: int) -> int:
        return self.cost[stock] * max(0, length * self.pitch - self.overhang)


@dataclass(frozen=True, eq=False)
class LengthInstance(_Instance):
    """The same on one roll, which every part fits. The objective is the length."""

    parts: Parts
    width: int
    rules: Rules

    @cached_property
    def pieces(self) -> int:
        return int(self.parts.quantity.sum())

    @cached_property
    def ample(self) -> int:
        """A length that holds the parts if any does."""
        parts, limits = self.parts, self.limits
        sides = np.where(parts.rotate, np.maximum(parts.length, parts.width), parts.length)
        each = sides.astype(np.float64) + limits.min_waste + limits.min_strip
        return min(_LONGEST, int((each * parts.quantity).sum() * (1 + 1e-12)) + 1)

    def solution(self, placements: Ints, length: int = 0, cuts: Ints | None = None) -> Solution:
        """The roll ends with the last part, or under saw limits at the length that was cut."""
        if not len(placements):
            return Solution((), 0, self.parts.missing(self.parts.quantity, 0 * self.parts.quantity))
        if cuts is None:
            length = int(self.parts.far_corners(placements)[:, 0].max())
        layout = GridLayout(0, length, placements, cuts)
        made = layout.counts(len(self.parts))
        missing = self.parts.missing(self.parts.quantity, made)
        return Solution((layout,), length, missing, (), len(placements))
