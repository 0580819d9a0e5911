"""Prices the lanes across rolls. A kind is one way up of a part, and a stock is a roll."""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from ..instances.layouts import Floats, Ints
from ..instances.slitter import Lanes, Slitter
from ..race.steps import Steps
from .interface import Priced, Pricing, Query


class LaneKernel(Protocol):
    """A knapsack, or a look through all the patterns."""

    def price(self, values: Floats, costs: Floats, most: int) -> tuple[Floats, list[Lanes]]: ...


class LaneColumn(NamedTuple):
    stock: int  # the narrowest roll that holds them
    lanes: Lanes

    def counts(self, kinds: int) -> Ints:
        counts = np.zeros(kinds, np.int64)
        for way, copies in self.lanes:
            counts[way] = copies
        return counts


class LanePricing(Pricing[LaneColumn]):
    """One table serves every roll. Of the limits, it heeds only those of 0."""

    def __init__(self, slitter: Slitter, kernel: LaneKernel) -> None:
        self._slitter, self._kernel = slitter, kernel

    def column(self, lanes: Lanes) -> LaneColumn:
        return LaneColumn(self._slitter.roll(lanes), lanes)

    def _search(self, query: Query, priced: Priced[LaneColumn]) -> Steps:
        values = query.values * (query.limits > 0)
        bounds, patterns = self._kernel.price(values, query.above, query.most)
        np.minimum(priced.bounds, bounds, out=priced.bounds)
        priced.columns += map(self.column, patterns)
        yield 2e5 + 3e3 * len(patterns) + 300.0 * len(values)
