"""Anneals a plan towards less sawing and a larger offcut, some sheets at a time (Kirkpatrick,
Gelatt and Vecchi, 1983)."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..._kernels.prefer.easing import Easing
from ...instances.preferences import OFFCUT, SAWING, PreferenceInstance, Weights
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Found, Solution
from ...race.steps import Steps, attempts
from ...sheet.bins import MOST_PIECES
from ..window import Window


@dataclass(frozen=True)
class EasingParameters:
    """Heats are in cuts, or in hundredths of a sheet of offcut."""

    hot: float = 0.8
    cold: float = 0.15
    fuss: float = 0.01  # of a sheet: what a place loses if the piece must be trimmed there
    most_removed: int = 6
    most_bins: int = 32  # in one attempt
    most_unpicked: int = 3  # a longer run stays one layout
    first_work: float = 6e4  # for each piece
    growth: float = 1.6  # of that, from one attempt to the next
    most_work: float = 3e6
    patience: int = 5  # attempts without a gain
    lenient: float = 0.5  # the share of attempts in which parts may wait for a while


_TUNED = EasingParameters()


def while_gaining(
    instance: PreferenceInstance, context: Context, attempt: Callable[[int], Steps]
) -> Steps:
    sheets = len(instance.start.layouts)
    return attempts(attempt, context, _TUNED.patience * (1 + sheets // _TUNED.most_bins))


def ease(instance: PreferenceInstance, context: Context, copy: int) -> Steps:
    draw = random.Random(context.seed(1, copy))
    return while_gaining(
        instance,
        context,
        lambda turn: anneal(instance, context.incumbent, instance.weights, turn, draw),
    )


def ease_the_rest(instance: PreferenceInstance, context: Context) -> Steps:
    """Less sawing on the sheets that do not hold the offcut."""
    draw = random.Random(context.seed(2))
    return while_gaining(
        instance, context, lambda turn: anneal(instance, context.incumbent, SAWING, turn, draw)
    )


def some_sheets(
    instance: PreferenceInstance, plan: Solution, first: int | None, most: int, draw: random.Random
) -> Window:
    """One sheet of the layout `first`, and others at random. Without one, the offcut's stays."""
    layouts = plan.layouts
    order = draw.sample(range(len(layouts)), len(layouts))
    runs: list[int] = []
    singles, pieces = [] if first is None else [first], 2 * MOST_PIECES
    if first is None and instance.weights != SAWING:
        order.remove(holder_of_offcut(plan))
    unpicked = 0 if instance.prefer == "layouts" else _TUNED.most_unpicked
    for at in order:
        size, left = len(layouts[at].placements), layouts[at].repeats - (at == first)
        if len(singles) + len(runs) < most and size <= min(pieces, MOST_PIECES):
            singles += [at] * left if left <= unpicked else []
            runs += [at] * (left > unpicked)
            pieces -= size
    return Window(instance.order, plan, singles, runs)


def holder_of_offcut(plan: Solution) -> int:
    return max(range(len(plan.layouts)), key=lambda at: plan.layouts[at].offcut)


def anneal(
    instance: PreferenceInstance, plan: Solution, weights: Weights, turn: int, draw: random.Random
) -> Iterator[Found]:
    order, area = instance.order, instance.sheet_area
    first = None if weights == SAWING else holder_of_offcut(plan)
    if instance.prefer == "layouts" and first is not None and plan.layouts[first].repeats > 1:
        first = None
    window = some_sheets(instance, plan, first, _TUNED.most_bins, draw)
    if not window.layouts:
        return
    elsewhere = max((layout.offcut for layout in window.kept), default=0)
    search = Easing(
        window.bins(draw.getrandbits(64), price=order.price_by_size),
        weights.cut,
        weights.sheet / area,
        elsewhere,
        _TUNED.fuss * area * (weights != OFFCUT),
        draw.random() < _TUNED.lenient,
        _TUNED.most_removed,
    )
    if not search.start(window.quantity, order.parts.area, window.layouts):
        return
    pieces = sum(len(rows) for _, _, rows in window.layouts)
    work = pieces * min(_TUNED.most_work, _TUNED.first_work * _TUNED.growth ** min(turn, 64))
    steps = 4 + int(work / STEP)
    repeats = min(each for _, each, _ in window.layouts)
    for step in range(steps):
        # Its inverse rises evenly: much like a geometric fall, and the same on every system.
        search.heat = repeats / (1 / _TUNED.hot + (1 / _TUNED.cold - 1 / _TUNED.hot) * step / steps)
        search.advance(work / steps)
        news = search.news() if step % 4 == 3 or step == steps - 1 else None
        yield [STEP, instance.judged(window.plan(news))] if news else work / steps
