"""Derived sequences, against trying every cut at every position."""

import random
import sys
from dataclasses import replace

import pytest

from cutcore import CuttingStock, Knapsack, Layout, Part, Placement, Plan, Sheet, verify
from cutcore.model.cutting.sequences import with_sequences
from cutcore.model.numbers import NANO

from oracles.every_sequence import outcomes, random_layout, with_sequence, worthless_plan


def derived(job, layout):
    plan = worthless_plan(job, *with_sequences(job, [layout]))
    verify(Plan.from_dict(plan.to_dict()))
    return plan


def work(plan):
    return plan.cut_count + plan.turn_count


def offcut_area(plan):
    return plan.largest_offcut.length * plan.largest_offcut.width if plan.largest_offcut else 0


def laid_out(boxes, sheet, **rules):
    job = Knapsack([Part(*box[2:], value=0) for box in boxes], sheet, **rules)
    return job, Layout(0, 1, [Placement(part, *box[:2]) for part, box in enumerate(boxes)])


@pytest.mark.parametrize("seed", range(50))
def test_each_preference_gets_the_best_that_any_sequence_gives(seed):
    job, layout = random_layout(random.Random(seed), groups=seed % 3 == 0)
    possible, found = outcomes(job, layout), with_sequence(job, layout)
    assert (found and work(worthless_plan(job, found))) == min(possible.values(), default=None)
    share = job.stock[0].length * job.stock[0].width / 100
    for prefer, rate in ("sawing", 1e3), ("offcut", 1e-3), ("balanced", share), (None, share):
        if possible:
            plan = derived(replace(job, prefer=prefer), layout)
            best = max(area - rate * least for area, least in possible.items())
            assert offcut_area(plan) - rate * work(plan) == pytest.approx(best, abs=1e-6)


def test_under_saw_limits_a_sequence_is_found_whenever_there_is_one():
    exists = []
    for seed in range(250):
        job, layout = random_layout(random.Random(seed), limits=True, groups=seed % 4 == 0)
        exists.append(bool(outcomes(job, layout)))
        assert (with_sequence(job, layout) is not None) == exists[-1], seed
        if exists[-1]:
            derived(replace(job, min_offcut=(1, 2) if seed % 2 else None), layout)
    assert 70 < sum(exists) < 180


@pytest.mark.parametrize(
    ("boxes", "rules", "rips"),
    [
        ([(0, 0, 60, 50), (60, 0, 40, 45), (0, 60, 100, 40)], {"min_waste": 10}, [60]),
        ([(0, 0, 90, 20), (0, 50, 90, 20)], {"min_strip": 50}, [50]),
        ([(0, 0, 50, 10), (50, 10, 50, 10), (0, 20, 100, 80)], {"min_strip": 20}, [20]),
    ],
    ids=["moved out", "padded", "joined"],
)
def test_strips_give_way_to_the_limits(boxes, rules, rips):
    plan = derived(*laid_out(boxes, Sheet(100, 100), first_cut="horizontal", **rules))
    assert [cut.at for cut in plan.layouts[0].sequence if cut.end - cut.start == 100] == rips


def test_all_strips_are_ripped_first_and_equal_ones_are_then_cut_together():
    rows = [(0, 10, 30), (10, 20, 45), (30, 10, 30)]
    boxes = [(x, y, length, width) for y, width, length in rows for x in range(0, 90, length)]
    sequence = derived(*laid_out(boxes, Sheet(90, 40))).layouts[0].sequence
    assert [(cut.along, cut.start) for cut in sequence] == [
        *[("x", 0)] * 2,
        *[("y", 0)] * 2,
        *[("y", 30)] * 2,
        ("y", 10),
    ]


def test_at_equal_work_the_sequence_with_fewer_slivers_wins():
    """Either first axis takes the same work, but one leaves a sliver beside the lower part."""
    for way in 1, -1:
        boxes = [(0, 0, 300, 300), (300, 0, 300, 298)]
        boxes = [(*box[:2][::way], *box[2:][::way]) for box in boxes]
        job, layout = laid_out(boxes, Sheet(600, 600), cuts="two-stage")
        plan = worthless_plan(job, with_sequence(job, layout))
        assert work(plan) == 5
        assert plan.layouts[0].sequence[0].along == "yx"[::way][0]


def test_only_one_layout_spends_cuts_on_its_leftover():
    """Three rows of two: a crosscut through all is less work, but rips leave the larger piece."""
    job = CuttingStock([Part(40, 10, quantity=10)], Sheet(100, 100), prefer="offcut")
    spots = [Placement(0, x, y) for y in (0, 10, 20) for x in (0, 40)]
    layouts = with_sequences(job, [Layout(0, 1, spots), Layout(0, 1, spots[:4])])
    least = [with_sequence(job, layout).sequence for layout in layouts]
    plan = Plan(job, status="feasible", objective=20_000, bound=0, layouts=layouts)
    assert layouts[0].sequence == least[0]
    assert offcut_area(plan) == 8000


def test_given_cuts_gain_their_groups_cuts_and_give_way_to_better_ones():
    parts = [Part(3, 5, group="a", value=0), Part(4, 5, group="a", value=0)]
    job = Knapsack(parts, Sheet(20, 5), kerf=1)
    layout = Layout(0, 1, [Placement(0, 0, 0), Placement(1, 4, 0)])
    (found,) = with_sequences(job, [layout], [tuple((0, at * NANO, 0, 5 * NANO) for at in (15, 8))])
    verify(worthless_plan(job, found))
    assert [cut.at for cut in found.sequence] == [8, 3]


def test_a_large_grid_is_ripped_the_way_that_turns_least():
    job = Knapsack([Part(3, 2, quantity=None, value=0)], Sheet(31, 1001), cuts="guillotine")
    spots = [Placement(0, 3 * x, 2 * y) for x in range(10) for y in range(500)]
    plan = derived(job, Layout(0, 1, spots))
    assert (plan.cut_count, plan.turn_count) == (1 + 10 + 10 * 499, 1 + 10)


@pytest.mark.parametrize("rules", [{}, {"min_waste": 2}])
def test_a_spiral_deeper_than_the_stack(rules):
    size, boxes, x, y = sys.getrecursionlimit() // 2 + 10, [], 0, 0
    for _ in range(size - 5):
        boxes += [(x, y, size - x, 1), (x, y + 1, 1, size - y - 1)]
        x, y = x + 1, y + 1
    job, layout = laid_out(boxes, Sheet(size, size), cuts="guillotine", **rules)
    verify(worthless_plan(job, layout))
    assert derived(job, layout).cut_count == len(boxes)
    pinwheel = [(0, 0, 2, 1), (2, 0, 1, 2), (1, 2, 2, 1), (0, 1, 1, 2)]
    boxes += [(x + dx, y + dy, *sides) for dx, dy, *sides in pinwheel]
    assert with_sequence(*laid_out(boxes, Sheet(size, size), cuts="guillotine")) is None
