"""A layout's sequence: whose it is, and each way in which one can be false."""

import copy
import pickle
from dataclasses import replace

import pytest

from cutcore import (
    Cut,
    CuttingStock,
    InputError,
    InvalidPlanError,
    Layout,
    Part,
    Placement,
    Plan,
    Sheet,
    verify,
)
from cutcore.model.cutting.sequences import with_sequences

JOB = CuttingStock([Part(40, 20, quantity=4)], [Sheet(100, 50, cost=1)] * 2, kerf=2)
BARE = Layout(0, 2, [Placement(0, 0, 0), Placement(0, 42, 0)])
RIP, FIRST, SECOND = Cut("x", 20, 0, 100), Cut("y", 40, 0, 20), Cut("y", 82, 0, 20)


def plan_of(layout, job=JOB, **rules):
    return Plan(replace(job, **rules), status="optimal", objective=2, bound=2, layouts=[layout])


def cut_by(*cuts, **rules):
    return plan_of(replace(BARE, sequence=cuts), **rules)


PLAN = cut_by(RIP, FIRST, SECOND)


def test_the_plan_reports_its_sawing_over_all_sheets():
    assert (PLAN.cut_count, PLAN.turn_count, PLAN.cut_length) == (6, 2, 280)
    assert PLAN.largest_offcut == Sheet(100, 28, quantity=1, cost=0, name="offcut")
    free = plan_of(BARE, cuts="free")
    assert (free.cut_count, free.turn_count, free.cut_length) == (None, None, None)
    assert free.largest_offcut == PLAN.largest_offcut


@pytest.mark.parametrize("plan", [PLAN, plan_of(with_sequences(JOB, [BARE])[0])])
def test_a_sequence_survives_every_round_trip_and_takes_no_part_in_comparisons(plan):
    twins = pickle.loads(pickle.dumps(plan)), copy.deepcopy(plan), Plan.from_dict(plan.to_dict())
    assert all(twin.layouts[0].sequence == (RIP, FIRST, SECOND) for twin in twins)
    assert {plan, *twins} == {plan_of(BARE)}
    assert plan.layouts[0].sequence[1:] == (FIRST, SECOND) and plan.layouts[0].sequence[0] == RIP


def test_a_sequence_stays_only_with_what_it_was_made_for():
    plan = Plan.from_dict(PLAN.to_dict())
    (layout,) = plan.layouts
    assert replace(layout, count=1, placements=list(layout.placements)).sequence == layout.sequence
    assert replace(layout, placements=layout.placements[:1]).sequence is None
    assert replace(layout, stock=1).sequence is None
    assert replace(plan, job=replace(JOB)).layouts[0].sequence == layout.sequence
    finer = replace(plan, job=replace(JOB, kerf=1))
    assert finer.layouts[0].sequence is None
    verify(finer)


def test_a_layout_without_a_sequence_is_saved_with_one():
    saved = plan_of(BARE, min_waste=5).to_dict()
    assert saved["layouts"][0]["sequence"][0] == {"along": "x", "at": 20, "start": 0, "end": 100}
    verify(plan_of(BARE, min_waste=5))
    del saved["layouts"][0]["sequence"]
    read = Plan.from_dict(saved)
    with pytest.raises(InvalidPlanError, match="which a file needs"):
        verify(read)
    assert Layout(**vars(read.layouts[0])) == BARE and Plan(**vars(read)) == read


def test_cuts_that_no_file_could_hold_exactly_are_left_out_of_it():
    job = replace(JOB, stock=Sheet(10**8 / 3, 50, cost=1, trim={"right": 0.1}))
    verify(Plan.from_dict(plan_of(BARE, job).to_dict()))


GROUPED = [Part(40, 20, quantity=2, group="a")] * 2
RUN = Layout(0, 2, [Placement(0, 0, 0), Placement(1, 42, 0)])
ACROSS = Cut("y", 82, 0, 50), Cut("x", 20, 0, 82), FIRST


@pytest.mark.parametrize(
    ("plan", "fault"),
    [
        (plan_of(Layout(0, 2, [])), "holds no part"),
        (cut_by(), "does not free every part"),
        (cut_by(RIP, FIRST), "does not free every part"),
        (cut_by(FIRST, RIP, SECOND), "cut 0 does not run from edge to edge"),
        (cut_by(RIP, FIRST, SECOND, SECOND), "cut 3 does not run from edge to edge"),
        (cut_by(RIP, replace(FIRST, at=39.999999999), SECOND), "through a part"),
        (cut_by(*ACROSS), "more stages"),
        (cut_by(*ACROSS, cuts="three-stage", first_cut="horizontal"), "more stages"),
        (cut_by(RIP, FIRST, SECOND, min_waste=17), "cut 2 leaves waste of 16"),
        (cut_by(Cut("x", 49, 0, 100), RIP, FIRST, SECOND, min_waste=1), "beside no part"),
        (cut_by(RIP, FIRST, SECOND, min_strip=21, first_cut="horizontal"), "20 wide"),
        (cut_by(Cut("y", 40, 0, 50), max_strip=30), "does not free"),
        (plan_of(BARE, min_waste=17), "no sequence frees its parts"),
        (plan_of(BARE, stock=Sheet(100, 50, cost=1, defects=[[81, 19, 9, 9]])), "on a defect"),
        (plan_of(BARE, stock=Sheet(100, 50, cost=1, trim={"right": 19})), "in its trim"),
        (plan_of(RUN, parts=GROUPED, kerf=1), "one run"),
        (plan_of(replace(RUN, sequence=[RIP, FIRST, SECOND]), parts=GROUPED), "divides a group"),
    ],
)
def test_a_false_layout_is_rejected(plan, fault):
    with pytest.raises(InvalidPlanError, match=fault):
        verify(plan)


@pytest.mark.parametrize(
    ("sequence", "words"),
    [
        (3, "layout 0: sequence is 3; give a list"),
        ([{"along": "z", "at": 1, "start": 0, "end": 2}], "layout 0: cut 0: along is 'z'"),
        ([{"along": "x", "at": 1, "start": 0}], "cut 0: end is missing"),
    ],
)
def test_a_malformed_sequence(sequence, words):
    data = PLAN.to_dict()
    data["layouts"][0]["sequence"] = sequence
    with pytest.raises(InputError, match=words):
        Plan.from_dict(data)
