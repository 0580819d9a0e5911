"""`verify` and the independent checker give one verdict, on sound plans and on damaged ones."""

import random
import runpy
from collections import Counter
from dataclasses import replace

import pytest

from cutcore import InputError, Plan, verify

from oracles.every_sequence import random_layout, random_rules, with_sequence, worthless_plan
from oracles.places import SHARED

CHECKER = SHARED / "acceptance" / "check.py"
pytestmark = pytest.mark.skipif(not CHECKER.exists(), reason="needs ../shared")


def random_cuts(draw, job, layout):
    """Cuts anywhere between the parts, and now and then through waste: seldom the best ones."""
    kerf, cuts, parts = job.kerf, [], []
    for placed in layout.placements:
        part = job.parts[placed.part]
        length, width = (part.length, part.width)[:: -1 if placed.rotated else 1]
        parts.append((placed.x, placed.y, placed.x + length, placed.y + width))
    pieces = [(0, 0, job.stock[0].length, job.stock[0].width)]
    while pieces:
        box = pieces.pop(draw.randrange(len(pieces)))
        held = [p for p in parts if box[0] <= p[0] < box[2] and box[1] <= p[1] < box[3]]
        options = [
            (axis, at)
            for axis in (0, 1)
            for at in range(box[axis] - kerf + 1, box[axis + 2])
            if all(p[axis + 2] <= at or at + kerf <= p[axis] for p in held)
        ]
        beside = [(a, at) for a, at in options if any(at in (p[a + 2], p[a] - kerf) for p in held)]
        if options and (held or draw.random() < 0.1):
            axis, at = draw.choice(beside if beside and draw.random() < 0.85 else options)
            cuts.append(
                {"along": "yx"[axis], "at": at, "start": box[1 - axis], "end": box[3 - axis]}
            )
            for a, b in (box[axis], at), (at + kerf, box[axis + 2]):
                pieces += [(a, box[1], b, box[3]) if axis == 0 else (box[0], a, box[2], b)] * (
                    a < b
                )
    return cuts


def damage(draw, data):
    job, layout = data["job"], data["layouts"][0]
    sheet, cuts, kind = job["stock"][0], layout.get("sequence"), draw.randrange(12)
    if kind == 0:
        draw.choice(layout["placements"])[draw.choice("xy")] += draw.choice([-1, 1])
    elif kind == 1 and cuts:
        draw.choice(cuts)[draw.choice(["at", "start", "end"])] += draw.choice([-1, 1])
    elif kind == 2 and cuts:
        cuts.insert(draw.randrange(len(cuts)), cuts.pop(draw.randrange(len(cuts))))
    elif kind == 3 and cuts:
        cuts.insert(draw.randrange(len(cuts)), draw.choice(cuts))
    elif kind == 4 and cuts:
        cuts.remove(draw.choice(cuts))
    elif kind == 5:
        layout.pop("sequence", None)
    elif kind == 6:
        x, y = draw.randrange(sheet["length"]), draw.randrange(sheet["width"])
        sheet["defects"] = [[x, y, 1, 1], [0, y, 0.5, 0.5]][: draw.randint(1, 2)]
    elif kind == 7:
        edge = draw.choice(["left", "right", "bottom", "top"])
        sheet["trim"] = {edge: 1}
        sheet["length" if edge in ("left", "right") else "width"] += draw.randrange(2)
    elif kind == 8:
        for key in "min_waste", "min_strip", "max_strip":
            job.pop(key, None)
        job |= random_rules(draw, True) | {"kerf": job["kerf"]}
    elif kind == 9 and len(layout["placements"]) > 1:
        layout["placements"].remove(draw.choice(layout["placements"]))


def as_open_length(draw, data):
    job, layout = data["job"], data["layouts"][0]
    layout["length"] = job["stock"][0].pop("length") + (draw.random() < 0.1)
    job["stock"][0].pop("defects", None)
    job["stock"][0] |= {"cost": 0, "trim": {"top": int(draw.random() < 0.1)}}
    job["kind"] = "strip-packing"
    for part in job["parts"]:
        del part["value"]


