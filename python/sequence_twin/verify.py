"""Whether one layout can be cut, by the plainest means."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from operator import itemgetter

from cutcore.model.arrays.boxes import blocks_of, boxes_of, room_of
from cutcore.model.errors import InvalidPlanError
from cutcore.model.jobs import LayoutJob
from cutcore.model.layouts import Layout
from cutcore.model.measures import defects
from cutcore.model.rules import X, Y
from cutcore.model.spaces import Box, overlap

from .derive import chosen
from .replay import check_rules, follow


def check(job: LayoutJob, layout: Layout) -> None:
    """Raises `InvalidPlanError` unless it can."""
    room, boxes, rules = room_of(job, layout), boxes_of(job, layout), job._rules
    blocks, _ = blocks_of(job, layout, boxes)
    for x0, y0, x1, y1 in boxes:
        if x0 < room[0] or y0 < room[1] or x1 > room[2] or y1 > room[3]:
            raise InvalidPlanError("is off the sheet")
        true = x0, y0, x1 - rules.kerf, y1 - rules.kerf
        if any(overlap(true, flaw) for flaw in defects(job.stock[layout.stock])):
            raise InvalidPlanError("lies on a defect")
    if rules.stages and layout.sequence is not None:
        rows = layout.sequence.rows
        check_rules(rules, follow(room, boxes, rows, rules.kerf), rows, boxes, blocks)
    elif any(overlap(*pair) for pair in combinations(boxes, 2)):
        raise InvalidPlanError("parts overlap")
    elif rules.stages and not obeys_cuts(job, blocks):
        raise InvalidPlanError("cuts cannot separate its parts")
    elif rules.has_limits and chosen(job, [layout], 150, False)[0].sequence is None:
        raise InvalidPlanError("no sequence frees its parts")


def split(boxes: Sequence[Box], axis: int) -> list[list[Box]]:
    """The groups left by every edge-to-edge cut that divides one axis, in order along it."""
    groups: list[list[Box]] = []
    end = 0
    for box in sorted(boxes, key=itemgetter(axis)):
        if not groups or box[axis] >= end:
            groups.append([])
        groups[-1].append(box)
        if box[axis + 2] > end:
            end = box[axis + 2]
    return groups


def is_staged(boxes: Sequence[Box], axis: int, stages: int, exact: bool) -> bool:
    if len(boxes) <= 1:
        return True
    groups = split(boxes, axis)
    if stages > 1:
        return all(is_staged(group, 1 - axis, stages - 1, exact) for group in groups)
    needs_trim = len({(box[1 - axis], box[3 - axis]) for box in boxes}) > 1
    return len(groups) == len(boxes) and not (exact and needs_trim)


def is_guillotine(boxes: Sequence[Box]) -> bool:
    for axis in (X, Y):
        if len(groups := split(boxes, axis)) > 1:
            return all(map(is_guillotine, groups))
    return len(boxes) <= 1


def obeys_cuts(job: LayoutJob, boxes: Sequence[Box]) -> bool:
    if job.cuts == "guillotine":
        return is_guillotine(boxes)
    rules = job._rules
    return any(is_staged(boxes, axis, int(rules.stages), rules.exact) for axis in rules.first_axes)
