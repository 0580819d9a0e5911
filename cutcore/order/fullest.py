"""The fullest layout of each stock, for small orders: it settles most of them without an LP (the
bound of Farley, 1990).

No sheet holds more area than its fullest layout, which is a bound; and if that layout holds the
whole order, it is a plan.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from ..bounds import order_cost
from ..instances.problems import OrderInstance
from ..instances.sub_knapsack import SubKnapsack, whole_areas
from ..race.context import Context
from ..race.findings import Bound, Finding, Found, Solution
from ..race.steps import Search, Start, Steps
from ..sheet.portfolio import SEARCHES


def fullest_sheets(instance: OrderInstance, context: Context) -> Steps:
    parts, worth = instance.parts, whole_areas(instance.parts)
    total = float((worth * parts.quantity).sum())
    holds = np.full(len(instance.cost), total)

    def relay(stock: int, sheet: SubKnapsack, finding: Finding) -> Found:
        if isinstance(finding, Bound):
            holds[stock] = min(holds[stock], finding.value)
            return order_cost.proof(instance, order_cost.purchase(instance, total, holds))
        if isinstance(finding, Solution) and finding.objective == total:
            return instance.solution([sheet.restored(finding, stock)])
        return None

    def search(stock: int) -> Search:
        sheet = SubKnapsack(instance, instance.sizes[stock], worth, parts.quantity)
        inner = context.inner(True, 4, stock, relay=partial(relay, stock, sheet))
        if known := context.known:
            inner.known = sheet.best_of(each for each in known.layouts if each.stock == stock)
        return SEARCHES.search(sheet.instance, inner)

    yield Start(map(search, range(len(holds))))
