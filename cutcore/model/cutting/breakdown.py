"""What becomes of a layout's sheet: each pass of the saw, and the leftovers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..._kernels.plans.verifying import pieces
from ..arrays.boxes import blocks_of, boxes_of
from ..arrays.exact import Indices, Nanos
from ..arrays.layouts import LayoutTable, cuts_of
from ..errors import InvalidPlanError, located
from ..jobs import Job
from ..layouts import Layout, Run
from ..spaces import Box, sides
from .faults import refusal


class Pass(NamedTuple):
    """One cut, right across `piece`. Boxes are grown, so the blade takes the kerf below `at`."""

    piece: Box
    axis: int  # the axis that it divides: a cut that divides Y runs along the sheet's length
    at: int
    depth: int  # 1 for the first cut and those parallel to it
    turns: bool  # whether it runs across the cut that made its piece
    divides_group: bool

    def length(self, kerf: int) -> int:
        return sides(self.piece, kerf)[1 - self.axis]


class Breakdown(NamedTuple):
    """Free cuts have no passes; their leftovers are disjoint empty rectangles, largest first."""

    passes: list[Pass]
    turns: int
    leftovers: list[Box]


class Pieces(NamedTuple):
    """Every piece that a sequence makes. The sheet is piece 0; cut n makes 2n + 1 and 2n + 2."""

    boxes: Nanos
    depths: Indices  # of the cut that made each
    divided_by: Indices  # the cut, or -1
    turns: int
    leftovers: list[Box]


class Sawing:
    """Follows the sequences of a plan's layouts. Trim cuts are not among them."""

    def __init__(self, job: Job, layouts: Sequence[Layout | Run]) -> None:
        self._job = job
        self._layouts = [layout for layout in layouts if isinstance(layout, Layout)]
        self._table = LayoutTable(job, layouts, cuts_of(layouts))

    def pieces(self, index: int) -> Pieces:
        table, (first, count) = self._table, self._table.spans[index].tolist()
        if count < 0:
            cuts = getattr(self._job, "cuts", "")
            raise InvalidPlanError(
                f"layout {index}: the job's {cuts} cuts cannot free its parts; verify the plan"
            )
        fault, turns, rows = pieces(table.kernel, index, table.cuts[first : first + count])
        if fault:
            with located(f"layout {index}"):
                raise refusal(self._job, *fault)
        boxes = table.in_nanos(rows[:, :4])
        leftovers = list(map(tuple, boxes[rows[:, 6] > 0].tolist()))
        return Pieces(boxes, rows[:, 4], rows[:, 5], turns, leftovers)

    def breakdown(self, index: int) -> Breakdown:
        job, layout, made = self._job, self._layouts[index], self.pieces(index)
        assert layout.sequence is not None
        boxes, depths, kerf = (
            list(map(tuple, made.boxes.tolist())),
            made.depths.tolist(),
            job._rules.kerf,
        )
        divided = made.divided_by.argsort()[len(boxes) - len(layout.sequence) :].tolist()
        in_runs = set(blocks_of(job, layout, boxes_of(job, layout))[1] if job._groups else ())
        passes = []
        for cut, ((axis, at, _, _), piece) in enumerate(
            zip(layout.sequence.rows, divided, strict=True)
        ):
            box, depth = boxes[piece], depths[2 * cut + 1]
            passes.append(
                Pass(box, axis, at + kerf, depth, 0 < depths[piece] < depth, box in in_runs)
            )
            if box in in_runs:
                in_runs.update(boxes[2 * cut + 1 : 2 * cut + 3])
        return Breakdown(passes, made.turns, made.leftovers)

    def totals(self) -> tuple[int, int, int]:
        """The cuts, the turns and the nanos cut, over all sheets."""
        cuts = turns = length = 0
        for index, layout in enumerate(self._layouts):
            turns += layout.count * self.pieces(index).turns
            first, count = self._table.spans[index].tolist()
            ends = self._table.in_nanos(self._table.cuts[first : first + count, 2:])
            cuts += layout.count * count
            length += layout.count * sum((ends[:, 1] - ends[:, 0]).tolist())
        return cuts, turns, length
