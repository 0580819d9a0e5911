"""The pricer's thorough calls, its several patterns, and the features of real sheets and saws."""

import pickle
import random
from collections import Counter
from dataclasses import replace

import pytest

from cutcore import InputError, Knapsack, Part, Plan, Pricer, Sheet, solve, verify

from oracles.brute_force import CUTS, best_value, tiny_knapsack


def check(pattern, job, values):
    """The layout obeys the job, and holds the counts and the value that the pattern states."""
    counts = Counter(placed.part for placed in pattern.layout.placements)
    assert pattern.counts.tolist() == [counts[part] for part in range(len(job.parts))]
    assert (
        pattern.value == pytest.approx(pattern.counts @ values) and pattern.value <= pattern.bound
    )
    area = sum(job.parts[part].length * job.parts[part].width * n for part, n in counts.items())
    plain = replace(job, parts=[replace(part, value=None) for part in job.parts])
    verify(Plan(plain, status="optimal", objective=area, bound=area, layouts=[pattern.layout]))


def weighted(seed, cuts):
    draw = random.Random(seed)
    sizes = [(draw.randint(9, 40), draw.randint(9, 40)) for _ in range(16)]
    parts = [Part(*size, quantity=draw.randint(1, 3), rotate=False) for size in sizes]
    values = [draw.uniform(0.5, 1) * length * width / 9000 for length, width in sizes]
    return Knapsack(parts, Sheet(100, 90), cuts=cuts), values


@pytest.mark.parametrize("cuts", CUTS)
def test_a_thorough_call_reaches_and_proves_the_brute_force_optimum(cuts):
    for seed in range(12):
        job, draw = tiny_knapsack(seed, cuts, minimums=False), random.Random(seed)
        values = [draw.choice([-1, *[draw.randint(1, 999) / 1000] * 4]) for _ in job.parts]
        rows = zip(job.parts, values, strict=True)
        best = best_value(replace(job, parts=[replace(p, value=max(0, v)) for p, v in rows]))
        pattern = Pricer(job).best(values, iterations=5000, time_limit=60)
        check(pattern, job, values)
        assert pattern.value == pytest.approx(best) == pytest.approx(pattern.bound)


@pytest.mark.parametrize("cuts", ["three-stage", "guillotine"])
def test_enough_iterations_pass_the_quick_call_the_same_on_any_thread_count(cuts):
    gains = []
    for seed in range(3):
        job, values = weighted(seed, cuts)
        pricer = Pricer(job)
        one, two = (pricer.best(values, iterations=3000, threads=count) for count in (1, 2))
        check(one, job, values)
        assert one.layout == two.layout
        gains.append(one.value - pricer.best(values).value)
    assert min(gains) >= -1e-12 and max(gains) > 1e-3


@pytest.mark.parametrize(
    "change",
    [
        {"stock": [Sheet(100, 90, defects=[(10, 10, 30, 30), (70, 55, 5, 5)])]},
        {"stock": [Sheet(100, 90, trim={"left": 9, "top": 4})], "kerf": 2},
        {"min_waste": 8},
        {"min_strip": 25, "max_strip": 33},
    ],
    ids=["defects", "trim", "min_waste", "strips"],
)
@pytest.mark.parametrize("iterations", [0, None, 1000])
def test_patterns_honour_the_sheet_and_the_saw(change, iterations):
    job, values = weighted(1, "three-stage")
    perfect, job = Pricer(job).best(values), replace(job, **change)
    pattern = Pricer(job).best(values, iterations=iterations)
    check(pattern, job, values)
    check(pickle.loads(pickle.dumps(pattern)), job, values)
    priced = [replace(part, value=round(v, 6)) for part, v in zip(job.parts, values, strict=True)]
    known = solve(replace(job, parts=priced), iterations=30).objective
    assert (0.999 if iterations else 0.95) * known < pattern.value and known <= pattern.bound + 1e-4
    assert pattern.bound <= perfect.bound and known < 0.99 * perfect.value  # so the change binds


@pytest.mark.parametrize("iterations", [None, 1000])
def test_a_group_is_worth_its_parts_together_and_keeps_its_least_limit(iterations):
    parts = [
        Part(3, 5, quantity=4, group="a"),
        Part(7, 5, quantity=4, group="a"),
        Part(10, 5, quantity=4),
    ]
    job = Knapsack(parts, Sheet(10, 20), cuts="guillotine")
    for values, limits, counts in [
        ([-1, 5, 3], None, [4, 4, 0]),
        ([1, 1, 3], None, [0, 0, 4]),
        ([2, 2, 3], [9, 1, 4], [1, 1, 3]),
    ]:
        pattern = Pricer(job).best(values, limits=limits, iterations=iterations)
        check(pattern, job, values)
        assert pattern.counts.tolist() == counts


@pytest.mark.parametrize("cuts", CUTS)
def test_one_call_gives_several_different_patterns_above_a_value(cuts):
    job, values = weighted(2, cuts)
    pricer = Pricer(job)
    best = pricer.best(values)
    patterns = pricer.improving(values, 0.8 * best.value, most=6)
    assert len({each.counts.tobytes() for each in patterns}) == len(patterns) == 6
    worths = [each.value for each in patterns]
    assert worths == sorted(worths, reverse=True) and worths[0] >= best.value
    assert worths[-1] > 0.8 * best.value and {each.bound for each in patterns} == {best.bound}
    for each in patterns:
        check(each, job, values)
    assert pricer.improving(values, best.bound) == []


@pytest.mark.parametrize("bad", [{"time_limit": -1}, {"threads": 0}, {"most": 0}, {"above": "x"}])
def test_bad_arguments_are_named(bad):
    job, values = weighted(0, "two-stage")
    with pytest.raises(InputError, match=next(iter(bad))):
        Pricer(job).improving(values, **{"above": 0} | bad)
