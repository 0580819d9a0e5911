"""Strips across the roll as an order: each length of part is a sheet, and costs that length (level
packing; Lodi, Martello and Vigo, 2004).

In two stages this is the same problem, so its bounds hold. With deeper cuts it gives plans.
"""

from __future__ import annotations

import numpy as np

from ...instances.layouts import Ints, X
from ...instances.lengths import LengthInstance
from ...instances.parts import Rules
from ...instances.problems import OrderInstance
from ...race.context import Context
from ...race.findings import Bound, Finding, Found, Solution
from ...race.steps import Steps
from ..portfolio import SEARCHES

_MOST_LEVELS = 100
_LEAST_COPIES = 3  # of the average kind, for deeper cuts: fewer are better placed singly


def few_levels(instance: LengthInstance) -> bool:
    repeated = instance.pieces >= _LEAST_COPIES * len(instance.parts)
    useful = instance.rules.vertical and (instance.rules.two_stage or repeated)
    return useful and len(_lengths(instance)) <= _MOST_LEVELS


def order_of_levels(instance: LengthInstance, context: Context) -> Steps:
    parts, rules, lengths = instance.parts, instance.rules, _lengths(instance)
    unit = int(np.gcd.reduce(lengths))
    across = rules if rules.two_stage or rules.stages == 3 else Rules(3, horizontal=False)
    order = OrderInstance(
        parts,
        lengths,
        np.full_like(lengths, instance.width),
        tuple((lengths // unit).tolist()),
        np.full_like(lengths, instance.pieces),
        across,
    )

    def relay(finding: Finding) -> Found:
        if isinstance(finding, Bound) and rules.two_stage:
            return Bound(finding.value * unit)
        if not isinstance(finding, Solution) or finding.missing:
            return None
        rows, start = [], 0
        for layout in finding.layouts:
            length = int(parts.far_corners(layout.placements)[:, 0].max())
            tiled = np.tile(layout.placements, (layout.repeats, 1))
            tiled[:, X] += start + length * (np.arange(len(tiled)) // len(layout.placements))
            rows.append(tiled)
            start += length * layout.repeats
        return instance.solution(np.concatenate(rows))

    yield SEARCHES.start(order, context.inner(False, 1, relay=relay))


def _lengths(instance: LengthInstance) -> Ints:
    parts, width = instance.parts, instance.width
    turned = parts.width[parts.rotate & (parts.length <= width)]
    lengths: Ints = np.union1d(parts.length[parts.width <= width], turned)
    return lengths
