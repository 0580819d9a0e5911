"""Improves the layout of one sheet by ruin and recreate (Gardeyn and Wauters, 2022)."""

from __future__ import annotations

import math
from itertools import count

from .._kernels.core.ruin import Ruin
from ..instances.parts import GUILLOTINE, Rules
from ..instances.problems import KnapsackInstance
from ..race.context import Context
from ..race.steps import Steps
from .bins import lone_sheet, until_stalled
from .priorities import Prioritised

_PATIENCE = 150  # steps without a gain, before going back to the best layout
_AFRESH_PATIENCE = 12  # most attempts are this brief, and ever fewer are ever longer


def ruin_and_recreate(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    """Ends if the best layout is one that the rules cannot hold."""
    search = _Attempts(instance, context, instance.rules, context.seed(1 + copy))
    while search.start(afresh=False):
        yield from search.run(_PATIENCE)


def from_scratch(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    """Brief attempts from an empty sheet: defects leave a layout little room to change."""
    classes = [instance.rules] + [Rules(GUILLOTINE)] * instance.rules.free
    searches = [_Attempts(instance, context, each, context.seed(2, copy)) for each in classes]
    for turn in count():
        search = searches[(turn + copy) % len(searches)]
        if not search.start(afresh=True):
            return
        yield from search.run(_AFRESH_PATIENCE * math.sqrt((turn + 1) & -(turn + 1)))


class _Attempts:
    def __init__(self, instance: KnapsackInstance, context: Context, rules: Rules, seed: int):
        self._context = context
        self._folded = Prioritised(instance, by_area=context.incumbent.missing > 0)
        sheet = self._folded.parts, instance.length, instance.width, rules
        self._ruin = Ruin(lone_sheet(*sheet, seed, instance.for_bins))

    def start(self, *, afresh: bool) -> bool:
        folded = self._folded
        rows = folded.placements(self._context.incumbent)
        bins = [(0, 1, rows)] if len(rows) and not afresh else []
        return self._ruin.start(folded.parts.quantity, folded.merit, bins, True)

    def run(self, patience: float) -> Steps:
        return until_stalled(self._ruin, patience, lambda bins: self._folded.solution(*bins[0][2:]))
