"""Prices three-stage layouts, which every deeper class of cut allows too, by dynamic program."""

from __future__ import annotations

import numpy as np

from .._kernels.three_stage.segment_beam import SegmentBeam
from ..instances.layouts import PART, GridLayout
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.steps import Steps
from ..sheet.solvers import SEGMENT_CELLS, filled, segment_tables
from .interface import Priced, Pricing, Query

_MOST_ENTRIES = 12_000_000  # in all the tables
_MOST_RESERVED = 30_000_000  # cells of all the stocks: seldom filled, but a memory cap counts them
_ROUND_WORK = 3e6  # after this much, a stock starts no further column
_SCALE = 1e9  # of the values, since a beam seeks gains of 1 or more
_WIDTH = 4
_SLIP = 0.01  # of a sheet's price
_MOST_BYTES = 1e6


def can_price_segments(instance: OrderInstance) -> bool:
    length, width = np.minimum((instance.length, instance.width), SEGMENT_CELLS)
    entries = 6 * len(instance.parts) * (length + width)
    small = entries.sum() <= _MOST_ENTRIES and (length * width).sum() <= _MOST_RESERVED
    return not instance.rules.two_stage and bool(small)


class SegmentPricing(Pricing[GridLayout]):
    """The columns of a stock share no part. Where both first cuts are allowed, they take turns."""

    def __init__(self, instance: OrderInstance) -> None:
        self._tables = [
            segment_tables(instance.parts.shapes_on(*size), instance.rules)
            for size in instance.sizes
        ]

    def _on_stock(self, stock: int, query: Query, priced: Priced[GridLayout]) -> Steps:
        limits, threshold, work = query.limits.copy(), query.above[stock], 0.0
        while work < _ROUND_WORK:
            self._tables[stock].reverse()
            table, scaled = self._tables[stock][0], _SCALE * query.values * (limits > 0)
            work -= table.work
            yield from filled(table, scaled, around=True)
            work += table.work
            beam = SegmentBeam(table, scaled, limits)
            beam.begin(_WIDTH, 0 * scaled, 0, 0, _SLIP * _SCALE * threshold, _MOST_BYTES)
            while not beam.advance(STEP, 0):
                yield STEP
            work += beam.work
            yield STEP / 2
            priced.note(stock, beam.best / _SCALE)
            if (rows := beam.news()) is None or query.worths[rows[:, PART]].sum() <= threshold:
                break
            priced.columns.append(GridLayout(stock, 1, rows))
            limits[rows[:, PART]] = 0
