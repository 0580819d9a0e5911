"""The tabu search of Alvarez-Valdes, Parreño and Tamarit (2007), for free knapsacks."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import permutations

import numpy as np

from .._kernels.papers.tabu.block_layout import BlockLayout
from .._kernels.papers.tabu.block_moves import TabuWalk
from .._kernels.papers.tabu.block_path import BlockPath
from ..instances.layouts import Floats, Ints
from ..instances.problems import KnapsackInstance
from ..race.context import Context
from ..race.steps import Steps
from .base import _Method
from .constructive import STEP_WORK, construction

# In moves without a better solution.
_RESIZE = 100
_DIVERSIFY, _RESUME, _INTENSIFY, _RESTART = 400, 500, 900, 1000

_LONGEST_LIST = 4096
_ELITE = 10
_ELITE_WEIGHT = 100  # K
_JIGSAW = 1.5  # the parts' area over the sheet's, up to which a job counts as a jigsaw
_TINY = 1e-9


@dataclass(frozen=True, kw_only=True)
class Tabu(_Method):
    """Tabu search over blocks (Alvarez-Valdes, Parreño and Tamarit, 2007), for free knapsacks."""

    name = "tabu"
    moves: int = 1500
    relink: bool = False
    # Departures. The paper's search has a tenure of 1, and the others off.
    tenure: int = 100  # times the paper's length of the tabu list
    refill_reductions: bool = True  # a reduction counts only if another part takes some room
    slide_on_insertion: bool = True  # in a jigsaw job
    relative_frequencies: bool = True  # in a jigsaw job

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        parts = instance.parts
        layout = yield from construction(instance)
        jigsaw = bool(parts.area @ parts.quantity <= _JIGSAW * instance.length * instance.width)
        walk = TabuWalk(
            layout,
            jigsaw,
            context.seed(),
            tenure=min(self.tenure, _LONGEST_LIST),
            sliding=jigsaw and self.slide_on_insertion,
            refilling=self.refill_reductions,
        )
        # A jigsaw's solutions hold nearly every part, so counts would favour an empty sheet.
        shares = jigsaw and self.relative_frequencies
        memory = _Memory(layout)
        unbiased = np.zeros(len(parts))
        stalled = 0
        for move in range(1, self.moves + 1):
            if stalled == 0 and not layout.missing:
                walk.set_bounds(*adjusted_bounds(instance, context.incumbent.objective))
            while not walk.study(STEP_WORK):
                yield None
            improved = walk.move()
            memory.add(layout)
            yield instance.solution(layout.placements()) if improved else None

            stalled = 0 if improved else stalled + 1
            if stalled and stalled % _RESIZE == 0:
                walk.resize_tabu_list()
            if stalled == _DIVERSIFY:
                walk.set_bias(-memory.frequency / (move + 1 if shares else 1))
            elif stalled == _INTENSIFY:
                walk.set_bias(_ELITE_WEIGHT * memory.elite_frequency() / (_ELITE if shares else 1))
            elif stalled in (0, _RESUME, _RESTART):
                walk.set_bias(unbiased)
            if stalled == _RESTART:
                layout.mirror(left_right=True, top_bottom=True)
                stalled = 0
        if self.relink:
            walk.set_bounds(instance.minimum, parts.quantity)
            yield from _relink(instance, memory.elite)


def adjusted_bounds(instance: KnapsackInstance, best: float) -> tuple[Ints, Ints]:
    """The fewest and the most copies of each part, P and Q, in a solution better than `best`."""
    value, area, quantity = instance.value, instance.parts.area, instance.parts.quantity

    def affordable(slack: float, loss: Floats) -> Ints:
        """The most copies, t, whose loss is below the slack."""
        copies = np.ceil(slack / np.maximum(loss, _TINY)) - 1
        counts: Ints = np.clip(copies, 0, quantity).astype(np.int64)
        return counts

    total = float(value @ quantity)
    lower = np.maximum(instance.minimum, quantity - affordable(total - best, value))
    efficiency = (value / area).max()  # e_max
    ceiling = efficiency * (instance.length * instance.width - lower @ area) + lower @ value
    upper = np.minimum(quantity, lower + affordable(ceiling - best, efficiency * area - value))
    return lower, upper


def _merit(layout: BlockLayout) -> tuple[float, float]:
    return -layout.missing, layout.value


class _Memory:
    """The long-term memory: how many solutions held each part, and the best different solutions."""

    def __init__(self, first: BlockLayout) -> None:
        self.frequency: Floats = first.parts_cut().astype(np.float64)
        self.elite = [first.duplicate()]

    def add(self, layout: BlockLayout) -> None:
        self.frequency += layout.parts_cut()
        merit = _merit(layout)
        if len(self.elite) < _ELITE or merit > _merit(self.elite[-1]):
            equals = (each for each in self.elite if _merit(each) == merit)
            if all(sorted(each.empties()) != sorted(layout.empties()) for each in equals):
                ranked = sorted([*self.elite, layout.duplicate()], key=_merit, reverse=True)
                self.elite = ranked[:_ELITE]

    def elite_frequency(self) -> Floats:
        counts: Floats = np.sum([each.parts_cut() for each in self.elite], 0, np.float64)
        return counts


def _relink(instance: KnapsackInstance, elite: list[BlockLayout]) -> Steps:
    best = _merit(elite[0])
    for initiating, guiding in permutations(elite, 2):
        layout = initiating.duplicate()
        layout.mirror(left_right=True, top_bottom=False)
        path = BlockPath(layout, guiding)
        while path.advance():
            improved = _merit(layout) > best
            best = max(best, _merit(layout))
            yield instance.solution(layout.placements()) if improved else None
