"""New columns for an order's LP: built from nothing, or refined from those that the LP uses."""

from __future__ import annotations

from collections.abc import Generator, Iterator

import numpy as np

from ..._kernels.core.ruin import Ruin
from ..._kernels.orders.column_pool import ColumnPool
from ...bounds import order_cost
from ...instances.layouts import Floats, Ints
from ...instances.problems import OrderInstance
from ...sheet.bins import lone_sheet
from ...sheet.sequential import solvers_for
from .segment_pricing import SegmentPricing, can_price_segments

_FIRST_EFFORT, _LAST_EFFORT = 3e4, 2e6
_CELLS = 2048  # a side of the tables
_TRACE = 1e-8  # of its area, added to a part's value so that one of no worth still fills a gap
_LAYOUTS, _KINDS_A_LAYOUT = 4, 40  # built in a round: so many, and one more for so many kinds
_REFINING_SHARE = 0.25  # of the effort of building a layout
_MOST_EXACT_STOCKS = 4
_REFINED = 30  # columns a round
_MOST_REMOVED = 3  # parts in a move: the layouts are good already
FEW_KINDS = 30  # with so few, plain pricing of two-stage layouts converges quickly


class ColumnPricing:
    def __init__(self, instance: OrderInstance, pool: ColumnPool, seed: int) -> None:
        self._instance, self._pool, self._seed = instance, pool, seed
        self._solvers = solvers_for(instance, _CELLS, seed=seed)
        stocks = range(len(instance.cost) * can_price_segments(instance))
        self._segments = [SegmentPricing(instance, stock, pool) for stock in stocks]
        self._ruins: dict[int, Ruin] = {}  # by stock
        self._effort = 0.0  # with none, every class builds two-stage layouts
        self._refined = 0
        largest = float((instance.length.astype(np.float64) * instance.width).max())
        self.by_area = instance.parts.area / largest
        self.centre = self.by_area  # the duals that have given the best estimate of the LP
        self.estimate = 0.0

    def try_harder(self) -> bool:
        """Prices with more effort from now on; two stages, exactly. False if at the most."""
        if self._effort >= _LAST_EFFORT:
            return False
        two_stage = self._instance.rules.two_stage
        if two_stage and not self._effort and len(self._solvers) <= _MOST_EXACT_STOCKS:
            self._solvers = solvers_for(self._instance, _CELLS, seed=0, proving=True)
        self._effort = max(_FIRST_EFFORT, 2 * self._effort)
        return True

    def build(
        self, duals: Floats, thresholds: Floats, demand: Ints, supply: Ints, smoothing: float
    ) -> Generator[float, None, float]:
        """Adds columns to the pool, and returns the bound that these values prove."""
        values = smoothing * self.centre + (1 - smoothing) * duals + _TRACE * self.by_area
        held, holds = np.zeros((2, len(thresholds)))
        for stock in np.flatnonzero(supply).tolist():
            solver, turns = self._solvers[stock], _LAYOUTS + len(duals) // _KINDS_A_LAYOUT
            started = solver.work
            held[stock], holds[stock] = self._pool.price(
                stock, solver, values, duals, demand, thresholds[stock], turns, self._effort
            )
            if self._segments:
                deeper = self._segments[stock].build(values, duals, demand, thresholds[stock])
                held[stock] = max(held[stock], (yield from deeper))
            yield 2e4 + solver.work - started
        worth = float((values * demand).sum())
        if (estimate := order_cost.purchase(self._instance, worth, held)) > self.estimate:
            self.centre, self.estimate = values, estimate
        return order_cost.purchase(self._instance, worth, holds)

    def refine(
        self, used: Ints, duals: Floats, thresholds: Floats, demand: Ints
    ) -> Iterator[float]:
        """A column in use is worth just its threshold, so any gain on it is a new column."""
        instance, values = self._instance, duals + _TRACE * self.by_area
        if instance.rules.two_stage and len(duals) <= FEW_KINDS:
            return
        chosen = used[(self._refined + np.arange(min(_REFINED, len(used)))) % max(1, len(used))]
        self._refined += len(chosen)
        effort = max(_FIRST_EFFORT, self._effort * _REFINING_SHARE)
        stocks = self._pool.stocks(chosen)
        for stock in sorted(set(stocks.tolist())):
            if stock not in self._ruins:
                size = int(instance.length[stock]), int(instance.width[stock])
                sheet = lone_sheet(instance.parts, *size, instance.rules, self._seed)
                self._ruins[stock] = Ruin(sheet, _MOST_REMOVED)
            ruin, left = self._ruins[stock], chosen[stocks == stock]
            while len(left):
                done = self._pool.refine(left, ruin, values, demand, thresholds[stock], effort)
                left = left[done:]
                yield done * effort
