"""Folds a knapsack's minimums into its values, for searches that know only values and limits.

The required copies of a part become a kind of their own, with a premium that outweighs all value.
Value and premiums together are a layout's merit. Copies that are worth nothing are left out.
"""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from .._kernels.core.base import Shapes
from ..instances.layouts import PART, Floats, Ints
from ..instances.problems import KnapsackInstance
from ..race.context import Context
from ..race.findings import Bound, Infeasible, Solution

_MOST_PREMIUMS = 2.0**46  # leaves a search room for its rounding
_WEIGHT_UNIT = 1e-6  # of true area: sizes to three decimals
_GAPS = (1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32)  # of a side of the sheet
_FILLER_SHARE = 30  # of a shortlist, for each size of gap, at least


class Prioritised:
    """The most merit is the best complete layout, if there is one.

    If not, and premiums are `in_proportion` to area, it is the best partial layout. Equal premiums
    are smaller, so bounds converge sooner with them.
    """

    def __init__(
        self, instance: KnapsackInstance, *, by_area: bool = True, most_kinds: float = math.inf
    ) -> None:
        self.instance, given, minimum = instance, instance.parts, instance.minimum
        required = np.flatnonzero(minimum)
        optional = np.flatnonzero((given.quantity > minimum) & (instance.value > 0))
        worthwhile = len(optional)
        if worthwhile > most_kinds:
            optional = _shortlist(instance, optional, int(most_kinds))
        self.shortlisted = len(optional) < worthwhile  # if so, a search proves nothing
        self.origin = origin = np.concatenate([required, optional])
        self.required = len(required)  # so many kinds, the first
        quantity = np.concatenate([minimum[required], (given.quantity - minimum)[optional]])
        self.parts = given.subset(origin, quantity)
        self.value = instance.value[origin]
        self.merit = self.value.copy()
        self.premiums = 0.0  # of a complete layout
        self.in_proportion = by_area
        if self.required:
            room = float(instance.length) * instance.width
            most = min((self.value * quantity).sum(), (self.value / self.parts.area).max() * room)
            outweighing = math.ceil(most * (1 + 1e-12)) + 1.0
            shares = self._area_shares(outweighing) if by_area else np.ones(self.required)
            self.merit[: self.required] += shares * outweighing
            self.premiums = float((shares * quantity[: self.required]).sum() * outweighing)

    @cached_property
    def shapes(self) -> Shapes:
        return self.parts.shapes_on(self.instance.length, self.instance.width)

    def _area_shares(self, outweighing: float) -> Floats:
        weight, copies = self.parts.weight[: self.required], self.parts.quantity[: self.required]
        shares = np.array(np.round(weight / _WEIGHT_UNIT), np.float64)
        if shares.max() < 1e15 and np.allclose(shares * _WEIGHT_UNIT, weight, rtol=1e-14, atol=0):
            shares /= np.gcd.reduce(shares.astype(np.int64))
            if (shares * copies).sum() * outweighing < _MOST_PREMIUMS:
                return shares
        self.in_proportion = False
        steps = max(1.0, _MOST_PREMIUMS / outweighing / copies.sum())
        shares[:] = np.ceil(weight / weight.max() * min(steps, 2.0**20))
        return shares

    def solution(self, placements: Ints, cuts: Ints | None = None) -> Solution:
        rows = placements.copy()
        rows[:, PART] = self.origin[rows[:, PART]]
        return self.instance.solution(rows, cuts)

    def placements(self, solution: Solution) -> Ints:
        """The way back: each part's first copies are its required ones."""
        rows = solution.layouts[0].placements
        rows = rows[np.argsort(rows[:, PART], kind="stable")]
        part = rows[:, PART]
        optional = np.arange(len(part)) - part.searchsorted(part) >= self.instance.minimum[part]
        kind = np.full((2, len(self.instance.parts)), -1)
        numbers = np.arange(len(self.origin))
        kind[(numbers >= self.required).astype(int), self.origin] = numbers
        rows[:, PART] = kind[optional.astype(int), part]
        kept: Ints = rows[rows[:, PART] >= 0]
        return kept

    def merit_of(self, solution: Solution) -> float:
        if not solution.missing:
            return solution.objective + self.premiums
        return float(self.merit[self.placements(solution)[:, PART]].sum())

    def cutoff(self, context: Context) -> float:
        """The merit that an exact search must beat."""
        incumbent = context.incumbent
        return self.merit_of(incumbent) if incumbent.missing else context.cutoff + self.premiums

    def proof(self, most_merit: float) -> Bound | Infeasible:
        if most_merit >= 2**53:  # sums are no longer exact
            most_merit *= 1 + 1e-12
        return (
            Infeasible() if most_merit < self.premiums else Bound(int(most_merit - self.premiums))
        )


def densest(instance: KnapsackInstance, kinds: Ints, count: int, sheets: float) -> Ints:
    """So many of the kinds, or more if it takes more to cover so many sheets."""
    area = instance.parts.area[kinds]
    order = np.argsort(-instance.value[kinds] / area, kind="stable")
    filled = np.cumsum((area * instance.parts.quantity[kinds])[order])
    enough = int(filled.searchsorted(sheets * instance.length * instance.width))
    return kinds[order[: max(count, enough + 1)]]


def _shortlist(instance: KnapsackInstance, kinds: Ints, count: int) -> Ints:
    """The densest; and for the gaps that they leave, the densest of ever shorter or thinner."""
    kinds, parts = densest(instance, kinds, len(kinds), 0), instance.parts
    least = np.where(parts.rotate, np.minimum(parts.length, parts.width), 2**62)
    length, width = np.minimum(parts.length, least)[kinds], np.minimum(parts.width, least)[kinds]
    chosen = [densest(instance, kinds, count, 2.0)]
    for share in _GAPS:
        short, thin = length < share * instance.length, width < share * instance.width
        for fits in (short, thin, short & thin):
            chosen.append(densest(instance, kinds[fits], count // _FILLER_SHARE, 2 * share))
    return np.unique(np.concatenate(chosen))
