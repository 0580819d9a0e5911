"""Plans at once, for any size of job and any feature: first fit by decreasing thickness (Coffman,
Garey, Johnson and Tarjan, 1980)."""

from __future__ import annotations

import numpy as np

from .._kernels.core.features import Features
from .._kernels.two_stage.shelves import Shelves
from ..instances.features import DEFECTS, MIN_WASTE, STRIP_LIMITS
from ..instances.layouts import Floats, GridLayout, Ints
from ..instances.parts import Parts, Rules
from ..instances.problems import OrderInstance
from ..race.findings import Solution

HONOURED = frozenset({DEFECTS, MIN_WASTE, STRIP_LIMITS})
_LAST_TIER = 15
_FREE_PRICE = 1e-6  # of what its area would cost in the cheapest other stock


def shelves(instance: OrderInstance) -> Solution:
    """If the stock runs out, it starts again with the parts that the fewest sheets hold."""
    plan = _cut(instance, np.zeros(len(instance.parts), np.int64))
    if plan.missing and len(instance.cost) > 1:
        return min(plan, _cut(instance, _scarcity(instance)), key=lambda each: each.missing)
    return plan


def one_sheet(
    parts: Parts, worth: Floats, tier: Ints, size: tuple[int, int], rules: Rules, features: Features
) -> GridLayout:
    one = np.ones(1, np.int64)
    kernel = _kernel(parts, worth, tier, size, rules, features)
    for layout in kernel.cut(one * size[0], one * size[1], np.ones(1), one, 0 * one):
        return GridLayout(*layout)
    return GridLayout(0, 1, np.empty((0, 4), np.int64))


def _kernel(
    parts: Parts, worth: Floats, tier: Ints, size: tuple[int, int], rules: Rules, features: Features
) -> Shelves:
    cuts = rules.horizontal, rules.vertical, rules.exact and rules.two_stage
    return Shelves(parts.shapes_on(*size), parts.quantity, worth, tier, *cuts, features)


def _cut(instance: OrderInstance, tier: Ints) -> Solution:
    parts, area = instance.parts, instance.stock_area
    price = instance.price_if_free(_FREE_PRICE)
    flaws = np.array([len(each) for each in instance.defects]) if instance.defects else area
    order = np.lexsort((flaws, -area, price / area))
    kernel = _kernel(
        parts, parts.area, tier, instance.envelope, instance.rules, instance.for_kernels
    )
    layouts = kernel.cut(instance.length, instance.width, price, instance.supply, order)
    return instance.solution(GridLayout(*layout) for layout in layouts)


def _scarcity(instance: OrderInstance) -> Ints:
    """Tiers that rise with the area of the stock that can hold a part."""
    parts = instance.parts
    by_length = np.argsort(-instance.length, kind="stable")
    widths, rank = np.unique(instance.width[by_length], return_inverse=True)
    # room[i, j]: the area of the i longest stocks, counting those of the jth width or more.
    room = np.zeros((len(rank) + 1, len(widths) + 1))
    room[1 + np.arange(len(rank)), rank] = (instance.stock_area * instance.supply)[by_length]
    room = room.cumsum(axis=0)[:, ::-1].cumsum(axis=1)[:, ::-1]

    def holding(length: Ints, width: Ints) -> Floats:
        long_enough = np.searchsorted(-instance.length[by_length], -length, side="right")
        return room[long_enough, np.searchsorted(widths, width)]

    turned = holding(parts.width, parts.length) * parts.rotate
    levels, level = np.unique(
        np.maximum(holding(parts.length, parts.width), turned), return_inverse=True
    )
    return level * (_LAST_TIER + 1) // max(len(levels), _LAST_TIER + 1)
