"""How much of a leftover can be used: its largest rectangle between the defects."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from .. import spaces
from ..arrays.boxes import boxes_of, room_of
from ..jobs import Job
from ..layouts import Layout
from ..measures import defects
from ..spaces import Box


class Yardstick:
    """Measures one layout's leftovers. Boxes are grown by one kerf; areas are true ones."""

    def __init__(self, job: Job, layout: Layout) -> None:
        self.kerf, self._defects = job._rules.kerf, defects(job.stock[layout.stock])
        self._least = job._rules.min_offcut or (0, 0)

    def flaws(self, box: Box) -> list[Box]:
        """The parts of the defects that lie on a leftover. These are not grown."""
        x0, y0, x1, y1 = true = box[0], box[1], box[2] - self.kerf, box[3] - self.kerf
        return [
            (max(x0, flaw[0]), max(y0, flaw[1]), min(x1, flaw[2]), min(y1, flaw[3]))
            for flaw in self._defects
            if spaces.overlap(flaw, true)
        ]

    def clean(self, box: Box, wanted: Callable[[Box], bool] | None = None) -> Box | None:
        """A leftover's largest rectangle without a defect, among those that are wanted."""
        wanted = wanted or (lambda space: self.area(space) > 0)
        if not wanted(box):
            return None
        if not self._defects or not (flaws := self.flaws(box)):
            return box
        return max(self._between(box, flaws, wanted), key=self.area, default=None)

    def _between(self, box: Box, flaws: list[Box], wanted: Callable[[Box], bool]) -> list[Box]:
        kerf = self.kerf

        def grown(space: Box) -> Box:
            return space[0], space[1], space[2] + kerf, space[3] + kerf

        true = box[0], box[1], box[2] - kerf, box[3] - kerf
        return list(map(grown, spaces.maximal(true, flaws, lambda space: wanted(grown(space)))))

    def area(self, box: Box | None) -> int:
        return spaces.area(box, self.kerf) if box else 0

    def is_large(self, box: Box) -> bool:
        """Whether it is of at least `min_offcut`, either way round."""
        short, long = sorted(spaces.sides(box, self.kerf))
        return short > 0 and short >= self._least[0] and long >= self._least[1]

    def offcut_area(self, box: Box) -> int:
        """Zero unless the leftover holds a clean rectangle of at least `min_offcut`."""
        return self.area(self.clean(box, self.is_large))


def offcuts_of(job: Job, layout: Layout, leftovers: Iterable[Box]) -> list[Box]:
    """The leftovers that hold a clean rectangle of at least `min_offcut`, largest first."""
    if job._rules.min_offcut is None:
        return []
    worth = Yardstick(job, layout).offcut_area
    return sorted(filter(worth, leftovers), key=worth, reverse=True)


def free_leftovers(job: Job, layout: Layout) -> list[Box]:
    """Under free cuts: disjoint empty rectangles of at least `min_offcut`, largest first."""
    if job._rules.min_offcut is None:
        return []
    room, yardstick = room_of(job, layout), Yardstick(job, layout)
    parts = boxes_of(job, layout)
    return spaces.largest_first(room, parts, yardstick.is_large, yardstick.kerf)


def largest_free_leftover(job: Job, layout: Layout, floor: int) -> Box | None:
    """Under free cuts: the largest empty and clean rectangle, if its area is over `floor`."""
    room, yardstick = room_of(job, layout), Yardstick(job, layout)

    def wanted(box: Box) -> bool:
        return yardstick.area(box) > floor

    empty = spaces.maximal(room, boxes_of(job, layout), wanted)
    return max((yardstick.clean(box, wanted) for box in empty), key=yardstick.area, default=None)
