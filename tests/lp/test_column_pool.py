"""Refined columns: valid for their cuts, within the demand, and past the threshold."""

import numpy as np
import pytest

import cutcore
from cutcore._kernels.core.ruin import Ruin
from cutcore._kernels.orders.column_pool import ColumnPool
from cutcore.instances.parts import FREE, GUILLOTINE, Parts, Rules
from cutcore.sheet.bins import lone_sheet

LENGTH, WIDTH = 30, 20
STAGES = {"two-stage": 2, "three-stage": 3, "guillotine": GUILLOTINE, "free": FREE}


def parts_of(length, width, quantity):
    length, width, quantity = (np.array(each, np.int64) for each in (length, width, quantity))
    area = (length * width).astype(float)
    return Parts(length, width, np.zeros(len(length), np.bool_), quantity, area)


def refined(parts, rules, values, demand, threshold):
    """The pool after refining a layout that holds one copy of part 0."""
    pool = ColumnPool(len(parts))
    pool.add_layout(0, np.zeros((1, 4), np.int64))
    ruin = Ruin(lone_sheet(parts, LENGTH, WIDTH, rules, 1), 3)
    assert pool.refine(np.array([0]), ruin, values, demand, threshold, 2e5) == 1
    return pool


@pytest.mark.parametrize("cuts", STAGES)
@pytest.mark.parametrize("seed", range(10))
def test_a_refined_column_is_a_better_valid_layout(cuts, seed):
    draw = np.random.default_rng(seed)
    parts = parts_of(draw.integers(2, 15, 8), draw.integers(2, 10, 8), np.full(8, 4))
    values, demand = draw.uniform(1, 2, 8) * parts.area, draw.integers(1, 4, 8)
    pool = refined(parts, Rules(STAGES[cuts]), values, demand, values[0])
    rows = pool.layout(1)[1].tolist()
    assert sum(values[part] for part, *_ in rows) > values[0]
    kinds = zip(parts.length.tolist(), parts.width.tolist(), demand.tolist(), strict=True)
    job = cutcore.Knapsack(
        [cutcore.Part(*size, quantity=most, rotate=False) for *size, most in kinds],
        [cutcore.Sheet(LENGTH, WIDTH)],
        cuts=cuts,
    )
    placements = [{"part": part, "x": x, "y": y, "rotated": False} for part, x, y, _ in rows]
    plan = {
        "format": 1,
        "job": job.to_dict(),
        "status": "feasible",
        "objective": int(sum(parts.area[part] for part, *_ in rows)),
        "bound": LENGTH * WIDTH,
        "unplaced": [],
        "layouts": [{"stock": 0, "count": 1, "placements": placements}],
    }
    cutcore.verify(cutcore.Plan.from_dict(plan))


@pytest.mark.parametrize(("stages", "columns"), [(2, 1), (3, 2)])
def test_only_a_third_stage_stacks_parts_beside_a_tall_one(stages, columns):
    parts = parts_of([20, 10], [20, 10], [1, 2])
    rules = Rules(stages, vertical=False)
    assert refined(parts, rules, parts.area, parts.quantity, 550.0).size == columns


def test_an_unknown_column_is_refused():
    parts = parts_of([20], [20], [1])
    ruin = Ruin(lone_sheet(parts, LENGTH, WIDTH, Rules(), 1))
    with pytest.raises(IndexError):
        ColumnPool(1).refine(np.array([0]), ruin, parts.area, parts.quantity, 0.0, 1.0)
