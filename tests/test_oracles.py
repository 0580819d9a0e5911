"""`auto` against brute force, an integer model, and an independent checker."""

import csv
import json
import random
import runpy
from dataclasses import replace

import pytest

from cutcore import CuttingStock, Knapsack, Part, Sheet, read_job, solve
from cutcore.race.budget import Budget
from cutcore.race.context import Setting
from cutcore.race.threads import Threads
from cutcore.solving.solve import run

from oracles.brute_force import CUTS, tiny_knapsack, tiny_order
from oracles.lodi_monaci import two_stage_optimum
from oracles.pattern_model import least_cost_by_patterns
from oracles.places import SHARED
from oracles.rows import solve_with
from oracles.verdicts import (
    assert_true_claims,
    best_partial,
    optimum,
    partial_merit,
    random_parts,
    shop_knapsack,
    shop_order,
    shop_rolls,
)

needs_shared = pytest.mark.skipif(not SHARED.exists(), reason="the shared material is absent")


# The exact searches settle tiny jobs at once, which would hide the faults of those for large ones.
EXACT = {
    "order": ["subsets", "assignments"],
    "sheet": ["strip branch and bound", "bottom-up beam", "corner points"],
}
NOT_FOR_LARGE_JOBS = {f"{portfolio}: {row}" for portfolio, rows in EXACT.items() for row in rows}


@pytest.mark.parametrize("cuts", CUTS)
@pytest.mark.parametrize("tiny", [tiny_knapsack, tiny_order])
def test_tiny_jobs_reach_the_brute_force_optimum(tiny, cuts):
    for seed in range(30):
        job = tiny(seed, cuts)
        best, plan = optimum(job), solve(job, iterations=25, threads=1)
        assert_true_claims(plan, best)
        assert_true_claims(solve(job, iterations=0), best)
        assert best is None or (plan.complete and plan.objective == best), seed


@pytest.mark.parametrize("cuts", CUTS)
@pytest.mark.parametrize("tiny", [tiny_knapsack, tiny_order])
def test_tiny_jobs_reach_it_too_as_if_they_were_large(tiny, cuts):
    """The searches that are left are heuristics, so they may miss a few."""
    reached = []
    for seed in range(40):
        job = tiny(seed, cuts)
        usual = Setting(Budget(None, 10), Threads(1))
        known = run(job, usual)
        if NOT_FOR_LARGE_JOBS & usual.budget.work_by_search.keys():
            best = optimum(job)
            plan = solve_with(job, 10, off=NOT_FOR_LARGE_JOBS, known=known)
            assert_true_claims(plan, best)
            reached.append(best is None or (plan.complete and plan.objective == best))
    assert len(reached) >= 4 and sum(reached) >= 0.9 * len(reached)


@pytest.mark.parametrize("cuts", CUTS)
def test_values_far_apart_keep_their_claims_true(cuts):
    parts = [Part(581, 465, rotate=False, value=10**24), Part(1, 189, value=1)]
    job = Knapsack(parts, Sheet(584, 478), kerf=1, cuts=cuts, first_cut="horizontal")
    assert_true_claims(solve(job, iterations=6), optimum(job))


