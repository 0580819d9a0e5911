"""Asks the one-sheet searches whether a sheet of some length holds every part (as Wei, Oon, Zhu and
Lim, 2011, bisect for the length)."""

from __future__ import annotations

import math
from itertools import count

from ...instances.lengths import LengthInstance
from ...instances.sub_knapsack import SubKnapsack, whole_areas
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Bound, Finding, Found, Infeasible, Solution
from ...race.steps import Start, Steps
from ...sheet.portfolio import SEARCHES

_FIRST_PATIENCE = 40 * STEP  # for one length
_GROWTH = 1.5  # of the patience, after a length that was neither filled nor ruled out


def at_the_bound(instance: LengthInstance, context: Context) -> Steps:
    """For parts that fit together with next to no waste."""
    for turn in count():
        length = context.bound or 1
        yield STEP
        yield _fill(instance, context, length, (2, turn))


def below_the_best(instance: LengthInstance, context: Context) -> Steps:
    """Halves its stride after each failure, and at the last grows more patient."""
    while context.incumbent.missing:
        if context.infeasible:
            return
        yield _fill(instance, context, instance.ample, (3, 0))
    stride, patience = context.incumbent.objective, _FIRST_PATIENCE
    for turn in count(1):
        best = context.incumbent.objective
        stride = max(1, min(stride, (best - (context.bound or 0)) // 2))
        length = best - stride
        yield STEP
        yield _fill(instance, context, length, (3, turn), patience if stride > 1 else math.inf)
        if context.incumbent.objective > length:
            stride, patience = stride // 4, patience * _GROWTH


def _fill(
    instance: LengthInstance,
    context: Context,
    length: int,
    tags: tuple[int, int],
    work: float = math.inf,
) -> Start | Bound:
    """Searches until any plan is that short, or any bound rules the length out."""
    parts, value = instance.parts, whole_areas(instance.parts)
    hopeless = length == instance.ample  # if this fails, the most area is what counts
    size, total = (length, instance.width), int((value * parts.quantity).sum())
    sheet = SubKnapsack(instance, size, value, parts.quantity, parts.quantity * hopeless)
    if sheet.instance.parts.quantity.sum() < instance.pieces:
        return Bound(length + 1)

    def relay(finding: Finding) -> Found:
        if isinstance(finding, Solution):
            layout, wanted = finding.layouts[0], hopeless or finding.objective == total
            return instance.solution(layout.placements, length, layout.cuts) if wanted else None
        if isinstance(finding, Bound) and finding.value >= total:
            return None
        return Infeasible(inner.closed) if hopeless else Bound(length + 1)

    def is_settled() -> bool:
        best = context.incumbent
        return (context.bound or 0) > length or (not best.missing and best.objective <= length)

    inner = context.inner(True, *tags, relay=relay)
    if (known := context.known) and known.objective <= length:
        inner.known = sheet.best_of(known.layouts)
    return SEARCHES.start(sheet.instance, inner, is_settled, work)
