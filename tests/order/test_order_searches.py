"""The covering bound, the exact search for free orders, and pricing by segments."""

import random
from dataclasses import replace

import pytest

from cutcore import CuttingStock, Part, Sheet, solve
from cutcore.pricing.segments import can_price_segments
from cutcore.solving.kinds import prepare

from oracles.brute_force import least_cost, tiny_order
from oracles.rows import solve_with


def test_sharing_out_parts_proves_the_brute_force_optimum():
    for seed in range(120):
        job = tiny_order(seed, "free")
        plan, best = solve_with(job, 2000, alone="order: assignments"), least_cost(job)
        if best is None:
            assert plan.status == "infeasible", seed
        else:
            assert (plan.status, plan.objective) == ("optimal", pytest.approx(best)), seed


def test_the_covering_bound_never_passes_the_optimum():
    for seed in range(120):
        job = tiny_order(seed, "free")
        plan, best = solve_with(job, 200, alone="order: covering bound"), least_cost(job)
        assert best is None or (plan.status != "infeasible" and (plan.bound or 0) <= best + 1e-9)


def test_the_covering_bound_sees_that_cheap_sheets_are_too_small():
    stock = [Sheet(100, 100, cost=100), Sheet(60, 60, cost=10)]
    job = CuttingStock([Part(70, 70, quantity=4), Part(31, 31, quantity=9)], stock, cuts="free")
    by_area = solve_with(job, 50, alone="order: shelves").bound
    assert by_area < 100 and solve_with(job, 50, alone="order: covering bound").bound == 490


def planted(seed, sheets, length, width):
    """Parts that fill so many sheets in three stages, with no waste."""
    draw, parts = random.Random(seed), []

    def divided(size, count):
        cuts = [0, *sorted(draw.sample(range(4, size - 3, 4), count - 1)), size]
        return [cuts[at + 1] - cuts[at] for at in range(count)]

    for _ in range(sheets):
        for segment in divided(length, 2):
            for row in divided(width, 3):
                parts += [
                    Part(each, row) for each in divided(segment, min(3, (segment + 1) // 4 or 1))
                ]
    return parts


def test_sheet_by_sheet_needs_fewer_sheets_than_shelves():
    job = CuttingStock(planted(1, 2, 101, 81), Sheet(103, 83, cost=1), cuts="free")
    assert solve_with(job, 5, alone="order: shelves").objective == 3
    assert solve_with(job, 500, alone="order: sheet by sheet").objective == 2


@pytest.mark.parametrize("seed", range(3))
def test_a_large_three_stage_order_ends_within_a_hundredth_of_its_planted_plan(seed):
    parts = [replace(part, quantity=500) for part in planted(seed, 1, 1001, 601)]
    plan = solve(CuttingStock(parts, Sheet(1001, 601, cost=1), cuts="three-stage"), iterations=300)
    assert plan.bound == 500 <= plan.objective <= 505


@pytest.mark.parametrize(("stocks", "priced"), [(4, True), (5, False)])
def test_many_large_sheets_do_without_tables_of_segments_and_lose_no_part(stocks, priced):
    sheets = [Sheet(3001 + 7 * at, 2401 + 3 * at, cost=100 + at) for at in range(stocks)]
    job = CuttingStock(
        [Part(701, 503, quantity=90), Part(997, 311, quantity=70)], sheets, cuts="guillotine"
    )
    assert can_price_segments(prepare(job)[0].instance) == priced
    assert solve(job, iterations=20).complete
