"""Three ways to spend rounds of beam search: widen it, aim it at the bound, or refill a layout (on
the skylines of Wei, Oon, Zhu and Lim, 2011)."""

from __future__ import annotations

import math
import random
from collections.abc import Generator
from typing import TypeAlias

import numpy as np

from ..._kernels.free.beam import Beam
from ...bounds.sheet_value import area_bound
from ...instances.layouts import PART, ROTATED, Ints, X, Y
from ...instances.problems import KnapsackInstance
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Found, Solution
from ...race.steps import Steps
from .evaluation import Evaluation
from .settling import settle
from .view import FreeView

_STEP_WORK, _NANOSECONDS = 200_000, 5.0  # in the kernel's own unit, and one of those
_ROUND_WORK = 10_000  # what setting up a round is worth
_STANDING_BREADTH = 128  # broader beams are built for one round, so that their memory is freed
_FIRST_BREADTH = 16.0
_OPENING_BREADTHS = (4, 10)
_GROWTH = 1.6
_RETREAT = 0.1  # of the gap, when nothing is where a beam aims
_CLEARED_BY_ROOT = 4  # times the root of the parts on a crowded sheet
_CLEARED = (8, 40)  # parts in a refill; more on a crowded sheet
_REFILL_BREADTH = (12, 240)
_MOST_REFILLED = 20_000  # placements
_MOST_SETTLED = 200
_HEAT, _MOST_LOSS = 0.03, 0.3  # of an average part: what a refill may lose, and all of them
_NOTHING = np.empty((0, 4), np.int64)

_Round: TypeAlias = Generator[Found, None, Beam]


def first_layouts(instance: KnapsackInstance, context: Context) -> Steps:
    """A greedy layout, and two narrow beams."""
    view = context.shared(FreeView, instance)
    yield [2 * STEP, Rounds(view, context, 0).greedy(), area_bound(instance)]
    rounds = Rounds(view, context, 1)  # built anew, so that a material that waits holds no beam
    for breadth in _OPENING_BREADTHS:
        yield from rounds.round(breadth, 0)


