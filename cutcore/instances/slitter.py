"""A roll order as its methods see it: ways up, patterns and runs."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from operator import mul
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..race.findings import Bound, Solution, at_least
from .layouts import Floats, GridLayout, Ints, Y
from .problems import RollInstance

_MOST_LANES = 100_000  # a plan lists every one
_FREE_ROLL = 1e-6  # of the cheapest other roll's cost for its width: waste on it still counts

Lanes: TypeAlias = tuple[tuple[int, int], ...]  # (way, copies), from wide to narrow


class LaneRun(NamedTuple):
    """It is cut from the cheapest roll that is wide enough."""

    length: int
    lanes: Lanes


class RunTable(NamedTuple):
    """Runs of different patterns, for orders that have too many to take one by one."""

    lengths: NDArray[Any]  # of Python's integers
    entries: Ints  # rows (run, way, copies), run by run

    def runs(self) -> list[LaneRun]:
        lanes: list[list[tuple[int, int]]] = [[] for _ in self.lengths]
        for run, way, copies in self.entries.tolist():
            lanes[run].append((way, copies))
        return list(map(LaneRun, self.lengths.tolist(), map(tuple, lanes)))


class Slitter:
    """A way is one way up of one part. Ways run from wide to narrow, rolls from narrow to wide."""

    def __init__(self, instance: RollInstance) -> None:
        self.instance = instance
        parts = instance.parts
        self.stock = _useful_rolls(instance)
        self.rolls: Ints = instance.width[self.stock]
        self.costs = [instance.cost[stock] for stock in self.stock]
        self.max_lanes = min(instance.max_lanes, _MOST_LANES)
        widths = np.concatenate((parts.width, parts.length))
        allowed = np.concatenate((np.ones(len(parts), bool), parts.rotate))
        ways = np.flatnonzero(allowed & (widths <= self.rolls[-1]))
        ways = ways[np.argsort(-widths[ways], kind="stable")]
        self.widths: Ints = widths[ways]
        self.pitches: Ints = np.concatenate((parts.length, parts.width))[ways]
        self._rotated, self.parts = np.divmod(ways, len(parts))
        self.demands = parts.quantity
        # The same as Python integers, which are quicker one by one and cannot overflow.
        self.width: list[int] = self.widths.tolist()
        self.pitch: list[int] = self.pitches.tolist()
        self.part: list[int] = self.parts.tolist()
        self.roll_width: list[int] = self.rolls.tolist()
        # Costs for searching: at most 1, and never 0.
        self.scale = max(self.costs) or 1
        rates = np.array([cost / self.scale for cost in self.costs])
        paid = (rates / self.rolls)[rates > 0]
        least = paid.min() * _FREE_ROLL if len(paid) else 1 / self.rolls[-1]
        self.rates: Floats = np.maximum(rates, least * self.rolls)
        self.area_prices: Floats = parts.area * (self.rates / self.rolls).min()

    def roll(self, lanes: Lanes) -> int:
        return bisect_left(self.roll_width, sum(self.width[way] * n for way, n in lanes))

    def cost(self, runs: Iterable[LaneRun]) -> int:
        return sum(self.costs[self.roll(run.lanes)] * run.length for run in runs)

    def output(self, run: LaneRun) -> dict[int, int]:
        made: dict[int, int] = {}
        for way, copies in run.lanes:
            part = self.part[way]
            made[part] = made.get(part, 0) + copies * (run.length // self.pitch[way])
        return made

    def cut(self, run: LaneRun, lacking: list[int], times: int = 1) -> None:
        """Takes a run's output off what is lacking, which goes below 0 for a surplus."""
        for part, made in self.output(run).items():
            lacking[part] -= times * made

    def length_for(self, lanes: Lanes, part: int, count: int) -> int:
        """The shortest run of a pattern that makes so many of a part in it."""
        own = [(self.pitch[way], copies) for way, copies in lanes if self.part[way] == part]
        high = min(-(-max(count, 0) // copies) * pitch for pitch, copies in own)
        low = 0 if len(own) > 1 else high  # both ways up at once have no formula
        while low < high:
            middle = (low + high) // 2
            if sum(copies * (middle // pitch) for pitch, copies in own) < count:
                low = middle + 1
            else:
                high = middle
        return high

    def solution(self, runs: Iterable[LaneRun]) -> Solution:
        """Runs of one pattern are joined, and lanes too short for a part are left out."""
        lengths: dict[Lanes, int] = {}
        for length, lanes in runs:
            lanes = tuple(lane for lane in lanes if self.pitch[lane[0]] <= length)
            lengths[lanes] = lengths.get(lanes, 0) + length
        lengths.pop((), None)
        patterns = sorted(lengths)
        entries = [(run, *lane) for run, lanes in enumerate(patterns) for lane in lanes]
        table = (
            np.array([lengths[lanes] for lanes in patterns], object),
            np.array(entries, np.int64),
        )
        return self.tabled(RunTable(table[0], table[1].reshape(-1, 3)))

    def tabled(self, runs: RunTable) -> Solution:
        """Like `solution`. The widest rolls come first."""
        parts, entries = self.instance.parts, runs.entries
        # A long run's surplus can pass int64, so each lane counts up to its part's quantity.
        each = runs.lengths[entries[:, 0]] // self.pitches[entries[:, 1]]
        each = np.minimum(each, self.demands[self.parts[entries[:, 1]]]).astype(np.int64)
        run, way, copies = entries[each > 0].T
        made = np.bincount(self.parts[way], each[each > 0] * copies, len(parts))
        ways = way.repeat(copies)
        widths = self.widths[ways]
        first = run.repeat(copies).searchsorted(np.arange(len(runs.lengths) + 1))
        edges = np.append(0, widths.cumsum())  # a sum that wraps leaves the differences true
        rows = np.column_stack((self.parts[ways], 0 * ways, edges[:-1], self._rotated[ways]))
        rows[:, Y] -= edges[first[:-1]].repeat(np.diff(first))
        rolls = self.rolls.searchsorted(np.diff(edges[first]))
        order = np.argsort(-rolls, kind="stable")
        stock, lengths = np.array(self.stock)[rolls[order]].tolist(), runs.lengths[order].tolist()
        held = [
            rows[a:b] for a, b in zip(first[order].tolist(), first[order + 1].tolist(), strict=True)
        ]
        cost = sum(map(mul, map(self.instance.cost.__getitem__, stock), lengths))
        missing = parts.missing(parts.quantity, made.astype(np.int64))
        return Solution(tuple(map(GridLayout, stock, lengths, held)), cost, missing, (), len(rows))

    def runs(self, solution: Solution) -> list[LaneRun]:
        """The way back from `solution`."""
        way = {
            key: at for at, key in enumerate(zip(self.part, self._rotated.tolist(), strict=True))
        }
        runs = []
        for run in solution.layouts:
            lanes = Counter(way[part, turned] for part, _, _, turned in run.placements.tolist())
            runs.append(LaneRun(run.repeats, tuple(sorted(lanes.items()))))
        return runs

    def plain_bound(self) -> Bound:
        """The parts' area on the best roll for its width; or the one part that costs most."""
        parts = self.instance.parts
        rate = min(cost / width for cost, width in zip(self.costs, self.roll_width, strict=True))
        alone = np.full(len(parts), np.inf)
        narrowest = np.array(self.costs, np.float64)[np.searchsorted(self.rolls, self.widths)]
        np.minimum.at(alone, self.parts, narrowest * self.pitches)
        return at_least(max(rate * float(parts.area @ parts.quantity), float(alone.max())))


def _useful_rolls(instance: RollInstance) -> list[int]:
    """Those that no roll as wide matches in cost."""
    useful: list[int] = []
    cost, width = instance.cost, instance.width.tolist()
    for stock in sorted(range(len(cost)), key=lambda each: (-width[each], cost[each])):
        if not useful or cost[stock] < cost[useful[-1]]:
            useful.append(stock)
    return useful[::-1]
