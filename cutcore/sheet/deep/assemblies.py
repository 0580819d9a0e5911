"""Passes of growing width that join assemblies of parts bottom-up, on a sheet of any size
(Wang, 1983; Viswanathan and Bagchi, 1993)."""

from __future__ import annotations

from collections.abc import Generator

from ..._kernels.guillotine.bottom_up import BottomUp
from ...instances.problems import KnapsackInstance
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Found, Infeasible
from ...race.steps import Steps
from ..priorities import Prioritised
from ..solvers import guillotine_table
from .lagrangian import MOST_BYTES, MOST_KINDS, Lagrangian

_BYTES_A_WIDTH = 97 * 330, 97 * 8  # and for each word of copies
_BOUNDED_WIDTHS = range(64, 1025)  # narrower passes wait for no table, and wider ones keep theirs
_MOVES = 12  # of the multipliers, before one pass
# A table can cost far more than a pass, so the work of filling it is earned by that of joining.
_FIRST_ALLOWANCE, _EARNED = 40 * STEP, 2
_EXACT_CELLS, _COARSE_CELLS = 1024, 512  # a side of the table; fewer where it must round anyway
_LEAN = 0.15  # the share of an assembly's multipliers that counts in its favour
_NARROW = 64  # a narrower pass is followed by one four times as wide, and others by twice


def bottom_up_passes(instance: KnapsackInstance, context: Context) -> Steps:
    yield from _passes(Prioritised(instance, by_area=False, most_kinds=MOST_KINDS), context, True)
    if context.incumbent.missing:
        folded = Prioritised(instance, most_kinds=MOST_KINDS)
        if (yield from _passes(folded, context, False)) and context.infeasible:
            yield Infeasible(settled=folded.in_proportion and not folded.shortlisted)


def _passes(folded: Prioritised, context: Context, proves: bool) -> Generator[Found, None, bool]:
    """Returns whether the last pass was wide enough to prove its result."""
    instance = folded.instance
    beam = BottomUp(folded.shapes, folded.merit, folded.parts.quantity, *instance.rules)
    dual, table, width = Lagrangian(folded, context, beam, proves), None, 1
    while width * (_BYTES_A_WIDTH[0] + beam.words * _BYTES_A_WIDTH[1]) < MOST_BYTES:
        if width == _BOUNDED_WIDTHS.start:
            cells = _EXACT_CELLS if instance.length <= _EXACT_CELLS else _COARSE_CELLS
            table = guillotine_table(folded.parts, folded.shapes, cells)
        allowance = _FIRST_ALLOWANCE + _EARNED * beam.work
        if table and width in _BOUNDED_WIDTHS and table.work < allowance:
            yield from dual.tighten(table, _MOVES, allowance)
            yield from dual.fill(table, dual.multipliers)
        beam.begin(width, dual.multipliers, dual.credit(dual.multipliers), _LEAN, table)
        yield from dual.finish_pass()
        if beam.complete:
            return True
        width *= 4 if width < _NARROW else 2
    return False
