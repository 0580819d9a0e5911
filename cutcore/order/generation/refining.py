"""New columns for an order's LP, by a few moves of ruin and recreate on those that it uses."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._kernels.core.ruin import Ruin
from ..._kernels.orders.column_pool import ColumnPool
from ...instances.layouts import Ints
from ...instances.problems import OrderInstance
from ...pricing.interface import Query
from ...sheet.bins import lone_sheet

_REFINED = 30  # columns a round
_MOST_REMOVED = 3  # parts in a move: the layouts are good already


class Refining:
    """A column in use is worth just its threshold, so any gain on it is a new column."""

    def __init__(self, instance: OrderInstance, pool: ColumnPool, seed: int) -> None:
        self._instance, self._pool, self._seed = instance, pool, seed
        self._ruins: dict[int, Ruin] = {}  # by stock
        self._refined = 0

    def refine(self, used: Ints, query: Query) -> Iterator[float]:
        instance, (values, limits, above, _, effort, _) = self._instance, query
        chosen = used[(self._refined + np.arange(min(_REFINED, len(used)))) % max(1, len(used))]
        self._refined += len(chosen)
        stocks = self._pool.stocks(chosen)
        for stock in sorted(set(stocks.tolist())):
            if stock not in self._ruins:
                length, width = instance.sizes[stock]
                sheet = lone_sheet(instance.parts, length, width, instance.rules, self._seed)
                self._ruins[stock] = Ruin(sheet, _MOST_REMOVED)
            ruin, left = self._ruins[stock], chosen[stocks == stock]
            while len(left):
                done = self._pool.refine(left, ruin, values, limits, above[stock], effort)
                left = left[done:]
                yield done * effort
