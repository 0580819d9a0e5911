"""The optimum of a small order with free placement, by trying every way to share out its parts
(Martello and Vigo, 1998).

Parts go, the largest first, on a sheet in use or a new one. Whether a set of parts fits a sheet is
settled by the exact search for one sheet, and remembered.
"""

from __future__ import annotations

import math
from collections.abc import Generator
from typing import TypeAlias

import numpy as np

from .._kernels.free.staircase import Staircase
from ..instances.layouts import GridLayout, Ints
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.findings import Bound, Found, Infeasible
from ..race.steps import Steps

Sheet: TypeAlias = tuple[int, tuple[int, ...]]  # a stock, and the parts on it in the order tried

_MOST_PARTS, _MOST_STOCKS = 24, 6
_STEP_WORK, _NODES_A_STEP = 150_000, 100
_MOST_STEPS, _MOST_REMEMBERED = 2000, 200_000  # for one set, and of sets


class _TooHard(Exception):
    pass


def is_small_and_free(instance: OrderInstance) -> bool:
    few = instance.parts.quantity.sum() <= _MOST_PARTS and len(instance.cost) <= _MOST_STOCKS
    return instance.rules.free and bool(few)


def all_assignments(instance: OrderInstance, context: Context) -> Steps:
    search = _Assignments(instance, context)
    try:
        yield from search.place(0, [], 0)
    except _TooHard:
        return
    yield Infeasible() if search.least is None else Bound(search.least)


class _Assignments:
    def __init__(self, instance: OrderInstance, context: Context) -> None:
        self._instance, self._context, parts = instance, context, instance.parts
        by_size = np.argsort(-parts.area, kind="stable")
        self._pieces: list[int] = np.repeat(by_size, parts.quantity[by_size]).tolist()
        sizes = instance.sizes
        self._shapes = [parts.shapes_on(*size) for size in sizes]
        self._fitting = [set(parts.fitting(*size).tolist()) for size in sizes]
        self._room = [length * width for length, width in sizes]
        self._area = [
            a * b for a, b in zip(parts.length.tolist(), parts.width.tolist(), strict=True)
        ]
        self._all_area = sum(self._area[part] for part in self._pieces)
        self._layouts: dict[Sheet, Ints | None] = {}
        self._found: int | None = None
        self._nodes = 0

    @property
    def least(self) -> int | None:
        """The cost to beat."""
        cutoff = self._context.cutoff
        costs = [self._found, None if cutoff == math.inf else int(cutoff)]
        return min((cost for cost in costs if cost is not None), default=None)

    def place(self, at: int, sheets: list[Sheet], first: int) -> Steps:
        """Tries the piece `at` on each sheet from the `first`, and on a new one of each stock."""
        instance = self._instance
        self._nodes += 1
        if self._nodes % _NODES_A_STEP == 0:
            yield 2 * STEP
        if at == len(self._pieces):
            rows = [(sheet[0], self._layouts[sheet]) for sheet in sheets]
            plan = instance.solution(GridLayout(s, 1, each) for s, each in rows if each is not None)
            self._found = plan.objective if self.least is None else min(plan.objective, self.least)
            yield plan
            return
        part, stocks = self._pieces[at], [stock for stock, _ in sheets]
        alike = self._pieces[at + 1 : at + 2] == [part]  # copies go on sheets in order
        new = [(s, ()) for s, supply in enumerate(instance.supply) if stocks.count(s) < supply]
        for number, (stock, held) in enumerate([*sheets, *new][first:], first):
            number = min(number, len(sheets))
            after = [*sheets[:number], (stock, (*held, part)), *sheets[number + 1 :]]
            if self._may_win(after) and (yield from self._fits(after[number])):
                yield from self.place(at + 1, after, number * alike)

    def _may_win(self, sheets: list[Sheet]) -> bool:
        instance, least = self._instance, self.least
        cost = sum(instance.cost[stock] for stock, _ in sheets)
        if least is None or cost >= least:
            return least is None
        short = self._all_area - sum(self._room[stock] for stock, _ in sheets)
        offers = zip(instance.cost, self._room, strict=True)
        return short <= 0 or any(
            cost + max(price, short * price // room) < least for price, room in offers
        )

    def _fits(self, sheet: Sheet) -> Generator[Found, None, bool]:
        stock, held = sheet
        if held[-1] not in self._fitting[stock]:
            return False
        if sum(self._area[part] for part in held) > self._room[stock]:
            return False
        if sheet not in self._layouts:
            self._layouts[sheet] = yield from self._arranged(stock, held)
        return self._layouts[sheet] is not None

    def _arranged(self, stock: int, held: tuple[int, ...]) -> Generator[Found, None, Ints | None]:
        kinds = len(self._area)
        quantity = np.bincount(held, minlength=kinds).astype(np.int64)
        search = Staircase(self._shapes[stock], quantity, np.ones(kinds), len(held))
        for _ in range(_MOST_STEPS * (len(self._layouts) < _MOST_REMEMBERED)):
            placements = search.advance(len(held) - 1, _STEP_WORK)
            if placements is not None or search.finished:
                self._nodes += _NODES_A_STEP // 4
                if self._nodes % _NODES_A_STEP < _NODES_A_STEP // 4:
                    yield 2 * STEP
                return placements
            yield 2 * STEP
        raise _TooHard
