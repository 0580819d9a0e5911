"""Three-stage cuts: beams of growing width, bounded by the table of segments (Gilmore and Gomory,
1965)."""

from __future__ import annotations

import random
from collections.abc import Iterable
from itertools import takewhile

from ..._kernels.three_stage.segment_beam import SegmentBeam
from ...instances.problems import KnapsackInstance
from ...race.context import Context
from ...race.steps import Steps
from ..priorities import Prioritised
from ..solvers import segment_tables
from .lagrangian import MOST_BYTES, MOST_KINDS, Lagrangian

_MOVES, _MOST_MOVES = 6, 48  # of the multipliers: before a pass, and in all
_FIRST_WIDTH, _BRIEF_WIDTH, _MOST_WIDTH = 16, 192, 8192
_NARROW = 1024  # a narrower pass is followed by one four times as wide, and others by twice
_NARROW_WIDTHS = (8, 64, 256)
_LEANS = 0.3, 1.0  # the share of a layout's multipliers that counts in its favour
_SLIP = 0.1  # of the gap


def _passes(
    instance: KnapsackInstance, context: Context, widths: Iterable[int], copy: int
) -> Steps:
    """Each way of the first cuts has a table, a beam and multipliers of its own."""
    folded = Prioritised(instance, by_area=False, most_kinds=MOST_KINDS)
    rules, draw = instance.rules, random.Random(context.seed(4, copy))
    tables = segment_tables(folded.shapes, rules)[:: -1 if copy % 2 else 1]
    beams = [SegmentBeam(table, folded.merit, folded.parts.quantity) for table in tables]
    proves = rules.stages == 3 and all(table.fine for table in tables)
    duals = [Lagrangian(folded, context, beam, proves) for beam in beams]
    for dual in duals:
        dual.cover = dual.cover and duals
    for width in takewhile(lambda _: any(dual.is_hopeful for dual in duals), widths):
        for table, beam, dual in zip(tables, beams, duals, strict=True):
            yield from dual.tighten(table, min(_MOVES, _MOST_MOVES - dual.moves))
            if dual.is_hopeful:
                yield from dual.fill(table, best := dual.multipliers)
                lean, slip = draw.uniform(*_LEANS), _SLIP * (dual.dual_bound - dual.known)
                beam.begin(width, best, dual.credit(best), lean, slip, MOST_BYTES)
                yield from dual.finish_pass()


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
