"""The LP of an order, or of what a dive has left of it.

    minimise    sum(price[j] * x[j])
    such that   sum(counts[j][i] * x[j]) >= demand[i]     for each part i
                sum(x[j] for j on stock s) <= supply[s]   for each stock s

The pricing problem is a knapsack on each stock, with the duals of the demands as values.
"""

from __future__ import annotations

import math
from collections.abc import Generator, Iterable

import numpy as np

from .._kernels.orders.column_pool import ColumnPool
from ..instances.layouts import Flags, Floats, GridLayout, Ints
from ..instances.problems import OrderInstance
from ..pricing.relaxed import RelaxedColumn
from ..race.context import Context
from .master import Master, Optimum

_GAIN = 1e-6  # the least reduced cost worth a column
# The price of doing without a part: just above a sheet's, or far above where sheets can run out.
_DEARLY, _DEARLY_IF_SCARCE = 1.1, 50.0
NOISE = 1e-6  # an amount this near a whole number is one


def row_bounds(demand: Ints, supply: Ints) -> tuple[Floats, Floats]:
    lower = np.concatenate([demand, np.full(len(supply), -math.inf)])
    return lower, np.concatenate([np.full(len(demand), math.inf), supply])


def _price_of_doing_without(instance: OrderInstance) -> Floats:
    parts, plenty = instance.parts, instance.supply >= instance.parts.quantity.sum()
    sheet = np.full(len(parts), max(1.0, instance.price.max()))
    if sheet[0] > 1:
        for stock in np.flatnonzero(plenty).tolist():
            held = parts.fitting(int(instance.length[stock]), int(instance.width[stock]))
            sheet[held] = np.minimum(sheet[held], max(1.0, instance.price[stock]))
    sheet *= _DEARLY if plenty.all() else _DEARLY_IF_SCARCE
    return sheet


class OrderLp:
    """The master with its pool. Before the pool's columns come one a part that buy it dearly."""

    def __init__(self, instance: OrderInstance, context: Context) -> None:
        self.instance = instance
        self._kinds = kinds = len(instance.parts)
        self.demand, self.supply = instance.parts.quantity, instance.supply
        self._master = Master(*row_bounds(self.demand, self.supply), context)
        self._dearly = _price_of_doing_without(instance)
        every = np.arange(kinds)
        self._master.add_sparse(self._dearly, every, every, np.ones(kinds))
        self.pool = ColumnPool(kinds)
        self._open = np.empty(0, np.bool_)
        self._lp: Optimum | None = None  # the last, while its columns keep their numbers

    @property
    def _amounts(self) -> Floats:
        """Of the pool's columns, in the last LP."""
        return self._lp.amounts[self._kinds :] if self._lp else np.empty(0)

    def add(self, columns: Iterable[GridLayout | RelaxedColumn] = ()) -> int:
        """Hands these, and any others new to the pool, to the master. Returns how many were new."""
        for column in columns:
            if isinstance(column, GridLayout):
                self.pool.add_layout(column.stock, column.placements)
            else:
                self.pool.add_relaxed(*column)
        new = self.pool.size - len(self._open)
        if new:
            stock, starts, rows, entries = self.pool.export()
            self._master.add_packed(self.instance.price[stock], starts, rows, entries)
            self._open = np.concatenate([self._open, np.ones(new, np.bool_)])
        return new

    def restrict(self, demand: Ints, supply: Ints) -> None:
        """Turns to a residual order. Columns that hold more than it needs are closed."""
        self.demand, self.supply = demand, supply
        self._master.set_rows(*row_bounds(demand, supply))
        fitting = self.pool.restrict(demand, np.flatnonzero(self._amounts > NOISE))
        self.add()
        changed = np.flatnonzero(fitting != self._open)
        upper = np.where(fitting[changed], math.inf, 0.0)
        self._master.set_columns(changed + self._kinds, np.zeros(len(changed)), upper)
        self._open = fitting

    def keep(self, wanted: Flags) -> None:
        self._master.drop(np.flatnonzero(~wanted) + self._kinds)
        self.pool.keep(wanted)
        self._open, self._lp = self._open[wanted], None

    def support(self) -> list[tuple[float, int]]:
        """The amount and number of each column that the last LP uses."""
        used = np.flatnonzero(self._amounts > NOISE)
        return list(zip(self._amounts[used].tolist(), used.tolist(), strict=True))

    def layout(self, column: int, repeats: int) -> GridLayout:
        stock, placements = self.pool.layout(column)
        return GridLayout(stock, repeats, placements)

    def prices(self, lp: Optimum) -> tuple[Floats, Floats]:
        """The parts' duals, and what a column of each stock must be worth in them to be of use."""
        thresholds = self.instance.price - lp.duals[self._kinds :] + _GAIN
        return np.maximum(lp.duals[: self._kinds], 0), thresholds

    def relax(self) -> Generator[float, None, Optimum | None]:
        self._lp = yield from self._master.relax()
        return self._lp
