"""Three-stage cuts: beams of growing width, guided by the table of segments at its best prices."""

from __future__ import annotations

import random
from collections.abc import Iterable

from ..._kernels.three_stage.segment_beam import SegmentBeam
from ..._kernels.three_stage.segment_table import SegmentTable
from ...instances.problems import KnapsackInstance
from ...race.context import Context
from ...race.steps import Steps
from ..priorities import Prioritised
from ..solvers import segment_tables
from .prices import MOST_BYTES, MOST_KINDS, Prices, run

_PRICE_STEPS, _MOST_PRICE_STEPS = 6, 48  # before a pass, and in all
_FIRST_WIDTH, _BRIEF_WIDTH, _MOST_WIDTH = 16, 192, 8192
_NARROW = 1024  # a narrower pass is followed by one four times as wide, and others by twice
_NARROW_WIDTHS = (8, 64, 256)
_LEANS = 0.3, 1.0  # the share of a layout's prices that counts in its favour
_SLIP = 0.1  # of the gap


class _Direction:
    """The search for one way of the first cuts."""

    def __init__(self, folded: Prioritised, table: SegmentTable) -> None:
        self._folded, self._prices = folded, Prices(folded)
        self.table = table
        self._beam = SegmentBeam(self.table, folded.merit, folded.parts.quantity)
        self.bound = float("inf")

    def search(self, context: Context, width: int, lean: float) -> Steps:
        prices, beam = self._prices, self._beam
        known = self._folded.cutoff(context)
        for _ in range(min(_PRICE_STEPS, _MOST_PRICE_STEPS - prices.moves)):
            yield from prices.improve(self.table, known)
            self.bound = min(self.bound, prices.bound)
            if self.bound < known + 1:
                return
        yield from prices.fill(self.table, prices.best, around=True)
        slip = _SLIP * (prices.bound - known)
        beam.begin(width, prices.best, prices.credit(prices.best), lean, slip, 0.0, MOST_BYTES)
        yield from run(beam, self._folded, context)
        if beam.complete:
            self.bound = min(self.bound, beam.best)


def _passes(
    instance: KnapsackInstance, context: Context, widths: Iterable[int], copy: int
) -> Steps:
    folded = Prioritised(instance, by_area=False, most_kinds=MOST_KINDS)
    rules, draw = instance.rules, random.Random(context.seed(4, copy))
    tables = segment_tables(folded.parts.shapes_on(instance.length, instance.width), rules)
    directions = [_Direction(folded, table) for table in (tables[::-1] if copy % 2 else tables)]
    exact = not folded.shortlisted and all(table.fine for table in tables)
    proving = exact and rules.stages == 3
    for width in widths:
        hopeful = [each for each in directions if each.bound >= folded.cutoff(context) + 1]
        if not hopeful:
            return
        for direction in hopeful:
            yield from direction.search(context, width, draw.uniform(*_LEANS))
        yield folded.proof(max(each.bound for each in directions)) if proving else None


def widening_passes(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    def widths() -> Iterable[int]:
        width = _FIRST_WIDTH << copy % 2
        while True:
            yield width
            width = min(width * (4 if width < _NARROW else 2), _MOST_WIDTH)

    return _passes(instance, context, widths(), copy)


def narrow_passes(instance: KnapsackInstance, context: Context) -> Steps:
    """For guillotine cuts, whose own table takes far longer to fill."""
    return _passes(instance, context, _NARROW_WIDTHS, 0)


def brief_pass(instance: KnapsackInstance, context: Context) -> Steps:
    return _passes(instance, context, [_BRIEF_WIDTH], 0)
