"""Repeated constrained column generation (Cui and Zhao, 2013).

    minimise  sum(x[j])   such that  sum(pattern[j] * x[j]) = residual,  x >= 0

is solved first with unconstrained patterns (CGU), which gives the bound, and then again and
again with patterns within the residual order (CGC). ROUND cuts a part of each solution.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias, TypeVar

import numpy as np

from ..instances.frames import frames
from ..instances.layouts import Floats, GridLayout, Ints
from ..instances.problems import OrderInstance
from ..lp.master import Master
from ..model.errors import InputError
from ..race.context import Context
from ..race.findings import Bound, Finding, Found, Infeasible, at_least
from ..race.steps import Steps
from .base import _Method
from .rccg_patterns import ConstrainedPatterns, StripPattern, UnconstrainedPatterns
from .rccg_plans import completed, single_parts, take

Result = TypeVar("Result")
_Work: TypeAlias = Generator[Found, None, Result]
_Pricing: TypeAlias = Callable[[Floats], _Work[StripPattern]]

_NOISE = 1e-6  # above the LP's tolerances


@dataclass(frozen=True, kw_only=True)
class Rccg(_Method):
    """Repeated constrained column generation (Cui and Zhao, 2013), for two-stage orders."""

    name = "rccg"
    strip_sets: int = 15  # G

    def _search(self, instance: OrderInstance, context: Context) -> Steps:
        if len(instance.cost) > 1:
            raise InputError(
                "method 'rccg' cannot choose among several sheet sizes; "
                "give one sheet for each material, or use 'auto'"
            )
        run = _Run(instance, context, self.strip_sets)
        start = completed(instance, [], instance.parts.quantity)
        yield [start, *run.proof(instance.parts.area, run.sheet_area)]
        yield self._on_threads(context, run.steps())


class _Run:
    def __init__(self, instance: OrderInstance, context: Context, strip_sets: int) -> None:
        self._instance, self._context, self._strip_sets = instance, context, strip_sets
        length, width = int(instance.length[0]), int(instance.width[0])
        self.sheet_area = float(length * width)
        self.frames = frames(instance.parts, length, width, instance.rules)
        self._residual = instance.parts.quantity.copy()
        self._cut: list[GridLayout] = []
        self._constrained: list[ConstrainedPatterns] = []
        self._unconstrained: list[UnconstrainedPatterns] = []

    def steps(self) -> Steps:
        for frame in self.frames:
            self._constrained.append(ConstrainedPatterns(frame, self._instance.rules.exact))
            yield None
            self._unconstrained.append(UnconstrainedPatterns(frame, self._instance.rules.exact))
            yield None
        pricings: list[_Pricing] = [self._price_unconstrained]
        while self._residual.any():
            self._round((yield from self._generate_columns(pricings)))
            yield completed(self._instance, self._cut, self._residual)
            pricings = [
                partial(self._price_constrained, demands=self._residual, strip_sets=strip_sets)
                for strip_sets in sorted({1, self._strip_sets})
            ]

    def proof(self, values: Floats, most_on_a_sheet: float) -> list[Finding]:
        """Farley's bound: the order's value, over the most that one sheet can hold."""
        instance = self._instance
        sheets = at_least(float(values @ instance.parts.quantity) / most_on_a_sheet).value
        if sheets > instance.supply[0]:
            return [Infeasible()]
        return [Bound(sheets * instance.cost[0])]

    def _price_unconstrained(self, values: Floats) -> _Work[StripPattern]:
        found = [patterns.best(values) for patterns in self._unconstrained]
        ceiling = max(ceiling for _, ceiling in found)
        yield self.proof(np.maximum(values, 0), ceiling) if ceiling else None
        return max((pattern for pattern, _ in found), key=lambda pattern: pattern.value)

    def _price_constrained(
        self, values: Floats, demands: Ints, strip_sets: int
    ) -> _Work[StripPattern]:
        found = []
        for patterns in self._constrained:
            found.append((yield from patterns.best(values, demands, strip_sets)))
        return max(found, key=lambda pattern: pattern.value)

    def _generate_columns(
        self, pricings: list[_Pricing]
    ) -> _Work[list[tuple[StripPattern, float]]]:
        """The residual LP's patterns and frequencies. Each pricing is used until it fails."""
        wanted = np.flatnonzero(self._residual)
        demands = self._residual[wanted].astype(np.float64)
        master = Master(demands, demands, self._context)
        rows, ones = np.arange(len(wanted)), np.ones(len(wanted))
        master.add_sparse(ones, rows, rows, ones)
        patterns = single_parts(self.frames[0], wanted)
        frequencies, values = demands, np.zeros(len(self._residual))
        known: set[bytes] = set()
        for pricing in pricings:
            while True:
                if (
                    relaxed := (yield from master.relax())
                ) is None:  # the last solution still serves
                    break
                frequencies, values[wanted] = relaxed.amounts, relaxed.duals
                pattern = yield from pricing(values)
                if pattern.value <= 1 + _NOISE or pattern.blocks.tobytes() in known:
                    break
                known.add(pattern.blocks.tobytes())
                patterns.append(pattern)
                master.add(np.ones(1), pattern.counts[np.newaxis, wanted])
        return [(p, x) for p, x in zip(patterns, frequencies.tolist(), strict=False) if x > _NOISE]

    def _round(self, solution: list[tuple[StripPattern, float]]) -> None:
        """ROUND: every frequency down, then each pattern as often as leaves no surplus."""
        area = self._instance.parts.area
        solution.sort(key=lambda column: -float(column[0].counts @ area))
        for pattern, frequency in solution:
            self._cut_out(pattern, int(frequency + _NOISE))
        for pattern, _ in solution:
            self._cut_out(pattern)

    def _cut_out(self, pattern: StripPattern, most: int = 2**62) -> None:
        repeats = take(pattern.counts, self._residual, most)
        if repeats:
            self._cut.append(GridLayout(0, repeats, pattern.placements))
