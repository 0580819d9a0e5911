"""Shortens a layout by ruin and recreate: all of it, or some of its full-width segments (Gardeyn
and Wauters, 2022)."""

from __future__ import annotations

import math
import random
from itertools import count
from typing import Any

import numpy as np

from ..._kernels.core.clusters import strips
from ..._kernels.orders.shrinking import Shrinking
from ...instances.layouts import PART, Ints, X
from ...instances.lengths import LengthInstance
from ...instances.parts import GUILLOTINE, Parts, Rules
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Solution
from ...race.steps import Steps, Wait
from ...sheet.bins import MOST_PIECES, lone_sheet, until_stalled

_FEW_PIECES = 60  # that are always taken together
_WINDOW = (20, 120)  # pieces in the segments taken from a longer layout
_FIRST_PATIENCE, _WINDOW_PATIENCE = 60, 12  # steps without a gain
_STRIDES = (2, 8, 64, 2**62)  # the parts of the waste that one goal may take away


def shrink(instance: LengthInstance, context: Context, copy: int) -> Steps:
    draw, parts = random.Random(context.seed(4, copy)), instance.parts
    yield Wait(lambda: not context.incumbent.missing)
    for turn in count():
        best = context.incumbent
        rows = best.layouts[0].placements
        taken, rest, patience = rows, rows[:0], _FIRST_PATIENCE * math.sqrt(1 + turn)
        divisible = instance.rules.vertical and not instance.features
        if divisible and len(rows) > _FEW_PIECES and (turn % 4 or len(rows) > 400):
            taken, rest = _some_segments(parts, rows, draw)
            patience = _WINDOW_PATIENCE * math.sqrt(1 + turn * len(taken) / len(rows))
        yield STEP + 300.0 * len(rows)
        if len(taken) <= MOST_PIECES:
            rules = Rules(GUILLOTINE) if instance.rules.free and turn % 2 else instance.rules
            yield from _attempt(instance, best.objective, taken, rest, rules, patience, draw)
        elif not len(rest):
            return


def _attempt(
    instance: LengthInstance,
    whole_length: int,
    taken: Ints,
    rest: Ints,
    rules: Rules,
    patience: float,
    draw: random.Random,
) -> Steps:
    kinds, taken[:, PART] = np.unique((taken := taken.copy())[:, PART], return_inverse=True)
    own = instance.parts.subset(kinds, np.bincount(taken[:, PART]))
    length = int(own.far_corners(taken)[:, 0].max()) if len(rest) else whole_length
    least = int(float(own.area @ own.quantity) / instance.width)
    stride = max(1, (length - least) // draw.choice(_STRIDES))
    bins = lone_sheet(own, length, instance.width, rules, draw.getrandbits(64), instance.for_bins)
    search = Shrinking(bins, 0, stride, least)

    def found(bins: list[Any]) -> Solution:
        _, _, placed, cuts = bins[0]
        placed[:, PART] = kinds[placed[:, PART]]
        placed[:, X] += whole_length - length
        return instance.solution(np.concatenate([rest, placed]), search.length, cuts)

    if search.start(own.quantity, own.area, [(0, 1, taken)]):
        yield from until_stalled(search, patience, found)


def _some_segments(parts: Parts, rows: Ints, draw: random.Random) -> tuple[Ints, Ints]:
    """Those taken, wasteful ones rather than others, and the rest. Each is pushed together."""
    order, segments = strips(rows, parts.far_corners(rows), 0)
    rows, (firsts, stops, starts, ends) = rows[order], segments.T
    sizes, lengths = stops - firsts, ends - starts
    density = np.add.reduceat(parts.area[rows[:, PART]], firsts) / lengths
    luck = np.array([draw.random() for _ in firsts])
    order = np.argsort((density - density.max() * 1.01) * luck**2, kind="stable")
    chosen = np.zeros(len(firsts), bool)
    chosen[order[: 1 + np.cumsum(sizes[order]).searchsorted(draw.randint(*_WINDOW))]] = True

    def together(kept: np.ndarray) -> Ints:
        picked: Ints = rows[np.repeat(kept, sizes)]
        shifts = np.cumsum(lengths[kept]) - lengths[kept] - starts[kept]
        picked[:, X] += np.repeat(shifts, sizes[kept])
        return picked

    return together(chosen), together(~chosen)
