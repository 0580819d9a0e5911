"""Roll kernels and methods, against twins, the paper's example and independent models."""

import random
from dataclasses import replace

import highspy
import numpy as np
import pytest
import roll_patterns_twin as twin
import widest_first_twin

from cutcore import InputError, Part, Roll, RollSlitting, solve
from cutcore._kernels.rolls.lane_knapsack import LaneKnapsack
from cutcore._kernels.rolls.roll_patterns import Enumeration
from cutcore._kernels.rolls.run_plan import RunPlan
from cutcore._kernels.rolls.run_search import RunSearch
from cutcore.instances.slitter import Slitter
from cutcore.methods import Combined
from cutcore.rolls.widest_first import widest_first_runs
from cutcore.solving.kinds import prepare

from oracles.tiny_rolls import every_pattern, least_cost, tiny

METHODS = ["auto", "lp-rounding", "sequential", "combined"]
EXAMPLE = RollSlitting(
    [
        Part(length, width, quantity=quantity, rotate=False)
        for width, length, quantity in [
            (1.35, 0.5, 200),
            (1.05, 0.4, 150),
            (0.78, 0.8, 400),
            (0.37, 0.9, 400),
        ]
    ],
    [Roll(2.5), Roll(2.25), Roll(2)],
    max_lanes=6,
)


def order(seed, kinds, demands=(100, 2000), digits=0, **keys):
    draw = random.Random(seed)
    parts = [
        Part(
            round(draw.uniform(300, 1300), digits),
            round(draw.uniform(200, 1050), digits),
            quantity=draw.randint(*demands),
            rotate=draw.random() < 0.3,
        )
        for _ in range(kinds)
    ]
    return RollSlitting(parts, [Roll(1330, trim=5), Roll(1120)], **{"max_lanes": 6, **keys})


def lp_bound(job):
    highs = highspy.Highs()
    highs.silent()
    made = [[] for _ in job.parts]
    for cost, lanes in every_pattern(job):
        length = highs.addVariable(obj=cost)
        for part, pitch in lanes:
            made[part].append(length * (1 / pitch))
    for part, terms in zip(job.parts, made, strict=True):
        highs.addConstr(sum(terms) >= part.quantity)
    highs.run()
    return highs.getObjectiveValue()


def enumerated(widths, rolls, max_lanes, nodes):
    tree, found = Enumeration(np.array(widths), np.array(rolls), max_lanes), []
    while not tree.finished:
        roll_of, entries = tree.run(nodes)
        lanes = np.zeros((len(roll_of), len(widths)), int)
        lanes[entries[:, 0], entries[:, 1]] = entries[:, 2]
        found += zip(roll_of.tolist(), lanes.tolist(), strict=True)
    return found


def widths_and_rolls(seed):
    draw = random.Random(seed)
    widths = sorted((draw.randint(25, 190) for _ in range(1 + seed % 7)), reverse=True)
    return widths, sorted({200, *draw.sample(range(20, 200), seed % 3)}), draw.choice([1, 2, 4, 99])


def test_the_papers_example_has_19_patterns():
    found = enumerated([135, 105, 78, 37], [200, 225, 250], 6, 1000)
    assert "".join(str(roll) for roll, _ in found) == "2212102110102202010"
    assert "".join(str(lanes[3]) for _, lanes in found) == "0103211010320214365"


def test_the_papers_example_takes_598_85_by_h2():
    plan = solve(EXAMPLE, "sequential")
    assert plan.objective == 598.85
    assert sorted(run.length for run in plan.layouts) == [30.6, 40, 60, 140]


@pytest.mark.parametrize("seed", range(40))
def test_enumeration_equals_its_twin(seed):
    given = widths_and_rolls(seed)
    assert enumerated(*given, nodes=1 + seed) == twin.enumerate_patterns(*given)


@pytest.mark.parametrize("most_cells", [0, 30, 5])
@pytest.mark.parametrize("seed", range(30))
def test_pricing_equals_its_twin_on_any_grid(seed, most_cells):
    widths, rolls, max_lanes = widths_and_rolls(seed)
    values = np.ceil(widths * np.random.default_rng(seed).uniform(0.8, 1.2, len(widths)))
    knapsack = LaneKnapsack(np.array(widths), np.array(rolls), max_lanes, most_cells)
    ceilings, patterns = knapsack.price(values, np.zeros(len(rolls)), 10)
    assert ceilings.tolist() == twin.best_lanes(widths, values.tolist(), rolls, max_lanes)
    assert max(sum(values[way] * n for way, n in lanes) for lanes in patterns) == ceilings[-1]
    around = knapsack.around(values, 0, 1)
    assert around
    assert all(lanes[0][0] == 0 for lanes in around)
    for lanes in patterns + around:
        assert sum(widths[way] * n for way, n in lanes) <= rolls[-1]
        assert sum(n for _, n in lanes) <= max_lanes


def test_annealing_finds_the_one_run_that_wastes_nothing():
    arrays = map(np.array, ([6, 4], [3, 5], [0, 1], [10, 6], [10], [1.0]))
    apart = [(30, ((0, 1),)), (15, ((1, 2),))]
    search = RunSearch(RunPlan(*arrays, 4, 0.1, apart), np.array([1.8, 2.0]), 0)
    assert search.run(100_000, 0.1)
    assert search.runs() == [(30, ((0, 1), (1, 1)))]


