"""The master problem of every column generation, on HiGHS.

    minimise  sum(cost[j] * x[j])   such that  lower <= sum(column[j] * x[j]) <= upper,  x >= 0

Columns are added and bounds changed in place, so each solve starts from the last basis. No
opening may use it (see `Search`).
"""

from __future__ import annotations

import math
from collections.abc import Generator
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..instances.layouts import Floats, Ints
from ..race.budget import STEP
from ..race.context import Context

Indices: TypeAlias = NDArray[np.int32]

_PRIMAL, _DUAL = 4, 1  # HiGHS's simplex strategies
_FEWEST_PIVOTS = 20  # in one step


class Optimum:
    """An LP's optimum."""

    def __init__(self, cost: float, found: Any) -> None:
        self.cost, self._found = cost, found
        self.duals: Floats = np.array(found.row_dual)  # one a row

    @cached_property
    def amounts(self) -> Floats:
        """One a column. Most rounds of pricing never ask, and copying them is slow."""
        return np.array(self._found.col_value)


class Master:
    def __init__(self, lower: Floats, upper: Floats, context: Context) -> None:
        self._context = context
        import highspy  # slow to import, and many solves end without it

        self._status = highspy.HighsModelStatus
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._options: dict[str, object] = {}
        self._set(output_flag=False, threads=1, presolve="off", simplex_scale_strategy=0)
        self._strategy = _DUAL
        self.size = self._rows = 0  # columns and rows
        self.add_rows(lower, upper)

    def _set(self, **options: object) -> None:
        for name, value in options.items():
            if self._options.get(name) != value:
                self._highs.setOptionValue(name, value)
                self._options[name] = value

    def add_rows(self, lower: Floats, upper: Floats, entries: Floats | None = None) -> None:
        """Adds rows, such as cuts or branches. `entries` has a column for each that there is."""
        entries = np.empty((len(lower), 0)) if entries is None else entries
        rows, columns = np.nonzero(entries)
        starts = np.searchsorted(rows, np.arange(len(lower))).astype(np.int32)
        packed = starts, columns.astype(np.int32), entries[rows, columns].astype(np.float64)
        self._highs.addRows(len(lower), lower, upper, len(rows), *packed)
        self._rows, self._strategy = self._rows + len(lower), _DUAL

    def add(self, costs: Floats, columns: Floats | Ints) -> None:
        """Adds a column for each row of a dense array."""
        owners, rows = np.nonzero(columns)
        self.add_sparse(costs, owners, rows, columns[owners, rows])

    def add_sparse(self, costs: Floats, owners: Ints, rows: Ints, entries: Floats | Ints) -> None:
        """Adds columns from their entries; `owners` rises, and numbers the new columns from 0."""
        starts = np.searchsorted(owners, np.arange(len(costs))).astype(np.int32)
        self.add_packed(costs, starts, rows.astype(np.int32), entries.astype(np.float64))

    def add_packed(self, costs: Floats, starts: Indices, rows: Indices, entries: Floats) -> None:
        """Adds columns in the compressed form that HiGHS takes."""
        count = len(costs)
        limits = np.zeros(count), np.full(count, math.inf)
        self._highs.addCols(count, costs, *limits, len(rows), starts, rows, entries)
        self.size += count

    def drop(self, columns: Ints) -> None:
        """Removes columns, given in rising order. The later ones move up."""
        self._highs.deleteCols(len(columns), columns.astype(np.int32))
        self.size -= len(columns)

    def set_rows(self, lower: Floats, upper: Floats) -> None:
        self._highs.changeRowsBounds(
            self._rows, np.arange(self._rows, dtype=np.int32), lower, upper
        )
        self._strategy = _DUAL

    def set_columns(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), lower, upper)
        self._strategy = _DUAL

    def set_costs(self, columns: Ints, costs: Floats) -> None:
        self._highs.changeColsCost(len(columns), columns.astype(np.int32), costs)

    def _run(self) -> None:
        # HiGHS's clock adds up over runs.
        self._set(time_limit=self._highs.getRunTime() + self._context.budget.seconds_left)
        self._highs.run()

    def relax(self) -> Generator[float, None, Optimum | None]:
        """The LP's optimum, some pivots a step. None if it has none, or the time is up."""
        status = self._status.kIterationLimit
        entries = self._highs.getNumNz()
        call, pivot = 1e5 + 20.0 * entries, 1e3 + 40.0 * self._rows + entries
        pivots = max(_FEWEST_PIVOTS, int(max(4 * call, 4 * STEP) / pivot))
        while status == self._status.kIterationLimit:
            # New columns leave the basis primal feasible; new bounds leave it dual feasible.
            self._set(simplex_strategy=self._strategy, simplex_iteration_limit=pivots)
            self._run()
            status = self._highs.getModelStatus()
            yield call + pivot * self._highs.getInfoValue("simplex_iteration_count")[1]
        if status != self._status.kOptimal:
            return None
        self._strategy = _PRIMAL
        return Optimum(self._highs.getObjectiveValue(), self._highs.getSolution())

    def solve_whole(self, nodes: int, below: float = math.inf, gap: float = 0.0) -> Ints | None:
        """Whole amounts that cost less than `below`, from a short MIP. The master is then spent."""
        columns = np.arange(self.size, dtype=np.int32)
        self._highs.changeColsIntegrality(self.size, columns, np.ones(self.size, np.uint8))
        self._set(presolve="on", mip_max_nodes=nodes, objective_bound=below, mip_rel_gap=0.0)
        self._set(mip_abs_gap=gap, simplex_iteration_limit=2**31 - 1, simplex_strategy=_DUAL)
        context = self._context

        def poll(event: Any) -> None:
            # A repeatable solve shares findings between steps only, so `closed` is safe to read.
            if context.budget.interrupted or context.closed:
                event.interrupt()

        self._highs.cbMipInterrupt.subscribe(poll)
        self._run()
        self._highs.cbMipInterrupt.unsubscribe(poll)
        found = self._highs.getSolution()
        return np.rint(found.col_value).astype(np.int64) if found.value_valid else None
