"""The second part of a solve with `auto`: among plans of the cost found, the preferred one.

A solved knapsack or open length is an order for what it holds, on its one sheet.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...instances.layouts import PART, GridLayout
from ...instances.lengths import OpenLengthInstance
from ...instances.preferences import PreferenceInstance
from ...instances.problems import KnapsackInstance, OrderInstance
from ...race.context import Context
from ...race.findings import Solution
from ...race.steps import Search
from .last_touch import TOUCHES


def of_an_order(
    order: OrderInstance,
    context: Context,
    prefer: str | None,
    plan: Solution | None = None,
    back: Callable[[Solution], Solution] = lambda plan: plan,
) -> Search | None:
    """Gives a plan its last touches, and returns the search that a preference calls for.

    `back` turns a plan of the order into a solution for the context.
    """
    plan = plan or context.incumbent
    if plan.missing:
        return None
    for row in TOUCHES.rows:
        if TOUCHES.runs(row, order, context):
            plan = row.search(order, plan, context)
            context.adopt(back(plan), row.name)
    if not prefer:
        return None
    from .portfolio import SEARCHES

    return SEARCHES.search(PreferenceInstance(order, plan, prefer), context.sequel(back))


def of_a_sheet(instance: KnapsackInstance, context: Context, prefer: str | None) -> Search | None:
    def back(layout: GridLayout) -> Solution:
        return context.incumbent._replace(layouts=(layout,))

    return _of_one_layout(instance, (instance.length, instance.width), context, prefer, back)


def of_a_length(
    instance: OpenLengthInstance, context: Context, prefer: str | None
) -> Search | None:
    if context.incumbent.missing:
        return None
    stock, taken, *_ = context.incumbent.layouts[0]

    def back(layout: GridLayout) -> Solution:
        reach = int(instance.parts.far_corners(layout.placements)[:, 0].max())
        length = taken if instance.features else reach
        return instance.solution([layout._replace(stock=stock, repeats=length)])

    return _of_one_layout(instance, (taken, int(instance.width[stock])), context, prefer, back)


def _of_one_layout(
    instance: KnapsackInstance | OpenLengthInstance,
    size: tuple[int, int],
    context: Context,
    prefer: str | None,
    back: Callable[[GridLayout], Solution],
) -> Search | None:
    (layout,) = context.incumbent.layouts
    if context.incumbent.missing or not len(layout.placements):
        return None
    rows = layout.placements.copy()
    kinds, rows[:, PART], counts = np.unique(rows[:, PART], return_inverse=True, return_counts=True)
    order = OrderInstance(
        instance.parts.subset(kinds, counts),
        np.array(size[:1]),
        np.array(size[1:]),
        (1,),
        np.ones(1, np.int64),
        instance.rules,
        limits=instance.limits,
        defects=instance.defects,
    )
    plan = order.solution([layout._replace(stock=0, repeats=1, placements=rows)])
    return of_an_order(order, context, prefer, plan, lambda p: back(p.layouts[0].renumbered(kinds)))