@pytest.mark.parametrize(
    "runs", [[(29, ((0, 1), (1, 1)))], [(30, ((0, 2), (1, 1)))], [(30, ((2, 1),))]]
)
def test_a_schedule_must_start_from_a_true_plan(runs):
    with pytest.raises(ValueError, match="run"):
        RunPlan(*map(np.array, ([6, 4], [3, 5], [0, 1], [10, 6], [10], [1.0])), 4, 0.1, runs)


@pytest.mark.parametrize("seed", range(60))
def test_tiny_orders_against_brute_force(seed):
    job = tiny(seed)
    least = least_cost(job)
    plans = {method: solve(job, method, iterations=25, threads=1) for method in METHODS}
    assert all(plan.bound <= least <= plan.objective for plan in plans.values())
    assert plans["auto"].objective == least
    assert plans["combined"].objective <= plans["sequential"].objective


@pytest.mark.parametrize("digits", [0, 6])
@pytest.mark.parametrize("method", ["auto", "lp-rounding", "combined"])
def test_the_bound_is_the_lps(method, digits):
    job = order(digits, 7, digits=digits, kerf=2, max_lanes=3)
    plan = solve(job, method, iterations=40)
    assert plan.bound == pytest.approx(lp_bound(job), rel=1e-5)
    assert plan.objective < 1.002 * plan.bound


def test_sixty_kinds_come_close_to_the_bound_in_few_runs():
    plan = solve(order(1, 60, kerf=3.2), iterations=120)
    assert plan.objective < 1.0005 * plan.bound
    assert len(plan.layouts) <= 66


def test_six_hundred_kinds_have_a_plan_at_once():
    plan = solve(order(2, 600), iterations=1)
    assert plan.objective < 1.1 * plan.bound


def test_auto_ends_by_itself_within_a_hair_of_the_bound():
    steps = []
    plan = solve(order(3, 8, (5000, 9000)), iterations=10**6, on_progress=steps.append)
    assert plan.status == "feasible"
    assert steps[-1].iterations < 1000


def test_auto_cuts_no_lane_of_nothing_but_surplus():
    sizes = [(8, 10, 1000), (2, 1, 3), (7, 9, 700), (3, 2, 5)]
    parts = [Part(length, width, quantity=n, rotate=False) for length, width, n in sizes]
    job = RollSlitting([*parts, Part(5, 4, quantity=980, rotate=False)], [Roll(13)])
    for iterations in (4, 40):
        plan = solve(job, iterations=iterations)
        assert plan.objective < solve(job, "sequential").objective
        lanes = [(lane.part, run.length) for run in plan.layouts for lane in run.lanes]
        for at, part in enumerate(job.parts):
            made = [length // part.length for owner, length in lanes if owner == at]
            assert sum(made) - min(made) < part.quantity


def test_one_seed_gives_one_plan():
    one, three = (solve(order(4, 12), iterations=150, threads=n) for n in (1, 3))
    assert one.layouts == three.layouts


def test_combined_improves_a_part_of_a_large_order():
    job = order(5, 40)
    costs = [
        solve(job, method).objective
        for method in ("sequential", Combined(critical_size=6), "combined")
    ]
    assert costs[0] >= costs[1] > costs[2]


def test_an_enumeration_that_would_explode_is_refused():
    job = RollSlitting([Part(50, 20 + at, quantity=500) for at in range(40)], [Roll(2000)])
    with pytest.raises(InputError, match=r"'lp-rounding'.*too many.*'auto'"):
        solve(job, "lp-rounding")
    assert solve(job, "combined").objective <= solve(job, "sequential").objective


@pytest.mark.parametrize("method", METHODS)
def test_free_rolls_and_materials(method):
    parts = [Part(5, 4, quantity=6, rotate=False), Part(5, 8, quantity=2, rotate=False)]
    parts = [replace(part, material="film") for part in parts] + [
        Part(3, 3, quantity=4, material="foil")
    ]
    rolls = [
        Roll(4, cost=0, material="film"),
        Roll(8, cost=3, material="film"),
        Roll(6, cost=1, material="foil"),
    ]
    plan = solve(RollSlitting(parts, rolls), method, iterations=30)
    assert plan.bound <= plan.objective == 3 * 10 + 6


@pytest.mark.parametrize("method", METHODS)
def test_runs_too_long_for_64_bits(method):
    parts = [Part(900.000000001, 3, quantity=6 * 10**8), Part(800, 4, quantity=4 * 10**8)]
    plan = solve(RollSlitting(parts, [Roll(10)]), method, iterations=30)
    assert plan.bound <= plan.objective < 1.2 * plan.bound


@pytest.mark.parametrize("unit", [1, 10**8])
@pytest.mark.parametrize("seed", range(25))
def test_widest_first_makes_the_runs_of_its_twin(seed, unit):
    """In the large unit, a run's length passes 64 bits."""
    draw = random.Random(seed)

    def side():
        return draw.randint(100, 900) * unit + draw.randint(0, 9) / 1000

    most = draw.choice([3, 10**7])
    parts = [
        Part(side(), side(), quantity=draw.randint(1, most), rotate=draw.random() < 0.6)
        for _ in range(draw.randint(1, 30))
    ]
    rolls = [Roll(width * unit, cost=draw.randint(5, 9)) for width in (1000, 1330, 2100)]
    job = RollSlitting(parts, rolls, max_lanes=draw.choice([None, 2, 5]))
    slitter = Slitter(prepare(job)[0].instance)
    assert widest_first_runs(slitter).runs() == widest_first_twin.widest_first_runs(slitter)
