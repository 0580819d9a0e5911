"""Column generation, then rounds of diving and annealing in whole parts (Gilmore and Gomory, 1961;
Kirkpatrick, Gelatt and Vecchi, 1983)."""

from __future__ import annotations

from collections.abc import Callable, Generator
from itertools import count

from .._kernels.rolls.lane_knapsack import LaneKnapsack
from .._kernels.rolls.run_plan import RunPlan, fits
from .._kernels.rolls.run_search import RunSearch
from ..instances.layouts import Floats
from ..instances.problems import RollInstance
from ..instances.slitter import LaneRun, Slitter
from ..lp.roll_lp import RollLp, single_lanes
from ..lp.roll_rounding import round_up, without_spare_lanes
from ..race.context import Context
from ..race.findings import Found
from ..race.steps import Step, Steps
from .diving import Dive
from .widest_first import widest_first_runs

_KNIFE_CHANGE = 5e-4  # a run is worth this share of the cost of an average kind of part
_HAIR = 2e-4  # above the bound: more search cannot pay
_PATIENCE, _PATIENCE_WITHIN_A_HAIR = 15, 2  # rounds without a gain
_LEAST_GAIN = 0.25  # of a run's worth
_SOLVED = _HAIR / 10  # above its bound, the LP counts as solved
_FIRST_PRICINGS, _MORE_PRICINGS = 16, 0.25  # between roundings, and the share more each time
_AREA_SHARE = 0.05  # of a part's price
_MOST_KINDS_TO_DIVE = 150  # a dive solves an LP for every run
_WORK, _NANOSECONDS = 1_000_000, 1.5  # operations in one step of annealing, and one of them
_HOT, _COLD = 0.25, 0.015  # temperatures, in the price of an average part
_FIRST_STEPS, _STEPS_WITHIN_A_HAIR, _STEPS = 12, 4, 32  # in a round of annealing, for each kind
_STEPS_A_REPORT = 32  # and at each power of two, for searches that end early


def dive_and_anneal(instance: RollInstance, context: Context, copy: int) -> Steps:
    slitter = context.shared(Slitter, instance)
    start = context.shared(widest_first_runs, slitter).runs()
    yield from _Replica(slitter, context, start, copy).steps()


class _Replica:
    def __init__(self, slitter: Slitter, context: Context, start: list[LaneRun], tag: int) -> None:
        self._slitter, self._context, self._tag = slitter, context, tag
        self._best = start
        self._prices = slitter.area_prices
        self._run_cost = 0.0

    def steps(self) -> Steps:
        slitter, context = self._slitter, self._context
        knapsack = LaneKnapsack(slitter.widths, slitter.rolls, slitter.max_lanes)
        patterns = single_lanes(slitter) + [run.lanes for run in self._best]
        lp = RollLp(slitter, context, knapsack, patterns)
        rounded = yield from self._relax(lp)
        if not fits(slitter.pitches, slitter.parts, slitter.demands):
            return  # runs this long lose nothing to speak of by rounding
        stalled = 0
        for turn in count():
            before = self._merit(self._best)
            if not turn and not self._tag:
                start = rounded
            elif (turn + self._tag) % 2 == 0 or len(slitter.demands) > _MOST_KINDS_TO_DIVE:
                start = self._best
            else:
                dive = Dive(slitter, lp, knapsack, context.seed(self._tag, turn, 0))
                start = yield from dive.runs()
            yield from self._anneal(start, turn)
            stalled = (
                0
                if self._merit(self._best) < before - self._run_cost * _LEAST_GAIN
                else stalled + 1
            )
            if stalled >= (_PATIENCE_WITHIN_A_HAIR if self._near else _PATIENCE):
                return

    @property
    def _near(self) -> bool:
        return self._context.incumbent.objective <= (self._context.bound or 0) * (1 + _HAIR)

    def _relax(self, lp: RollLp) -> Generator[Step, None, list[LaneRun]]:
        """Solves the LP, and rounds it now and then on the way, since a large one takes long."""
        slitter, pricings = self._slitter, _FIRST_PRICINGS
        while True:
            solved = yield from lp.solve(pricings)
            # A part with a surplus has no price in the LP, but is still worth making.
            self._prices = (1 - _AREA_SHARE) * lp.prices + _AREA_SHARE * slitter.area_prices
            worth = float(self._prices @ slitter.demands)
            self._run_cost = _KNIFE_CHANGE * worth / len(slitter.demands)
            rounded = round_up(slitter, lp.lengths)
            yield self._offer(rounded)
            bound = (self._context.bound or 0) / slitter.scale
            if solved or lp.cost <= bound * (1 + _SOLVED):
                return rounded
            pricings += int(pricings * _MORE_PRICINGS)

    def _anneal(self, start: list[LaneRun], turn: int) -> Steps:
        each = _STEPS_WITHIN_A_HAIR if self._near else _STEPS if turn else _FIRST_STEPS
        steps, seed = len(self._slitter.demands) * each + 2, self._context.seed(self._tag, turn)
        costs = self._prices, self._run_cost
        return anneal(self._slitter, start, *costs, _HOT, steps, seed, self._offer)

    def _merit(self, runs: list[LaneRun]) -> float:
        return self._slitter.cost(runs) / self._slitter.scale + self._run_cost * len(runs)

    def _offer(self, runs: list[LaneRun]) -> Found:
        """The context keeps the cheapest plan, so one that is dear in runs is held back."""
        if self._merit(runs) >= self._merit(self._best):
            return None
        self._best = runs = without_spare_lanes(self._slitter, runs)
        held = self._context.incumbent
        to_beat = held.objective / self._slitter.scale + self._run_cost * len(held.layouts)
        return self._slitter.solution(runs) if self._merit(runs) < to_beat else None


def anneal(
    slitter: Slitter,
    start: list[LaneRun],
    prices: Floats,
    run_cost: float,
    hot: float,
    steps: int,
    seed: int,
    offer: Callable[[list[LaneRun]], Found],
) -> Steps:
    """One cooling. Now and then it offers the best runs so far."""
    ways = slitter.widths, slitter.pitches, slitter.parts, slitter.demands
    plan = RunPlan(*ways, slitter.rolls, slitter.rates, slitter.max_lanes, run_cost, start)
    annealing, improved = RunSearch(plan, prices, seed), True
    for step in range(1, steps + 1):
        # Its inverse rises evenly: much like a geometric fall, and the same on every system.
        coldness = 1 / hot + (1 / _COLD - 1 / hot) * step / steps
        improved |= annealing.run(_WORK, float(prices.mean()) / coldness)
        yield _NANOSECONDS * _WORK
        if improved and (step == steps or step.bit_count() == 1 or not step % _STEPS_A_REPORT):
            improved = False
            yield offer([LaneRun(*run) for run in annealing.runs()])
