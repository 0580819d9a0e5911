"""Trims by edge, defects, saw limits, groups, banding and open lengths: fields and refusals."""

import copy
import json
import pickle
import random
from dataclasses import replace
from itertools import product

import pytest

from cutcore import (
    CuttingStock,
    InputError,
    InvalidPlanError,
    Job,
    Knapsack,
    Layout,
    Part,
    Placement,
    Plan,
    Roll,
    Sheet,
    StripPacking,
    verify,
)
from cutcore.model.checks.fit import lone_faults
from cutcore.model.numbers import NANO
from cutcore.model.totals import band_lengths

from oracles.every_sequence import outcomes, random_layout, random_rules, with_sequence

STRIP, ROLLS = "strip-packing", "roll-slitting"
FRONT = {"name": "front", "length": 70, "width": 50, "quantity": 1, "rotate": False}
RUN = FRONT | {"group": "a"}
FINE = {"length": 10**7, "width": 100.000000001}
EVERYTHING = {
    "format": 1,
    "kind": "cutting-stock",
    "name": "Küche",
    "kerf": 2.5,
    "prefer": "balanced",
    "cuts": "three-stage",
    "first_cut": "any",
    "exact": False,
    "min_waste": 5,
    "min_strip": 10,
    "max_strip": 80.5,
    "parts": [
        RUN | {"edges": {"length1": {"name": "oak", "thickness": 2}, "width2": {"overlength": 3}}},
        RUN | {"finished": [72, 50.5], "extra": {"room": "hall", "customer": "Ng"}},
    ],
    "stock": [
        {"length": 200, "width": 100, "trim": {"left": 60, "top": 0.5}, "defects": [[1, 2, 3, 4.5]]}
        | {"quantity": 1},
        {"length": 200, "width": 100, "trim": 4},
    ],
}


def job_file(kind="cutting-stock", part=(), sheet=(), **keys):
    stock = {"width": 100} | ({} if kind in (STRIP, ROLLS) else {"length": 200})
    return {"kind": kind, "parts": [FRONT | dict(part)], "stock": [stock | dict(sheet)]} | keys


@pytest.mark.parametrize(
    "data", [EVERYTHING, EVERYTHING | job_file(STRIP, sheet={"trim": {"top": 1}})]
)
def test_every_key_survives_every_round_trip(data):
    job = Job.from_dict(data)
    twins = pickle.loads(pickle.dumps(job)), copy.deepcopy(job), replace(job)
    assert {job, *twins, Job.from_dict(json.loads(json.dumps(job.to_dict())))} == {job}
    assert job.to_dict() == data


def test_what_is_unset_is_left_out():
    part, sheet = Part(1, 1, edges={"width1": None}, extra={}), Sheet(2, 2, defects=None)
    data = CuttingStock([part], sheet, min_waste=0).to_dict()
    assert set(data) == {"format", "kind", "kerf", "cuts", "first_cut", "exact", "parts", "stock"}
    assert data["parts"] == [{"length": 1, "width": 1, "quantity": 1, "rotate": True}]
    assert data["stock"] == [{"length": 2, "width": 2, "trim": 0}]


