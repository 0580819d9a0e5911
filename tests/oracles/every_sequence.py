"""Tiny layouts in whole numbers, and what trying every cut at every position can do with them."""

from functools import cache

from cutcore import InvalidPlanError, Knapsack, Layout, Part, Placement, Plan, Sheet
from cutcore.model.cutting.sequences import with_sequences

STAGES = {"two-stage": 2, "three-stage": 3, "guillotine": 99}
FIRST_AXES = {"vertical": [0], "horizontal": [1], "any": [0, 1]}


def outcomes(job, layout):
    """For each area that the largest leftover can have, the least work. Empty if none cuts it."""
    sheet, kerf, staged = job.stock[0], job.kerf, job.cuts != "guillotine"
    parts, runs = _blocks(job, layout)

    def held(box):
        return [p for p in parts if box[0] <= p[0] < box[2] and box[1] <= p[1] < box[3]]

    @cache
    def best(box, made, depth, fresh=False):
        inside = held(box)
        if not inside:
            return {(box[2] - box[0]) * (box[3] - box[1]): 0}
        size = box[made + 2] - box[made]
        may_turn = depth > 1 or (job.min_strip or 0) <= size <= (job.max_strip or size)
        if inside == [box]:
            axis, cuts = runs.get(box, (made, 0))
            return {0: cuts + (axis != made and not fresh)} if may_turn else {}
        found = {}
        for axis in (0, 1) if may_turn else (made,):
            stage = depth + (axis != made)
            if stage > STAGES[job.cuts] + (len(inside) == 1 and not job.exact):
                continue
            for at in range(box[axis] - kerf + 1, box[axis + 2]):
                if (halves := _halves(job, box, inside, axis, at, held)) is None:
                    continue
                sides = [best(half, axis, stage if staged else 2) for half in halves]
                for one, work in sides[0].items():
                    for other, more in (sides[1] if sides[1:] else {0: 0}).items():
                        total = work + more + 1 + (axis != made and not fresh)
                        found[max(one, other)] = min(total, found.get(max(one, other), total))
        return found

    found = {}
    for axis in FIRST_AXES[job.first_cut if staged else "any"]:
        for area, work in best((0, 0, sheet.length, sheet.width), axis, 1, True).items():
            found[area] = min(work, found.get(area, work))
    return found


def _halves(job, box, inside, axis, at, held):
    if any(p[axis] < at + job.kerf and at < p[axis + 2] for p in inside):
        return None
    spans = [s for s in ((box[axis], at), (at + job.kerf, box[axis + 2])) if s[0] < s[1]]
    beside = any(at in (p[axis + 2], p[axis] - job.kerf) for p in inside)
    if job.min_waste and len(spans) < 2 and not beside:
        return None
    halves = [(a, box[1], b, box[3]) if axis == 0 else (box[0], a, box[2], b) for a, b in spans]
    narrow = any(not held(h) and h[axis + 2] - h[axis] < job.min_waste for h in halves)
    return None if narrow else halves


def _blocks(job, layout):
    """Each group's run is one box. Each group is placed once."""
    boxes, runs = {}, {}
    for index, placed in enumerate(layout.placements):
        part = job.parts[placed.part]
        length, width = (part.length, part.width)[:: -1 if placed.rotated else 1]
        box = placed.x, placed.y, placed.x + length, placed.y + width
        boxes.setdefault(part.group or index, []).append((box, int(placed.rotated)))
    for members in boxes.values():
        runs[members[0][0][:2] + members[-1][0][2:]] = members[0][1], len(members) - 1
    return list(runs), {box: run for box, run in runs.items() if run[1]}


def random_boxes(draw, box, kerf, depth=4):
    """Boxes that edge-to-edge cuts separate, often with waste beside them."""
    x0, y0, x1, y1 = box
    axis = draw.randrange(2)
    room = box[axis + 2] - box[axis] - kerf
    if depth and room >= 2 and draw.random() < 0.85:
        at = box[axis] + draw.randint(1, room - 1)
        low = (x0, y0, at, y1) if axis == 0 else (x0, y0, x1, at)
        high = (at + kerf, y0, x1, y1) if axis == 0 else (x0, at + kerf, x1, y1)
        return [b for half in (low, high) for b in random_boxes(draw, half, kerf, depth - 1)]
    if draw.random() < 0.25:
        return []
    corners = []
    for low, high in (x0, x1), (y0, y1):
        low = draw.randrange(low, high) if draw.random() < 0.15 else low
        corners.append((low, draw.randint(low + 1, high) if draw.random() < 0.4 else high))
    return [(corners[0][0], corners[1][0], corners[0][1], corners[1][1])]


def random_rules(draw, limits):
    cuts = draw.choice(list(STAGES))
    rules = {"cuts": cuts, "kerf": draw.choice([0, 0, 1, 2]), "exact": draw.random() < 0.2}
    rules["first_cut"] = draw.choice(["any", *FIRST_AXES])
    if limits:
        rules["min_waste"] = draw.choice([0, 2, 2, 3, 4])
    if limits and cuts != "guillotine":
        rules["min_strip"] = draw.choice([None, None, 2, 3, 5])
        rules["max_strip"] = draw.choice([None, None, 5, 7, 9])
    return rules


def random_layout(draw, limits=False, groups=False, **keys):
    """A knapsack of worthless parts, and a layout of them that its rules may or may not cut."""
    rules = random_rules(draw, limits) | keys
    kerf, sheet = rules["kerf"], Sheet(draw.randint(6, 14), draw.randint(6, 12))
    boxes = []
    while not boxes:
        boxes = random_boxes(draw, (0, 0, sheet.length, sheet.width), kerf, draw.randint(2, 4))
    parts, placements = [], []
    for x0, y0, x1, y1 in boxes:
        rotated = draw.random() < 0.5
        length, width = (y1 - y0, x1 - x0) if rotated else (x1 - x0, y1 - y0)
        pieces, group = [(0, length)], None
        if groups and length >= 2 + kerf and draw.random() < 0.4:
            pieces, group = [(0, 1), (1 + kerf, length - 1 - kerf)], f"run {len(parts)}"
        for offset, own in pieces:
            x, y = (x0, y0 + offset) if rotated else (x0 + offset, y0)
            placements.append(Placement(len(parts), x, y, rotated))
            parts.append(Part(own, width, value=0, group=group))
    return Knapsack(parts, sheet, **rules), Layout(0, 1, placements)


def worthless_plan(job, layout):
    return Plan(job, status="optimal", objective=0, bound=0, layouts=[layout])


def with_sequence(job, layout):
    """The layout with its cuts of least work; None if the job's rules cannot cut it."""
    if job.cuts == "free":
        return layout
    try:
        (found,) = with_sequences(job, [layout], sparing=False)
    except InvalidPlanError:  # a group is not in one run
        return None
    return None if found.sequence is None else found
