"""The kernels that choose and verify cuts, against their plain twins."""

import random
from dataclasses import replace

import pytest
from sequence_twin.derive import chosen
from sequence_twin.verify import check

from cutcore import (
    Cut,
    InputError,
    InvalidPlanError,
    Knapsack,
    Layout,
    Part,
    Placement,
    Sheet,
    solve,
)
from cutcore.model.cutting.sequences import with_sequences
from cutcore.model.verification.layouts import check_layouts

from oracles.brute_force import CUTS
from oracles.every_sequence import random_layout, worthless_plan
from oracles.verdicts import shop_order

EFFORT = 150  # what the kernel gives each part of a small plan


def figures(job, layouts):
    plan = worthless_plan(job, *layouts)
    offcuts = [each.length * each.width for each in (plan.largest_offcut, *plan.offcuts) if each]
    return plan.cut_count + plan.turn_count, offcuts


@pytest.mark.parametrize("prefer", [None, "sawing", "offcut"])
@pytest.mark.parametrize("cuts", CUTS[:3])
def test_the_layouts_of_an_order_get_the_twins_very_cuts(cuts, prefer):
    for seed in range(4):
        job = shop_order(seed, cuts, kinds=12)
        bare = [replace(each, sequence=None) for each in solve(job, iterations=2).layouts]
        job = replace(job, prefer=prefer, min_offcut=(200, 100) if seed % 2 else None)
        ours, twins = with_sequences(job, bare), chosen(job, bare, EFFORT)
        assert [each.sequence for each in ours] == [each.sequence for each in twins], seed


def test_under_saw_limits_the_cuts_are_as_good_as_the_twins():
    found = 0
    for seed in range(400):
        job, layout = random_layout(random.Random(seed), limits=True, groups=seed % 4 == 0)
        ours, twins = (
            with_sequences(job, [layout], sparing=False),
            chosen(job, [layout], EFFORT, False),
        )
        assert (ours[0].sequence is None) == (twins[0].sequence is None), seed
        if ours[0].sequence is not None:
            assert figures(job, ours)[0] == figures(job, twins)[0], seed
            found += 1
    assert found > 100


def verdict(judge, *arguments):
    try:
        judge(*arguments)
    except InvalidPlanError as fault:
        return str(fault)
    return ""


def damaged(layout, draw):
    placements, cuts = list(layout.placements), list(layout.sequence or ())
    at, step = draw.randrange(len(placements)), draw.choice([-1, 1, 2])
    match draw.randrange(6 if cuts else 2):
        case 0:
            placements[at], cuts = replace(placements[at], x=placements[at].x + step), None
        case 1:
            placements[at], cuts = replace(placements[at], y=placements[at].y + step), None
        case 2:
            draw.shuffle(cuts)
        case 3:
            del cuts[draw.randrange(len(cuts))]
        case 4:
            cuts.insert(0, replace(cuts[0], at=cuts[0].at + step))
    return Layout(0, 1, placements, sequence=cuts)


def test_both_refuse_the_same_layouts_for_the_same_reasons():
    reasons = set()
    for seed in range(1500):
        draw = random.Random(seed)
        job, layout = random_layout(draw, limits=seed % 2, groups=seed % 5 == 0)
        lenient = replace(job, min_waste=0, min_strip=None, max_strip=None, cuts="guillotine")
        layout = damaged(with_sequences(lenient if seed % 3 else job, [layout])[0], draw)
        if seed % 7 == 0:
            job = replace(lenient, cuts="free", stock=replace(job.stock[0], defects=[(2, 2, 1, 1)]))
        ours, twins = verdict(check_layouts, job, [layout]), verdict(check, job, layout)
        assert bool(ours) == bool(twins) and (twins in ours or "group" in ours), (seed, ours, twins)
        reasons.add("".join(letter for letter in twins if letter.isalpha())[:12])
    assert len(reasons) >= 12


@pytest.mark.parametrize(("x", "fault"), [(0.25, ""), (0.249999999, "overlap")])
def test_a_billionth_decides_on_a_sheet_whose_nanos_pass_64_bits(x, fault):
    job = Knapsack(
        [Part(0.25, 1, quantity=3, value=0)], Sheet(10**12, 1.000000001), cuts="guillotine"
    )
    layout = Layout(0, 1, [Placement(0, 0, 0), Placement(0, x, 0), Placement(0, 10**12 - 1, 1e-9)])
    assert fault in verdict(check_layouts, job, [layout]) and bool(fault) == bool(
        verdict(check, job, layout)
    )
    if not fault:
        sequence = with_sequences(job, [layout])[0].sequence
        assert Cut("y", 10**12 - 0.75, 0, 1.000000001) in sequence


def test_positions_of_more_digits_than_any_grid_holds_are_refused():
    job = Knapsack([Part(0.001, 0.001, quantity=999, value=0)], Sheet(9 * 10**11, 0.001))
    layout = Layout(0, 1, [Placement(0, at + at / 10**9, 0) for at in range(999)])
    with pytest.raises(InputError, match=r"round them to 0\.001"):
        check_layouts(job, [layout])
