"""The linear relaxation of a roll order, in which a lane may end within a part.

    minimise  sum(cost[j] * length[j])
    such that sum(lanes[j, way] * length[j] / pitch[way]) >= demand[part]   for each part

Patterns enter as a pricing finds them (Gilmore and Gomory, 1961).
"""

from __future__ import annotations

import math
from collections.abc import Generator, Iterable

import numpy as np

from ..instances.layouts import Floats, Ints
from ..instances.slitter import Lanes, Slitter
from ..pricing.interface import Priced, Query
from ..pricing.lanes import LaneColumn, LaneKernel, LanePricing
from ..race.context import Context
from ..race.findings import Bound, at_least
from ..race.steps import Step
from . import master

_NOISE = 1e-7  # of a roll's cost: a smaller gain is none
_MOST_NEW = 100  # columns in one round
_LONGEST = 1e4  # the longest demand, in the LP's unit of length


class RollLp:
    """A row counts its part in lengths of its shortest pitch."""

    def __init__(
        self, slitter: Slitter, context: Context, kernel: LaneKernel, start: Iterable[Lanes]
    ) -> None:
        self._slitter, self._pricing = slitter, LanePricing(slitter, kernel)
        if context.known:
            self._pricing.known = [
                self._pricing.column(run.lanes) for run in slitter.runs(context.known)
            ]
        self._pitch = np.full(len(slitter.demands), np.inf)
        np.minimum.at(self._pitch, slitter.parts, slitter.pitches)
        self._share = self._pitch[slitter.parts] / slitter.pitches  # of a row, for each way
        self._unit = float((self._pitch * slitter.demands).max()) / _LONGEST
        self._no_limit = np.full(len(self._pitch), np.inf)
        self._master = master.Master(
            slitter.demands * self._pitch / self._unit, self._no_limit, context
        )
        self._patterns: dict[Lanes, None] = {}  # in the order of the columns
        self._add(map(self._pricing.column, start))
        self._relaxed: master.Optimum | None = None
        self.cost = math.inf  # in the slitter's rates
        self.prices = slitter.area_prices  # of one of each part, likewise

    @property
    def lengths(self) -> list[tuple[float, Lanes]]:
        """Of the last solution's patterns."""
        amounts = self._relaxed.amounts if self._relaxed else np.empty(0)
        used, patterns = np.flatnonzero(amounts > 0), list(self._patterns)
        lengths = (amounts[used] * self._unit).tolist()
        return [(length, patterns[at]) for length, at in zip(lengths, used.tolist(), strict=True)]

    def require(self, demands: Ints) -> None:
        self._master.set_rows(demands * self._pitch / self._unit, self._no_limit)

    def solve(self, rounds: int = 2**62) -> Generator[Step, None, bool]:
        """Prices at most so often, and returns whether there is no more to find.

        The bounds that it yields are for the whole order, whatever is required.
        """
        slitter = self._slitter
        while True:
            relaxed = yield from self._master.relax()
            if relaxed is None:  # the last solution still serves
                return True
            duals = np.maximum(relaxed.duals, 0)
            self.cost, self.prices = relaxed.cost * self._unit, duals * self._pitch
            self._relaxed = relaxed
            if not rounds:
                return False
            rounds -= 1
            values, priced = (
                duals[slitter.parts] * self._share,
                Priced[LaneColumn](len(slitter.rolls)),
            )
            limits = np.full(len(values), slitter.max_lanes)
            query = Query(values, limits, slitter.rates * (1 + _NOISE), _MOST_NEW)
            yield from self._pricing.price(query, priced)
            yield self._bound(duals, priced.bounds)
            if not self._add(priced.columns):
                return True

    def _bound(self, duals: Floats, bounds: Floats) -> Bound | None:
        """Farley's: the duals, scaled until no pattern is worth more than its roll."""
        slitter = self._slitter
        if slitter.max_lanes < slitter.instance.max_lanes:
            return None
        if not slitter.costs[0]:  # what a free roll can hold is worth nothing
            duals = duals.copy()
            duals[slitter.parts[slitter.widths <= slitter.rolls[0]]] = 0
        pairs = zip(bounds.tolist(), slitter.costs, strict=True)
        most = max((bound / cost for bound, cost in pairs if cost), default=0)
        return at_least(float(duals * self._pitch @ slitter.demands) / most) if most else None

    def _add(self, columns: Iterable[LaneColumn]) -> int:
        slitter = self._slitter
        new = {lanes: roll for roll, lanes in columns if lanes not in self._patterns}
        if new:
            listed = [(at, way, n) for at, lanes in enumerate(new) for way, n in lanes]
            owners, ways, copies = np.array(listed, np.int64).T
            # A part's two ways up share a row.
            cells, cell = np.unique(
                owners * len(self._pitch) + slitter.parts[ways], return_inverse=True
            )
            entries = np.bincount(cell, copies * self._share[ways])
            costs = slitter.rates[list(new.values())]
            self._master.add_sparse(costs, *np.divmod(cells, len(self._pitch)), entries)
            self._patterns.update(dict.fromkeys(new))
        return len(new)


def single_lanes(slitter: Slitter) -> list[Lanes]:
    """For each way, as many lanes of it as the widest roll takes. They can meet any demand."""
    copies = np.minimum(slitter.rolls[-1] // slitter.widths, slitter.max_lanes)
    return [(lanes,) for lanes in enumerate(copies.tolist())]
