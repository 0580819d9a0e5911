"""A plan's layouts in one table, as the kernels take them. A lane is a box one unit long."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from ..._kernels.plans.layouts import Layouts
from ..._kernels.plans.records import in_nanos
from ..errors import InputError, located
from ..jobs import Job
from ..layouts import Layout, Run, contents
from ..measures import defects, trims
from ..numbers import NANO, nanos
from ..rules import SawRules, X, Y
from ..spaces import Box
from .boxes import blocks_of, boxes_of, room_of
from .exact import Grid, Indices, Nanos, exact
from .parts import part_columns

_UNSTAGED = 1 << 20
_NO_ROWS, _NO_RUNS = np.empty((0, 4), np.int64), np.empty(0, np.int64)


class LayoutTable:
    """`cuts` has each layout's rows of nanos, or None. Raises if a group is not in one run."""

    def __init__(self, job: Job, layouts: Sequence[Layout | Run], cuts: Sequence[Any]) -> None:
        rules, in_lanes = job._rules, job._traits.in_lanes
        held: list[Any] = list(map(contents, layouts))
        entries = [entry for each in held for entry in each]
        self.first = [0, *accumulate(map(len, held))]  # each layout's first placement
        self.placements = placements = np.empty((len(entries), 4), np.int64)
        placements[:, 0] = [entry.part for entry in entries]
        placements[:, 3] = [entry.rotated for entry in entries]
        corners = [0] * len(entries) if in_lanes else [entry.x for entry in entries]
        corners += [entry.y for entry in entries]
        rooms, flaws, places = _rooms(job, layouts)
        limits = rules.kerf, rules.min_waste, rules.min_strip, rules.widest_strip
        self.spans = _spans(cuts)
        self.cuts = np.concatenate([_NO_ROWS, *(_rows(each) for each in cuts if each is not None)])
        arrays = [
            in_nanos(corners, nanos).reshape(2, -1).T,
            exact(rooms, 4),
            exact(flaws, 4) if flaws else _NO_ROWS,
            self.cuts[:, 1:],
            part_columns(job).sizes + exact([rules.kerf], 1),
            exact(limits, 4),
        ]
        self.grid = _grid(arrays) if any(each.dtype == object for each in arrays) else None
        if self.grid:
            arrays = list(map(self.grid.there, arrays))
            self.cuts = np.column_stack([self.cuts[:, 0].astype(np.int64), arrays[3]])
        placements[:, 1:3], room, flawed, _, sizes, widths = arrays
        rows = np.empty((len(layouts), 7), np.int64)
        rows[:, 4:] = np.array(places, np.int64).reshape(-1, 3)
        rows[:, :4], rows[:, 4] = room.take(rows[:, 4], 0), self.first[:-1]
        if in_lanes:
            rows[:, 2], placements = 1, placements.copy()
            sizes = np.column_stack(
                [np.ones(len(entries), np.int64), sizes[placements[:, 0], 1 - placements[:, 3]]]
            )
            placements[:, 0], placements[:, 3] = np.arange(len(entries)), 0
        saw = *widths[0].tolist(), *_stages(rules)
        following = _following(job, layouts, self.first) if job._groups else _NO_RUNS
        self.kernel = Layouts(saw, rows, placements, sizes, flawed, following)

    def in_nanos(self, coordinates: Indices) -> Nanos:
        return self.grid.back(coordinates) if self.grid else coordinates

    def cuts_in_nanos(self, cuts: Indices) -> Nanos:
        return np.column_stack([cuts[:, 0], self.grid.back(cuts[:, 1:])]) if self.grid else cuts

    @property
    def per_nano(self) -> float:
        return self.grid.per_nano if self.grid else 1


def cuts_of(layouts: Sequence[Layout | Run]) -> list[Any]:
    sequences = [getattr(layout, "sequence", None) for layout in layouts]
    return [None if each is None else each.stored for each in sequences]


def _rows(cuts: Any) -> Nanos:
    return exact(cuts, 4) if isinstance(cuts, tuple) else cuts


def _spans(cuts: Sequence[Any]) -> Indices:
    spans, first = list[int](), 0
    for each in cuts:
        spans += first, -1 if each is None else len(each)
        first += 0 if each is None else len(each)
    return np.array(spans, np.int64).reshape(-1, 2)


def _rooms(job: Job, layouts: Sequence[Layout | Run]) -> tuple[list[Box], list[Box], Any]:
    """The distinct rooms, their defects, and for each layout (room, first defect, defects)."""
    rooms: list[Box] = []
    flaws: list[Box] = []
    known: dict[object, tuple[int, int, int]] = {}
    places: list[int] = []
    for layout in layouts:
        key = (layout.stock, layout.length) if job._traits.open_length else layout.stock
        if (place := known.get(key)) is None:
            stock = job.stock[layout.stock]
            own, (_, _, bottom, top) = defects(stock), trims(stock)
            place = known[key] = len(rooms), len(flaws), len(own)
            lanes = 0, bottom, 0, nanos(stock.width) - top + job._rules.kerf
            rooms.append(room_of(job, layout) if isinstance(layout, Layout) else lanes)
            flaws += own
        places += place
    return rooms, flaws, places


def _grid(arrays: list[Nanos]) -> Grid:
    """The sizes and the limits come last."""
    step = math.gcd(*(n for each in arrays[-2:] for n in each.ravel().tolist()))
    grid = Grid(step, np.concatenate([each.ravel() for each in arrays[:-2]]))
    if len(arrays[1]) and not grid.holds(arrays[1]):
        raise InputError(
            f"the layouts' positions need over 17 digits; round them to {step / NANO:g}"
        )
    return grid


def _stages(rules: SawRules) -> tuple[int, ...]:
    axes = rules.first_axes
    return int(min(rules.stages, _UNSTAGED)), rules.exact, X in axes, Y in axes


def _following(job: Job, layouts: Sequence[Any], first: list[int]) -> Indices:
    following = np.full(first[-1], -1, np.int64)
    for index, layout in enumerate(layouts):
        with located(f"layout {index}"):
            runs = blocks_of(job, layout, boxes_of(job, layout))[1]
        for members in runs.values():
            for member, after in pairwise(members):
                following[first[index] + member] = first[index] + after
    return following
