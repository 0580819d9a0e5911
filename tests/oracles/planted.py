"""Jobs made by cutting stock up at random, each with the plan that it was made from.

They are in millimetres to a tenth, with a kerf and a trim. No plan leaves waste, except where a
part has made way for a defect.
"""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from cutcore import (
    CuttingStock,
    Knapsack,
    Lane,
    Layout,
    Part,
    Placement,
    Plan,
    Roll,
    RollSlitting,
    Run,
    Sheet,
    StripPacking,
    verify,
)

KERF, TRIM = 32, 100  # in tenths, like all sizes until they go into a job
_DEPTHS = {"two-stage": 2, "three-stage": 3, "guillotine": 4, "free": 2}
_LEAST = 150
_SHEET = 1196.8, 796.8  # whose room, with a kerf, is on a grid of 5 mm


def _divided(draw, box, axis, depth, most, grid=1):
    """Boxes that are grown by one kerf."""
    low, high = box[axis], box[axis + 2]
    count = min(draw.randint(2, most), (high - low) // (4 * _LEAST))
    if not depth or count < 2:
        return [box]
    pitch = (high - low) // count
    cuts = [n * pitch + draw.randint(-pitch // 3, pitch // 3) for n in range(1, count)]
    cuts = [low + cut // grid * grid for cut in cuts]
    pieces = [
        (a, box[1], b, box[3]) if axis == 0 else (box[0], a, box[2], b)
        for a, b in pairwise([low, *cuts, high])
    ]
    deeper = 1 - axis, depth - 1, most, grid
    return [each for piece in pieces for each in _divided(draw, piece, *deeper)]


def _grid(features):
    return 50 if "coarse" in features else 1


def _boxes(draw, room, cuts, most, features):
    if cuts != "free":
        return _divided(
            draw, room, int("vertical" not in features), _DEPTHS[cuts], most, _grid(features)
        )
    x0, y0, x3, y3 = room
    x1, x2, y1, y2 = (
        low + round((high - low) * draw.uniform(*span))
        for low, high in ((x0, x3), (y0, y3))
        for span in ((0.25, 0.4), (0.6, 0.75))
    )
    pinwheel = [(x0, y0, x2, y1), (x2, y0, x3, y2), (x1, y2, x3, y3), (x0, y1, x1, y3)]
    arms = [each for arm in pinwheel for each in _divided(draw, arm, 0, most - 2, most)]
    return [*arms, (x1, y1, x2, y2)]


def _rules(cuts, features):
    limits = {"min_waste": 12} if "limits" in features and cuts != "free" else {}
    first_cut = "vertical" if "vertical" in features else "horizontal"
    return {"cuts": cuts, "kerf": KERF / 10, "first_cut": first_cut, **limits}


def _laid(draw, room, cuts, most, features=(), first=0):
    """The sizes of the parts, their placements, and the defects."""
    boxes, defects = _boxes(draw, room, cuts, most, features), []
    if "defects" in features:
        x, y, *_ = boxes.pop(draw.randrange(len(boxes)))
        defects.append((x / 10 + 2, y / 10 + 2, 5, 5))
    sizes = [((x1 - x0 - KERF) / 10, (y1 - y0 - KERF) / 10) for x0, y0, x1, y1 in boxes]
    placed = [Placement(first + at, box[0] / 10, box[1] / 10) for at, box in enumerate(boxes)]
    return sizes, placed, defects


def _room(length, width):
    return TRIM, TRIM, round(10 * length) - TRIM + KERF, round(10 * width) - TRIM + KERF


def _plan(job, layouts, objective):
    bound = 10 * objective if isinstance(job, Knapsack) else 0
    plan = Plan(job, status="feasible", objective=objective, bound=bound, layouts=layouts)
    verify(plan)
    return plan


def knapsack(seed, cuts, most=3, features=(), plentiful=False):
    """With as many parts again that are worth less for their area."""
    draw = random.Random(seed)
    sizes, placed, defects = _laid(draw, _room(*_SHEET), cuts, most, features)
    values = [round((length + 3.2) * (width + 3.2)) for length, width in sizes]
    quantity = None if plentiful else 1
    parts = [Part(*s, quantity=quantity, value=v) for s, v in zip(sizes, values, strict=True)]
    for size in sizes:
        other = [round(side - 5 * draw.randint(0, int(side / 20)), 1) for side in size]
        parts.append(Part(*other, quantity=quantity, value=round(0.98 * other[0] * other[1])))
    job = Knapsack(parts, Sheet(*_SHEET, trim=10, defects=defects), **_rules(cuts, features))
    return _plan(job, [Layout(0, 1, placed)], sum(values))


def order(seed, cuts, most=3, features=(), repeats=(1, 1)):
    """A size of sheet, at a price, for each of the repeats."""
    draw, parts, stock, layouts = random.Random(seed), [], [], []
    for at, count in enumerate(repeats):
        size = 1200 + 300 * at, 800 + 100 * at
        sizes, placed, defects = _laid(draw, _room(*size), cuts, most, features, len(parts))
        parts += [Part(*each, quantity=count) for each in sizes]
        stock.append(Sheet(*size, trim=10, cost=40 + 15 * at, defects=defects))
        layouts.append(Layout(at, count, placed))
    cost = sum(stock[each.stock].cost * each.count for each in layouts)
    return _plan(CuttingStock(parts, stock, **_rules(cuts, features)), layouts, cost)


def open_length(seed, cuts, most=3, features=(), repeats=1):
    room = 0, TRIM, 15000 + KERF, 8000 - TRIM + KERF
    sizes, placed, _ = _laid(random.Random(seed), room, cuts, most, features)
    parts, length = [Part(*size, quantity=repeats) for size in sizes], 1503.2 * repeats - 3.2
    placed = [replace(each, x=each.x + 1503.2 * n) for n in range(repeats) for each in placed]
    job = StripPacking(parts, Roll(800, trim=10, cost=1), **_rules(cuts, features))
    return _plan(job, [Layout(0, 1, placed, length=length)], round(length, 1))


def slitting(seed, runs=4):
    draw, parts, layouts, spans = random.Random(seed), [], [], Counter()
    for run in range(runs):
        lanes, spans[run] = [], 5040 * draw.randint(5, 30)
        for _, low, _, high in _divided(draw, (0, TRIM, 1, 13300 - TRIM + KERF), 1, 1, 5):
            pitch = draw.choice([360, 420, 504, 560, 630, 720])
            lanes.append(Lane(len(parts), low / 10))
            size = (10 * pitch - KERF) / 10, (high - low - KERF) / 10
            parts.append(Part(*size, quantity=spans[run] // pitch, rotate=False))
        layouts.append(Run(0, spans[run], lanes))
    job = RollSlitting(parts, [Roll(1330, trim=10, cost=2), Roll(900, cost=2)], kerf=KERF / 10)
    return _plan(job, layouts, 2 * spans.total())
