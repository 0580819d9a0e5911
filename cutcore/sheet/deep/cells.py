"""Guillotine cuts on a sheet of so few units that every size of assembly has a cell of its own."""

from __future__ import annotations

import math
import random

import numpy as np

from ..._kernels.guillotine.cell_beam import CellBeam
from ..._kernels.guillotine.guillotine_table import GuillotineTable
from ...instances.problems import KnapsackInstance
from ...race.context import Context
from ...race.steps import Steps
from ..priorities import Prioritised
from .prices import MOST_BYTES, MOST_KINDS, Prices, run

_MOST_CELLS, _MOST_A_SIDE = 200_000, 1024
# Further guides take area to be dearer by these shares of the going rate, and so lower the prices.
# They see that an assembly has left the densest parts too little room.
_DEARER = (0.0, 0.07, 0.2, 0.6, math.inf)
_DEARER_FOR_PROOFS = (*_DEARER, -0.05, 0.03, 0.35)
_TOLLS = 0.0, 0.035  # of an average part: a further price on small ones, which all assemblies want
_PRICE_STEPS, _MOST_PRICE_STEPS = 5, 30  # before a pass, and in all
_FIRST_QUOTA, _QUOTA_GROWTH, _MOST_QUOTA = 0.06, 1.6, 4.0  # assemblies in a large cell
_WIDTHS, _PROOF_WIDTHS = (4, 6, 8, 12, 32), (256, 4096, 32768)
_DRIFT = 0.08  # of the gap, for a full cell
_GOALS = (0.4, 0.55, 0.7, 0.85, 1.0)  # shares of the gap that proofs try to close
_BRIEF_QUOTA = 0.4


def has_few_cells(instance: KnapsackInstance) -> bool:
    sides = instance.length, instance.width
    return math.prod(sides) <= _MOST_CELLS and max(sides) <= _MOST_A_SIDE


class _Search:
    def __init__(self, instance: KnapsackInstance, context: Context) -> None:
        self._context = context
        self._folded = folded = Prioritised(instance, by_area=False, most_kinds=MOST_KINDS)
        self._prices = Prices(folded)
        self._table = GuillotineTable(self._prices.shapes, _MOST_A_SIDE)
        self.beam = CellBeam(self._table, folded.merit, folded.parts.quantity, MOST_BYTES)

    @property
    def _known(self) -> float:
        return max(self.beam.best, self._folded.cutoff(self._context))

    def _proof(self, most_merit: float) -> Steps:
        yield None if self._folded.shortlisted else self._folded.proof(most_merit)

    def improve_prices(self, steps: int) -> Steps:
        for _ in range(min(steps, _MOST_PRICE_STEPS - self._prices.moves)):
            yield from self._prices.improve(self._table, self._known)
            yield from self._proof(self._prices.bound)

    def guide(self, dearer: tuple[float, ...], toll: float) -> Steps:
        prices, parts, merit = self._prices, self._folded.parts, self._folded.merit
        average = np.average(parts.area, weights=parts.quantity)
        tolls = toll * (average - parts.area) * (prices.best > 0)
        for number, share in enumerate(dearer):
            guide = np.clip(prices.best + prices.rate * (tolls - share * parts.area), 0, merit)
            yield from prices.fill(self._table, guide, around=True)
            self.beam.guide(number, self._table, guide, prices.credit(guide))
            yield 3.0 * self._folded.instance.length * self._folded.instance.width

    def search(self, width: int, quota: float = 0.0, share_of_gap: float = 1.0) -> Steps:
        gap = max(1.0, self._prices.bound - self._known)
        goal = math.floor(self._known + (1 - share_of_gap) * gap)
        self.beam.begin(width, quota, _DRIFT * gap / width if quota else 0.0, goal, not quota)
        yield from run(self.beam, self._folded, self._context)
        if self.beam.complete:
            yield from self._proof(max(self.beam.best, goal - 1))


def widening_passes(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    search, draw = _Search(instance, context), random.Random(context.seed(3, copy))
    quota = _FIRST_QUOTA * _QUOTA_GROWTH ** (copy % 2 / 2)
    while True:
        yield from search.improve_prices(_PRICE_STEPS)
        yield from search.guide(_DEARER, draw.uniform(*_TOLLS))
        yield from search.search(draw.choice(_WIDTHS), quota)
        if search.beam.complete:
            return
        quota = min(quota * _QUOTA_GROWTH, _MOST_QUOTA)


def brief_pass(instance: KnapsackInstance, context: Context) -> Steps:
    search, draw = _Search(instance, context), random.Random(context.seed(3))
    yield from search.improve_prices(_PRICE_STEPS)
    yield from search.guide(_DEARER, draw.uniform(*_TOLLS))
    yield from search.search(draw.choice(_WIDTHS), _BRIEF_QUOTA)


def proving_passes(instance: KnapsackInstance, context: Context) -> Steps:
    """Wide passes for ever lower goals. Each that is complete lowers the bound to its goal."""
    search = _Search(instance, context)
    yield from search.improve_prices(_MOST_PRICE_STEPS)
    yield from search.guide(_DEARER_FOR_PROOFS, 0.0)
    passes = [(_PROOF_WIDTHS[0], share) for share in _GOALS]
    for width, share in passes + [(width, 1.0) for width in _PROOF_WIDTHS[1:]]:
        yield from search.search(width, share_of_gap=share)
        if search.beam.full:
            return
