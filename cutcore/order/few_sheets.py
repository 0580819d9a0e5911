"""An order of a few sheets with many parts on each: fills one sheet after another, very well (a
sequential heuristic; Haessler, 1971).

The searches for one sheet waste less than any for several can. Large parts are worth more than
their area, so that the last sheet is left the small ones, which pack best.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from itertools import combinations_with_replacement, count

import numpy as np

from ..instances.layouts import GridLayout
from ..instances.problems import OrderInstance
from ..pricing.interface import Priced, Query
from ..pricing.racing import RacedPricing
from ..race.budget import STEP
from ..race.context import Context
from ..race.steps import Steps
from .ruin import Rearrangement

_MOST_SHEETS, _MOST_STOCKS, _PARTS_A_SHEET = 6, 5, range(12, 80)
_FIRST_STEPS, _GROWTH = 40, 1.3  # for each sheet
_POWERS = 1.0, 1.25  # of its area that a part is worth
_FINEST = 1e6  # steps of worth in the largest part


def has_few_sheets(instance: OrderInstance) -> bool:
    parts = instance.parts
    sheets = float((parts.area * parts.quantity).sum() / instance.stock_area.max())
    if instance.rules.two_stage or len(instance.cost) > _MOST_STOCKS or sheets >= _MOST_SHEETS:
        return False
    several = sheets > 1 or len(instance.cost) > 1
    return several and int(parts.quantity.sum() / sheets) in _PARTS_A_SHEET


def _purchases(instance: OrderInstance) -> list[tuple[int, tuple[int, ...]]]:
    """The cost and the stocks of each few sheets that have area enough, the roomiest first."""
    area, needed = (
        instance.stock_area.tolist(),
        (instance.parts.area * instance.parts.quantity).sum(),
    )
    stocks = sorted(range(len(area)), key=lambda stock: area[stock])
    enough = [
        (-room, sum(instance.cost[stock] for stock in sheets), sheets)
        for number in range(1, _MOST_SHEETS + 2)
        for sheets in combinations_with_replacement(stocks, number)
        if needed <= (room := sum(area[stock] for stock in sheets)) < needed + area[sheets[0]]
        and all(sheets.count(stock) <= instance.supply[stock] for stock in sheets)
    ]
    return [(cost, sheets) for _, cost, sheets in sorted(enough)]


def sheet_by_sheet(instance: OrderInstance, context: Context) -> Steps:
    parts, draw, purchases = instance.parts, random.Random(context.seed(6)), _purchases(instance)
    pricing, stocks = RacedPricing(instance, instance.sizes, context), np.arange(len(instance.cost))
    for turn in count():
        best = context.incumbent
        cheaper = [each for cost, each in purchases if best.missing or cost < best.objective]
        if not cheaper:
            return
        sheets = cheaper[min(int(draw.expovariate(1)), len(cheaper) - 1)]
        worth = np.ceil(_FINEST * (parts.area / parts.area.max()) ** draw.uniform(*_POWERS))
        steps, left = int(_FIRST_STEPS * _GROWTH ** min(turn, 30)), parts.quantity.copy()
        layouts: list[GridLayout] = []
        for stock in sheets:
            above, priced = np.where(stocks == stock, 0, math.inf), Priced[GridLayout](len(stocks))
            yield from pricing.price(Query(worth, left, above, effort=steps * STEP), priced)
            layouts += priced.columns[-1:]
            left = parts.quantity - instance.produced(layouts)
        yield (plan := instance.solution(layouts))
        taken = Counter({at: layout.repeats for at, layout in enumerate(plan.layouts)})
        yield from Rearrangement(instance, plan, taken, instance.rules, draw.getrandbits(64)).steps(
            steps
        )
