"""Heuristic H1 (Mellouli, Masmoudi and Haddar): all patterns, their LP, and rounding up."""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import dataclass

from ..instances.problems import RollInstance
from ..instances.slitter import LaneRun, Slitter
from ..lp.roll_lp import RollLp, single_lanes
from ..lp.roll_rounding import round_up
from ..model.errors import InputError
from ..race.context import Context
from ..race.steps import Step, Steps
from .base import _Method
from .roll_patterns import MOST_PATTERNS, AllPatterns, enumerate_patterns


@dataclass(frozen=True, kw_only=True)
class LpRounding(_Method):
    """Heuristic H1 (Mellouli, Masmoudi and Haddar), for rolls."""

    name = "lp-rounding"

    def _search(self, instance: RollInstance, context: Context) -> Steps:
        slitter = Slitter(instance)
        patterns = enumerate_patterns(slitter)
        if patterns is None:
            raise InputError(
                f"method 'lp-rounding' lists every pattern, and this order has too many (the "
                f"limit is {MOST_PATTERNS:,}); use 'auto', which lists none"
            )
        yield [slitter.solution(round_up(slitter, [])), slitter.plain_bound()]

        def steps() -> Steps:
            yield slitter.solution((yield from rounded_lp(slitter, context, patterns)))

        yield self._on_threads(context, steps())


def rounded_lp(
    slitter: Slitter, context: Context, patterns: AllPatterns
) -> Generator[Step, None, list[LaneRun]]:
    """Stages two and three. It yields bounds for the slitter's order."""
    lp = RollLp(slitter, context, patterns, single_lanes(slitter))
    yield from lp.solve()
    return round_up(slitter, lp.lengths)