def widen(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    return Rounds(context.shared(FreeView, instance), context, 3 * copy + 1).widening()


def aim(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    return Rounds(context.shared(FreeView, instance), context, 3 * copy + 2).aiming()


def refill(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    return Rounds(context.shared(FreeView, instance), context, 3 * copy + 3).refilling()


class Rounds:
    """One thread's beams: one fills the sheet upward, and the other from the left."""

    def __init__(self, view: FreeView, context: Context, stream: int) -> None:
        self._view, self._context, self._stream = view, context, stream
        self._standing: dict[int, tuple[Beam, Evaluation]] = {}
        self._count = stream  # its parity picks the direction

    def greedy(self) -> Solution:
        """A whole layout at once, with the least effort."""
        beam = self._start(1, 0, _NOTHING, None)
        beam.advance(2**60)
        return self._view.solution(self._layout(beam))

    def widening(self) -> Steps:
        """Whole layouts, each better than the best so far."""
        breadth = _FIRST_BREADTH
        while True:
            goal = self._view.merit_of(self._context.incumbent) + 1
            beam = yield from self.round(breadth, goal)
            breadth = _next_breadth(beam, breadth)

    def aiming(self) -> Steps:
        """Only layouts at or near the bound, which leaves the beam far fewer states to weigh."""
        view, context, breadth = self._view, self._context, _FIRST_BREADTH
        short = 0.0  # the share of the gap to the bound that it settles for missing
        while True:
            best = view.merit_of(context.incumbent)
            top = (context.bound or 0) + view.premiums
            beam = yield from self.round(breadth, max(best + 1, top - short * (top - best)))
            breadth = _next_breadth(beam, breadth)
            if not beam.overflowed:  # nothing is there
                short += (1 - short) * _RETREAT
            # A near miss has wasted next to nothing so far, so it is worth finishing.
            layout = self._layout(beam)
            if len(layout) <= _MOST_REFILLED:
                self._count += 1  # in the same direction
                yield from self._refill(layout, view.merit_of(context.incumbent) + 1, flips=False)

    def refilling(self) -> Steps:
        """Clears one side of a layout and fills it again. Slightly worse ones are accepted."""
        view, layout, merit, top = self._view, _NOTHING, -1.0, -1.0
        draw = random.Random(self._context.seed(self._stream))
        while True:
            best = self._context.incumbent
            if view.merit_of(best) > top:
                layout, merit = view.placements(best), (top := view.merit_of(best))
            if len(layout) > _MOST_REFILLED:
                return
            part = max(0.0, top - view.premiums) / max(1, len(layout))
            goal = max(merit + _HEAT * part * math.log(1 - draw.random()), top - _MOST_LOSS * part)
            beam = yield from self._refill(layout, goal)
            if beam.best >= goal:
                layout, merit = self._layout(beam), beam.best

    def _refill(self, layout: Ints, goal: float, *, flips: bool = True) -> _Round:
        beam, _ = self._next_beam()
        flip, size, breadth = beam.draw(3).tolist()
        frame = self._view.frames[self._count % 2]
        rows = frame.restored(layout).copy()
        part = rows[:, PART]
        width = np.where(rows[:, ROTATED], frame.lengths[part], frame.widths[part])
        if flips and flip < 0.5:
            rows[:, Y] = frame.shapes.width - rows[:, Y] - width
        if len(rows) <= _MOST_SETTLED:
            length = np.where(rows[:, ROTATED], frame.widths[part], frame.lengths[part])
            if flips and flip % 0.5 < 0.25:
                settle(rows[:, Y : X - 1 : -1], width, length)
            settle(rows[:, X : Y + 1], length, width)
        cleared = _between(_CLEARED[0], max(_CLEARED[1], _CLEARED_BY_ROOT * len(rows) ** 0.5), size)
        rows = rows[np.argsort(rows[:, Y] + width, kind="stable")[:-cleared]]
        return self.round(_between(*_REFILL_BREADTH, breadth), goal, rows)

    def _layout(self, beam: Beam) -> Ints:
        """Of the latest round, as it lies on the sheet."""
        return self._view.frames[(self._count - 1) % 2].restored(beam.layout())

    def round(self, effort: float, goal: float, kept: Ints = _NOTHING) -> _Round:
        """Runs one round, and hands over each layout that improves on the best."""
        view, context = self._view, self._context
        beam = self._start(effort, goal, kept, context.incumbent)
        over, paid = False, -_ROUND_WORK - 2 * self._standing[(self._count - 1) % 2][1].draws
        while not over:
            over = beam.advance(_STEP_WORK)
            yield _NANOSECONDS * (beam.work - paid)
            paid = beam.work
            if beam.best > view.merit_of(context.incumbent):
                yield view.solution(self._layout(beam))
        return beam

    def _start(self, effort: float, goal: float, kept: Ints, best: Solution | None) -> Beam:
        beam, evaluation = self._next_beam()
        gain, style, breadth = evaluation.round(beam.draw(evaluation.draws), effort, best)
        if breadth > _STANDING_BREADTH:
            beam = self._build(breadth)
        beam.start(kept, gain, style, breadth, goal, self._view.needed(goal))
        self._count += 1
        return beam

    def _next_beam(self) -> tuple[Beam, Evaluation]:
        turn = self._count % 2
        if turn not in self._standing:
            beam = self._build(_STANDING_BREADTH)
            self._standing[turn] = beam, Evaluation(self._view, beam.options)
        return self._standing[turn]

    def _build(self, breadth: int) -> Beam:
        view, seed = self._view, self._context.seed(self._stream, self._count)
        shapes = view.frames[self._count % 2].shapes
        quantity = view.parts.quantity
        return Beam(shapes, quantity, view.merit, view.rate, view.pieces, breadth, seed)


def _between(low: float, high: float, draw: float) -> int:
    """Evenly spread by ratio, for a uniform draw."""
    return int(low * (high / low) ** draw)


def _next_breadth(beam: Beam, breadth: float) -> float:
    if beam.cramped:
        return max(1, breadth / _GROWTH)
    return breadth * _GROWTH if beam.overflowed else breadth
