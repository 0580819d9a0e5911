"""What a master problem asks of its pricing, and what it is told."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from ..instances.layouts import Floats, Ints
from ..race.context import KnownPlanExcluded
from ..race.steps import Steps

_ROUNDING = 1 + 1e-9


class Column(Protocol):
    """A way to cut one stock."""

    @property
    def stock(self) -> int: ...
    def counts(self, kinds: int) -> Ints: ...


AnyColumn = TypeVar("AnyColumn", bound=Column)


class Query(NamedTuple):
    values: Floats  # of each kind
    limits: Ints  # on the copies of each kind in a column
    above: Floats  # the threshold that a column of each stock must pass; an infinite one skips it
    most: int = 1  # columns to try for
    effort: float = 0.0  # the work for one; with none it is a construction
    duals: Floats | None = None  # what counts towards the thresholds, if not the values

    @property
    def worths(self) -> Floats:
        return self.values if self.duals is None else self.duals


class Priced(Generic[AnyColumn]):
    """It is true at any moment, so a pricing may be cut short, or followed by another."""

    def __init__(self, stocks: int) -> None:
        self.columns: list[AnyColumn] = []  # that pass their thresholds
        self.values: Floats = np.zeros(stocks)  # the most found on each stock, passing or not
        self.bounds: Floats = np.full(stocks, math.inf)  # that no column within the limits passes

    def note(self, stock: int, value: float = 0.0, bound: float = math.inf) -> None:
        self.values[stock] = max(self.values[stock], value)
        self.bounds[stock] = min(self.bounds[stock], bound)


class Pricing(Generic[AnyColumn]):
    """A subclass searches one stock at a time, or all together."""

    known: Sequence[Column] = ()  # in the debug mode, columns that no bound may exclude

    def price(self, query: Query, priced: Priced[AnyColumn]) -> Steps:
        yield from self._search(query, priced)
        for column in self.known:
            counts, bound = column.counts(len(query.values)), priced.bounds[column.stock]
            if (counts <= query.limits).all() and counts @ query.values > bound * _ROUNDING:
                raise KnownPlanExcluded(f"{type(self).__name__}: {bound} excludes {column}")

    def _search(self, query: Query, priced: Priced[AnyColumn]) -> Steps:
        for stock, threshold in enumerate(query.above.tolist()):
            if threshold < math.inf:
                yield from self._on_stock(stock, query, priced)

    def _on_stock(self, stock: int, query: Query, priced: Priced[AnyColumn]) -> Steps:
        raise NotImplementedError
