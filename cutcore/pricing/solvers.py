"""Prices sheets by the single-sheet solvers: a construction, or with effort a brief search."""

from __future__ import annotations

from collections.abc import Sequence

from .._kernels.core.sheet_solver import SheetSolver
from ..instances.layouts import GridLayout
from ..race.steps import Steps
from .interface import Priced, Pricing, Query

_ROUND_WORK = 2e6  # after this much, a stock starts no further column


class SolverPricing(Pricing[GridLayout]):
    """The columns of a stock share no part."""

    def __init__(self, solvers: Sequence[SheetSolver]) -> None:
        self._solvers = solvers

    def _on_stock(self, stock: int, query: Query, priced: Priced[GridLayout]) -> Steps:
        solver, (values, limits, above, most, effort, _) = self._solvers[stock], query
        started = solver.work
        value, bound, layouts = solver.disjoint(
            values, query.worths, limits, above[stock], most, effort, _ROUND_WORK
        )
        priced.note(stock, value, bound)
        priced.columns += [GridLayout(stock, 1, rows) for rows in layouts]
        yield 2e4 + solver.work - started
