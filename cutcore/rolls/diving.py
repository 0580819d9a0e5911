"""Diving: fixes one run at a time in whole parts, and solves the LP of the rest again.

A lane loses the end of its run that is too short for one more part. So the dive first tries a
run made to measure: it completes one part, and its other lanes are priced by their whole parts.
If the rest of the order suffers by that, a run of the LP's is taken, at a length that loses little.
"""

from __future__ import annotations

from collections.abc import Generator

import numpy as np

from .._kernels.rolls.lane_knapsack import LaneKnapsack
from ..instances.slitter import LaneRun, Slitter
from ..lp.roll_lp import RollLp
from ..lp.roll_rounding import round_up
from ..race.budget import STEP
from ..race.steps import Step

_LAST_KINDS = 6  # are left to plain rounding
_PRICINGS = 3  # after each run
_ANCHORS = 2  # parts that a run is made to measure for
_NOISE = 4  # on how nearly done they are, as a factor
_RETRIES = 3  # where the knapsack takes more lanes of a part than the order needs
_TOLERANCE = 0.5  # parts of average price that a run made to measure may always lose
_REACH = 3  # parts of each lane to either side of the LP's length


class Dive:
    def __init__(self, slitter: Slitter, lp: RollLp, knapsack: LaneKnapsack, seed: int) -> None:
        self._slitter, self._lp, self._knapsack = slitter, lp, knapsack
        self._random = np.random.default_rng(seed)
        self._lacking: list[int] = slitter.demands.tolist()

    def runs(self) -> Generator[Step, None, list[LaneRun]]:
        """A complete plan."""
        slitter, lp = self._slitter, self._lp
        runs: list[LaneRun] = []
        yield from self._relax()
        for _ in range(2 * len(self._lacking)):
            if sum(n > 0 for n in self._lacking) <= _LAST_KINDS or not lp.lengths:
                break
            run, measured = self._from_lp(), (yield from self._made_to_measure())
            allowed = max(self._loss(run), _TOLERANCE * float(lp.prices.mean()))
            if self._loss(measured) < allowed:
                before = lp.cost
                slitter.cut(measured, self._lacking)
                yield from self._relax()
                if lp.cost + self._cost(measured) - before <= allowed:
                    runs.append(measured)
                    continue
                slitter.cut(measured, self._lacking, -1)
            runs.append(run)
            slitter.cut(run, self._lacking)
            yield from self._relax()
        return round_up(slitter, [*runs, *lp.lengths])

    def _relax(self) -> Generator[Step, None, None]:
        self._lp.require(np.array([max(count, 0) for count in self._lacking]))
        yield from self._lp.solve(_PRICINGS)

    def _cost(self, run: LaneRun) -> float:
        return float(self._slitter.rates[self._slitter.roll(run.lanes)] * run.length)

    def _loss(self, run: LaneRun) -> float:
        """What a run costs beyond the price of the parts in it that are still lacking."""
        prices, made = self._lp.prices, self._slitter.output(run).items()
        worth = sum(prices[part] * min(n, max(0, self._lacking[part])) for part, n in made)
        return self._cost(run) - float(worth)

    def _from_lp(self) -> LaneRun:
        """A random pattern of the LP's. It completes the parts that no other pattern holds."""
        slitter, lengths = self._slitter, self._lp.lengths
        chances = self._random.random(len(lengths)) * [length for length, _ in lengths]
        near, lanes = lengths[int(chances.argmax())]
        elsewhere = {slitter.part[w] for _, other in lengths if other != lanes for w, _ in other}
        alone = {slitter.part[way] for way, _ in lanes} - elsewhere
        least = max([1, *(slitter.length_for(lanes, p, self._lacking[p]) for p in alone)])
        ends = {
            max(least, (int(near) // slitter.pitch[way] + step) * slitter.pitch[way])
            for way, _ in lanes
            for step in range(1 - _REACH, _REACH + 1)
        }
        return min((LaneRun(length, lanes) for length in sorted(ends)), key=self._loss)

    def _made_to_measure(self) -> Generator[float, None, LaneRun]:
        """Around one or two lanes of a part that is nearly done, which leaves the most choice."""
        slitter = self._slitter
        lacking = np.array([max(count, 0) for count in self._lacking])[slitter.parts]
        prices = self._lp.prices[slitter.parts]
        ways = np.flatnonzero(lacking)
        urgency = (lacking * slitter.pitches)[ways] * (1 + _NOISE * self._random.random(len(ways)))
        found = []
        for way in ways[np.argsort(urgency, kind="stable")[:_ANCHORS]].tolist():
            for copies in (1, 2):
                length = -(-int(lacking[way]) // copies) * slitter.pitch[way]
                each = length // slitter.pitches
                values = prices * np.minimum(each, lacking) * (slitter.parts != slitter.part[way])
                for _ in range(_RETRIES):
                    patterns = self._knapsack.around(values, way, copies)
                    found += [LaneRun(length, lanes) for lanes in patterns]
                    lanes_of = (lane for lanes in patterns for lane in lanes if lane[0] != way)
                    over = [(w, n) for w, n in lanes_of if n > 1 and n * each[w] > lacking[w]]
                    for other, lanes in over:
                        values[other] = min(values[other], prices[other] * lacking[other] / lanes)
                    yield STEP
                    if not over:
                        break
        return min(found, key=self._loss)
