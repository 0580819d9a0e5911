"""What becomes of a layout's sheet: the pieces that its cuts make, and the leftovers."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ..._kernels.plans.verifying import pieces
from ..arrays.exact import Indices, Nanos
from ..arrays.layouts import LayoutTable, cuts_of
from ..errors import InvalidPlanError, located
from ..jobs import Job
from ..layouts import Layout, Run
from ..spaces import Box
from .faults import refusal


class Pieces(NamedTuple):
    """What a sequence makes. The sheet is piece 0; cut n makes 2n + 1 and, above it, 2n + 2."""

    divided_by: Indices  # each piece's cut, or -1
    turns: int  # the cuts that run across the one that made their piece
    leftovers: Nanos  # their boxes


class Sawing:
    """Follows the sequences of a plan's layouts. Trim cuts are not among them."""

    def __init__(self, job: Job, layouts: Sequence[Layout | Run]) -> None:
        self._job = job
        self._layouts = [layout for layout in layouts if isinstance(layout, Layout)]
        self._table = LayoutTable(job, layouts, cuts_of(layouts))
        self._made: dict[int, Pieces] = {}

    def pieces(self, index: int) -> Pieces:
        if index not in self._made:
            self._made[index] = self._follow(index)
        return self._made[index]

    def _follow(self, index: int) -> Pieces:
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
        return Pieces(rows[:, 5].copy(), turns, table.in_nanos(rows[rows[:, 6] > 0, :4]))

    def cuts(self, index: int) -> Nanos:
        first, count = self._table.spans[index].tolist()
        return self._table.cuts_in_nanos(self._table.cuts[first : first + count])

    def leftovers(self, index: int) -> list[Box]:
        return list(map(tuple, self.pieces(index).leftovers.tolist()))

    def totals(self) -> tuple[int, int, int]:
        """The cuts, the turns and the nanos cut, over all sheets."""
        table, repeats = self._table, [layout.count for layout in self._layouts]
        turns = sum(count * self.pieces(index).turns for index, count in enumerate(repeats))
        ends = table.in_nanos(table.cuts[:, 2:])
        so_far = [0, *accumulate((ends[:, 1] - ends[:, 0]).tolist())]
        spans = list(zip(repeats, table.spans.tolist(), strict=True))
        cuts = sum(count * own for count, (_, own) in spans)
        length = sum(count * (so_far[first + own] - so_far[first]) for count, (first, own) in spans)
        return cuts, turns, length
