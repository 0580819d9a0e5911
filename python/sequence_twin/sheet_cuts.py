"""One layout's cuts while they are being chosen."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property

from cutcore.model.arrays import boxes as geometry
from cutcore.model.jobs import LayoutJob
from cutcore.model.layouts import Layout
from cutcore.model.sequence.cuts import Row
from cutcore.model.spaces import Box

from .least_work import Planner
from .moved_cuts import CutMover
from .replay import Pieces, follow
from .sparing import Spared, Sparer
from .tree import Tree, rows_of

# Boxes and positions that the search for moved cuts may handle: in all, and for each part.
_MOVING_EFFORT, _MOVING_EFFORT_A_PART = 500_000, 200


class SheetCuts:
    """`rows` is None while no sequence is known. `effort` bounds each search for a better one."""

    def __init__(self, job: LayoutJob, layout: Layout, effort: int) -> None:
        self.job, self.layout, self.effort = job, layout, effort
        self.rows: Sequence[Row] | None = None
        self.room, self.boxes = geometry.room_of(job, layout), geometry.boxes_of(job, layout)
        self._blocks, self._runs = geometry.blocks_of(job, layout, self.boxes)
        self._followed: tuple[Sequence[Row], Pieces] | None = None

    @cached_property
    def free_area(self) -> int:
        """No leftover is larger."""
        x0, y0, x1, y1 = self.room
        return (x1 - x0) * (y1 - y0) - sum((b[2] - b[0]) * (b[3] - b[1]) for b in self.boxes)

    @property
    def pieces(self) -> Pieces:
        assert self.rows is not None
        if self._followed is None or self._followed[0] is not self.rows:
            self._followed = (
                self.rows,
                follow(self.room, self.boxes, self.rows, self.job._rules.kerf),
            )
        return self._followed[1]

    @property
    def work(self) -> int:
        return len(self.pieces.divided) + self.pieces.turns

    def extra_work(self, spared: Spared) -> int:
        """How much more a tree takes than the present cuts. Its cost has a turn for the sheet."""
        return int(spared.cost) - 1 + len(self.boxes) - len(self._blocks) - self.work

    def dividing_cuts(self) -> list[Row]:
        """The cuts that divide each group's run into its parts."""
        kerf = self.job._rules.kerf
        return [
            (axis, self.boxes[member][axis + 2] - kerf, run[1 - axis], run[3 - axis] - kerf)
            for run, axis in self._run_axes.items()
            for member in self._runs[run][:-1]
        ]

    def least_work(self) -> list[Row] | None:
        if not self.boxes:
            return []
        planner = self._planner_for(self._blocks)
        (x0, y0, x1, y1), room = planner.everything[0], self.room
        if x0 < room[0] or y0 < room[1] or x1 > room[2] or y1 > room[3]:
            return None
        cost, tree = planner.best()
        if cost == math.inf and self.job.has_saw_limits:
            effort = _MOVING_EFFORT + _MOVING_EFFORT_A_PART * len(self.boxes)
            cost, tree = CutMover(planner, effort).best()
        return None if cost == math.inf else self.rows_of(tree)

    def sparing(
        self, worth: Callable[[Box], int], floor: int, rate: float, kept: Sequence[Box] = ()
    ) -> Spared | None:
        """The best tree with a leftover worth over `floor`, which also frees those `kept` whole."""
        if not self.boxes:
            return None
        planner = self._planner_for([*self._blocks, *kept])
        return Sparer(planner, worth, floor, rate, self.effort).best()

    def rows_of(self, tree: Tree | None) -> list[Row]:
        return rows_of(tree, self.room, self.job._rules.kerf) + self.dividing_cuts()

    @cached_property
    def _run_axes(self) -> dict[Box, int]:
        placements = self.layout.placements
        return {
            run: int(placements[members[0]].rotated)
            for run, members in self._runs.items()
            if len(members) > 1
        }

    def _planner_for(self, blocks: list[Box]) -> Planner:
        return Planner(self.job._rules, self.room, blocks, self._run_axes, self.effort)
