"""A pricer's thorough call: the searches that `auto` races on one sheet, at the caller's values."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..instances.layouts import Floats, GridLayout, Ints
from ..instances.sub_knapsack import SubKnapsack
from ..race.budget import Budget
from ..race.context import Context, Setting
from ..race.scheduler import race
from ..race.seeds import mixed
from ..race.threads import Threads
from ..sheet.portfolio import SEARCHES
from .buffers import Buffers

_FINEST = 2.0**44  # steps of value in all the parts together
_AT_ONCE = 3  # materials


class Searched(NamedTuple):
    bound: float
    material: int
    layout: GridLayout | None


def _in_whole_units(values: Floats, copies: Ints) -> tuple[Floats, float]:
    """The values, rounded up, and their unit. Coarse units let a search end sooner."""
    if (values == np.floor(values)).all() and (values * copies).sum() < _FINEST:
        unit = float(np.gcd.reduce(values.astype(np.int64)))
        return values / unit, unit
    largest = values.max()
    steps = 2.0 ** math.floor(math.log2(_FINEST / (values / largest * copies).sum()))
    return np.maximum(values > 0, np.ceil(values / largest * steps * (1 + 1e-15))), float(
        largest / steps
    )


def search(
    buffers: Buffers, values: Floats, limits: Ints, budget: Budget, threads: int
) -> Searched:
    setting, posed, searches = Setting(budget, Threads(threads)), [], []
    for material, (sheet, members) in enumerate(zip(buffers.sheets, buffers.members, strict=True)):
        copies = np.minimum(sheet.parts.quantity, limits[members]) * (values[members] > 0)
        if copies.any():
            worth, unit = _in_whole_units(values[members] * (copies > 0), copies)
            sub = SubKnapsack(sheet, (sheet.length, sheet.width), worth, copies)
            context = Context(True, mixed(0, material), setting)
            posed.append((context, unit, material, sub))
            searches.append(SEARCHES.search(sub.instance, context))
    try:
        race(searches, setting, at_once=_AT_ONCE)
    finally:
        setting.threads.close()
    if not posed:
        return Searched(0.0, 0, None)
    bound = max(math.inf if each.bound is None else each.bound * unit for each, unit, *_ in posed)
    context, _, material, sub = max(posed, key=lambda each: each[0].incumbent.objective * each[1])
    return Searched(bound, material, sub.restored(context.incumbent))
