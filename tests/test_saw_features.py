"""Defects, trims and saw limits in `auto`, against trying every cut."""

from dataclasses import replace
from itertools import combinations

import pytest

from cutcore import CuttingStock, Knapsack, Part, Roll, Sheet, StripPacking, solve, verify

from oracles import every_cut
from oracles.verdicts import optimum, random_parts

FEATURES = {
    "two-stage": ("defects", "trim", "min_waste", "min_strip", "max_strip"),
    "three-stage": ("defects", "trim", "min_waste", "min_strip", "max_strip"),
    "guillotine": ("defects", "trim", "min_waste"),
    "free": ("defects", "trim"),
}


def shortfall(kind, cuts, features, seed):
    """Whether the plan is worse than the best. Its claims must be true either way."""
    job = every_cut.tiny_job(seed, kind, cuts, features)
    plan, sign = solve(job, iterations=20, threads=1), -1 if kind is Knapsack else 1
    # With a kerf, what the oracle tries is less than the rules allow; and without limits or
    # defects, what brute force tries is more. So the optimum lies between theirs.
    most = (every_cut.best_value if kind is Knapsack else every_cut.least_cost)(job)
    least = optimum(perfect(job)) if job.kerf else most
    if plan.unplaced:
        assert most is None or plan.status == "incomplete", job
        return most is not None
    assert least is not None and sign * plan.objective >= sign * least, job
    assert most is None or sign * plan.bound <= sign * most, job
    return most is not None and sign * plan.objective > sign * most


def perfect(job):
    sizes = [(each.length, each.width, dict(each.trim or {})) for each in job.stock]
    stock = [
        Sheet(
            length - trim.get("left", 0), width - trim.get("bottom", 0), quantity=1, cost=each.cost
        )
        for (length, width, trim), each in zip(sizes, job.stock, strict=True)
    ]
    return replace(job, stock=stock, min_waste=0, min_strip=None, max_strip=None)


@pytest.mark.parametrize("kind", [Knapsack, CuttingStock])
@pytest.mark.parametrize("cuts", FEATURES)
def test_every_combination_of_features_against_every_cut(kind, cuts):
    """The search is a heuristic, and these limits are as large as the parts: it may miss a few."""
    own = FEATURES[cuts]
    chosen = [each for count in range(1, len(own) + 1) for each in combinations(own, count)]
    missed = [each for each in chosen for seed in range(2) if shortfall(kind, cuts, each, seed)]
    assert len(missed) <= (len(chosen) + 6) // 7
    assert all(len(each) > 1 for each in missed)


def test_the_table_of_positions_finds_strips_that_are_wider_than_their_parts():
    sheet = Sheet(40, 14, defects=[(0, 0, 20, 4), (20, 10, 20, 4)])
    job = Knapsack([Part(10, 10, quantity=None, rotate=False)], sheet, first_cut="horizontal")
    assert solve(job, iterations=5).objective == 400


@pytest.mark.parametrize("cuts", ["two-stage", "three-stage", "guillotine"])
@pytest.mark.parametrize("prefer", [None, "sawing", "offcut", "layouts", "balanced"])
def test_every_preference_keeps_to_every_feature(cuts, prefer):
    limits = {"min_waste": 20} | (
        {} if cuts == "guillotine" else {"min_strip": 200, "max_strip": 950}
    )
    flaws = [[(100 * n, 90 * n, 30, 8), (2000 - 70 * n, 600, 2, 2)] for n in range(12)]
    sheets = [Sheet(2440, 1220, quantity=1, defects=each, trim={"left": 10}) for each in flaws]
    parts = random_parts(3, 12, 4)
    rules = {"cuts": cuts, "kerf": 3, "prefer": prefer, **limits}
    for job in (
        CuttingStock(parts, sheets, **rules),
        Knapsack(parts, sheets[3], **rules),
        StripPacking(parts, [Roll(1220)], **rules),
    ):
        plan = solve(job, iterations=8)
        verify(type(plan).from_dict(plan.to_dict()))
        assert plan.status in ("optimal", "feasible")
