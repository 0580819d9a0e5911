"""A short MIP over the LP's columns: it settles the mix of sheets where their costs differ."""

from __future__ import annotations

import math

import numpy as np

from ...lp.master import Master, Optimum
from ...lp.order_lp import row_bounds
from ...race.context import Context
from ...race.findings import Solution
from .columns import ColumnGeneration
from .residual import Residual

_HELD_BACK = 2  # sheets of each layout in the LP, which the MIP may choose otherwise
_MOST_COLUMNS = 200


def solve_pool(
    columns: ColumnGeneration, context: Context, root: Optimum, nodes: int
) -> Solution | None:
    """Keeps most of the LP's sheets; the rest come from the columns of least reduced cost."""
    instance, best = columns.instance, context.incumbent
    node = Residual.whole(instance)
    for amount, column in columns.support():
        node = node.after(instance, columns.layout(column, max(0, int(amount) - _HELD_BACK)))
    goal = math.inf if best.missing else (best.objective - 0.5) / instance.price_unit
    costs = columns.pool.shortfalls(*columns.prices(root))
    order = np.argsort(costs, kind="stable")[:_MOST_COLUMNS]
    layouts = [columns.layout(at, 1) for at in order.tolist() if costs[at] < goal - root.cost]
    if not layouts:
        return None
    stock = np.array([layout.stock for layout in layouts])
    counts = np.minimum([layout.counts(len(node.demand)) for layout in layouts], node.demand)
    master = Master(*row_bounds(node.demand, node.supply), context)
    sheets = stock[:, None] == np.arange(len(node.supply))
    master.add(instance.price[stock], np.hstack([counts, sheets]))
    amounts = master.solve_whole(nodes, goal - node.price, 0.5 / instance.price_unit)
    if amounts is None:
        return None
    for amount, layout in zip(amounts.tolist(), layouts, strict=True):
        node = node.after(instance, layout._replace(repeats=amount))
    return instance.solution(node.layouts)
