"""A cutting tree for a layout whose saw limits forbid cutting beside every part.

`min_waste` can force a cut to move out from a part, and `min_strip` a strip to be padded or joined
to the next. The positions that suit one side of a cut form a few ranges, so it is enough to try
their ends. Wherever cuts beside the parts do, they are used.
"""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator
from typing import TypeAlias

from cutcore.model.spaces import Box

from .gaps import Gaps
from .least_work import IMPOSSIBLE, Costed, Planner
from .tree import Cluster, Tree, joined, resized

_Task: TypeAlias = tuple[Cluster, Box, int, int]  # as for `Planner.cut`
_Step: TypeAlias = Generator[_Task, Costed, Costed]  # asks for its strips' trees; never recurses
# A way to cut a piece up to some position: its cost, the way before, and what this one adds.
_Way: TypeAlias = tuple[float, "_Way | None", list[int], tuple[int, Tree] | None]

_FEW = 5  # clusters, among which joining is tried even where it is not needed


class CutMover:
    """Gives up when it has handled `effort` boxes and positions."""

    def __init__(self, planner: Planner, effort: int) -> None:
        self._planner, self._rules, self._effort = planner, planner.rules, effort
        self._wide = planner.rules.min_waste + planner.rules.kerf  # the narrowest waste, grown
        self._known: dict[tuple[Box, int, float], Costed] = {}

    def best(self) -> Costed:
        planner = self._planner
        found = [self._run((planner.everything, planner.room, *way)) for way in planner.openings()]
        return min(found, key=lambda costed: costed[0])

    def _run(self, task: _Task) -> Costed:
        steps = [self._search(*task)]
        answer: Costed | None = None
        while steps:
            try:
                task = next(steps[-1]) if answer is None else steps[-1].send(answer)
            except StopIteration as stop:
                answer = stop.value
                steps.pop()
            else:
                steps.append(self._strip(*task))
                answer = None
        return answer or IMPOSSIBLE

    def _strip(self, cluster: Cluster, piece: Box, axis: int, depth: int) -> _Step:
        # All margins that are wide enough to cut off are alike.
        (x0, y0, x1, y1), far = cluster[0], self._wide + 1
        piece = (
            max(piece[0], x0 - far),
            max(piece[1], y0 - far),
            min(piece[2], x1 + far),
            min(piece[3], y1 + far),
        )
        key = piece, axis, self._rules.stages - depth
        if key not in self._known:
            self._effort -= len(cluster[1])
            found = self._planner.cut(cluster, piece, axis, depth)
            if found[0] == math.inf and len(cluster[1]) > 1 and depth <= self._rules.stages:
                found = yield from self._search(cluster, piece, axis, depth)
            self._known[key] = found
        return self._known[key]

    def _search(self, cluster: Cluster, piece: Box, axis: int, depth: int) -> _Step:
        margins = (abs(outer - inner) for outer, inner in zip(piece, cluster[0], strict=True))
        if any(self._rules.kerf < margin < self._wide for margin in margins):
            return IMPOSSIBLE
        clusters = self._planner.clusters(cluster, axis)
        gaps = Gaps(self._planner, clusters, piece, axis, depth)
        for joining in (True,) if len(clusters) <= _FEW else (False, True):
            found = yield from self._chain(gaps, piece, depth, joining)
            if found[0] < math.inf:
                return found
        return IMPOSSIBLE

    def _chain(self, gaps: Gaps, piece: Box, depth: int, joining: bool) -> _Step:
        """Goes along the axis, with the best way to end a strip at each position of each gap."""
        planner, axis, count = self._planner, gaps.axis, len(gaps.clusters)
        ended: list[dict[int, _Way]] = [{} for _ in range(count + 1)]
        ended[0][piece[axis]] = 0.0, None, [], None
        for first in range(count):
            started = self._cross(gaps, first, ended[first])
            for stop, run in self._runs(gaps, first, piece, depth, joining) if started else ():
                for low, way in started.items():
                    for high in gaps.positions[stop]:
                        self._effort -= 1
                        strip = resized(piece, axis, low, high)
                        if strip == piece or (depth == 1 and not planner.is_strip(high - low)):
                            continue
                        if self._effort < 0:
                            return IMPOSSIBLE
                        cost, tree = yield run, strip, 1 - axis, depth + 1
                        if way[0] + cost < ended[stop].get(high, IMPOSSIBLE)[0]:
                            within = (run[0][axis], tree) if tree else None
                            ended[stop][high] = way[0] + cost, way, [], within
        last = self._cross(gaps, count, ended[count]).get(piece[axis + 2])
        return IMPOSSIBLE if last is None else (1 + last[0], _tree(axis, last))

    def _cross(self, gaps: Gaps, gap: int, ended: dict[int, _Way]) -> dict[int, _Way]:
        """The best way to start the next strip at each position of a gap."""
        started: dict[int, _Way] = {}
        for end, way in ended.items():
            self._effort -= len(gaps.positions[gap])
            for start in gaps.positions[gap]:
                cuts = gaps.cuts(gap, end, start)
                if cuts is not None and way[0] + len(cuts) < started.get(start, IMPOSSIBLE)[0]:
                    started[start] = way[0] + len(cuts), way, cuts, None
        return started

    def _runs(
        self, gaps: Gaps, first: int, piece: Box, depth: int, joining: bool
    ) -> Iterator[tuple[int, Cluster]]:
        """Each strip that may start with a cluster, and the gap at which it stops."""
        yield first + 1, gaps.clusters[first]
        stages, across = self._rules.stages, 1 - gaps.axis
        for stop in range(first + 2, len(gaps.clusters) + 1) if joining and depth < stages else ():
            if self._effort < 0 or (stages == math.inf and gaps.is_harmless(stop - 1)):
                return
            run = joined(gaps.clusters[first:stop])
            self._effort -= len(run[1])
            crossed = len(self._planner.clusters(run, across))
            if crossed == 1 and run[0][across::2] == piece[across::2]:
                return
            if depth + 1 == stages and crossed < len(run[1]):
                return
            yield stop, run


def _tree(axis: int, last: _Way) -> Tree:
    ways: list[_Way] = [last]
    while before := ways[-1][1]:
        ways.append(before)
    ways.reverse()
    return axis, [at for way in ways for at in way[2]], [way[3] for way in ways if way[3]]
