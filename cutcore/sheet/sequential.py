"""Cuts an order sheet by sheet, with a single-sheet solver for each stock."""

from __future__ import annotations

from .._kernels.core.sheet_solver import SheetSolver
from .._kernels.orders.value_correction import ValueCorrection
from ..instances.layouts import GridLayout
from ..instances.problems import OrderInstance
from ..race.findings import Solution
from .solvers import sheet_solver, two_stage_solver

FEWEST_CELLS = 8
_ALL_CELLS = 40_000_000  # kinds times cells, over all stock: it bounds the tables' memory


def affordable(instance: OrderInstance, cells: int) -> int:
    return min(cells, max(FEWEST_CELLS, _ALL_CELLS // (len(instance.parts) * len(instance.cost))))


def solvers_for(
    instance: OrderInstance, cells: int, *, seed: int | None = None, proving: bool = False
) -> list[SheetSolver]:
    """One for each stock. Without a seed they cut two stages, whatever more the rules allow."""
    parts, rules = instance.parts, instance.rules
    cells = affordable(instance, cells)
    sizes = instance.sizes
    if seed is None:
        return [two_stage_solver(parts, *size, rules, cells) for size in sizes]
    return [sheet_solver(parts, *size, rules, cells, proving * cells, seed) for size in sizes]


def passes_for(instance: OrderInstance, solvers: list[SheetSolver], seed: int) -> ValueCorrection:
    return ValueCorrection(solvers, instance.price, instance.supply, instance.parts.quantity, seed)


def last_pass(instance: OrderInstance, passes: ValueCorrection) -> Solution:
    return instance.solution(GridLayout(*layout) for layout in passes.layouts())