def as_order(draw, data):
    job, layout = data["job"], data["layouts"][0]
    job["kind"], layout["count"] = "cutting-stock", 3
    job["stock"][0] |= {"cost": 0, "quantity": draw.choice([2, 3, 3, 3, 4, 9])}
    for part in job["parts"]:
        del part["value"]
        part["quantity"] = 3
    layout["count"] += draw.choice([-1, 1, *[0] * 10])
    if draw.random() < 0.05:
        data["layouts"].append({"stock": 0, "count": 1, "placements": [], "sequence": []})


def shift(draw, data):
    """Moves everything in from a trim at the left and the bottom."""
    sheet, layout = data["job"]["stock"][0], data["layouts"][0]
    by = {"x": draw.randrange(3) * ("length" in sheet), "y": draw.randrange(3)}
    sheet["trim"] = trim = dict(sheet["trim"] or {})
    for axis, edge, side in ("x", "left", "length"), ("y", "bottom", "width"):
        if by[axis]:
            trim[edge], sheet[side] = trim.get(edge, 0) + by[axis], sheet[side] + by[axis]
        for placed in layout["placements"]:
            placed[axis] += by[axis]
        for cut in {id(cut): cut for cut in layout.get("sequence", ())}.values():
            for key in ("start", "end") if cut["along"] == axis else ("at",):
                cut[key] += by[axis]


def in_decimals(value, key=None):
    """Every size times 0.7, so that sums of floats would miss."""
    if isinstance(value, dict):
        return {key: in_decimals(entry, key) for key, entry in value.items()}
    if isinstance(value, list):
        return [in_decimals(entry) for entry in value]
    counts = key in ("format", "part", "stock", "count", "quantity")
    return round(value * 0.7, 9) if type(value) in (int, float) and not counts else value


def slitting(draw):
    parts = [{"length": draw.randint(1, 4), "width": draw.randint(1, 4)} for _ in range(2)]
    edges = {"bottom": draw.randrange(2), "top": draw.randrange(2)}
    job = {"kind": "roll-slitting", "kerf": draw.randrange(2), "parts": parts}
    job["stock"] = [{"width": 9, "cost": 0, "trim": draw.choice([0, 1, edges, edges])}]
    lanes = [
        {"part": part, "y": 4 * part + draw.randrange(3), "rotated": draw.random() < 0.3}
        for part in (0, 1)
    ]
    run = {"stock": 0, "length": draw.randint(3, 9), "lanes": lanes}
    return {"job": job, "status": "optimal", "objective": 0, "bound": 0, "layouts": [run]}


def sawing(draw, seed):
    job, layout = random_layout(draw, limits=seed % 2, groups=seed % 3 == 0)
    if draw.random() < 0.5:
        layout = replace(layout, sequence=random_cuts(draw, job, layout))
    elif not job.has_saw_limits and draw.random() < 0.2:
        job = replace(job, cuts="free")
    data = worthless_plan(job, layout).to_dict()
    damage(draw, data)
    if seed % 5 == 0:
        as_open_length(draw, data)
    elif seed % 5 == 1:
        as_order(draw, data)
    if draw.random() < 0.5:
        shift(draw, data)
    return data


def verdicts(seed, checker):
    draw = random.Random(seed)
    data = slitting(draw) if seed % 13 == 0 else sawing(draw, seed)
    if draw.random() < 0.3:
        data = in_decimals(data)
    try:
        checker["check"](data["job"], data)
        theirs = True
    except checker["Invalid"]:
        theirs = False
    try:
        verify(Plan.from_dict(data))
        return theirs, True
    except InputError:
        return theirs, False


@pytest.fixture(scope="module")
def checker():
    return runpy.run_path(str(CHECKER))


def test_the_verdicts_agree(checker):
    found = [verdicts(seed, checker) for seed in range(700)]
    assert [seed for seed, (theirs, ours) in enumerate(found) if theirs != ours] == []
    assert min(Counter(found).values()) > 100


def test_the_work_and_the_leftovers_agree(checker):
    for seed in range(60):
        job, layout = random_layout(random.Random(seed), limits=seed % 2, groups=True)
        if layout := with_sequence(job, layout):
            plan = worthless_plan(job, layout)
            sawn = checker["check_cuts"](job.to_dict(), plan.to_dict()["layouts"][0])
            assert (plan.cut_count, plan.turn_count) == (sawn.cuts, sawn.turns)
            areas = [(x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in sawn.leftovers]
            offcut = plan.largest_offcut
            assert (offcut and offcut.length * offcut.width) == max(areas, default=None)
