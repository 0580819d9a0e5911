"""Two-stage layouts of one sheet: a construction, an exact search and a local search (on the strips
of Gilmore and Gomory, 1965, and Hifi and Roucairol, 2001)."""

from __future__ import annotations

import numpy as np

from .._kernels.two_stage.solver import TwoStage
from .._kernels.two_stage.strip_exchange import StripExchange
from ..bounds.sheet_value import area_bound
from ..instances.parts import Rules
from ..instances.problems import KnapsackInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.findings import Infeasible, Solution
from ..race.steps import Steps
from .priorities import Prioritised, densest
from .shelves import one_sheet
from .solvers import two_stage_solver

_CELLS, _FIRST_CELLS = 4096, 1024  # a side of the tables
_MOST_KINDS = 600  # beyond these the searches see only a shortlist
_MOST_NEEDED_KINDS = 3000  # on one sheet; beyond these one construction is too long a step
_SHEETS_COVERED = (0.5, 1.0, 1.3, 2.0, 4.0)  # by the densest parts of each tier and those before


def _solver(folded: Prioritised, rules: Rules, cells: int, seed: int | None = None) -> TwoStage:
    """With a seed it can search exactly."""
    sheet = folded.parts, folded.instance.length, folded.instance.width, rules
    if seed is None:
        return two_stage_solver(*sheet, cells)
    return two_stage_solver(*sheet, cells, proof_cells=cells, whole_values=True, seed=seed)


def first_fit(instance: KnapsackInstance, context: Context) -> Steps:
    """Required parts first, then the densest. Like `construction`, it is valid for any cuts."""
    yield [STEP, _shelves(instance), area_bound(instance)]


def _shelves(instance: KnapsackInstance) -> Solution:
    folded = Prioritised(instance)
    optional, last = folded.origin[folded.required :], len(_SHEETS_COVERED) + 1
    rank = np.full(len(instance.parts), last)
    for tier, sheets in reversed(list(enumerate(_SHEETS_COVERED, 1))):
        rank[densest(instance, optional, 0, sheets)] = tier
    tiers = np.concatenate([np.zeros(folded.required, np.int64), rank[optional]])
    sheet = (instance.length, instance.width), instance.rules, instance.for_kernels
    layout = one_sheet(folded.parts, folded.merit, tiers, *sheet)
    return folded.solution(layout.placements, layout.cuts)


def construction(instance: KnapsackInstance, context: Context) -> Steps:
    yield [2 * STEP, _constructed(instance), area_bound(instance)]


def _constructed(instance: KnapsackInstance) -> Solution | None:
    folded = Prioritised(instance, most_kinds=_MOST_KINDS)
    if len(folded.parts) > _MOST_NEEDED_KINDS:
        return None
    solver = _solver(folded, instance.rules, _FIRST_CELLS)
    solver.solve(folded.merit, folded.parts.quantity, 0)
    return folded.solution(solver.placements())


def exact(instance: KnapsackInstance, context: Context) -> Steps:
    """Branch and bound over strips (Hifi and Roucairol, 2001), with Lagrangian bounds."""
    proving = True
    for partial in (False, True):
        folded = Prioritised(instance, by_area=partial, most_kinds=_MOST_KINDS)
        if len(folded.parts) > _MOST_NEEDED_KINDS:
            return
        proving = proving and not folded.shortlisted
        solver = _solver(folded, instance.rules, _CELLS, context.seed(0))
        solver.solve(folded.merit, folded.parts.quantity, 1)
        reported, paid = -1.0, 0.0
        while True:
            proof = folded.proof(solver.bound)
            claim = proof if proving and not partial else None
            if solver.value > reported:
                reported = solver.value
                yield [folded.solution(solver.placements()), claim]
            else:
                yield claim
            yield solver.work - paid
            paid, known = solver.work, folded.cutoff(context)
            if solver.bound <= max(known, solver.value) or (
                isinstance(proof, Infeasible) and not partial
            ):
                break
            solver.resume(STEP, known)
        if not context.incumbent.missing:
            return
        if proving and partial and context.infeasible:
            yield Infeasible(settled=folded.in_proportion)


def exchange(instance: KnapsackInstance, context: Context, copy: int) -> Steps:
    """The copies take the directions that are allowed in turn."""
    folded = Prioritised(instance, most_kinds=_MOST_KINDS)
    if len(folded.parts) > _MOST_NEEDED_KINDS:
        return
    vertical = not instance.rules.horizontal or (instance.rules.vertical and copy % 2 == 1)
    rules = instance.rules._replace(horizontal=not vertical, vertical=vertical)
    search = StripExchange(
        _solver(folded, rules, _CELLS, context.seed(1 + copy)), folded.merit, folded.parts.quantity
    )
    while True:
        yield [STEP, folded.solution(search.placements())] if search.advance(STEP) else STEP