def magnified(seed, cuts=None):
    """Sizes and prices of twelve digits or more, whose last ones decide."""
    draw = random.Random(seed)
    job = (tiny_order if seed % 2 else tiny_knapsack)(seed // 2, cuts)
    scale = (
        9 * 10**10 // round(max(max(sheet.length, sheet.width) for sheet in job.stock) * 200 + 1)
    )
    magnitude = draw.choice([10**8, 10**12, 10**14, 10**20])

    def grown(item, field, nudges):
        price = getattr(item, field)
        keys = {field: price and price * magnitude + draw.randint(0, 3)}
        for side in ("length", "width"):
            keys[side] = round(getattr(item, side) * 2000) * scale + draw.choice(nudges)
        if field == "cost":
            keys["trim"] = round(item.trim * 2000) * scale
        return replace(item, **keys)

    parts = [grown(part, "value", (-1, 0, 0, 1)) for part in job.parts]
    stock = [grown(sheet, "cost", (1,)) for sheet in job.stock]
    return replace(job, parts=parts, stock=stock, kerf=round(job.kerf * 2000) * scale)


@pytest.mark.parametrize("off", [(), NOT_FOR_LARGE_JOBS], ids=["as it is", "as if large"])
@pytest.mark.parametrize("cuts", CUTS)
def test_rounding_never_makes_a_claim_false(cuts, off):
    for seed in range(12):
        job = magnified(seed, cuts)
        assert_true_claims(solve_with(job, 20, off=off), optimum(job))


def short_of_stock(seed, cuts):
    job = tiny_order(seed, cuts)
    return replace(job, stock=[replace(sheet, quantity=1) for sheet in job.stock])


def everything_required(seed, cuts):
    job = tiny_knapsack(seed, cuts)
    parts = [replace(p, minimum=p.quantity or 1) for p in job.parts[1:]]
    return replace(job, parts=[job.parts[0], *parts])


@pytest.mark.parametrize("cuts", CUTS)
@pytest.mark.parametrize("tiny", [everything_required, short_of_stock])
def test_a_partial_plan_places_the_most_required_area_then_has_the_best_objective(tiny, cuts):
    jobs = [job for seed in range(20) if optimum(job := tiny(seed, cuts)) is None]
    assert len(jobs) >= 3
    for job in jobs:
        plan = solve(job, iterations=25, threads=1)
        assert plan.bound is None
        assert partial_merit(plan) == best_partial(job), job


def small_two_stage(seed):
    draw = random.Random(seed)
    priced, parts = draw.random() < 0.6, []
    for part in random_parts(seed, draw.randint(4, 6), 3, (7, 34)):
        value = round(part.length * part.width * draw.uniform(0.5, 1.5)) if priced else None
        minimum = draw.randint(0, part.quantity) if seed % 3 == 0 else 0
        parts.append(replace(part, value=value, minimum=minimum))
    sheet = Sheet(draw.randint(40, 70), draw.randint(35, 55), trim=draw.randint(0, 1))
    first_cut = draw.choice(["horizontal", "vertical", "any"])
    return Knapsack(parts, sheet, kerf=draw.randint(0, 1), first_cut=first_cut, exact=seed % 2 == 1)


@pytest.mark.parametrize("seed", range(18))
def test_two_stage_knapsacks_are_proven_at_the_integer_models_optimum(seed):
    job = small_two_stage(seed)
    best, plan = two_stage_optimum(job), solve(job, iterations=300, threads=1)
    assert plan.status == ("infeasible" if best is None else "optimal")
    assert plan.bound == best


def repetitive_order(seed, cuts, unit=1):
    draw = random.Random(seed)
    parts = random_parts(seed, draw.randint(2, 4), draw.choice([6, 60]), (28 * unit, 70 * unit))
    stock = [
        Sheet(
            draw.randint(70 * unit, 100 * unit),
            draw.randint(70 * unit, 90 * unit),
            cost=draw.choice([0, 7, 9, 10, 12, 13]),
            quantity=draw.choice([None, None, 3, 12]),
        )
        for _ in range(draw.randint(1, 3))
    ]
    first_cut = draw.choice(["horizontal", "vertical", "any"])
    return CuttingStock(parts, stock, cuts=cuts, first_cut=first_cut, exact=draw.random() < 0.3)


@pytest.mark.parametrize("seed", range(8))
def test_orders_with_large_demands_reach_the_optimum_over_every_pattern(seed):
    job = repetitive_order(seed, CUTS[seed % 4])
    best, plan = least_cost_by_patterns(job), solve(job, iterations=80, threads=1)
    assert_true_claims(plan, best)
    assert best is None or plan.objective == best


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", [CuttingStock, Knapsack])
def test_more_freedom_never_costs_more(kind, seed):
    job = kind(random_parts(seed, 9, 4, (250, 900)), Sheet(2000, 1200), first_cut="horizontal")
    plans = [solve(replace(job, cuts=cuts), iterations=40, threads=1) for cuts in CUTS]
    objectives = [plan.objective for plan in plans]
    assert objectives == sorted(objectives, reverse=kind is CuttingStock)


@pytest.mark.parametrize("cuts", CUTS)
def test_nothing_to_cut_is_optimal(cuts):
    jobs = [
        Knapsack([Part(11, 1)], Sheet(10, 10), cuts=cuts),
        Knapsack([Part(3, 2, quantity=None, value=0)], Sheet(10, 10), cuts=cuts),
        CuttingStock([Part(3, 2, quantity=0)], Sheet(10, 10), cuts=cuts),
    ]
    for plan in map(solve, jobs):
        assert (plan.status, plan.objective, plan.gap) == ("optimal", 0, 0)


@pytest.mark.parametrize("cuts", CUTS)
def test_what_cannot_be_had_is_proven_infeasible(cuts):
    jobs = [
        Knapsack([Part(11, 1, minimum=1), Part(2, 2)], Sheet(10, 10), cuts=cuts),
        Knapsack([Part(6, 6, quantity=2, minimum=2)], Sheet(10, 10), cuts=cuts),
        CuttingStock([Part(3, 2)], Sheet(10, 10, quantity=0), cuts=cuts),
        CuttingStock([Part(6, 6, quantity=3)], Sheet(10, 10, quantity=2), cuts=cuts),
    ]
    for job in jobs:
        plan = solve(job, iterations=10)
        assert (plan.status, [left.quantity for left in plan.unplaced]) == ("infeasible", [1])


@pytest.mark.parametrize("cuts", CUTS)
@pytest.mark.parametrize(
    ("quantity", "sheets"), [(2, [0, 2]), (3, [1, 0]), (5, [1, 1]), (8, [2, 0])]
)
def test_free_offcuts_are_spent_only_where_they_save_a_sheet(cuts, quantity, sheets):
    stock = [Sheet(100, 100, cost=10), Sheet(55, 52, cost=0, quantity=2)]
    plan = solve(CuttingStock([Part(50, 49, quantity=quantity)], stock, cuts=cuts), iterations=20)
    assert [sum(each.count for each in plan.layouts if each.stock == s) for s in (0, 1)] == sheets


@pytest.mark.parametrize("cuts", CUTS)
def test_waste_is_gathered_into_one_offcut_on_the_last_sheet(cuts):
    parts = [Part(100, width, rotate=False) for width in (50, 45, 30, 20, 6, 4)]
    job = CuttingStock(parts, Sheet(100, 100), cuts=cuts, min_offcut=(1, 1))
    plan = solve(job, iterations=20)
    assert [(each.length, each.width, each.quantity) for each in plan.offcuts] == [(100, 45, 1)]


def independent_objective(job_file, plan):
    check = runpy.run_path(str(SHARED / "acceptance" / "check.py"))["check"]
    return check(job_file, json.loads(json.dumps(plan.to_dict())))


@needs_shared
def test_the_pitfalls_are_at_their_best():
    with open(SHARED / "acceptance" / "reference" / "pitfalls.csv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    assert rows
    for row in rows:
        path = SHARED / "data" / "pitfalls" / f"{row['name']}.json"
        plan = solve(read_job(path), iterations=60, threads=1)
        assert independent_objective(json.loads(path.read_bytes()), plan) == int(row["best"]), path


@needs_shared
def test_an_independent_checker_accepts_every_kind_of_plan():
    jobs = [make(1, cuts) for make in (shop_order, shop_knapsack) for cuts in CUTS]
    for job in [*jobs, shop_rolls(1)]:
        plan = solve(job, iterations=12, threads=1)
        assert independent_objective(job.to_dict(), plan) == pytest.approx(plan.objective)
