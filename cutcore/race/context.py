"""The state of one problem in a race: its incumbent and its bound."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar

from .budget import Budget
from .findings import Bound, Finding, Found, Infeasible, Solution
from .seeds import mixed
from .threads import Threads

Shared = TypeVar("Shared")
Relay: TypeAlias = Callable[[Finding], Found]  # what an inner finding means for the outer problem


class KnownPlanExcluded(AssertionError):
    """In the debug mode: a bound or a pruning rules out a plan that exists."""


class Setting(NamedTuple):
    """What all the problems of one solve share. Rows are named as `portfolio: row`."""

    budget: Budget
    threads: Threads
    off: frozenset[str] = frozenset()
    alone: str = ""  # the only row of its portfolio to run


class Context:
    """Drivers read it, and the scheduler writes it."""

    def __init__(self, maximise: bool, seed: int, setting: Setting) -> None:
        self.maximise, self.setting = maximise, setting
        self.budget, self.threads = setting.budget, setting.threads
        self._sign = -1 if maximise else 1
        self._seed = seed
        self._incumbent: Solution | None = None
        self.bound: int | None = None if maximise else 0
        self.infeasible = False
        self._settled = False
        self.closed = False  # whether the incumbent is proven best
        self.known: Solution | None = None  # in the debug mode, a complete solution
        self.on_gain: Callable[[str], None] | None = None  # is told the search's name
        self._outer: tuple[Context, Relay] | None = None
        self._shared: dict[object, Any] = {}

    @property
    def has_incumbent(self) -> bool:
        return self._incumbent is not None

    @property
    def incumbent(self) -> Solution:
        """The best solution so far."""
        assert self._incumbent is not None
        return self._incumbent

    @property
    def cutoff(self) -> float:
        """The objective that an exact search must beat; infinitely bad without a complete solution.

        In the debug mode it stays worse than the known solution, so that a search which prunes
        that solution cannot hide behind one that has found it.
        """
        incumbent, sign = self.incumbent, self._sign
        loss = math.inf if incumbent.missing else sign * incumbent.objective
        return sign * (max(loss, sign * self.known.objective + 1) if self.known else loss)

    @property
    def replicas(self) -> int:
        """How many copies of a randomised search to race. A repeatable solve fixes it."""
        return 2 if self.budget.repeatable else self.threads.count

    def seed(self, *tags: int) -> int:
        """The seed of the stream that the tags name."""
        return mixed(self._seed, *tags)

    def inner(self, maximise: bool, *tags: int, relay: Relay | None = None) -> Context:
        """For a problem that is solved in aid of this one."""
        inner = Context(maximise, self.seed(*tags), self.setting)
        inner._outer = relay and (self, relay)
        return inner

    def sequel(self, back: Callable[[Solution], Solution] = lambda plan: plan) -> Context:
        """For a race among solutions as good as the incumbent. Each of its own replaces that."""
        sequel = self.inner(False, 9)
        sequel.bound = None  # nothing proves a preference met
        sequel.on_gain = lambda search: self.adopt(back(sequel.incumbent), search)
        return sequel

    def shared(self, build: Callable[[Any], Shared], instance: object) -> Shared:
        """`build(instance)`, made once for all searches. None of them may change it."""
        if build not in self._shared:
            self._shared[build] = build(instance)
        made: Shared = self._shared[build]
        return made

    def tightens(self, bound: Bound) -> bool:
        return self.bound is None or self._sign * (bound.value - self.bound) > 0

    def record(self, found: Found, search: str = "") -> float:
        """Takes in what a search found, and relays it. Returns the work that came with it."""
        if found is None or isinstance(found, float):
            return found or 0.0
        if isinstance(found, list):
            return sum([self.record(each, search) for each in found])
        if self._take(found, search):
            self._review(search)
        if self._outer is None:
            return 0.0
        outer, relay = self._outer
        return outer.record(relay(found), search)

    def adopt(self, solution: Solution, search: str) -> None:
        """Replaces the incumbent, between races, with a solution whose objective is as good."""
        self._incumbent = solution
        self._review(search)

    def _take(self, found: Finding, search: str) -> bool:
        if isinstance(found, Solution):
            if self._incumbent is not None and self._rank(found) >= self._rank(self._incumbent):
                return False
            self._incumbent = found
            return True
        if self.known and (
            isinstance(found, Infeasible) or self._sign * (found.value - self.known.objective) > 0
        ):
            raise KnownPlanExcluded(f"{search}: {found} excludes {self.known.objective}")
        if isinstance(found, Infeasible):
            self.infeasible, self._settled = True, self._settled or found.settled
            return True
        tightens = self.tightens(found)
        self.bound = found.value if tightens else self.bound
        return tightens

    def _review(self, search: str) -> None:
        incumbent = self._incumbent
        if incumbent is None or incumbent.missing:
            self.closed = self._settled and incumbent is not None
        else:
            self.closed = not self.tightens(Bound(incumbent.objective))
        if self.on_gain:
            self.on_gain(search)

    def _rank(self, solution: Solution) -> tuple[object, ...]:
        objective = self._sign * solution.objective
        return solution.missing, objective, solution.drawbacks, len(solution.layouts)
