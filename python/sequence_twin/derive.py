"""Gives layouts their sequences: the least work, weighed against leftovers as the job prefers."""

from __future__ import annotations

import math
from collections.abc import Callable
from heapq import nlargest

from cutcore.model.arrays import boxes as geometry
from cutcore.model.errors import InvalidPlanError
from cutcore.model.jobs import LayoutJob
from cutcore.model.layouts import Layout, with_rows
from cutcore.model.leftovers.measuring import Yardstick
from cutcore.model.spaces import Box

from .sheet_cuts import SheetCuts

_CONTENDERS = 6  # the emptiest layouts, which are tried for the plan's largest leftover
_KEPT = 3  # offcuts of each layout that its cuts are arranged around
# What one cut or turn is worth, as a share of the largest sheet in use.
_CUT_WORTH = {"sawing": 2.0, "offcut": 1e-12}
_BALANCED_CUT_WORTH = 0.01


def chosen(
    job: LayoutJob, layouts: list[Layout], effort_a_part: int, sparing: bool = True
) -> list[Layout]:
    """The layouts with their cuts. One that cannot be cut stays bare."""
    found = [_least_work(job, layout, effort_a_part) for layout in layouts]
    if sparing:
        _spare_leftovers(job, [sheet for sheet in found if sheet])
    rows = [sheet and tuple(sheet.rows) for sheet in found]
    return [with_rows(layout, each, job) for layout, each in zip(layouts, rows, strict=True)]


def _least_work(job: LayoutJob, layout: Layout, effort_a_part: int) -> SheetCuts | None:
    try:
        sheet = SheetCuts(job, layout, effort_a_part * (len(layout.placements) + 1))
    except InvalidPlanError:  # a group is not in one run
        return None
    sheet.rows = sheet.least_work()
    return None if sheet.rows is None else sheet


def _spare_leftovers(job: LayoutJob, sheets: list[SheetCuts]) -> None:
    sizes = (geometry.untrimmed(job, sheet.layout) for sheet in sheets)
    largest = max((length * width for length, width in sizes), default=0)
    if job.min_offcut:
        rate = largest * _CUT_WORTH["sawing" if job.prefer == "sawing" else "offcut"]
        if sum(_spare_offcuts(job, sheet, rate) for sheet in sheets):
            return
    _spare_largest(job, sheets, largest * _CUT_WORTH.get(job.prefer or "", _BALANCED_CUT_WORTH))


def _spare_largest(job: LayoutJob, sheets: list[SheetCuts], rate: float) -> None:
    """Only one leftover is the plan's largest, so at most one layout spends cuts on it."""
    contenders = nlargest(_CONTENDERS, sheets, key=lambda sheet: sheet.free_area)
    best: float = 0
    for sheet in contenders:
        if sheet.free_area > best:
            best = max([best, *map(_clean_area(job, sheet), sheet.pieces.waste)])
    winner = None
    for sheet in contenders:
        if sheet.free_area <= best:
            break
        each = rate if job.prefer == "offcut" else rate * sheet.layout.count
        spared = sheet.sparing(_clean_area(job, sheet), int(best), each)
        if spared and (gain := spared.worth - each * sheet.extra_work(spared)) > best:
            best, winner = gain, (sheet, spared.tree)
    if winner:
        winner[0].rows = winner[0].rows_of(winner[1])


def _spare_offcuts(job: LayoutJob, sheet: SheetCuts, rate: float) -> bool:
    """Arranges a layout's cuts around its largest offcuts. Says whether it has any."""
    yardstick, kept = Yardstick(job, sheet.layout), list[Box]()
    free, least = sheet.free_area, math.prod(job._rules.min_offcut)
    # Cuts beside a kept offcut would pass for cuts beside a part, which saw limits tell apart.
    while free >= least and len(kept) < (1 if job.has_saw_limits else _KEPT):
        others = (box for box in sheet.pieces.waste if box not in kept)
        worth, offcut = max(((yardstick.offcut_area(b), b) for b in others), default=(0, None))
        spared = sheet.sparing(yardstick.offcut_area, max(worth, least - 1), rate, kept)
        if spared and spared.worth - rate * sheet.extra_work(spared) > worth:
            sheet.rows, worth, offcut = sheet.rows_of(spared.tree), spared.worth, spared.leftover
        if not worth or offcut is None:
            break
        kept.append(offcut)
        free -= worth
    return bool(kept)


def _clean_area(job: LayoutJob, sheet: SheetCuts) -> Callable[[Box], int]:
    yardstick = Yardstick(job, sheet.layout)
    return lambda box: yardstick.area(yardstick.clean(box))
