"""One sheet as if it and the saw were perfect, and the way back for its layouts."""

from __future__ import annotations

from dataclasses import replace

from ..instances.features import NO_LIMITS
from ..instances.problems import KnapsackInstance
from ..race.context import Context
from ..race.findings import Solution
from ..race.portfolio import Relaxation
from .bins import lone_sheet


def relax(instance: KnapsackInstance, context: Context) -> Relaxation:
    sheet = instance.parts, instance.length, instance.width, instance.rules

    def admit(solution: Solution) -> Solution | None:
        """It keeps as much of the layout as fits."""
        best, rows = context.incumbent, solution.layouts[0].placements
        if not len(rows) or (solution.missing, best.objective) >= (
            best.missing,
            solution.objective,
        ):
            return None
        fitted = lone_sheet(*sheet, context.seed(8), instance.for_bins).fitted(0, rows)
        return fitted and instance.solution(*fitted[:2])

    return Relaxation(replace(instance, limits=NO_LIMITS, defects=()), admit)
