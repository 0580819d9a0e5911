"""Column generation for an order (Gilmore and Gomory, 1965) on smoothed duals (Wentges, 1997)."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Sequence
from typing import Any

import numpy as np

from ...bounds import order_cost
from ...instances.layouts import Floats, GridLayout, Ints
from ...instances.problems import OrderInstance
from ...lp.master import Optimum
from ...lp.order_lp import NOISE, OrderLp
from ...pricing.interface import Priced, Pricing, Query
from ...pricing.relaxed import relaxed_pricing
from ...pricing.segments import SegmentPricing, can_price_segments
from ...pricing.solvers import SolverPricing
from ...race.context import Context
from ...race.findings import Bound
from ...race.steps import Step, Steps
from ...sheet.sequential import solvers_for
from .refining import Refining

FEW_KINDS = 30  # with so few, plain pricing of two-stage layouts converges quickly
_WARMING_ROUNDS = 40
_CAP_GROWTH = 0.001  # times the round
_SMOOTHINGS, _PROOF_SMOOTHINGS = (0.6, 0.0), (0.8, 0.4, 0.0)  # the centre's shares, tried in turn
_FULL_POOL, _KEPT_POOL = (4, 150), (2, 100)  # columns for each part, and besides
_FIRST_EFFORT, _LAST_EFFORT = 3e4, 2e6
_REFINING_SHARE = 0.25  # of the effort of building a layout
_CELLS = 2048  # a side of the tables
_TRACE = 1e-8  # of its area, added to a part's value so that one of no worth still fills a gap
_LAYOUTS, _KINDS_A_LAYOUT = 4, 40  # built in a round: so many, and one more for so many kinds
_MOST_EXACT_STOCKS = 4


class ColumnGeneration(OrderLp):
    def __init__(self, instance: OrderInstance, context: Context) -> None:
        super().__init__(instance, context)
        self._context, seed = context, context.seed(0, 0)
        self._pricings: list[Pricing[GridLayout]] = [
            SolverPricing(solvers_for(instance, _CELLS, seed=seed))
        ]
        if can_price_segments(instance):
            self._pricings.append(SegmentPricing(instance))
        self._refining = Refining(instance, self.pool, seed)
        self._effort = 0.0  # with none, the solvers build two-stage layouts
        self._by_area = instance.parts.area / instance.stock_area.max()
        self._centre = self._by_area  # the values that have given the best estimate of the LP
        self._estimate = 0.0

    def restrict(self, demand: Ints, supply: Ints) -> None:
        super().restrict(demand, supply)
        self._estimate = 0.0

    def try_harder(self) -> bool:
        """Prices with more effort from now on; two stages, exactly. False if at the most."""
        if self._effort >= _LAST_EFFORT:
            return False
        two_stage = self.instance.rules.two_stage
        if two_stage and not self._effort and len(self.supply) <= _MOST_EXACT_STOCKS:
            self._pricings = [
                SolverPricing(solvers_for(self.instance, _CELLS, seed=0, proving=True))
            ]
        self._effort = max(_FIRST_EFFORT, 2 * self._effort)
        return True

    def warm_up(self, price: float) -> Steps:
        """Prices with the duals capped near the parts' shares of a plan's price, by area.

        The first duals of a bare LP are wild, and their columns useless. A cap is the price of the
        column that buys a part, and it rises ever faster while that column is used.
        """
        every, area = np.arange(self._kinds), self._by_area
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
    ) -> Generator[Step, None, Optimum | None]:
        """Prices until no column is found, or the LP's prices so far say that it is `done`."""
        history: list[float] = []
        while lp := (yield from self.relax()):
            history.append(lp.cost)
            if done(history):
                return lp
            if not (yield from self._price(lp, root)):
                return lp if self._lp else (yield from self.relax())
        return None

    def prove(self) -> Steps:
        """Prices a relaxation until the LP is solved, or has fallen to the bound already known."""
        pricing, centre, self._estimate = relaxed_pricing(self.instance), self._centre, 0.0
        while pricing and (lp := (yield from self.relax())):
            reachable = order_cost.proof(self.instance, lp.cost)
            if isinstance(reachable, Bound) and not self._context.tightens(reachable):
                break
            if not (
                yield from self._smoothed([pricing], self._query(lp), _PROOF_SMOOTHINGS, 0, True)
            ):
                break
        self._centre, nothing = centre, (np.zeros(self._kinds), np.zeros(len(self.supply)))
        self.keep(np.isfinite(self.pool.shortfalls(*nothing)))  # drops the relaxed columns

    def _query(self, lp: Optimum) -> Query:
        duals, thresholds = self.prices(lp)
        above = np.where(self.supply > 0, thresholds, math.inf)
        most = _LAYOUTS + self._kinds // _KINDS_A_LAYOUT
        return Query(duals, self.demand, above, most, self._effort, duals)

    def _price(self, lp: Optimum, root: bool) -> Generator[Step, None, bool]:
        """One round. Returns whether it found a column."""
        query, used, trace = self._query(lp), self._amounts > 0, _TRACE * self._by_area
        wanted = np.count_nonzero(self.demand)  # so the pool shrinks as a dive goes on
        if self.pool.size > _FULL_POOL[0] * wanted + len(self.supply) + _FULL_POOL[1]:
            costs = np.where(self._open, self.pool.shortfalls(*self.prices(lp)), math.inf)
            kept = used.copy()
            kept[np.argsort(costs, kind="stable")[: _KEPT_POOL[0] * wanted + _KEPT_POOL[1]]] = True
            self.keep(kept)
            used = used[kept]
        if not self.instance.rules.two_stage or self._kinds > FEW_KINDS:
            effort = max(_FIRST_EFFORT, self._effort * _REFINING_SHARE)
            brief = query._replace(values=query.values + trace, effort=effort)
            yield from self._refining.refine(np.flatnonzero(used), brief)
        return (yield from self._smoothed(self._pricings, query, _SMOOTHINGS, trace, root))

    def _smoothed(
        self,
        pricings: Sequence[Pricing[Any]],
        query: Query,
        shares: Sequence[float],
        trace: Floats | float,
        root: bool,
    ) -> Generator[Step, None, bool]:
        """Prices ever nearer to the duals until it finds a column. At the root, bounds hold."""
        instance, known = self.instance, self._context.known
        for share in shares:
            values = share * self._centre + (1 - share) * query.values + trace
            priced, worth = Priced[Any](len(self.supply)), float((values * self.demand).sum())
            for pricing in pricings:
                pricing.known = known.layouts if known else ()
                yield from pricing.price(query._replace(values=values), priced)
            if (estimate := order_cost.purchase(instance, worth, priced.values)) > self._estimate:
                self._centre, self._estimate = values, estimate
            if root:
                yield order_cost.proof(
                    instance, order_cost.purchase(instance, worth, priced.bounds)
                )
            if self.add(priced.columns):
                return True
        return False
