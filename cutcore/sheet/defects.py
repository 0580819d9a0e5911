"""Layouts for a sheet with defects from a table of positions, where copies are plentiful
(Afsharian, Niknejad and Wäscher, 2014)."""

from __future__ import annotations

from .._kernels.core.features import Features
from .._kernels.guillotine.positioned_table import PositionedTable
from ..instances.frames import frames
from ..instances.layouts import GridLayout
from ..instances.problems import KnapsackInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.steps import Steps
from .bins import lone_sheet

_CELLS = 512  # a side
_MOST_KINDS, _MOST_DEFECTS = 100, 50
_SHEETS_A_KIND = 0.2  # that its copies must cover, on average


def copies_are_plentiful(instance: KnapsackInstance) -> bool:
    parts = instance.parts
    if not instance.defects or len(parts) > _MOST_KINDS or len(instance.defects[0]) > _MOST_DEFECTS:
        return False
    sheet = float(instance.length) * instance.width
    return float(parts.area @ parts.quantity) >= _SHEETS_A_KIND * len(parts) * sheet


def positioned_table(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    """One copy for each first cut. Two stages come first, since they are much the quicker."""
    sheet = instance.parts, instance.length, instance.width, instance.rules
    rules = instance.rules
    for frame in frames(*sheet)[copy : copy + 1]:
        defects = instance.defects[0]
        defects = defects[:, (1, 0, 3, 2)].copy("C") if frame.vertical else defects
        features = Features(1, instance.limits, (defects,))
        for stacked in (False,) if rules.two_stage else (False, True):
            exact = rules.exact and stacked != rules.two_stage
            table = PositionedTable(frame.shapes, instance.value, stacked, exact, features, _CELLS)
            while not table.advance(STEP):
                yield STEP
            rows = frame.restored(table.placements()).copy("C")
            rows = GridLayout(0, 1, rows).clipped(instance.parts.quantity).placements
            if not (instance.limits.features or rules.exact):
                yield instance.solution(rows)
            elif len(rows):
                fitted = lone_sheet(*sheet, context.seed(7), instance.for_bins).fitted(0, rows)
                yield fitted and instance.solution(*fitted[:2])