def test_nothing_given_or_returned_can_change_a_job():
    data = copy.deepcopy(EVERYTHING)
    job = Job.from_dict(data)
    for keys in data, job.to_dict():
        keys["parts"][0]["edges"]["length1"]["name"] = keys["stock"][0]["defects"][0][0] = 9
    assert job == Job.from_dict(EVERYTHING)
    with pytest.raises(TypeError, match="frozen"):
        job.stock[0].trim["left"] = 1


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (job_file(prefer="sawng"), ["did you mean 'sawing'"]),
        (job_file(prefer="sawing", cuts="free"), ["'sawing'", "'free'"]),
        (job_file(ROLLS, prefer="offcut"), ["only prefer 'layouts'"]),
        (job_file(ROLLS, part={"group": "a"}), ["'front'", "group", STRIP]),
        (job_file(ROLLS, min_waste=1), ["unknown key 'min_waste'"]),
        (job_file(name=3), ["name", "text"]),
        (job_file(min_waste=1, cuts="free"), ["min_waste", "'free'"]),
        (job_file(min_waste=-1), ["min_waste", "zero or more"]),
        (job_file(min_strip=1, cuts="guillotine"), ["min_strip", "staged"]),
        (job_file(max_strip=99, cuts="free"), ["max_strip", "staged"]),
        (job_file(min_strip=60, max_strip=55), ["min_strip is 60", "max_strip of 55"]),
        (job_file(parts=[RUN, RUN | {"width": 51}]), ["part 1", "group 'a'", "same width"]),
        (job_file(parts=[RUN, RUN | {"quantity": 2}]), ["part 1", "same quantity"]),
        (job_file(parts=[RUN, RUN | {"thickness": 2}]), ["part 1", "same thickness"]),
        (job_file(parts=[RUN] * 3), ["group 'a'", "210 x 50", "split the group"]),
        (job_file(parts=[RUN] * 2, kerf=61), ["group 'a'", "201 x 50"]),
        (job_file(part={"edges": {"top": {}}}), ["'front'", "edges", "length1"]),
        (job_file(part={"edges": {"width1": "oak"}}), ["edges: width1", "object"]),
        (job_file(part={"edges": {"width1": {"thickness": -1}}}), ["width1", "zero or more"]),
        (job_file(part={"finished": [70]}), ["finished", "[length, width]"]),
        (job_file(part={"extra": {"room": 5}}), ["extra: 'room'", "text"]),
        (job_file(sheet={"trim": {"lef": 1}}), ["did you mean 'left'"]),
        (job_file(sheet={"trim": {"top": 60, "bottom": 40}}), ["trim", "width of 100"]),
        (job_file(sheet={"trim": {"left": 200}}), ["trim", "length of 200"]),
        (job_file(sheet={"trim": {"left": 131}}), ["'front'", "69 x 100"]),
        (job_file(STRIP, sheet={"trim": {"left": 1}}), ["only bottom and top"]),
        (job_file(STRIP, sheet={"defects": []}), ["unknown key 'defects'"]),
        (job_file(STRIP, part={"width": 101}), ["'front'", "fits no roll", "rotate"]),
        (job_file(STRIP, part={"quantity": 250_001}), ["250,000", ROLLS]),
        (job_file(STRIP, part={"length": 10**12, "quantity": 2}), ["end to end"]),
        (job_file(STRIP, part={"length": 70.000000001, "quantity": 20_000}), ["15 digits"]),
        (job_file(sheet=FINE | {"defects": [[1, 1, 1, 1]]}), ["15 digits"]),
        (job_file(sheet=FINE, min_waste=1), ["15 digits"]),
        (job_file(sheet={"length": 10**7, "defects": [[1e-9, 1, 1, 1]]}), ["15 digits"]),
        (job_file(sheet={"defects": [[199, 0, 1.5, 1]]}), ["defects[0]", "outside the sheet"]),
        (job_file(sheet={"defects": [[-1, 0, 2, 1]]}), ["defects[0]", "zero or more"]),
        (job_file(sheet={"defects": [[1, 1, 0, 1]]}), ["defects[0]", "above zero"]),
        (job_file(sheet={"defects": [1, 1, 1, 1]}), ["defects[0]", "[x, y, length, width]"]),
        (job_file(sheet={"defects": [[1, 1, 1, 1]] * 1001}), ["1,000"]),
        (job_file(sheet={"defects": [[69, 49, 62, 2]]}), ["'front'", "between the defects"]),
        (job_file(part={"length": 195}, min_waste=6, max_strip=60), ["'front'", "min_waste 6;"]),
        (job_file(max_strip=49, min_waste=1), ["'front'", "under max_strip 49;"]),
        (job_file(min_strip=101, first_cut="horizontal"), ["'front'", "min_strip 101"]),
        (job_file(min_strip=71, exact=True), ["'front'", "min_strip 71"]),
        (job_file(min_strip=71, max_strip=72, min_waste=30), ["min_waste 30 and min_strip 71"]),
        (job_file(STRIP, part={"width": 95}, min_waste=6), ["no roll yields", "min_waste 6"]),
    ],
)
def test_a_bad_job_is_refused_with_its_remedy(data, words):
    with pytest.raises(InputError) as caught:
        Job.from_dict(data)
    assert all(word in str(caught.value) for word in words), caught.value


