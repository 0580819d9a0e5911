"""An order as if its sheets and the saw were perfect, and the way back for its plans."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..instances.features import NO_LIMITS
from ..instances.layouts import PART, GridLayout
from ..instances.problems import OrderInstance
from ..race.context import Context
from ..race.findings import Solution
from ..race.portfolio import Relaxation
from ..sheet.shelves import shelves
from .window import one_bin

_SHEETS_TRIED = 6  # for one layout, the cleanest that are left


def relax(instance: OrderInstance, context: Context) -> Relaxation:
    """Sheets that differ in their defects alone become one stock."""
    areas = instance.true_areas or (0,) * len(instance.cost)
    keys = zip(instance.length.tolist(), instance.width.tolist(), instance.cost, areas, strict=True)
    found: dict[tuple[int, ...], list[int]] = {}
    for stock, key in enumerate(keys):
        found.setdefault(key, []).append(stock)
    flaws = [len(each) for each in instance.defects] or [0] * len(areas)
    classes = [sorted(stocks, key=flaws.__getitem__) for stocks in found.values()]
    firsts, plenty = [stocks[0] for stocks in classes], int(instance.parts.quantity.sum())
    relaxed = replace(
        instance,
        length=instance.length[firsts],
        width=instance.width[firsts],
        cost=tuple(instance.cost[stock] for stock in firsts),
        supply=np.array([min(plenty, sum(instance.supply[each].tolist())) for each in classes]),
        true_areas=tuple(areas[stock] for stock in firsts) if instance.true_areas else (),
        limits=NO_LIMITS,
        defects=(),
    )

    def admit(plan: Solution) -> Solution | None:
        best = context.incumbent
        if (plan.missing, plan.objective) >= (best.missing, best.objective):
            return None
        return _completed(instance, _fitted(instance, plan, classes, context.seed(8)))

    def as_relaxed(plan: Solution) -> Solution:
        class_of = {stock: at for at, stocks in enumerate(classes) for stock in stocks}
        return relaxed.solution(each._replace(stock=class_of[each.stock]) for each in plan.layouts)

    return Relaxation(relaxed, admit, as_relaxed)


def _fitted(
    instance: OrderInstance, plan: Solution, classes: list[list[int]], seed: int
) -> list[GridLayout]:
    """The fullest layouts choose first, each the sheet that takes the most of it."""
    bin, supply, area = one_bin(instance, seed), instance.supply.tolist(), instance.parts.area

    def used(layout: GridLayout) -> float:
        return float(area[layout.placements[:, PART]].sum())

    fitted, waiting = [], [stocks[::-1] for stocks in classes]
    for layout in sorted(plan.layouts, key=used, reverse=True):
        repeats, stocks = layout.repeats, waiting[layout.stock]
        while repeats:
            tried = []
            for stock in stocks[: -1 - _SHEETS_TRIED : -1]:
                if found := bin.fitted(stock, layout.placements):
                    tried.append(GridLayout(stock, min(repeats, supply[stock]), *found[:2]))
                    if len(found[0]) == len(layout.placements):
                        break
            if not tried:
                break
            fitted.append(chosen := max(tried, key=used))
            repeats -= chosen.repeats
            supply[chosen.stock] -= chosen.repeats
            if not supply[chosen.stock]:
                stocks.remove(chosen.stock)
    return fitted


def _completed(instance: OrderInstance, layouts: list[GridLayout]) -> Solution:
    lacking, supply = instance.parts.quantity - instance.produced(layouts), instance.supply.copy()
    for layout in layouts:
        supply[layout.stock] -= layout.repeats
    if len(kinds := np.flatnonzero(lacking)):
        rest = replace(instance, parts=instance.parts.subset(kinds, lacking[kinds]), supply=supply)
        layouts += [layout.renumbered(kinds) for layout in shelves(rest).layouts]
    return instance.solution(layouts)
