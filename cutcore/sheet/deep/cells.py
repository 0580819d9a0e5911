"""Guillotine cuts on a sheet of so few units that every size of assembly has a cell of its own
(the dynamic program of Velasco and Uchoa, 2019, as a beam)."""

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
from .lagrangian import MOST_BYTES, MOST_KINDS, Lagrangian

_MOST_CELLS, _MOST_A_SIDE = 200_000, 1024
# Further relaxations take area to be dearer by these shares of the going rate, which lowers the
# multipliers. They see that an assembly has left the densest parts too little room.
_DEARER = (0.0, 0.07, 0.2, 0.6, math.inf)
_DEARER_FOR_PROOFS = (*_DEARER, -0.05, 0.03, 0.35)
# Of an average part: the multipliers of small ones are perturbed, since all assemblies want them.
_PERTURBATIONS = 0.0, 0.035
_MOVES, _MOST_MOVES = 5, 30  # of the multipliers: before a pass, and in all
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
        self._folded = folded = Prioritised(instance, by_area=False, most_kinds=MOST_KINDS)
        self._table = GuillotineTable(folded.shapes, _MOST_A_SIDE)
        self.beam = CellBeam(self._table, folded.merit, folded.parts.quantity, MOST_BYTES)
        self._dual = Lagrangian(folded, context, self.beam, proves=True)

    def relax(self, moves: int, dearer: tuple[float, ...], perturbation: float) -> Steps:
        dual, parts, merit = self._dual, self._folded.parts, self._folded.merit
        yield from dual.tighten(self._table, min(moves, _MOST_MOVES - dual.moves))
        average = np.average(parts.area, weights=parts.quantity)
        noise = perturbation * (average - parts.area) * (dual.multipliers > 0)
        for number, share in enumerate(dearer):
            shifted = np.clip(dual.multipliers + dual.rate * (noise - share * parts.area), 0, merit)
            yield from dual.fill(self._table, shifted)
            self.beam.relax(number, self._table, shifted, dual.credit(shifted))
            yield 3.0 * self._folded.instance.length * self._folded.instance.width

    def search(self, width: int, quota: float = 0.0, share_of_gap: float = 1.0) -> Steps:
        known = self._dual.known
        gap = max(1.0, self._dual.dual_bound - known)
        goal = math.floor(known + (1 - share_of_gap) * gap)
        self.beam.begin(width, quota, _DRIFT * gap / width if quota else 0.0, goal, not quota)
        return self._dual.finish_pass(goal)


def widening_passes(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    search, draw = _Search(instance, context), random.Random(context.seed(3, copy))
    quota = _FIRST_QUOTA * _QUOTA_GROWTH ** (copy % 2 / 2)
    while not search.beam.complete:
        yield from search.relax(_MOVES, _DEARER, draw.uniform(*_PERTURBATIONS))
        yield from search.search(draw.choice(_WIDTHS), quota)
        quota = min(quota * _QUOTA_GROWTH, _MOST_QUOTA)


def brief_pass(instance: KnapsackInstance, context: Context) -> Steps:
    search, draw = _Search(instance, context), random.Random(context.seed(3))
    yield from search.relax(_MOVES, _DEARER, draw.uniform(*_PERTURBATIONS))
    yield from search.search(draw.choice(_WIDTHS), _BRIEF_QUOTA)


def proving_passes(instance: KnapsackInstance, context: Context) -> Steps:
    """Wide passes for ever lower goals. Each that is complete lowers the bound to its goal."""
    search = _Search(instance, context)
    yield from search.relax(_MOST_MOVES, _DEARER_FOR_PROOFS, 0.0)
    passes = [(_PROOF_WIDTHS[0], share) for share in _GOALS]
    for width, share in passes + [(width, 1.0) for width in _PROOF_WIDTHS[1:]]:
        yield from search.search(width, share_of_gap=share)
        if search.beam.out_of_memory:
            return