@pytest.mark.parametrize(
    "data",
    [
        job_file(sheet={"trim": {"left": 65, "right": 65}}),
        job_file(sheet={"defects": [[70, 49, 61, 2]]}),
        job_file(part={"length": 194}, min_waste=20, kerf=3),
        job_file(min_strip=71),
        job_file(sheet=FINE),
        job_file("knapsack", max_strip=1),
        job_file(cuts="free", prefer="balanced", min_waste=0),
    ],
)
def test_what_can_be_cut_is_not_refused(data):
    assert Job.from_dict(data).parts


def as_order(job):
    keys = vars(job) | {"parts": [replace(part, value=None) for part in job.parts]}
    return CuttingStock(**keys)


def test_no_part_of_a_layout_that_can_be_cut_is_refused():
    layouts = (random_layout(random.Random(seed), limits=True) for seed in range(400))
    assert len([as_order(job) for job, layout in layouts if with_sequence(job, layout)]) > 100


def test_a_lone_part_is_refused_only_where_no_position_serves():
    refused = 0
    for seed in range(120):
        draw = random.Random(seed)
        part = Part(draw.randint(3, 7), draw.randint(2, 6), rotate=False)
        job = Knapsack([part], Sheet(7, 6), **random_rules(draw, limits=True))
        if lone_faults(job.parts, job.stock, [], job._rules):
            refused += 1
            corners = product(range(8 - part.length), range(7 - part.width))
            assert not any(outcomes(job, Layout(0, 1, [Placement(0, *at)])) for at in corners)
    assert refused > 15


def test_crowding_is_judged_for_each_material():
    parts = [Part(3, 3, quantity=600_000, material="tile"), Part(700, 500, material="oak")]
    stock = [Sheet(300, 300, material="tile"), Sheet(2800, 2070, material="oak")]
    CuttingStock(parts, stock)
    with pytest.raises(InputError, match="250,000"):
        CuttingStock(parts, [*stock, Sheet(2800, 2070)])


def test_bands_are_measured_on_the_finished_part_with_their_overlengths():
    oak = {"name": "oak", "thickness": 2}
    edges = {"length1": oak, "width1": oak | {"overlength": 20}, "width2": {}}
    job = CuttingStock([Part(996, 498, edges=edges, finished=(1000, 500))], Sheet(1000, 500))
    assert band_lengths(job, [3]) == {("oak", 2): 3 * 1520 * NANO, (None, None): 1500 * NANO}


OPEN = StripPacking([Part(4, 3, quantity=2)], Roll(5, trim=1, cost=2), kerf=1)
BOTH = [Placement(0, 0, 1), Placement(0, 5, 1)]


def open_plan(*layouts):
    cost = sum(2 * (layout.length or 0) * layout.count for layout in layouts)
    return Plan(OPEN, status="feasible", objective=cost, bound=0, layouts=layouts)


def test_an_open_length_has_no_trim_or_kerf_at_its_ends():
    plan = open_plan(Layout(0, 1, BOTH, length=9))
    verify(plan)
    assert (plan.material_yield, plan.cut_count, plan.cut_length) == (24 / 45, 1, 3)
    assert Plan.from_dict(plan.to_dict()) == plan != open_plan(Layout(0, 1, BOTH, length=10))


@pytest.mark.parametrize(
    ("layouts", "error", "fault"),
    [
        ([Layout(0, 1, BOTH, length=8.999999999)], InvalidPlanError, "off the sheet"),
        ([Layout(0, 2, BOTH[:1], length=4)], InvalidPlanError, "more than one length"),
        ([Layout(0, 1, BOTH[:1], length=4)] * 2, InvalidPlanError, "more than one length"),
        ([Layout(0, 1, BOTH)], InputError, "length is missing"),
    ],
)
def test_a_false_open_length(layouts, error, fault):
    with pytest.raises(error, match=fault):
        verify(open_plan(*layouts))
