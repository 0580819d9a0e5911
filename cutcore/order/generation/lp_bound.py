"""The LP bound of an order, by pricing a relaxation of its cuts exactly.

Heuristic pricing proves nothing. Here patterns may exceed the demands: for two stages the limits
hold within each strip, and for three stages or more any guillotine pattern counts. Free placement
has no cheap relaxation of this kind.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np

from ..._kernels.two_stage.solver import TwoStage
from ...bounds import order_cost
from ...instances.layouts import Floats, Ints
from ...instances.problems import OrderInstance
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Bound
from ...race.steps import Steps
from ...sheet.deep.prices import PricedTable
from ...sheet.sequential import FEWEST_CELLS, affordable
from ...sheet.solvers import SEGMENT_CELLS, guillotine_table, segment_tables, two_stage_solver
from .columns import ColumnGeneration
from .segment_pricing import can_price_segments

Priced: TypeAlias = Generator[float, None, tuple[float, Ints]]

_TABLE_CELLS, _STRIP_CELLS = 320, 16384  # a side
_SMOOTHINGS = (0.8, 0.4, 0.0)  # the share of the best duals so far, tried in turn
_MOST_TABLES = 8


def _strips(solver: TwoStage, demand: Ints, values: Floats) -> Priced:
    yield STEP
    return solver.relax(values, demand)


def _best_of(tables: Sequence[PricedTable], values: Floats) -> Priced:
    for table in tables:
        table.pose(values)
        while not table.advance(STEP):
            yield STEP
        yield STEP / 2
    return max((table.optimum() for table in tables), key=lambda optimum: optimum[0])


def _tables(instance: OrderInstance, length: int, width: int) -> Sequence[PricedTable]:
    """Those whose best is a bound for a sheet, or none."""
    parts, rules = instance.parts, instance.rules
    shapes = parts.shapes_on(length, width)
    if rules.stages == 3 and max(length, width) <= SEGMENT_CELLS and can_price_segments(instance):
        return segment_tables(shapes, rules)
    table = guillotine_table(parts, shapes, _TABLE_CELLS)
    return [table] if table else []


def _relaxations(instance: OrderInstance) -> list[Callable[[Floats], Priced]]:
    """One for each stock, or none."""
    parts, rules = instance.parts, instance.rules
    sizes = list(zip(instance.length.tolist(), instance.width.tolist(), strict=True))
    if rules.two_stage:
        cells = affordable(instance, _STRIP_CELLS)
        solvers = [
            two_stage_solver(parts, *size, rules, FEWEST_CELLS, proof_cells=cells) for size in sizes
        ]
        return [partial(_strips, solver, parts.quantity) for solver in solvers]
    if rules.free or len(sizes) > _MOST_TABLES:
        return []
    tables = [_tables(instance, *size) for size in sizes]
    return [partial(_best_of, each) for each in tables] if all(tables) else []


def prove(columns: ColumnGeneration, context: Context) -> Steps:
    """Prices until the LP is solved, or has fallen to the bound already known."""
    instance = columns.instance
    relaxations, centre, best = _relaxations(instance), columns.pricing.centre, 0.0
    while relaxations and (lp := (yield from columns.relax())):
        reachable = order_cost.proof(instance, lp.cost)
        if isinstance(reachable, Bound) and reachable.value <= (context.bound or 0):
            break
        duals, thresholds = columns.prices(lp)
        for smoothing in _SMOOTHINGS:
            values = smoothing * centre + (1 - smoothing) * duals
            holds = np.zeros(len(relaxations))
            for stock, relaxation in enumerate(relaxations):
                holds[stock], counts = yield from relaxation(values)
                if (counts * duals).sum() > thresholds[stock]:
                    columns.pool.add_relaxed(stock, counts)
            price = order_cost.purchase(instance, float((values * columns.demand).sum()), holds)
            centre, best = (values, price) if price > best else (centre, best)
            yield order_cost.proof(instance, price)
            if columns.load():
                break
        else:
            break
    nothing = np.zeros(len(instance.parts)), np.zeros(len(instance.cost))
    columns.keep(np.isfinite(columns.pool.shortfalls(*nothing)))  # drops the relaxed patterns
