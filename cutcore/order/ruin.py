"""Improves a plan by ruin and recreate, on as many of its sheets as one search handles well
(Gardeyn and Wauters, 2022)."""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from .._kernels.core.ruin import Ruin
from ..instances.layouts import PART, Floats, GridLayout
from ..instances.parts import GUILLOTINE, Rules
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.findings import Found, Solution
from ..race.steps import Steps
from ..sheet.bins import MOST_PIECES, until_stalled
from .window import Window

_MOST_BINS, _FEW_BINS = 130, 26  # attempts take these in turn
_OPENING_BINS = 20
_FIRST_PATIENCE = 100  # steps without a gain, in the first attempt
_LEAST_LUCK = 0.3  # a sheet's waste counts for this share to all of it, when sheets are chosen
_SPARE_BINS = 3  # so that one large sheet can give way to smaller ones


def filled(instance: OrderInstance, layout: GridLayout) -> float:
    """The share of its sheet that a layout uses."""
    used = float(instance.parts.area[layout.placements[:, PART]].sum())
    return used / float(instance.length[layout.stock]) / float(instance.width[layout.stock])


def choose(instance: OrderInstance, plan: Solution, most: int, seed: int) -> Counter[int]:
    """How many sheets to take of each layout: the emptiest, and some at random for variety."""
    layouts, draw = plan.layouts, random.Random(seed)
    if sum(layout.repeats for layout in layouts) <= most:
        order = list(range(len(layouts)))
    else:
        waste = [1 - filled(instance, layout) for layout in layouts]
        order = sorted(
            range(len(layouts)), key=lambda at: -waste[at] * draw.uniform(_LEAST_LUCK, 1)
        )
    taken: Counter[int] = Counter()
    pieces = 2 * MOST_PIECES
    for turn in range(most):  # one of each before a second of any
        order = [at for at in order if layouts[at].repeats > turn]
        for at in order:
            size = len(layouts[at].placements)
            if most and size <= min(pieces, MOST_PIECES):
                taken[at] += 1
                most, pieces = most - 1, pieces - size
    return taken


class Rearrangement:
    """Some sheets of a plan, with the parts it leaves out, in the hands of the kernel."""

    def __init__(
        self,
        instance: OrderInstance,
        plan: Solution,
        taken: Counter[int],
        rules: Rules,
        seed: int,
        price: Floats | None = None,
    ) -> None:
        self._window = window = Window(instance, plan, list(taken.elements()))
        spare = _SPARE_BINS if len(instance.cost) > 1 or plan.missing else 0
        self._ruin = Ruin(window.bins(seed, spare, rules, price))
        worth = instance.parts.weight if plan.missing else instance.parts.area
        self._started = self._ruin.start(window.quantity, worth, window.layouts)
        self.plan = plan  # the best so far

    def steps(self, patience: float, work: float = STEP) -> Iterator[Found]:
        """Until so many in a row gain nothing."""
        return until_stalled(self._ruin, patience * self._started, self._adopt, work)

    def _adopt(self, bins: Iterable[tuple[Any, ...]]) -> Solution:
        self.plan = self._window.plan(bins)
        return self.plan


def _classes(rules: Rules) -> list[Rules]:
    """A free layout cannot be read as a cut tree, but trees are quicker and often enough."""
    return [Rules(GUILLOTINE), rules] if rules.free else [rules]


def first_attempt(instance: OrderInstance, context: Context) -> Steps:
    """Goes on only while every step gains."""
    plan, seed = context.incumbent, context.seed(3)
    taken = choose(instance, plan, _OPENING_BINS, seed)
    yield from Rearrangement(instance, plan, taken, _classes(instance.rules)[0], seed).steps(1)


def ruin_and_recreate(instance: OrderInstance, context: Context, copy: int) -> Steps:
    """Attempts of growing length on the best plan, taking the classes of cut in turn."""
    classes = _classes(instance.rules)
    for turn in range(2**62):
        plan = context.incumbent
        rules, steps = (
            classes[(turn + copy) % len(classes)],
            int(_FIRST_PATIENCE * math.sqrt(1 + turn) ** 3),
        )
        bins = _MOST_BINS if (turn + copy) % 2 == 0 else _FEW_BINS
        taken = choose(instance, plan, bins, seed := context.seed(10 + copy, turn))
        search = Rearrangement(instance, plan, taken, rules, seed)
        yield STEP
        for step in search.steps(steps):
            yield step
            own, best = search.plan, context.incumbent
            if (best.missing, best.objective) < (own.missing, own.objective):
                break  # another search is ahead
