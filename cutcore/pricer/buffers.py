"""The instances and kernels of a pricer's quick call, made once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from .._kernels.core.pricer_call import PricerCall
from .._kernels.core.sheet_solver import SheetSolver
from .._kernels.two_stage.solver import TwoStage
from ..instances.layouts import Ints
from ..instances.problems import KnapsackInstance
from ..model.jobs import Knapsack
from ..model.limits import MAX_QUANTITY
from ..sheet.solvers import sheet_solver
from ..solving.kinds import prepare

_CELLS = 1 << 15
_FINE_CELLS, _FINE_TABLE = 1 << 22, 200_000_000  # along a side, and times the shapes


class Buffers:
    """For limits up to `most`. The kernels take the sheet and the saw to be perfect."""

    def __init__(self, job: Knapsack, most: Ints) -> None:
        parts = zip(job.parts, np.minimum(most, MAX_QUANTITY).tolist(), strict=True)
        self.prepared = prepare(replace(job, parts=tuple(replace(p, quantity=n) for p, n in parts)))
        self.sheets = [cast(KnapsackInstance, each.instance) for each in self.prepared]
        # The job's part for each kind; of a group, its first.
        self.members = [each.draft.items.lead for each in self.prepared]
        self.has_features = any(sheet.features for sheet in self.sheets)
        self.most = np.array(most)
        self.usual = self._pricing(_usual_solver)

    @cached_property
    def fine(self) -> PricerCall:
        """Slower, but where no limit binds its one construction is the two-stage optimum."""
        return self._pricing(_fine_solver)

    def _pricing(self, solver_for: Callable[[KnapsackInstance], SheetSolver]) -> PricerCall:
        return PricerCall(list(map(solver_for, self.sheets)), self.members, self.most)


def _usual_solver(sheet: KnapsackInstance) -> SheetSolver:
    return sheet_solver(sheet.parts, sheet.length, sheet.width, sheet.rules, _CELLS, _CELLS, 1)


def _fine_solver(sheet: KnapsackInstance) -> SheetSolver:
    shapes, rules = sheet.parts.shapes_on(sheet.length, sheet.width), sheet.rules
    cells = min(_FINE_CELLS, _FINE_TABLE // shapes.count)
    cells = cells if max(sheet.length, sheet.width) <= cells else 1  # or it would prove nothing
    cuts = rules.horizontal, rules.vertical, rules.exact
    return TwoStage(shapes, sheet.parts.quantity, *cuts, cells)
