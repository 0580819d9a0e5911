"""The exact search for tiny orders, alone, against brute force."""

import numpy as np
import pytest

from cutcore import CuttingStock, Sheet, solve
from cutcore._kernels.core.base import Shapes
from cutcore._kernels.orders.subsets import Subsets
from cutcore.order.subsets import all_subsets
from cutcore.sheet.shelves import shelves
from cutcore.solving.kinds import prepare
from cutcore.solving.outcome import EveryMaterial

from oracles.brute_force import tiny_order
from oracles.rows import lone_context
from oracles.verdicts import optimum, random_parts

CUTS = ("two-stage", "three-stage", "guillotine")


def solved_alone(job, start):
    (grid,) = prepare(job)
    context = lone_context(False)
    outcome = EveryMaterial(job, [grid], [context])
    context.record(start(grid.instance))
    for found in all_subsets(grid.instance, context):
        context.record(found)
    return outcome.plan("auto", 0)


@pytest.mark.parametrize("cuts", CUTS)
@pytest.mark.parametrize("start", [shelves, lambda instance: instance.solution([])])
def test_it_proves_the_brute_force_optimum(start, cuts):
    proven = 0
    for seed in range(60):
        job = tiny_order(seed, cuts)
        best, plan = optimum(job), solved_alone(job, start)
        if plan.status in ("incomplete", "feasible"):
            continue  # too many sheets to choose from
        assert (plan.objective if plan.complete else None) == best, seed
        proven += 1
    assert proven >= 50


@pytest.mark.parametrize("cuts", CUTS)
def test_auto_proves_ten_parts_that_nearly_fill_a_sheet(cuts):
    counts = set()
    for seed in range(12):
        parts = random_parts(seed, 10, 1, (200, 900))
        side = round((1.08 * sum(part.length * part.width for part in parts)) ** 0.5)
        plan = solve(CuttingStock(parts, Sheet(side, side, cost=1), cuts=cuts), iterations=60)
        assert plan.status == "optimal", seed
        counts.add(plan.objective)
    assert 2 in counts  # which no bound by area shows


def test_the_kernel_checks_its_sizes():
    shapes, offers = Shapes(np.array([2]), np.array([3]), [True], 9, 9), [(9, 9, 1.0, True)]
    with pytest.raises(ValueError, match="65,536"):
        Subsets(shapes, np.array([2**40]), 2, True, True, False, offers, 0)
    with pytest.raises(ValueError, match="offers"):
        Subsets(shapes, np.array([1]), 2, True, True, False, [], 0)
    with pytest.raises(ValueError, match="not ended"):
        Subsets(shapes, np.array([1]), 2, True, True, False, offers, 0).plan()
