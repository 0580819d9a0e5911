"""Every row and every bound on its own, since a wrong search can hide behind a right one.

All run in the debug mode, which raises at the first bound or pruning that excludes a known plan.
"""

import os
from dataclasses import replace

import pytest

from cutcore import Knapsack, solve
from cutcore.bounds import length, order_cost, sheet_value
from cutcore.instances.lengths import LengthInstance
from cutcore.instances.slitter import Slitter
from cutcore.model.measures import SQUARE_NANO
from cutcore.order import portfolio as orders
from cutcore.order.open_length import portfolio as lengths
from cutcore.order.prefer import portfolio as preferences
from cutcore.race.context import KnownPlanExcluded
from cutcore.race.findings import Bound
from cutcore.rolls import portfolio as rolls
from cutcore.sheet import portfolio as sheets
from cutcore.solving.kinds import prepare

from oracles import cases, planted
from oracles.rows import run_alone, solve_with
from oracles.verdicts import assert_true_claims


def titles(*portfolios):
    return [each.title(row) for each in portfolios for row in each.rows]


ROWS = titles(sheets.SEARCHES, orders.SEARCHES, lengths.SEARCHES, rolls.SEARCHES)
MOST_TURNS, ITERATIONS = (2, 4) if "SHORT_FORM" in os.environ else (1000, 12)  # for the sanitizers


@pytest.mark.parametrize("row", ROWS)
def test_a_row_alone_makes_true_claims_of_tiny_jobs(row, monkeypatch):
    monkeypatch.setattr("cutcore.order.few_sheets._PARTS_A_SHEET", range(80))
    turns = 0
    for job, best, known in cases.tiny(row.partition(":")[0]):
        if plan := run_alone(job, 4, row, known):
            assert_true_claims(plan, best)
            turns += 1
    assert turns >= 3


@pytest.mark.parametrize("row", ROWS)
def test_a_row_alone_never_excludes_a_planted_plan(row):
    turns = 0
    for known in reversed(cases.large(row.partition(":")[0])):
        if turns < MOST_TURNS and (plan := run_alone(known.job, ITERATIONS, row, known)):
            sign = -1 if isinstance(known.job, Knapsack) else 1
            assert plan.complete and sign * plan.bound <= sign * known.objective
            turns += 1
    assert turns >= 2


@pytest.mark.parametrize("row", titles(preferences.SEARCHES, rolls.FOR_LAYOUTS))
def test_a_row_for_a_preference_alone_keeps_the_cost(row):
    plain = planted.slitting(0) if "runs" in row else planted.order(0, "two-stage", repeats=(3, 9))
    cost, turns = solve(plain.job, iterations=6, threads=1).objective, 0
    for prefer in ("layouts",) if "runs" in row else ("layouts", "offcut", "sawing"):
        if plan := run_alone(replace(plain.job, prefer=prefer), 6, row, plain):
            assert plan.complete and plan.objective <= cost
            turns += 1
    assert turns


def of_a_length(bound):
    def on_the_roll(instance):
        own = LengthInstance(instance.parts, int(instance.width[0]), instance.rules)
        return Bound(instance.cost_of(0, bound(own).value))

    return on_the_roll


def rescaled(instance):
    return max(length.rescaled_bounds(instance, 1, instance.ample), default=Bound(0))


BOUNDS = {
    "sheet: area knapsack": sheet_value.area_bound,
    "order: area": order_cost.area_bound,
    "order: dual feasible functions": order_cost.dual_feasible_bound,
    "length: area": of_a_length(length.plain_bound),
    "length: dual feasible functions": of_a_length(rescaled),
    "rolls: area": lambda instance: Slitter(instance).plain_bound(),
}


@pytest.mark.parametrize("name", BOUNDS)
def test_a_bound_alone_excludes_no_plan_and_is_sometimes_tight(name):
    portfolio, tight = name.partition(":")[0], 0
    known = [(job, best) for job, best, _ in cases.tiny(portfolio) if best is not None]
    for job, best in [*known, *((each.job, each.objective) for each in cases.large(portfolio))]:
        for prepared in prepare(job):
            bound = BOUNDS[name](prepared.instance).value * prepared.worth / SQUARE_NANO
            assert (bound - best) * (-1 if portfolio == "sheet" else 1) <= 1e-12 * best, job
            tight += bound == pytest.approx(best, rel=0.01)
    assert tight >= 2


@pytest.mark.parametrize(
    ("place", "fault", "known"),
    [
        ("cutcore.bounds.order_cost._MARGIN", 0.9, planted.order(0, "two-stage", repeats=(30,))),
        ("cutcore.bounds.length._MARGIN", 0.9, planted.open_length(0, "guillotine")),
        ("cutcore.bounds.sheet_value._ROUNDING", -0.005, planted.knapsack(0, "free")),
    ],
    ids=["order", "length", "sheet"],
)
def test_the_debug_mode_catches_a_bound_that_is_a_little_wrong(place, fault, known, monkeypatch):
    solve_with(known.job, 2, known=known)
    monkeypatch.setattr(place, fault)
    with pytest.raises(KnownPlanExcluded):
        solve_with(known.job, 2, known=known)
