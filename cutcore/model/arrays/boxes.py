"""A layout as boxes.

A box is a part grown by one kerf to the right and upward, so boxes may touch but not overlap.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._kernels.plans.records import in_nanos
from ..errors import InvalidPlanError, shown
from ..jobs import Job
from ..layouts import Layout, Run
from ..measures import extent, trims
from ..numbers import nanos
from ..rules import X, Y
from ..spaces import Box
from .exact import Nanos, exact
from .parts import part_columns


def untrimmed(job: Job, layout: Layout | Run) -> tuple[int, int]:
    """The length and width of a layout's sheet, or of what it takes from a roll."""
    stock = job.stock[layout.stock]
    return nanos(getattr(stock, "length", layout.length or 0)), nanos(stock.width)


def room_of(job: Job, layout: Layout) -> Box:
    """What the trim leaves of a layout's stock."""
    (length, width), kerf = untrimmed(job, layout), nanos(job.kerf)
    left, right, bottom, top = trims(job.stock[layout.stock])
    return left, bottom, length - right + kerf, width - top + kerf


def boxes_of(job: Job, layout: Layout) -> list[Box]:
    kerf, sizes, boxes = nanos(job.kerf), dict[int, tuple[int, int]](), []
    for placed in layout.placements:
        if (size := sizes.get(placed.part)) is None:
            length, width = extent(job.parts[placed.part])
            size = sizes[placed.part] = length + kerf, width + kerf
        x, y, rotated = nanos(placed.x), nanos(placed.y), placed.rotated
        boxes.append((x, y, x + size[rotated], y + size[not rotated]))
    return boxes


def all_boxes(job: Job, layouts: Sequence[Any]) -> Nanos:
    """Those of many layouts in turn, as four rows."""
    placed = [each for layout in layouts for each in layout.placements]
    corners = in_nanos([each.x for each in placed] + [each.y for each in placed], nanos)
    sizes = (part_columns(job).sizes + exact([job._rules.kerf], 1))[[each.part for each in placed]]
    sizes = np.where([each.rotated for each in placed], sizes.T[::-1], sizes.T)
    return np.concatenate([corners.reshape(2, -1), corners.reshape(2, -1) + sizes])


def blocks_of(job: Job, layout: Layout, boxes: list[Box]) -> tuple[list[Box], dict[Box, list[int]]]:
    """The boxes with each group's run as one; and for each run, its placements in order."""
    if not job._groups:
        return boxes, {}
    blocks: list[Box] = []
    loose: dict[tuple[int, bool, int, int], int] = {}
    for index, (placed, box) in enumerate(zip(layout.placements, boxes, strict=True)):
        if job.parts[placed.part].group is None:
            blocks.append(box)
        elif loose.setdefault((placed.part, placed.rotated, box[X], box[Y]), index) != index:
            raise InvalidPlanError("parts overlap")
    runs: dict[Box, list[int]] = {}
    for part, rotated, x, y in list(loose):
        group = job._groups[job.parts[part].group or ""]
        keys = (
            [
                (member, rotated, x + offset * (not rotated), y + offset * rotated)
                for member, offset in zip(group.members, group.offsets, strict=True)
            ]
            if part == group.members[0]
            else []
        )
        if keys and all(key in loose for key in keys):
            members = [loose.pop(key) for key in keys]
            blocks.append((x, y, *boxes[members[-1]][2:]))
            runs[blocks[-1]] = members
    for part, *_ in loose:
        raise InvalidPlanError(
            f"the parts of group {shown(job.parts[part].group)} do not follow each other in one run"
        )
    return blocks, runs
