"""Where cuts are worth trying, under saw limits, in the gaps between a piece's clusters."""

from __future__ import annotations

from bisect import bisect_right

from cutcore.model.spaces import Box

from .least_work import Planner
from .tree import Cluster

_MOST_POSITIONS = 64  # in one gap


class Gaps:
    """Gap n lies before cluster n, and the last gap after them all."""

    def __init__(
        self, planner: Planner, clusters: list[Cluster], piece: Box, axis: int, depth: int
    ) -> None:
        self.clusters, self.axis, self._rules = clusters, axis, planner.rules
        self._kerf, self._wide = self._rules.kerf, self._rules.min_waste + self._rules.kerf
        self._lows = [piece[axis], *(bounds[axis + 2] for bounds, _ in clusters)]
        self._highs = [*(bounds[axis] for bounds, _ in clusters), piece[axis + 2]]
        strips = depth == 1 and planner.limits_strips
        found = [{low, high} for low, high in zip(self._lows, self._highs, strict=True)]
        for gap, positions in enumerate(found):
            # An outer gap is best left whole or cut off whole, unless that spoils a strip's width.
            if len(positions) > 1 and (strips or 0 < gap < len(clusters)):
                positions.update(self._thresholds(gap))
        if strips:
            self._add_strip_edges(found)
        self.positions = [sorted(positions) for positions in found]

    def cuts(self, gap: int, end: int, start: int) -> list[int] | None:
        """The cuts, in order, that end one strip at `end` and start the next at `start`."""
        first, last = gap == 0, gap == len(self.clusters)
        size = start - end
        if size < 0 or (last and start != self._highs[gap]):
            return None
        cuts = [end] * (not first) + [start] * (not last)
        if size == 0:
            return cuts[1:]
        if size >= self._wide or not self._rules.min_waste:
            return cuts
        # Waste within the kerf may go only by a cut beside a part, which must be the later one.
        beside_low, beside_high = end == self._lows[gap], start == self._highs[gap]
        if size <= self._kerf and beside_high and not last:
            return cuts
        if size <= self._kerf and beside_low and not first:
            return cuts[::-1]
        if size <= 2 * self._kerf and beside_low and beside_high and not (first or last):
            return [start - self._kerf, end, start] if size > self._kerf else cuts
        return None

    def is_harmless(self, gap: int) -> bool:
        """Whether cutting beside both clusters leaves every part waste that can be cut off."""
        low, high = self._lows[gap], self._highs[gap]
        if 0 < high - low < self._wide:
            return False
        distances = [low - end for end in self._edges(gap, -1)]
        distances += [start - high for start in self._edges(gap, 1)]
        return not any(distances)

    def _edges(self, gap: int, way: int) -> set[int]:
        """The parts' edges that face a gap from one side, and are too near to leave waste."""
        side = self.axis if way > 0 else self.axis + 2
        border = self._highs[gap] if way > 0 else self._lows[gap]
        edges: set[int] = set()
        for index in range(gap, len(self.clusters)) if way > 0 else reversed(range(gap)):
            bounds, boxes = self.clusters[index]
            if abs(bounds[side] - border) >= self._wide:
                break
            edges.update(box[side] for box in boxes if abs(box[side] - border) < self._wide)
        return edges

    def _thresholds(self, gap: int) -> set[int]:
        """Where some part's waste just vanishes in the kerf, or is just wide enough."""
        low, high, kerf, wide = self._lows[gap], self._highs[gap], self._kerf, self._wide
        found = {low + wide, high - wide}
        if kerf and self._rules.min_waste:
            after = {end + step for end in self._edges(gap, -1) for step in (kerf, wide)}
            before = {start - step for start in self._edges(gap, 1) for step in (kerf, wide)}
            found.update(at for at in after if at <= low + kerf)
            found.update(at for at in before if at >= high - kerf)
        return {at for at in found if low <= at <= high}

    def _add_strip_edges(self, found: list[set[int]]) -> None:
        """Adds where a strip from a known position is just wide, or just narrow, enough."""

        def add(at: int, other_gap: int) -> None:
            gap = bisect_right(self._lows, at) - 1
            inside = gap >= 0 and at <= self._highs[gap]
            if inside and gap != other_gap and len(found[gap]) < _MOST_POSITIONS:
                found[gap].add(at)

        rules = self._rules
        if isinstance(rules.max_strip, int):
            for gap in reversed(range(len(found))):
                for at in found[gap]:
                    add(at - rules.max_strip - rules.kerf, gap)
        for gap, positions in enumerate(found) if rules.min_strip else ():
            for at in sorted(positions):
                add(at + self._wide, -1)
            for at in positions:
                add(at + rules.min_strip + rules.kerf, gap)
