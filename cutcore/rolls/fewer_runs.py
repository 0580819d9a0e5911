"""For `prefer="layouts"`: anneals with dearer knife changes, and keeps what costs no more."""

from __future__ import annotations

from .._kernels.rolls.run_plan import fits
from ..instances.problems import RollInstance
from ..instances.slitter import LaneRun, Slitter
from ..race.context import Context
from ..race.findings import Solution
from ..race.steps import Steps, attempts
from .annealing import anneal

_KNIFE_CHANGES = (2e-3, 5e-4, 8e-3, 3e-2)  # a run, in the cost of an average kind of part
_PATIENCE = 8  # rounds without a gain
_STEPS_A_KIND = 4
_HOT = 0.15  # the first temperature, in the price of an average part


def fewer_runs(instance: RollInstance, context: Context, copy: int) -> Steps:
    slitter = context.shared(Slitter, instance)
    prices, kinds = slitter.area_prices, len(slitter.demands)

    def attempt(turn: int) -> Steps:
        start = context.incumbent
        change = _KNIFE_CHANGES[(turn + 1 + 2 * copy) % len(_KNIFE_CHANGES)]
        run_cost = change * float(prices @ slitter.demands) / kinds

        def offer(runs: list[LaneRun]) -> Solution | None:
            return slitter.solution(runs) if slitter.cost(runs) <= start.objective else None

        seed, steps = context.seed(copy, turn + 1), kinds * _STEPS_A_KIND
        return anneal(slitter, slitter.runs(start), prices, run_cost, _HOT, steps, seed, offer)

    if len(context.incumbent.layouts) > 1 and fits(slitter.pitches, slitter.parts, slitter.demands):
        yield from attempts(attempt, context, _PATIENCE)
