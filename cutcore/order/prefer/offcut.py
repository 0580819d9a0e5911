"""Enlarges the offcut by making one sheet ever shorter, or narrower, while the others fill up (by
ruin and recreate, after Gardeyn and Wauters, 2022)."""

from __future__ import annotations

import random
from collections.abc import Generator
from typing import Any

import numpy as np

from ..._kernels.core.features import Features
from ..._kernels.orders.shrinking import Shrinking
from ...instances.layouts import GridLayout
from ...instances.parts import FREE, GUILLOTINE
from ...instances.preferences import PreferenceInstance
from ...race.context import Context
from ...race.findings import Found, Solution
from ...race.steps import Steps
from ...sheet.bins import MOST_PIECES, bins_for, until_stalled
from ..ruin import filled
from .appraising import appraised
from .easing import anneal, some_sheets, while_gaining

_BINS = (32, 32, 12, 100)  # attempts take these in turn
_PATIENCE_A_PIECE = 0.15  # steps without a gain, times one more than the attempt's number
_STRIDES = (16, 50, 200, 1000)  # the parts of the sheet's side that one goal takes away


def shrink_a_sheet(instance: PreferenceInstance, context: Context, copy: int) -> Steps:
    draw = random.Random(context.seed(3, copy))

    def attempt(turn: int) -> Steps:
        if shrunk := (yield from _shrink(instance, context.incumbent, turn + copy, draw)):
            yield from anneal(instance, shrunk, instance.weights, turn // 2, draw)

    return while_gaining(instance, context, attempt)


def _shrink(
    instance: PreferenceInstance, plan: Solution, turn: int, draw: random.Random
) -> Generator[Found, None, Solution | None]:
    order, layouts, rules = instance.order, plan.layouts, instance.order.rules
    free = [(1 - filled(order, each)) * order.stock_area[each.stock] for each in layouts]
    last = max(range(len(free)), key=lambda at: free[at] * draw.uniform(0.8, 1))
    if len(layouts[last].placements) > MOST_PIECES:
        return None
    window = some_sheets(instance, plan, last, _BINS[turn // 2 % len(_BINS)], draw)
    axes = [axis for axis, allowed in enumerate((rules.vertical, rules.horizontal)) if allowed]
    axis, (stock, _, rows), others = axes[turn % len(axes)], window.layouts[0], window.layouts[1:]
    # The sheet that shrinks is a stock of its own, the last, and no other sheet may be added.
    stocks = [*dict.fromkeys(each for each, _, _ in others), stock]
    others = [(stocks.index(each), repeats, held) for each, repeats, held in others]
    supply = np.ones(len(stocks), np.int64)
    supply[:-1] = [sum(n for each, n, _ in others if each == at) for at in range(len(stocks) - 1)]
    defects = tuple(order.defects[each] for each in stocks) if order.defects else ()
    features = Features(len(stocks), order.limits, defects) if order.features else None
    sheets = order.length[stocks], order.width[stocks], np.ones(len(stocks)), supply
    stride = max(1, int(sheets[axis][-1]) // draw.choice(_STRIDES))
    for start in ([*others, (len(stocks) - 1, 1, rows)], others):
        bins = bins_for(order.parts, rules, sheets, len(others) + 1, draw.getrandbits(64), features)
        search = Shrinking(bins, axis, stride, 0, rules.stages not in (FREE, GUILLOTINE))
        if alive := search.start(window.quantity, order.parts.area, start):
            break
    patience = 4 + _PATIENCE_A_PIECE * (1 + turn) * sum(len(each) for _, _, each in window.layouts)
    shrunk = None

    def found(bins: list[Any]) -> Solution | None:
        nonlocal shrunk
        real = [GridLayout(stocks[each], *rest) for each, *rest in bins]
        fitted = [each for each in appraised(order, real, 0) if each]
        if len(fitted) == len(real):
            shrunk = instance.judged(window.plan(fitted))
        return shrunk

    yield from until_stalled(search, patience * alive, found)
    return shrunk
