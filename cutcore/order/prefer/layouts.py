"""Cuts the same parts from as many sheets in fewer layouts (by ruin and recreate, after Gardeyn and
Wauters, 2022)."""

from __future__ import annotations

import math
import random
from typing import Any

from ..._kernels.prefer.repeating import Repeating
from ...instances.layouts import GridLayout
from ...instances.preferences import PreferenceInstance
from ...race.context import Context
from ...race.findings import Solution
from ...race.steps import Steps
from ...sheet.bins import MOST_PIECES, until_stalled
from ..window import Window
from .appraising import appraised_or_kept
from .easing import while_gaining

_BINS = (100, 16)  # attempts take these in turn


def fewer_layouts(instance: PreferenceInstance, context: Context, copy: int) -> Steps:
    order, draw = instance.order, random.Random(context.seed(4, copy))

    def attempt(turn: int) -> Steps:
        plan = context.incumbent
        held = [at for at, each in enumerate(plan.layouts) if len(each.placements) <= MOST_PIECES]
        runs = draw.sample(held, min(len(held), _BINS[(turn + copy) % len(_BINS)]))
        window, standing = Window(order, plan, (), runs), len(plan.layouts)
        search = Repeating(window.bins(draw.getrandbits(64), price=order.price_by_size))

        def found(bins: list[Any]) -> Solution:
            nonlocal standing
            layouts = appraised_or_kept(order, tuple(GridLayout(*each) for each in bins), 0)
            standing = len((better := instance.judged(window.plan(layouts))).layouts)
            return better

        if len(runs) > 1 and search.start(window.quantity, order.parts.area, window.layouts):
            for step in until_stalled(search, len(runs) * math.sqrt(1 + turn), found):
                yield step
                if len(context.incumbent.layouts) < standing:
                    return  # another search is ahead

    return while_gaining(instance, context, attempt)
