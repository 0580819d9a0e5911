"""The combined approach (Mellouli, Masmoudi and Haddar): H2, then H1 on its most wasteful runs."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .._kernels.rolls.lane_knapsack import LaneKnapsack
from ..instances.parts import Parts
from ..instances.problems import RollInstance
from ..instances.slitter import LaneRun, Slitter
from ..lp.roll_lp import RollLp, single_lanes
from ..race.context import Context
from ..race.steps import Steps
from ..rolls.widest_first import widest_first_runs
from .base import _Method
from .lp_rounding import rounded_lp
from .roll_patterns import enumerate_patterns

_MOST_KINDS_FOR_LP, _PRICINGS = 150, 50  # a bound must not take far longer than the plan


@dataclass(frozen=True, kw_only=True)
class Combined(_Method):
    """H2, then H1 again on its critical part."""

    name = "combined"
    critical_size: int = 15  # S

    def _search(self, instance: RollInstance, context: Context) -> Steps:
        slitter = Slitter(instance)
        runs = widest_first_runs(slitter).runs()
        yield [slitter.solution(runs), slitter.plain_bound()]
        drivers = [_improve(slitter, context, runs, self.critical_size)]
        if len(instance.parts) <= _MOST_KINDS_FOR_LP:
            drivers.append(_lp_bound(slitter, context))
        yield self._on_threads(context, *drivers)


def _lp_bound(slitter: Slitter, context: Context) -> Steps:
    """What the paper measures its plans against. It has no part in making them."""
    knapsack = LaneKnapsack(slitter.widths, slitter.rolls, slitter.max_lanes)
    yield from RollLp(slitter, context, knapsack, single_lanes(slitter)).solve(_PRICINGS)


def _improve(slitter: Slitter, context: Context, runs: list[LaneRun], size: int) -> Steps:
    # Fewer than S sizes of part and roll. Rolls never take more than half of them.
    kinds = size - 1 - min(len(slitter.stock), size // 2)
    while True:
        kept = _uncritical(slitter, runs, kinds)
        lacking: list[int] = slitter.demands.tolist()
        for run in kept:
            slitter.cut(run, lacking)
        critical = [part for part, count in enumerate(lacking) if count > 0]
        if not critical:
            return
        part_of_order = Slitter(_sub_problem(slitter.instance, critical, lacking))
        patterns = enumerate_patterns(part_of_order)
        yield None
        if patterns is not None:
            break
        kinds = len(critical) * 2 // 3
    # A bound for a part of the order holds for all of it.
    better = yield from rounded_lp(part_of_order, context, patterns)
    yield slitter.solution(kept + _in_whole_order(slitter, part_of_order, critical, better))


def _uncritical(slitter: Slitter, runs: list[LaneRun], kinds: int) -> list[LaneRun]:
    """The runs left when the most wasteful go, as long as those hold at most so many kinds."""
    lacking: list[int] = slitter.demands.tolist()
    waste = []
    for run in runs:
        made = slitter.output(run).items()
        used = sum(slitter.area_prices[p] * min(count, max(0, lacking[p])) for p, count in made)
        waste.append(slitter.rates[slitter.roll(run.lanes)] * run.length - used)
        slitter.cut(run, lacking)
    critical: set[int] = set()
    kept = []
    for _, run in sorted(zip(waste, runs, strict=True), reverse=True):
        wider = critical | slitter.output(run).keys()
        if len(wider) <= kinds:
            critical = wider
        else:
            kept.append(run)
    return kept


def _sub_problem(instance: RollInstance, critical: list[int], lacking: list[int]) -> RollInstance:
    parts = instance.parts
    sizes = parts.length[critical], parts.width[critical], parts.rotate[critical]
    quantity = np.array([lacking[part] for part in critical], np.int64)
    return replace(instance, parts=Parts(*sizes, quantity, parts.weight[critical]))


def _in_whole_order(
    whole: Slitter, part_of_order: Slitter, critical: list[int], runs: list[LaneRun]
) -> list[LaneRun]:
    ways = {key: way for way, key in enumerate(zip(whole.part, whole.width, strict=True))}
    keys = zip(part_of_order.part, part_of_order.width, strict=True)
    way_of = [ways[critical[part], width] for part, width in keys]
    return [LaneRun(run.length, tuple((way_of[way], n) for way, n in run.lanes)) for run in runs]
