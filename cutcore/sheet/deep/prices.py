"""Lagrangian prices on the parts' limits, which make a table that ignores the limits a tight bound.

For any prices, no layout is worth more than the table's best at the values less the prices, plus
the credit: the prices times the limits. The same sum guides every search here.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from ...instances.layouts import Floats, Ints
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Found
from ..priorities import Prioritised

MOST_KINDS = 600  # beyond these the searches see only a shortlist
MOST_BYTES = 60e6  # for one pass
_FIRST_STRIDE = 0.4  # of the gap
_STRIDE_DECAY = 0.92  # after a step that does not lower the bound
_MEMORY = 0.6  # the share of the last direction that a step keeps, against zigzags


class PricedTable(Protocol):
    def pose(self, values: Floats) -> None: ...
    def advance(self, work: float, around: bool = False) -> bool: ...
    def optimum(self) -> tuple[float, Ints]: ...


class BeamPass(Protocol):
    best: float

    def advance(self, work: float, known: float) -> bool: ...
    def news(self) -> Ints | None: ...


class Prices:
    """Subgradient steps on the prices, from those of the fluid knapsack."""

    def __init__(self, folded: Prioritised) -> None:
        instance = folded.instance
        self.shapes = folded.parts.shapes_on(instance.length, instance.width)
        self._parts, self._merit = parts, merit = folded.parts, folded.merit
        self.rate = parts.going_rate(merit, float(instance.length) * instance.width)
        self.best = self._trial = np.maximum(0, merit - self.rate * parts.area)
        self.bound, self._stride = float("inf"), _FIRST_STRIDE
        self._excess = np.zeros(len(parts))
        self.steps = 0  # of filling tables
        self.moves = 0  # of the prices

    def credit(self, prices: Floats) -> float:
        return float((prices * self._parts.quantity).sum()) * (1 + 1e-12)

    def fill(self, table: PricedTable, prices: Floats, *, around: bool) -> Iterator[float]:
        table.pose(self._merit - prices)
        while not table.advance(STEP, around):
            self.steps += 1
            yield STEP
        yield STEP / 2

    def improve(self, table: PricedTable, known: float) -> Iterator[float]:
        parts, trial = self._parts, self._trial
        self.moves += 1
        yield from self.fill(table, trial, around=False)
        reduced, used = table.optimum()
        bound = reduced + self.credit(trial)
        if bound < self.bound:
            self.best, self.bound = trial, bound
        else:
            self._stride *= _STRIDE_DECAY
        excess = _MEMORY * self._excess + (1 - _MEMORY) * (used - parts.quantity)
        self._excess = excess = np.where((excess < 0) & (trial <= 0), 0, excess)
        # Steps are scaled by area, since a part's price is likely to grow with it.
        if norm := (excess * excess * parts.area).sum():
            drop = self._stride * max(0.0, bound - known)
            self._trial = np.clip(trial + drop / norm * excess * parts.area, 0, self._merit)


def run(search: BeamPass, folded: Prioritised, context: Context) -> Iterator[Found]:
    """Takes a pass that has begun to its end."""
    ended = False
    while not ended:
        ended = search.advance(STEP, folded.cutoff(context))
        rows = search.news()
        yield STEP if rows is None else [STEP, folded.solution(rows)]
