"""The parts of an instance, and the rules for cutting them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._kernels.core.base import Shapes
from .layouts import PART, ROTATED, Flags, Floats, Ints, X, Y

GUILLOTINE, FREE = 1 << 20, 0  # `stages` of the classes that count none


class Rules(NamedTuple):
    """The cuts allowed. Where stages are not counted, both first cuts are, and `exact` is off."""

    stages: int = 2  # 2, 3, GUILLOTINE or FREE
    horizontal: bool = True  # first cuts may run along x
    vertical: bool = True
    exact: bool = False

    @property
    def two_stage(self) -> bool:
        return self.stages == 2

    @property
    def free(self) -> bool:
        return self.stages == FREE


@dataclass(frozen=True, eq=False)
class Parts:
    """One entry a kind. Each kind fits some stock, and has a quantity of one or more."""

    length: Ints
    width: Ints
    rotate: Flags  # false for squares
    quantity: Ints
    weight: Floats  # the true area, without kerf: what a partial solution is judged by

    def __len__(self) -> int:
        return len(self.length)

    @cached_property
    def area(self) -> Floats:
        return self.length.astype(np.float64) * self.width

    @cached_property
    def least_sides(self) -> list[int]:
        """The least that any part takes along x, and along y."""
        sides = np.array([self.length, self.width])
        least: list[int] = np.where(self.rotate, np.minimum(*sides), sides).min(axis=1).tolist()
        return least

    def subset(self, kinds: Ints, quantity: Ints) -> Parts:
        """These kinds, in this order, with other quantities."""
        sizes = self.length[kinds], self.width[kinds]
        return Parts(*sizes, self.rotate[kinds], quantity, self.weight[kinds])

    def missing(self, wanted: Ints, made: Ints) -> float:
        short = np.maximum(wanted - made, 0)
        return float((short * self.weight).sum()) if np.count_nonzero(short) else 0.0

    def far_corners(self, placements: Ints) -> Ints:
        """A row (x, y) for each placement."""
        sizes = np.column_stack((self.length[placements[:, PART]], self.width[placements[:, PART]]))
        turned = placements[:, ROTATED, None] != 0
        corners: Ints = placements[:, (X, Y)] + np.where(turned, sizes[:, ::-1], sizes)
        return corners

    def shapes_on(self, length: int, width: int) -> Shapes:
        return Shapes(self.length, self.width, self.rotate, length, width)

    def fitting(self, length: int, width: int) -> Ints:
        """The kinds that fit a sheet."""
        upright = (self.length <= length) & (self.width <= width)
        turned = self.rotate & (self.width <= length) & (self.length <= width)
        return np.flatnonzero(upright | turned)

    def most_on(self, length: int, width: int) -> int:
        """The most copies that a sheet's area holds."""
        if self.area @ self.quantity < float(length) * width:
            return sum(self.quantity.tolist())
        order = self.area.argsort(kind="stable")
        areas, counts = self.area[order], self.quantity[order]
        filled = (areas * counts).cumsum()
        whole = int(filled.searchsorted(float(length) * width))
        if whole == len(areas):
            return int(counts.sum())
        room = float(length) * width - (filled[whole - 1] if whole else 0)
        return int(counts[:whole].sum() + room / areas[whole]) + 1

    def going_rate(self, worth: Floats, area: float) -> float:
        """The least worth by area among the densest parts that cover an area."""
        density = worth / self.area
        order = np.argsort(-density, kind="stable")
        filled = np.cumsum((self.area * self.quantity)[order])
        return float(density[order[filled[:-1].searchsorted(area)]])
