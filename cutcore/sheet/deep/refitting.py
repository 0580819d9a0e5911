"""Keeps some strips of the best layout, and solves the rest of the sheet anew (a
large-neighbourhood search; Shaw, 1998).

The rest has multipliers of its own, for the parts that are left, so its bounds are far tighter than
the whole sheet's were there.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from functools import partial
from itertools import count

import numpy as np

from ..._kernels.core.clusters import strips
from ...instances.layouts import PART, Ints, X
from ...instances.parts import Parts, Rules
from ...instances.problems import KnapsackInstance
from ...instances.sub_knapsack import SubKnapsack
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Finding, Solution
from ...race.steps import Search, Start, Steps, Wait

_FREED = 0.2, 0.75  # of the sheet's area


def _strips(parts: Parts, rows: Ints, axis: int) -> list[Ints]:
    """What cuts right across an axis divide placements into, each moved to 0 along it."""
    order, found = strips(rows, parts.far_corners(rows), axis)
    rows = rows[order]
    rows[:, X + axis] -= found[:, 2].repeat(found[:, 1] - found[:, 0])
    return np.split(rows, found[1:, 0])


def _first_axis(instance: KnapsackInstance, rows: Ints, draw: random.Random) -> int | None:
    """An axis that the first cuts of these placements can divide."""
    rules = instance.rules
    axes = [0] * rules.vertical + [1] * rules.horizontal
    if len(axes) > 1:
        axes = [axis for axis in axes if len(_strips(instance.parts, rows, axis)) > 1]
    # Three stages that divide both ways may be three one way and four the other.
    return draw.choice(axes) if len(axes) == 1 or (axes and rules.stages > 3) else None


def _peel(instance: KnapsackInstance, rows: Ints, draw: random.Random) -> tuple[Ints, Ints, int]:
    """The placements kept, the corner from which the sheet is free, and the first cuts' axis."""
    size, corner = np.array([instance.length, instance.width]), np.zeros(2, np.int64)
    wanted, kept = draw.uniform(*_FREED) * instance.length * instance.width, [rows[:0]]
    axis = first = _first_axis(instance, rows, draw) if len(rows) else None
    while axis is not None and len(rows) > 1:
        pieces = _strips(instance.parts, rows, axis)
        draw.shuffle(pieces)
        while len(pieces) > 1 and np.prod(size - corner, dtype=float) > wanted:
            strip = pieces.pop()
            strip[:, X : X + 2] += corner * (np.arange(2) == axis)
            corner[axis] = instance.parts.far_corners(strip)[:, axis].max()
            kept.append(strip)
        if np.prod(size - corner, dtype=float) <= wanted or instance.rules.stages == 3:
            break
        rows = pieces[0]
        rows[:, X + axis] += corner[axis]
        axis = 1 - axis if len(_strips(instance.parts, rows, 1 - axis)) > 1 else None
    return np.concatenate(kept), corner, first or 0


def refit(
    instance: KnapsackInstance,
    context: Context,
    search: Callable[[KnapsackInstance, Context], Steps],
) -> Steps:
    parts, rules, draw = instance.parts, instance.rules, random.Random(context.seed(5))
    yield Wait(lambda: not context.incumbent.missing)
    for turn in count():
        yield STEP
        best = context.incumbent
        kept, corner, axis = _peel(instance, best.layouts[0].placements, draw)
        made = np.bincount(kept[:, PART], minlength=len(parts))
        rest = SubKnapsack(
            instance,
            (instance.length - int(corner[0]), instance.width - int(corner[1])),
            instance.value,
            parts.quantity - made,
            np.maximum(instance.minimum - made, 0),
            Rules(3, axis == 1, axis == 0, rules.exact) if rules.stages == 3 else rules,
        )
        if len(kept) and rest.instance.value.any():
            inner = context.inner(
                True, 5, turn, relay=partial(_joined, instance, kept, corner, rest)
            )
            inner.adopt(Solution((), best.objective - int(made @ instance.value)), "")
            yield Start([Search("", search(rest.instance, inner), inner)])


def _joined(
    instance: KnapsackInstance, kept: Ints, corner: Ints, rest: SubKnapsack, finding: Finding
) -> Solution | None:
    if not isinstance(finding, Solution):
        return None
    rows = rest.restored(finding).placements
    rows[:, X : X + 2] += corner
    return instance.solution(np.concatenate([kept, rows]))
