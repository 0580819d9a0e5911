"""The cutting tree that best trades its work against its largest leftover.

It follows the one chain of pieces that ends in the leftover. Such a piece may keep the waste
beside it, to make the leftover larger. Everything off that chain is cut for the least work.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import NamedTuple

from cutcore.model.spaces import Box

from .least_work import Planner, Strips
from .tree import Cluster, Tree, joined, resized

_DEEPEST = 12  # turns on the way to a leftover


class Spared(NamedTuple):
    score: float
    cost: float
    tree: Tree
    leftover: Box
    worth: int


class _Focus(NamedTuple):
    """The strip that is or holds the leftover. It takes the clusters from `first` to `stop`."""

    first: int
    stop: int
    low: int
    high: int
    inner: Spared | None


class Sparer:
    """`worth` gives a leftover's usable area, which must exceed `floor`; `rate` is area per cut."""

    def __init__(
        self, planner: Planner, worth: Callable[[Box], int], floor: int, rate: float, effort: int
    ) -> None:
        self._planner, self._worth, self._floor, self._rate = planner, worth, floor, rate
        self._effort = effort
        self._known: dict[tuple[Box, int, float], Spared | None] = {}

    def best(self) -> Spared | None:
        planner, effort, found = self._planner, self._effort, []
        for axis, depth in planner.openings():
            self._effort = effort
            found.append(self._cut(planner.everything, planner.room, axis, depth))
        return max(filter(None, found), key=_merit, default=None)

    def _cut(self, cluster: Cluster, piece: Box, axis: int, depth: int) -> Spared | None:
        planner = self._planner
        if depth > min(
            _DEEPEST, planner.last_trim if len(cluster[1]) == 1 else planner.rules.stages
        ):
            return None
        key = piece, axis, planner.rules.stages - depth
        if key not in self._known:
            self._effort -= len(cluster[1])
            clusters = planner.clusters(cluster, axis)
            found = (
                self._around(focus, clusters, piece, axis, depth)
                for focus in self._foci(clusters, piece, axis, depth)
            )
            self._known[key] = max(filter(None, found), key=_merit, default=None)
        return self._known[key]

    def _foci(self, clusters: list[Cluster], piece: Box, axis: int, depth: int) -> Iterator[_Focus]:
        planner, count = self._planner, len(clusters)
        across = piece[3 - axis] - piece[1 - axis]
        ends = [piece[axis], *(bounds[axis + 2] for bounds, _ in clusters)]
        starts = [*(bounds[axis] for bounds, _ in clusters), piece[axis + 2]]
        gaps = sorted(range(count + 1), key=lambda gap: ends[gap] - starts[gap])
        for gap in gaps:
            if (starts[gap] - ends[gap]) * across <= self._floor:
                break
            yield _Focus(gap, gap, ends[gap], starts[gap], None)
            if self._effort <= 0:
                break
        areas = (sum((b[2] - b[0]) * (b[3] - b[1]) for b in boxes) for _, boxes in clusters)
        filled = [0, *accumulate(areas)]
        for first in reversed(range(count)):  # searches leave their waste at the far end
            for stop in range(first + 1, count + 1):
                if self._effort <= 0:
                    return
                self._effort -= 1
                taken = filled[stop] - filled[first]
                if (starts[stop] - ends[first]) * across - taken <= self._floor:
                    continue
                run = joined(clusters[first:stop])
                self._effort -= len(run[1])
                if not self._can_turn(run, piece, axis, depth):
                    break
                for low in dict.fromkeys((ends[first], starts[first])):
                    for high in dict.fromkeys((starts[stop], ends[stop])):
                        strip = resized(piece, axis, low, high)
                        if (
                            strip != piece
                            and (high - low) * across - taken > self._floor
                            and (depth > 1 or planner.is_strip(high - low))
                            and (inner := self._cut(run, strip, 1 - axis, depth + 1))
                        ):
                            yield _Focus(first, stop, low, high, inner)

    def _can_turn(self, run: Cluster, piece: Box, axis: int, depth: int) -> bool:
        """Whether a strip of these boxes takes a crosscut. If not, no wider strip does."""
        bounds, boxes = run
        stages = self._planner.rules.stages
        if len(boxes) > 1 and depth >= stages:
            return False
        crossed = len(self._planner.clusters(run, 1 - axis))
        if depth + 1 == stages and crossed < len(boxes):
            return False
        return crossed > 1 or bounds[1 - axis :: 2] != piece[1 - axis :: 2]

    def _around(
        self, focus: _Focus, clusters: list[Cluster], piece: Box, axis: int, depth: int
    ) -> Spared | None:
        """The piece's tree, given the strip that leads to the leftover."""
        planner, inner = self._planner, focus.inner
        leftover = inner.leftover if inner else resized(piece, axis, focus.low, focus.high)
        worth = inner.worth if inner else self._worth(leftover)
        if worth <= self._floor:
            return None
        stretches: list[tuple[int, int, Strips]] = []
        for side in clusters[: focus.first], clusters[focus.stop :]:
            if side:
                cluster = joined(side)
                self._effort -= len(cluster[1])
                ways = [planner.whole(cluster, piece, axis, depth)]
                if len(side) > 1:
                    ways.insert(0, planner.split(cluster, piece, axis, depth))
                stretches.append((*cluster[0][axis::2], min(ways, key=lambda way: way[0])))  # type: ignore[arg-type]
        if inner:
            stretches.append((focus.low, focus.high, (inner.cost, [], [(focus.low, inner.tree)])))
        cost, cuts, trees, end = 0.0, [], [], piece[axis]
        for low, high, strips in sorted(stretches, key=lambda stretch: stretch[0]):
            if low > end:
                cost += planner.waste_cost(low - end)
                cuts.append(low)
            cost += 1 + strips[0]
            cuts += [*strips[1], high]
            trees += strips[2]
            end = high
        if end < piece[axis + 2]:
            cost += planner.waste_cost(piece[axis + 2] - end)
        else:
            cuts.pop()
        if cost == math.inf:
            return None
        return Spared(worth - self._rate * cost, cost, (axis, cuts, trees), leftover, worth)


def _merit(spared: Spared) -> tuple[float, float]:
    return spared.score, -spared.cost
