"""Puts the findings for a job's materials together: as progress, history and a verified plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from ..model import totals
from ..model.cutting.sequences import with_sequences
from ..model.fields import store
from ..model.jobs import Job
from ..model.layouts import Layout, Run
from ..model.measures import SQUARE_NANO
from ..model.numbers import Number, from_nanos
from ..model.plan import Plan
from ..model.stats import Gain
from ..model.verification.plan import verify
from ..prepare.chain import Prepared
from ..race.context import Context


@dataclass(frozen=True)
class Progress:
    """A search so far. The best plan's `objective`; `bound` is None while it is partial."""

    objective: Number
    bound: Number | None
    iterations: int
    seconds: float


class Problem(NamedTuple):
    """One material of a job."""

    prepared: Prepared
    context: Context
    asked: int  # of the job's required copies

    @property
    def objective(self) -> int:
        """In square nanos."""
        return self.context.incumbent.objective * self.prepared.worth


class Standing(NamedTuple):
    """Of a whole job, in square nanos."""

    objective: int
    bound: int | None  # None if it is proven that no plan is complete
    complete: bool


class Outcome:
    maximise = False

    def __init__(self, job: Job, prepared: Sequence[Prepared], contexts: Sequence[Context]) -> None:
        self._job, self._required = job, sum(totals.required(job))
        self._problems = [
            Problem(each, context, each.required)
            for each, context in zip(prepared, contexts, strict=True)
        ]
        self._unstarted = set(contexts)
        self.history: list[Gain] = []
        for problem in self._problems:
            problem.context.on_gain = partial(self._note, problem)

    def in_the_plan(self) -> Sequence[Problem]:
        return self._problems

    def worthwhile(self) -> list[Context]:
        """The problems that may yet improve the plan, the most likely first."""
        return [each.context for each in self._problems]

    def _standing(self) -> Standing:
        raise NotImplementedError

    def _note(self, problem: Problem, search: str) -> None:
        """The history begins when every material has a plan."""
        context = problem.context
        if context.has_incumbent:
            self._unstarted.discard(context)
        if not self._unstarted:
            gain = Gain(context.budget.seconds, *self._figures(), search)
            if not self.history or gain[1:3] != self.history[-1][1:3]:
                self.history.append(gain)

    def _figures(self) -> tuple[Number, Number | None]:
        objective, bound, complete = self._standing()
        stated = from_nanos(bound, SQUARE_NANO) if complete and bound is not None else None
        return from_nanos(objective, SQUARE_NANO), stated

    def progress(self, iterations: int, seconds: float) -> Progress:
        return Progress(*self._figures(), iterations, seconds)

    def _layouts(self) -> list[Layout | Run]:
        layouts, cuts = [], []
        for prepared, context, _ in self.in_the_plan():
            own = prepared.restore(context.incumbent.layouts)
            layouts += own[0]
            cuts += own[1]
        if not layouts and self.maximise:  # a knapsack shows its sheet even if it is empty
            layouts, cuts = [Layout(0, 1, ())], [None]
        return with_sequences(self._job, layouts, cuts)

    def plan(self, method: str, seed: int) -> Plan:
        job, layouts, proven = self._job, self._layouts(), self._standing().bound
        for problem in self._problems:
            problem.context.on_gain = None
        plan = object.__new__(Plan)  # its fields are in their stored form, and verified below
        store(plan, job=job, status=None, objective=None, bound=None, layouts=tuple(layouts))
        objective, unplaced = plan._exact_objective, totals.unplaced(job, plan._produced)
        bound = None
        if unplaced:
            status = "infeasible" if proven is None else "incomplete"
        elif proven is None:
            raise AssertionError("a complete plan contradicts a proof that there is none")
        else:
            status = "optimal" if proven == objective else "feasible"
            bound = from_nanos(proven, SQUARE_NANO)
        store(plan, status=status, objective=from_nanos(objective, SQUARE_NANO), bound=bound)
        store(plan, unplaced=unplaced, method=method, seed=seed)
        try:
            verify(plan)
        except ValueError as fault:
            raise AssertionError(f"cutcore made an invalid plan; please report: {fault}") from fault
        return plan


class EveryMaterial(Outcome):
    """An order's materials add up. There may be thousands, so the sums are kept as they change."""

    def __init__(self, job: Job, prepared: Sequence[Prepared], contexts: Sequence[Context]) -> None:
        super().__init__(job, prepared, contexts)
        self._terms: dict[Context, tuple[int, ...]] = {}
        short = int(sum(each.asked for each in self._problems) < self._required)
        self._sums = [0, 0, short, short]  # objective, bound, and the materials partial and refuted

    def _note(self, problem: Problem, search: str) -> None:
        context = problem.context
        if context.has_incumbent:
            bound = (context.bound or 0) * problem.prepared.worth
            terms = problem.objective, bound, context.incumbent.missing > 0, context.infeasible
            changes = zip(self._sums, self._terms.get(context, (0, 0, 0, 0)), terms, strict=True)
            self._sums = [total - before + now for total, before, now in changes]
            self._terms[context] = terms
        super()._note(problem, search)

    def _standing(self) -> Standing:
        objective, bound, partial_ones, refuted = self._sums
        return Standing(objective, None if refuted else bound, not partial_ones)


class BestMaterial(Outcome):
    """A knapsack's materials compete, since its one layout holds one."""

    maximise = True

    def in_the_plan(self) -> Sequence[Problem]:
        def merit(problem: Problem) -> tuple[float, int]:
            required = problem.prepared.required_area - problem.context.incumbent.missing
            return required, problem.objective

        return [max(self._problems, key=merit)] if len(self._problems) > 1 else self._problems

    def _contenders(self) -> list[Problem]:
        """Those that a complete plan could come from."""
        problems = self._problems
        return [e for e in problems if e.asked == self._required and not e.context.infeasible]

    def _standing(self) -> Standing:
        leaders = self.in_the_plan()
        bound = max(map(_most, self._contenders()), default=None if self._required else 0)
        complete = all(
            e.asked == self._required and not e.context.incumbent.missing for e in leaders
        )
        return Standing(sum(each.objective for each in leaders), bound, complete)

    def worthwhile(self) -> list[Context]:
        if len(self._problems) <= 1:
            return super().worthwhile()
        objective, _, complete = self._standing()
        to_beat = objective if complete else -1
        others = [each for each in self._contenders() or self._problems if _most(each) > to_beat]
        return [each.context for each in sorted(others, key=lambda each: -_most(each))]


def _most(problem: Problem) -> int:
    """A knapsack's bound, in square nanos."""
    prepared, bound = problem.prepared, problem.context.bound
    return prepared.ceiling if bound is None else min(prepared.ceiling, bound * prepared.worth)
