"""A table of searches, and how it is started on an instance."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from .context import Context
from .findings import Finding, Found, Infeasible, Solution
from .steps import WHOLE, Search, Start, Steps


class Entry(NamedTuple):
    """One search, `search(instance, context)`. A replicated one also gets its copy's number."""

    name: str
    search: Callable[..., Any]
    honours: frozenset[str] = frozenset()  # the features of an instance that it keeps to
    when: tuple[Callable[[Any], bool], ...] = ()  # it runs if all of these hold of the instance
    starts: bool = False  # it needs no incumbent
    opening: float = 0  # this and the next two are those of a `Search`
    share: float | Callable[[Any, Context], float] = 1.0
    delay: float = 0
    copies: Callable[[int], int] | None = None  # how many, for so many replicas


def one_each(replicas: int) -> int:
    return replicas


class Relaxation(NamedTuple):
    """An instance without its features, and the ways there and back for solutions."""

    instance: Any
    admit: Callable[[Solution], Found]
    relaxed: Callable[[Solution], Solution] = lambda solution: solution


class Portfolio(NamedTuple):
    """The first row must start on any instance: it stands in whenever a row lacks an incumbent.

    Rows that do not honour every feature of an instance race together on its relaxation. Their
    bounds hold, and their solutions count as far as they are admitted.
    """

    name: str
    rows: Sequence[Entry]
    relax: Callable[[Any, Context], Relaxation] | None = None

    def search(self, instance: Any, context: Context) -> Search:
        """For a problem of its own."""
        return Search("", iter([self.start(instance, context)]), context, opening=WHOLE)

    def start(
        self,
        instance: Any,
        context: Context,
        until: Callable[[], bool] | None = None,
        work: float = math.inf,
    ) -> Start:
        """For a driver to yield."""
        return Start(self._searches(instance, context), until, work)

    def title(self, row: Entry) -> str:
        return f"{self.name}: {row.name}"

    def runs(self, row: Entry, instance: Any, context: Context) -> bool:
        _, _, off, alone = context.setting
        if off and self.title(row) in off:
            return False
        if alone.startswith(f"{self.name}: ") and alone != self.title(row):
            return False
        return all(holds(instance) for holds in row.when)

    def _searches(self, instance: Any, context: Context) -> Iterator[Search]:
        relaxed: tuple[Any, Context] | None = None
        for row in self.rows:
            problem = instance, context
            if not instance.features <= row.honours:
                if self.relax is None:
                    continue
                problem = relaxed = relaxed or _relaxed(self.relax(instance, context), context)
            if problem[1].closed or not self.runs(row, *problem):
                continue
            if problem is relaxed and not context.has_incumbent:
                yield from self._copies(self.rows[0], instance, context)
            if not (row.starts or problem[1].has_incumbent):
                yield from self._copies(self.rows[0], *problem)
            if not problem[1].closed:
                yield from self._copies(row, *problem)
        if not context.has_incumbent:
            yield from self._copies(self.rows[0], instance, context)

    def _copies(self, row: Entry, instance: Any, context: Context) -> Iterator[Search]:
        share = row.share(instance, context) if callable(row.share) else row.share
        copies = [(copy,) for copy in range(row.copies(context.replicas))] if row.copies else [()]
        for copy in copies:
            steps: Steps = row.search(instance, context, *copy)
            yield Search(self.title(row), steps, context, share, row.opening, row.delay)


def _relaxed(relaxation: Relaxation, context: Context) -> tuple[Any, Context]:
    inner = context.inner(context.maximise, relay=partial(_relay, relaxation))
    inner.known = context.known and relaxation.relaxed(context.known)
    return relaxation.instance, inner


def _relay(relaxation: Relaxation, finding: Finding) -> Found:
    if isinstance(finding, Solution):
        return relaxation.admit(finding)
    return Infeasible() if isinstance(finding, Infeasible) else finding
