"""The area bound and its dual feasible functions, against brute force."""

from itertools import combinations_with_replacement

import numpy as np
import pytest

from cutcore import Knapsack, Part, Sheet
from cutcore.bounds.dual_feasible import _rescaled, normal_size
from cutcore.bounds.sheet_value import area_bound
from cutcore.model.measures import SQUARE_NANO
from cutcore.race.findings import Bound, Infeasible
from cutcore.solving.kinds import prepare

from oracles.brute_force import best_value, tiny_knapsack


def bound_of(parts, length, width):
    return area_bound(prepare(Knapsack(parts, [Sheet(length, width)]))[0].instance)


@pytest.mark.parametrize("side", range(1, 16))
def test_sizes_that_fit_a_side_still_fit_it_rescaled(side):
    sizes = np.arange(1, side + 1)
    table = _rescaled(sizes, side, 40)
    assert (table[:, -1] > 0).all()
    most = np.zeros((side + 1, len(table)))  # within each length
    for length in sizes:
        most[length] = (most[length - sizes[:length]] + table.T[:length]).max(axis=0)
    assert (most[side] <= table[:, -1]).all()


def test_normal_size_is_the_longest_row():
    for sizes in combinations_with_replacement((4, 6, 7, 11), 2):
        for side in range(11, 40):
            rows = (a * sizes[0] + b * sizes[1] for a in range(4) for b in range(2))
            longest = max(row for row in rows if row <= side)
            assert normal_size(np.array(sizes), np.array([3, 1]), side) == longest


def test_bound_never_excludes_the_optimum():
    for seed in range(100):
        job = tiny_knapsack(seed, "free")
        best = best_value(job)
        for grid in prepare(job) if best is not None else ():
            assert area_bound(grid.instance).value * grid.worth >= best * SQUARE_NANO * (1 - 1e-12)


@pytest.mark.parametrize("scale", [1, 10**9 + 7])
def test_parts_over_half_of_both_sides_go_one_to_a_sheet(scale):
    parts = [Part(51 * scale + n, 52 * scale, value=5 + n) for n in range(3)]
    assert bound_of(parts, 101 * scale, 101 * scale) == Bound(7)


def test_minimums_that_cannot_share_a_sheet_are_infeasible():
    assert bound_of([Part(6, 6, minimum=1), Part(5, 5, minimum=1)], 10, 10) == Infeasible()


def test_a_part_may_count_by_its_smaller_way_up():
    parts = [Part(6, 4, quantity=None, value=1)]
    assert bound_of(parts, 10, 10) == Bound(4)  # a pinwheel
    assert bound_of([Part(6, 4, quantity=None, value=1, rotate=False)], 10, 10) == Bound(2)
