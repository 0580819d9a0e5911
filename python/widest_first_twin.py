"""The paper's heuristic H2: the run of least trim, filled from the widest part down, repeatedly."""

from __future__ import annotations

from bisect import bisect_left
from fractions import Fraction

from cutcore.instances.slitter import LaneRun, Lanes, Slitter

# Kinds times rolls. Beyond it the pattern is made for evenly spread rolls, from the widest down.
_MOST_TRIES, _FEWEST_ROLLS = 20_000, 2


def widest_first_runs(slitter: Slitter) -> list[LaneRun]:
    lacking: list[int] = slitter.demands.tolist()
    open_ways = list(range(len(slitter.width)))  # of the parts still lacking
    falling = [-width for width in slitter.width]
    ways_of: dict[int, list[int]] = {}
    for way, part in enumerate(slitter.part):
        ways_of.setdefault(part, []).append(way)
    rate = min(map(Fraction, slitter.costs, slitter.roll_width))

    def widest_first(room: int) -> Lanes:
        lanes, knives, at = [], slitter.max_lanes, 0
        while knives:
            at = bisect_left(open_ways, bisect_left(falling, -room), at)
            if at == len(open_ways):
                break
            way = open_ways[at]
            copies = min(knives, room // slitter.width[way], lacking[slitter.part[way]])
            lanes.append((way, copies))
            room, knives, at = room - copies * slitter.width[way], knives - copies, at + 1
        return tuple(lanes)

    def trim_loss(lanes: Lanes) -> tuple[int, int]:
        """What the roll costs beyond its lanes' worth: the trim, where cost follows width."""
        roll, used = slitter.roll(lanes), sum(slitter.width[way] * n for way, n in lanes)
        loss = slitter.costs[roll] * rate.denominator - used * rate.numerator
        return loss, slitter.roll_width[roll] - used

    every = -(-len(slitter.roll_width) // max(_FEWEST_ROLLS, _MOST_TRIES // len(lacking)))
    rooms = slitter.roll_width[::-every]
    runs = []
    while open_ways:
        lanes = min(filter(None, map(widest_first, rooms)), key=trim_loss)
        parts = {slitter.part[way] for way, _ in lanes}
        runs.append(LaneRun(min(slitter.length_for(lanes, p, lacking[p]) for p in parts), lanes))
        slitter.cut(runs[-1], lacking)
        for way in (way for part in parts if lacking[part] <= 0 for way in ways_of[part]):
            del open_ways[bisect_left(open_ways, way)]
    return runs
