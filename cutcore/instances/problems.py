"""The kinds of instance, each one material of a job.

Sizes are below 2**51, so sums of sizes fit an int64, but products may not: kernels take areas
as doubles, and proofs that rest on areas use Python integers or leave a margin.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul

import numpy as np

from .._kernels.core.features import Features
from ..race.findings import Solution
from .features import DEFECTS, NO_LIMITS, SawLimits
from .layouts import PART, Floats, GridLayout, Ints, merged
from .parts import Parts, Rules

_DEAR = 3  # times the least cost for its area: dearer stock is a last resort
_FEW_LAYOUTS = 4  # are quicker to count one by one
_TRIFLE = 1e-7  # of the least price for its area


@dataclass(frozen=True, eq=False, kw_only=True)
class _Instance:
    """With any feature, no size is rounded: the stock's edges and the defects' lie on the grid."""

    limits: SawLimits = NO_LIMITS
    # For each stock, if any has one, rows (x0, y0, x1, y1). A part from x to x + length is on a
    # defect if x < x1 and x0 < x + length, and likewise along y. A crack that a cut can hide has
    # x0 >= x1: parts must then not span it.
    defects: tuple[Ints, ...] = ()

    def solution_of(self, layouts: Sequence[GridLayout]) -> Solution:
        solution: Solution = self.solution(layouts)  # type: ignore[attr-defined]
        return solution

    @cached_property
    def features(self) -> frozenset[str]:
        """A portfolio gives the searches that cannot honour them the instance without them."""
        return self.limits.features | ({DEFECTS} if self.defects else set())

    @cached_property
    def for_kernels(self) -> Features:
        return Features(len(getattr(self, "cost", [0])), self.limits, self.defects)

    @property
    def for_bins(self) -> Features | None:
        return self.for_kernels if self.features else None


@dataclass(frozen=True, eq=False)
class OrderInstance(_Instance):
    """Cut exactly `parts.quantity` at the least cost. Costs have no common divisor."""

    parts: Parts
    length: Ints
    width: Ints
    cost: tuple[int, ...]  # exact, and of any magnitude
    supply: Ints  # one or more; as many as there are parts where it is unlimited
    rules: Rules
    offcuts_wanted: bool = False
    true_areas: tuple[int, ...] = ()  # in any unit, with the trim and all that the grid rounds off

    @cached_property
    def sizes(self) -> list[tuple[int, int]]:
        return list(zip(self.length.tolist(), self.width.tolist(), strict=True))

    @cached_property
    def stock_area(self) -> Floats:
        return self.length.astype(np.float64) * self.width

    @cached_property
    def envelope(self) -> tuple[int, int]:
        """The smallest sheet that every stock fits in."""
        return max(self.length.tolist()), max(self.width.tolist())

    @cached_property
    def usual_costs(self) -> set[int]:
        """Without those of dear stock, which must not set the scale of a search."""
        if len(self.cost) == 1:
            return set(self.cost)
        rates = [
            cost / area for cost, area in zip(self.cost, self.stock_area.tolist(), strict=True)
        ]
        plenty = (self.supply * self.stock_area >= self.parts.area @ self.parts.quantity).tolist()
        least = min((r for r, ample in zip(rates, plenty, strict=True) if r and ample), default=0)
        return {c for c, r in zip(self.cost, rates, strict=True) if not 0 < _DEAR * least < r}

    @cached_property
    def price_unit(self) -> int:
        """The cost of a price of 1."""
        return max(*self.usual_costs, 1)

    @cached_property
    def price(self) -> Floats:
        """Costs as kernels and LPs take them: up to 1, but for dear stock."""
        return np.array([cost / self.price_unit for cost in self.cost])

    def price_if_free(self, share: float) -> Floats:
        """Free stock gets a share of the least price for its area, so that less of it is better."""
        if all(self.cost):
            return self.price
        return np.maximum(self.price, share * self._least_prices)

    @cached_property
    def _least_prices(self) -> Floats:
        """Of each stock's area, at the least rate that is paid for any."""
        areas = list(map(float, self._sheet_areas))
        rates = [price / area for price, area in zip(self.price.tolist(), areas, strict=True)]
        rate: float = min(filter(None, rates), default=1 / max(areas))
        return np.array([rate * area for area in areas])

    @cached_property
    def price_by_size(self) -> Floats:
        """Every price rises by a trifle for its area, so that of equal costs the less is better."""
        return self.price + _TRIFLE * self._least_prices

    @cached_property
    def size_may_decide(self) -> bool:
        """Whether plans of equal cost can differ in the area of their stock."""
        area, cost = self._sheet_areas[0], self.cost[0]
        pairs = zip(self._sheet_areas, self.cost, strict=True)
        return not all(self.cost) or any(each * cost != area * price for each, price in pairs)

    def produced(self, layouts: Sequence[GridLayout]) -> Ints:
        made = np.zeros(len(self.parts), np.int64)
        if len(layouts) <= _FEW_LAYOUTS:
            for layout in layouts:
                made += layout.repeats * layout.counts(len(made))
        else:
            placements = [layout.placements for layout in layouts]
            copies = np.repeat([layout.repeats for layout in layouts], list(map(len, placements)))
            np.add.at(made, np.concatenate(placements)[:, PART], copies)
        return made

    def solution(self, layouts: Iterable[GridLayout]) -> Solution:
        kept = merged(layouts)
        cost = sum(self.cost[layout.stock] * layout.repeats for layout in kept)
        missing = self.parts.missing(self.parts.quantity, self.produced(kept))
        area = sum(self._sheet_areas[layout.stock] * layout.repeats for layout in kept)
        return Solution(kept, cost, missing, (area,), _size(kept))

    @cached_property
    def _sheet_areas(self) -> list[int]:
        return list(self.true_areas or map(mul, self.length.tolist(), self.width.tolist()))


@dataclass(frozen=True, eq=False)
class KnapsackInstance(_Instance):
    """Cut the most value from one sheet. No quantity is more than the sheet's area holds."""

    parts: Parts
    value: Floats  # whole numbers, so small that every layout's sum is exact
    minimum: Ints  # at most the quantity
    length: int
    width: int
    rules: Rules

    def solution_of(self, layouts: Sequence[GridLayout]) -> Solution:
        return self.solution(layouts[0].placements, layouts[0].cuts)

    def solution(self, placements: Ints, cuts: Ints | None = None) -> Solution:
        layout = GridLayout(0, 1, placements, cuts)
        made = layout.counts(len(self.parts))
        value = int((made * self.value).sum())
        return Solution(
            (layout,), value, self.parts.missing(self.minimum, made), (), len(placements)
        )


@dataclass(frozen=True, eq=False)
class RollInstance(_Instance):
    """Cut at least `parts.quantity` at the least cost. Costs have no common divisor."""

    parts: Parts
    width: Ints
    cost: tuple[int, ...]  # of a unit of length
    max_lanes: int  # never more than the widest roll can hold

    def solution(self, runs: Sequence[GridLayout]) -> Solution:
        """Of runs that cut the whole order."""
        cost = sum(self.cost[run.stock] * run.repeats for run in runs)
        return Solution(tuple(runs), cost, size=_size(runs))


def _size(layouts: Iterable[GridLayout]) -> int:
    return sum([len(layout.placements) for layout in layouts])
