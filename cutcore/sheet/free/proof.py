"""Proves a free layout best, or the minimums impossible, where the job is small enough (the corner
points of Martello, Pisinger and Vigo, 2000)."""

from __future__ import annotations

from collections.abc import Callable, Generator

from ..._kernels.free.staircase import Staircase
from ...instances.layouts import Ints
from ...instances.problems import KnapsackInstance
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Found, Infeasible
from ...race.steps import Steps
from .view import FreeView

_STEP_WORK = 150_000
_MOST_PIECES = 1000
_MOST_KINDS = 2000
_TRIAL_STEPS = 12  # before the size of the tree is judged
_MOST_STEPS = 10_000


def staircases(instance: KnapsackInstance, context: Context) -> Steps:
    view = context.shared(FreeView, instance)
    if not view.exact or view.pieces > _MOST_PIECES or len(view.parts) > _MOST_KINDS:
        return
    if context.incumbent.missing and not context.infeasible:
        required = view.parts.quantity.copy()
        required[view.required :] = 0
        all_in = float(view.merit @ required)

        def short_of_all() -> float:  # once any search has them all in, nothing is left to beat
            return all_in - 1 if context.incumbent.missing else all_in

        if (yield from _exhaust(view, required, short_of_all)) == all_in - 1:
            yield Infeasible()
    most = yield from _exhaust(view, view.parts.quantity, lambda: view.cutoff(context))
    if most is not None:
        proof = view.proof(most)
        yield Infeasible(view.in_proportion) if isinstance(proof, Infeasible) else proof


def _exhaust(
    view: FreeView, quantity: Ints, to_beat: Callable[[], float]
) -> Generator[Found, None, float | None]:
    """The most merit, unless it gives up on a tree that looks too large."""
    search = Staircase(view.frames[0].shapes, quantity, view.merit, view.pieces)
    steps = 0
    while steps < _TRIAL_STEPS or steps < search.progress * _MOST_STEPS:
        placements = search.advance(to_beat(), _STEP_WORK)
        if placements is not None:
            yield view.solution(placements)
        if search.finished:
            return search.best
        yield 2.5 * STEP
        steps += 1
    return None
