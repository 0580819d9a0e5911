"""Prices a relaxation of the cuts exactly, for a bound (Gilmore and Gomory, 1965).

Its columns may exceed the limits: for two stages those hold within each strip, and for three stages
or more not at all. Free placement has no cheap relaxation of this kind.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._kernels.guillotine.relaxed_table import RelaxedTable
from .._kernels.two_stage.solver import TwoStage
from ..instances.layouts import Ints
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.steps import Steps
from ..sheet.sequential import FEWEST_CELLS, affordable
from ..sheet.solvers import (
    SEGMENT_CELLS,
    filled,
    guillotine_table,
    segment_tables,
    two_stage_solver,
)
from .interface import Priced, Pricing, Query
from .segments import can_price_segments

_TABLE_CELLS, _STRIP_CELLS = 320, 16384  # a side
_MOST_TABLES = 8


class RelaxedColumn(NamedTuple):
    """No layout need hold these copies."""

    stock: int
    copies: Ints

    def counts(self, kinds: int) -> Ints:
        return self.copies


class _RelaxedPricing(Pricing[RelaxedColumn]):
    def __init__(
        self, solvers: Sequence[TwoStage], tables: Sequence[Sequence[RelaxedTable]]
    ) -> None:
        self._solvers, self._tables = solvers, tables

    def _on_stock(self, stock: int, query: Query, priced: Priced[RelaxedColumn]) -> Steps:
        if self._solvers:
            yield STEP
            bound, copies = self._solvers[stock].relax(query.values, query.limits)
        else:
            for table in self._tables[stock]:
                yield from filled(table, query.values)
            optima = [table.optimum() for table in self._tables[stock]]
            bound, copies = max(optima, key=lambda optimum: optimum[0])
        priced.note(stock, bound, bound)
        if (copies * query.worths).sum() > query.above[stock]:
            priced.columns.append(RelaxedColumn(stock, copies))


def relaxed_pricing(instance: OrderInstance) -> Pricing[RelaxedColumn] | None:
    parts, rules, sizes = instance.parts, instance.rules, instance.sizes
    if rules.two_stage:
        cells = affordable(instance, _STRIP_CELLS)
        solvers = [
            two_stage_solver(parts, *size, rules, FEWEST_CELLS, proof_cells=cells) for size in sizes
        ]
        return _RelaxedPricing(solvers, ())
    if rules.free or len(sizes) > _MOST_TABLES:
        return None
    tables = [_tables(instance, *size) for size in sizes]
    return _RelaxedPricing((), tables) if all(tables) else None


def _tables(instance: OrderInstance, length: int, width: int) -> Sequence[RelaxedTable]:
    """Those whose best is a bound for a sheet, or none."""
    parts, rules = instance.parts, instance.rules
    shapes = parts.shapes_on(length, width)
    if rules.stages == 3 and max(length, width) <= SEGMENT_CELLS and can_price_segments(instance):
        return segment_tables(shapes, rules)
    table = guillotine_table(parts, shapes, _TABLE_CELLS)
    return [table] if table else []
