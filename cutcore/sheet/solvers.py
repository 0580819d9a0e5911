"""Builds the single-sheet solvers for a sheet and its rules."""

from __future__ import annotations

from collections.abc import Iterator

from .._kernels.core.base import Shapes
from .._kernels.core.ruin import Ruin
from .._kernels.core.sheet_solver import SheetSolver
from .._kernels.guillotine.deep_cuts import DeepCuts
from .._kernels.guillotine.guillotine_table import GuillotineTable
from .._kernels.guillotine.relaxed_table import RelaxedTable
from .._kernels.three_stage.segment_table import SegmentTable
from .._kernels.two_stage.solver import TwoStage
from ..instances.layouts import Floats
from ..instances.parts import Parts, Rules
from ..race.budget import STEP
from .bins import lone_sheet

SEGMENT_CELLS = 4096  # a side of a table of segments; a longer one is rounded
_FEWEST_CELLS = 16
_FEWER, _FEWER_IF_EXACT = 5, 2  # times the cells, for a construction, which takes many passes
_TABLE_CELLS = 8_000_000  # shapes times cells: one pass then takes about a millisecond


def two_stage_solver(
    parts: Parts,
    length: int,
    width: int,
    rules: Rules,
    cells: int,
    *,
    proof_cells: int = 0,
    whole_values: bool = False,
    seed: int = 0,
) -> TwoStage:
    """Its layouts obey the rules for any cuts; its bounds hold for two stages only."""
    shapes = parts.shapes_on(length, width)
    most = max(_FEWEST_CELLS, _TABLE_CELLS // max(1, shapes.count))
    fewer = _FEWER_IF_EXACT if max(length, width) <= min(cells, most // _FEWER_IF_EXACT) else _FEWER
    exact = rules.exact and rules.two_stage  # a third stage can do the trimming
    return TwoStage(
        shapes,
        parts.quantity,
        rules.horizontal,
        rules.vertical,
        exact,
        min(cells, max(_FEWEST_CELLS, most // fewer)),
        min(proof_cells, most),
        whole_values,
        seed,
    )


def sheet_solver(
    parts: Parts, length: int, width: int, rules: Rules, cells: int, proof_cells: int, seed: int
) -> SheetSolver:
    """The single-sheet solver whose layouts and bounds are those of the rules."""
    if rules.two_stage:
        return two_stage_solver(parts, length, width, rules, cells, proof_cells=proof_cells)
    start = two_stage_solver(parts, length, width, rules, cells)
    return DeepCuts(start, Ruin(lone_sheet(parts, length, width, rules, seed)), parts.quantity)


def guillotine_table(parts: Parts, shapes: Shapes, cells: int) -> GuillotineTable | None:
    """None where a part is smaller than a cell, since a table of such cells would bound nothing."""
    step = -(-max(shapes.length, shapes.width) // cells)
    fine_enough = min(parts.length.min(), parts.width.min()) >= step
    return GuillotineTable(shapes, cells) if fine_enough else None


def segment_tables(shapes: Shapes, rules: Rules) -> list[SegmentTable]:
    """One for each first cut that the rules allow."""
    ways = [True] * rules.horizontal + [False] * rules.vertical
    return [SegmentTable(shapes, horizontal, rules.exact, SEGMENT_CELLS) for horizontal in ways]


def filled(table: RelaxedTable, values: Floats, *, around: bool = False) -> Iterator[float]:
    """The steps that fill a table; with `around`, for a beam."""
    table.pose(values)
    while not table.advance(STEP, around):
        yield STEP
    yield STEP / 2
