"""A beam search under a Lagrangian relaxation of the parts' limits (Christofides and
Hadjiconstantinou, 1995; Velasco and Uchoa, 2019).

For any multipliers, no layout is worth more than the table's best at the values less the
multipliers, plus the credit: the multipliers times the limits. The same sum bounds what can
complete a partial layout. So subgradient steps on the multipliers alternate with passes of a beam.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..._kernels.core.multipliers import stepped
from ..._kernels.guillotine.beam_pass import BeamPass
from ..._kernels.guillotine.relaxed_table import RelaxedTable
from ...instances.layouts import Floats
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Found
from ..priorities import Prioritised
from ..solvers import filled

MOST_KINDS = 600  # beyond these the searches see only a shortlist
MOST_BYTES = 60e6  # for one pass
_FIRST_STRIDE = 0.4  # of the gap
_STRIDE_DECAY = 0.92  # after a step that does not lower the bound
_MEMORY = 0.6  # the share of the last direction that a step keeps, against zigzags


class Lagrangian:
    """The multipliers start as those of the fluid knapsack."""

    def __init__(self, folded: Prioritised, context: Context, beam: BeamPass, proves: bool) -> None:
        self._folded, self._context, self._beam = folded, context, beam
        parts, instance = folded.parts, folded.instance
        self.rate = parts.going_rate(folded.merit, float(instance.length) * instance.width)
        self.multipliers = self._trial = np.maximum(0, folded.merit - self.rate * parts.area)
        self._direction, self._stride = np.zeros(len(parts)), _FIRST_STRIDE
        self.moves = 0
        self.dual_bound = math.inf  # at the best multipliers
        self.bound = math.inf  # on the merit, which a complete pass lowers too
        # Those that between them cover every layout.
        self.cover = [self] if proves and not folded.shortlisted else []

    @property
    def known(self) -> float:
        """The merit to beat."""
        return max(self._beam.best, self._folded.cutoff(self._context))

    @property
    def is_hopeful(self) -> bool:
        return self.bound >= self.known + 1

    def credit(self, multipliers: Floats) -> float:
        return float((multipliers * self._folded.parts.quantity).sum()) * (1 + 1e-12)

    def fill(self, table: RelaxedTable, multipliers: Floats) -> Iterator[float]:
        """For a pass."""
        return filled(table, self._folded.merit - multipliers, around=True)

    def tighten(self, table: RelaxedTable, moves: int, work: float = math.inf) -> Iterator[Found]:
        """So many subgradient steps, or fewer if the table has done so much work in all."""
        merit, limits = self._folded.merit, self._folded.parts.quantity
        for _ in range(moves):
            if table.work >= work or not self.is_hopeful:
                return
            self.moves += 1
            yield from filled(table, merit - self._trial)
            reduced, used = table.optimum()
            if (bound := reduced + self.credit(self._trial)) < self.dual_bound:
                self.multipliers, self.dual_bound = self._trial, bound
                yield self._proof(bound)
            else:
                self._stride *= _STRIDE_DECAY
            drop = self._stride * max(0.0, bound - self.known)
            self._trial = stepped(
                table.shapes, self._trial, self._direction, merit, used, limits, drop, _MEMORY
            )

    def finish_pass(self, goal: float = 0) -> Iterator[Found]:
        """One that has begun, for layouts of the goal's merit or more."""
        beam, folded, ended = self._beam, self._folded, False
        while not ended:
            ended = beam.advance(STEP, folded.cutoff(self._context))
            rows = beam.news()
            yield STEP if rows is None else [STEP, folded.solution(rows)]
        if beam.complete:
            yield self._proof(max(beam.best, goal - 1))

    def _proof(self, bound: float) -> Found:
        self.bound = min(self.bound, bound)
        most = max((each.bound for each in self.cover), default=math.inf)
        return self._folded.proof(most) if most < math.inf else None
