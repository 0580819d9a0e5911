"""Prices three-stage layouts, which every deeper class of cut allows too, by dynamic program."""

from __future__ import annotations

from collections.abc import Generator

import numpy as np

from ..._kernels.orders.column_pool import ColumnPool
from ..._kernels.three_stage.segment_beam import SegmentBeam
from ...instances.layouts import PART, Floats, Ints
from ...instances.problems import OrderInstance
from ...race.budget import STEP
from ...sheet.solvers import SEGMENT_CELLS, segment_tables

_MOST_ENTRIES = 12_000_000  # in all the tables
_MOST_RESERVED = 30_000_000  # cells of all the stocks: seldom filled, but a memory cap counts them
_ROUND_WORK = 3e6  # after this much, a round starts no further column
_SCALE = 1e9  # of the values, since a beam seeks gains of 1 or more
_WIDTH = 4
_SLIP = 0.01  # of a sheet's price
_MOST_BYTES = 1e6


def can_price_segments(instance: OrderInstance) -> bool:
    length, width = np.minimum((instance.length, instance.width), SEGMENT_CELLS)
    entries = 6 * len(instance.parts) * (length + width)
    small = entries.sum() <= _MOST_ENTRIES and (length * width).sum() <= _MOST_RESERVED
    return not instance.rules.two_stage and bool(small)


class SegmentPricing:
    """For one stock. Where both first cuts are allowed, they take turns."""

    def __init__(self, instance: OrderInstance, stock: int, pool: ColumnPool) -> None:
        self._stock, self._pool = stock, pool
        shapes = instance.parts.shapes_on(int(instance.length[stock]), int(instance.width[stock]))
        self._tables = segment_tables(shapes, instance.rules)

    def build(
        self, values: Floats, duals: Floats, demand: Ints, threshold: float
    ) -> Generator[float, None, float]:
        """Adds layouts, no two sharing a part, whose duals pass the threshold. Returns the first's
        value."""
        limits, work, held = demand.copy(), 0.0, 0.0
        while work < _ROUND_WORK:
            self._tables.reverse()
            table, scaled = self._tables[0], _SCALE * values * (limits > 0)
            work -= table.work
            table.pose(scaled)
            while not table.advance(STEP, around=True):
                yield STEP
            work += table.work
            beam = SegmentBeam(table, scaled, limits)
            beam.begin(_WIDTH, 0 * values, 0, 0, _SLIP * _SCALE * threshold, 0, _MOST_BYTES)
            while not beam.advance(STEP, 0):
                yield STEP
            work += beam.work
            yield STEP
            held, rows = max(held, beam.best / _SCALE), beam.news()
            if rows is None or duals[rows[:, PART]].sum() <= threshold:
                break
            self._pool.add_layout(self._stock, rows)
            limits[rows[:, PART]] = 0
        return held
