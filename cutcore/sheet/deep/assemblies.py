"""Passes of growing width that join assemblies of parts bottom-up, on a sheet of any size."""

from __future__ import annotations

from collections.abc import Generator

from ..._kernels.guillotine.bottom_up import BottomUp
from ...instances.problems import KnapsackInstance
from ...race.context import Context
from ...race.findings import Found, Infeasible
from ...race.steps import Steps
from ..priorities import Prioritised
from ..solvers import guillotine_table
from .prices import MOST_BYTES, MOST_KINDS, Prices, run

_BYTES_A_WIDTH = 97 * 330, 97 * 8  # and for each word of copies
_GUIDED_WIDTHS = range(16, 1025)  # before these passes the prices may change
_MOST_PRICE_STEPS = 12  # before one pass
# A table can cost far more than a pass, so steps of filling it are earned by steps of joining.
_FIRST_ALLOWANCE, _EARNED = 40, 2
_QUICK_BYTES = MOST_BYTES / 3
_EXACT_CELLS, _COARSE_CELLS = 1024, 512  # a side of the table; fewer where it must round anyway
_LEAN = 0.15  # the share of an assembly's prices that counts in its favour
_NARROW = 64  # a narrower pass is followed by one four times as wide, and others by twice


def guided_passes(instance: KnapsackInstance, context: Context) -> Steps:
    """The table bounds the sheet, and what can surround any assembly."""
    folded = Prioritised(instance, by_area=False, most_kinds=MOST_KINDS)
    yield from _passes(folded, context, not folded.shortlisted)
    if context.incumbent.missing:
        folded = Prioritised(instance, most_kinds=MOST_KINDS)
        proven = yield from _passes(folded, context, False)
        if proven and context.infeasible:
            yield Infeasible(settled=folded.in_proportion and not folded.shortlisted)


def quick_passes(instance: KnapsackInstance, context: Context) -> Steps:
    """Narrow passes that wait for no table. They often find the best layout first."""
    folded = Prioritised(instance, by_area=False, most_kinds=MOST_KINDS)
    yield from _passes(folded, context, not folded.shortlisted, guided=False)


def _passes(
    folded: Prioritised, context: Context, proving: bool, guided: bool = True
) -> Generator[Found, None, bool]:
    """Returns whether the last pass was wide enough to prove its result."""
    instance, prices = folded.instance, Prices(folded)
    search = BottomUp(prices.shapes, folded.merit, folded.parts.quantity, *instance.rules)
    table, width, allowance = None, 1, _FIRST_ALLOWANCE
    most_bytes = MOST_BYTES if guided else _QUICK_BYTES
    while width * (_BYTES_A_WIDTH[0] + search.words * _BYTES_A_WIDTH[1]) < most_bytes:
        if guided and width == _GUIDED_WIDTHS.start:
            cells = _EXACT_CELLS if instance.length <= _EXACT_CELLS else _COARSE_CELLS
            table = guillotine_table(folded.parts, prices.shapes, cells)
        if table and width in _GUIDED_WIDTHS and prices.steps < allowance:
            for _ in range(_MOST_PRICE_STEPS):
                yield from prices.improve(table, max(search.best, folded.cutoff(context)))
                yield folded.proof(prices.bound) if proving else None
                if prices.steps >= allowance:
                    break
            yield from prices.fill(table, prices.best, around=True)
        search.begin(width, prices.best, prices.credit(prices.best), _LEAN, table)
        for found in run(search, folded, context):
            allowance += _EARNED
            yield found
        if search.complete:
            yield folded.proof(search.best) if proving else None
            return True
        width *= 4 if width < _NARROW else 2
    return False
