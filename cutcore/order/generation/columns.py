"""Column generation: prices the LP of an order until it is solved, or good enough."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Iterator

import numpy as np

from ...bounds import order_cost
from ...instances.layouts import Ints
from ...instances.problems import OrderInstance
from ...lp.master import Optimum
from ...lp.order_lp import NOISE, OrderLp
from ...race.context import Context
from ...race.findings import Found
from .pricing import ColumnPricing

_WARMING_ROUNDS = 40
_CAP_GROWTH = 0.001  # times the round
_SMOOTHINGS = (0.6, 0.0)  # the share of the best duals so far; the second if the first fails
_FULL_POOL, _KEPT_POOL = (4, 150), (2, 100)  # columns for each part, and besides


class ColumnGeneration(OrderLp):
    def __init__(self, instance: OrderInstance, context: Context, seed: int) -> None:
        super().__init__(instance, context)
        self.pricing = ColumnPricing(instance, self.pool, seed)

    def restrict(self, demand: Ints, supply: Ints) -> None:
        super().restrict(demand, supply)
        self.pricing.estimate = 0.0

    def warm_up(self, price: float) -> Iterator[Found]:
        """Prices with the duals capped near the parts' shares of a plan's price, by area.

        The first duals of a bare LP are wild, and their columns useless. A cap is the price of the
        column that buys a part, and it rises ever faster while that column is used.
        """
        every, area = np.arange(self._kinds), self.pricing.by_area
        caps = area * price / (area * self.demand).sum()
        for turn in range(1, 1 + _WARMING_ROUNDS):
            self._master.set_costs(every, np.minimum(caps, self._dearly))
            lp = yield from self.relax()
            if lp is None or not (bought := lp.amounts[: self._kinds] > NOISE).any():
                break
            if not (yield from self._price(lp, root=True)):
                break
            caps[bought] *= 1 + _CAP_GROWTH * turn
        self._master.set_costs(every, self._dearly)

    def generate(
        self, done: Callable[[list[float]], bool], *, root: bool = False
    ) -> Generator[Found, None, Optimum | None]:
        """Prices until no column is found, or the LP's prices so far say that it is `done`."""
        history: list[float] = []
        while lp := (yield from self.relax()):
            history.append(lp.cost)
            if done(history):
                return lp
            if not (yield from self._price(lp, root)):
                return lp if self._lp else (yield from self.relax())
        return None

    def _price(self, lp: Optimum, root: bool) -> Generator[Found, None, bool]:
        """One round. Returns whether it found a column."""
        duals, thresholds = self.prices(lp)
        used = self._amounts > 0
        wanted = np.count_nonzero(self.demand)  # so the pool shrinks as a dive goes on
        if self.pool.size > _FULL_POOL[0] * wanted + len(thresholds) + _FULL_POOL[1]:
            costs = np.where(self._open, self.pool.shortfalls(duals, thresholds), math.inf)
            kept = used.copy()
            kept[np.argsort(costs, kind="stable")[: _KEPT_POOL[0] * wanted + _KEPT_POOL[1]]] = True
            self.keep(kept)
            used = used[kept]
        yield from self.pricing.refine(np.flatnonzero(used), duals, thresholds, self.demand)
        for smoothing in _SMOOTHINGS:
            proof = yield from self.pricing.build(
                duals, thresholds, self.demand, self.supply, smoothing
            )
            yield order_cost.proof(self.instance, proof) if root else None
            if self.load():
                return True
        return False
