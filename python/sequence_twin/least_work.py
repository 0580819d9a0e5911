"""The cutting tree of least work: cuts plus turns.

Waste that a cut leaves on a strip costs at least one cut later, so some best tree has every cut
beside a part. What is left to choose is the first axis, and which neighbouring strips come off as
one piece, to share a crosscut. A dynamic program tries those choices while its effort lasts, and
afterwards cuts every strip off singly.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from cutcore.model.rules import SawRules
from cutcore.model.spaces import Box

from .peeling import peeled
from .tree import Cluster, Tree, cluster_of, clusters_along, joined, resized

Costed: TypeAlias = tuple[float, Tree | None]  # no tree for a piece that needs no cut
# Strips side by side: their cost, the cuts between them, and the trees of those cut further.
Strips: TypeAlias = tuple[float, list[int], list[tuple[int, Tree]]]

IMPOSSIBLE: Costed = (math.inf, None)
_NO_STRIPS: Strips = (math.inf, [], [])
_SLIVER_SHARE = 60  # waste under a sixtieth of the sheet's shorter side: 20 mm of 1220
_SLIVER_COST = 2.0**-20  # decides only at equal work
_DEEPEST = 40  # turns, past which a piece is peeled without recursion


class Planner:
    """Plans one sheet. `effort` counts the boxes that it may handle in trying alternatives."""

    def __init__(
        self, rules: SawRules, room: Box, blocks: list[Box], runs: Mapping[Box, int], effort: int
    ) -> None:
        self.rules, self.room, self.effort = rules, room, effort
        self.runs = runs  # each group's run, and the axis that its dividing cuts divide
        self.everything = cluster_of(blocks)
        self.last_trim = rules.stages + (not rules.exact)  # the depth at which one block is trimmed
        self.limits_strips = rules.min_strip > 0 or rules.max_strip < math.inf
        self._sliver = rules.kerf + min(room[2] - room[0], room[3] - room[1]) // _SLIVER_SHARE
        self._clusters: dict[tuple[Box, int], list[Cluster]] = {}
        self._splits: dict[tuple[Box, int, float, int, int], Strips] = {}

    def openings(self) -> Iterator[tuple[int, int]]:
        """The axis and depth of the first cut. It is at depth 2 if the sheet is one strip."""
        for axis in self.rules.first_axes:
            yield axis, 1
            covered = 1 - axis in self.rules.first_axes and not self.limits_strips
            if not covered and self.is_strip(self.room[axis + 2] - self.room[axis]):
                yield 1 - axis, 2

    def best(self) -> Costed:
        """The sheet's tree. Its cost counts the first cut as a turn, like any piece's."""
        best = IMPOSSIBLE
        for axis, depth in self.openings():
            found = self.cut(self.everything, self.room, axis, depth)
            if found[0] < best[0]:
                best = found
        return best

    def is_strip(self, size: int) -> bool:
        return self.rules.min_strip <= size - self.rules.kerf <= self.rules.max_strip

    def waste_cost(self, size: int) -> float:
        """Of the further cut that a gap needs."""
        if size <= self.rules.kerf:
            return 1.0
        if size < self.rules.min_waste + self.rules.kerf:
            return math.inf
        return 1.0 + _SLIVER_COST if size < self._sliver else 1.0

    def clusters(self, cluster: Cluster, axis: int) -> list[Cluster]:
        if len(cluster[1]) == 1:
            return [cluster]
        if (found := self._clusters.get((cluster[0], axis))) is None:
            found = self._clusters[cluster[0], axis] = clusters_along(cluster[1], axis)
        return found

    def cut(self, cluster: Cluster, piece: Box, axis: int, depth: int) -> Costed:
        """A piece's tree, whose first cuts divide `axis` at `depth`."""
        bounds, boxes = cluster
        lone = len(boxes) == 1
        if lone and bounds == piece:
            if depth == 1 and not self.is_strip(piece[axis + 2] - piece[axis]):
                return IMPOSSIBLE
            return (1.0 if self.runs.get(piece) == axis else 0.0), None
        if depth > (self.last_trim if lone else self.rules.stages):
            return IMPOSSIBLE
        if depth > _DEEPEST:
            return peeled(boxes, piece, self.waste_cost)
        start, end = bounds[axis], bounds[axis + 2]
        before = [start] if start > piece[axis] else []
        after = [end] if end < piece[axis + 2] else []
        cost = 1.0 + (self.waste_cost(start - piece[axis]) if before else 0)
        cost += self.waste_cost(piece[axis + 2] - end) if after else 0
        if cost == math.inf:
            return IMPOSSIBLE
        inner = _NO_STRIPS if lone else self.split(cluster, piece, axis, depth)
        if (before or after) and (inner is _NO_STRIPS or self.effort > 0 or depth == 1):
            self.effort -= 0 if inner is _NO_STRIPS else len(boxes)
            whole = self.whole(cluster, piece, axis, depth)
            if whole[0] < inner[0]:
                inner = whole
        return cost + inner[0], (axis, before + inner[1] + after, inner[2])

    def whole(self, cluster: Cluster, piece: Box, axis: int, depth: int) -> Strips:
        """The cluster as one strip, which is then turned."""
        start, end = cluster[0][axis], cluster[0][axis + 2]
        if depth == 1 and not self.is_strip(end - start):
            return _NO_STRIPS
        cost, tree = self.cut(cluster, resized(piece, axis, start, end), 1 - axis, depth + 1)
        return cost, [], [(start, tree)] if tree else []

    def split(self, cluster: Cluster, piece: Box, axis: int, depth: int) -> Strips:
        """The cluster as two strips or more."""
        key = cluster[0], axis, self.rules.stages - depth, piece[1 - axis], piece[3 - axis]
        if (found := self._splits.get(key)) is None:
            clusters = self.clusters(cluster, axis)
            few = len(clusters) < (len(cluster[1]) if depth == self.rules.stages else 2)
            found = _NO_STRIPS if few else self._chain(clusters, piece, axis, depth)
            self._splits[key] = found
        return found

    def _chain(self, clusters: list[Cluster], piece: Box, axis: int, depth: int) -> Strips:
        low, high, across = piece[1 - axis], piece[3 - axis], 1 - axis
        simple = not self.runs and not (depth == 1 and self.limits_strips)
        strips: list[tuple[int, int, Strips | None]] = []  # first cluster, last, how it is cut
        for index, cluster in enumerate(clusters):
            bounds, boxes = cluster
            if not simple or len(boxes) > 1 or bounds[across] > low:
                strip: Strips | None = self.whole(cluster, piece, axis, depth)
            elif (top := bounds[3 - axis]) == high:  # the commonest cases, spelt out for speed
                strip = None
            else:
                cost = 1 + self.waste_cost(high - top) if depth < self.last_trim else math.inf
                strip = cost, [], [(bounds[axis], (across, (top,), ()))]
            strips.append((index, index, strip))
        if depth < self.rules.stages and len(clusters) > 2 and self.effort > 0:
            strips = self._gathered(clusters, strips, piece, axis, depth)
        cost, cuts, trees = -1.0, [], []
        end = clusters[0][0][axis]
        for first, last, strip in strips:
            if (start := clusters[first][0][axis]) > end:
                cost += self.waste_cost(start - end)
                cuts.append(start)
            end = clusters[last][0][axis + 2]
            cuts.append(end)
            cost += 1
            if strip:
                cost += strip[0]
                trees += strip[2]
        return (cost, cuts[:-1], trees) if cost < math.inf else _NO_STRIPS

    def _gathered(
        self,
        clusters: list[Cluster],
        singles: list[tuple[int, int, Strips | None]],
        piece: Box,
        axis: int,
        depth: int,
    ) -> list[tuple[int, int, Strips | None]]:
        """The best way to join neighbours into strips, short of joining all."""
        count = len(clusters)
        if sum(strip[0] for _, _, strip in singles if strip) < 2:
            return singles
        edges = self._run_edges(clusters, axis)
        # best[n] cuts the first n clusters, and ends with the strip lasts[n].
        best, lasts, entries = [0.0], [singles[0]], []
        starts: list[int] = []
        for last, single in enumerate(singles):
            gap = clusters[last][0][axis] - clusters[last - 1][0][axis + 2] if last else 0
            entries.append(best[last] + 1 + (self.waste_cost(gap) if gap else 0))
            best.append(entries[last] + (single[2][0] if single[2] else 0))
            lasts.append(single)
            if last in edges:
                starts.append(last)
            for first in reversed(starts) if last + 1 in edges else ():
                if first == last:
                    continue
                if self.effort <= 0 or last - first + 1 == count:
                    break
                run = clusters[first : last + 1]
                strip = self._joined_strip(run, piece, axis, depth, best[-1] - entries[first])
                if strip is None:
                    break
                if entries[first] + strip[0] < best[-1]:
                    best[-1], lasts[-1] = entries[first] + strip[0], (first, last, strip)
        chosen = []
        while count:
            chosen.append(lasts[count])
            count = lasts[count][0]
        return chosen[::-1]

    def _run_edges(self, clusters: Sequence[Cluster], axis: int) -> Sequence[int] | set[int]:
        """Where a joined strip may start or end. Short of effort, like stays with like."""
        if len(clusters) ** 2 * sum(len(boxes) for _, boxes in clusters) <= 6 * self.effort:
            return range(len(clusters) + 1)
        looks = [(bounds[1 - axis], bounds[3 - axis], len(boxes)) for bounds, boxes in clusters]
        return {0, len(looks), *(n for n in range(1, len(looks)) if looks[n] != looks[n - 1])}

    def _joined_strip(
        self, run: list[Cluster], piece: Box, axis: int, depth: int, to_beat: float
    ) -> Strips | None:
        """None if neither these clusters nor any more of them can be cut as one strip."""
        across = 1 - axis
        if depth + 1 == self.rules.stages and run[0][0][across] == run[1][0][across]:
            return None
        self.effort -= len(run)
        size = sum(len(boxes) for _, boxes in run)
        if to_beat <= size:  # a turn, and a cut between every two boxes
            return _NO_STRIPS
        self.effort -= size
        cluster = joined(run)
        if len(self.clusters(cluster, across)) == 1:
            # Only their common waste can be cut off: that takes two turns, and spares a cut in
            # each strip that reaches it, or for a lone block a turn as well.
            ends = [edge for edge in (across, across + 2) if cluster[0][edge] != piece[edge]]
            if not ends or depth + 2 > self.rules.stages:
                return None
            spared = sum(
                1 + (len(boxes) == 1) + (bounds in self.runs)
                for bounds, boxes in run
                for edge in ends
                if bounds[edge] == cluster[0][edge]
            )
            if spared <= 2 + len(ends):
                return _NO_STRIPS
        strip = self.whole(cluster, piece, axis, depth)
        return strip if strip[0] < math.inf or self.limits_strips or self.rules.min_waste else None
