"""A search under way, with those that it has started: a node of the scheduler's tree.

Each node gives the next turn to the child that has done the least work for its share, which is
stride scheduling (Waldspurger and Weihl). No clock has a say in it.
"""

from __future__ import annotations

from collections.abc import Iterator
from operator import attrgetter

from .findings import Bound
from .steps import Search, Start, Step, Wait

_STRIDES = attrgetter("strides")


class Runner:
    def __init__(self, search: Search, parent: Runner | None) -> None:
        self._search, self._steps, self._parent = search, search.steps, parent
        self.context = search.context
        # What a search finds through those that it starts is its own.
        self._name: str = (parent and parent._name) or search.name
        self._share = search.share
        self._opening: float = search.opening  # the work that is left of it
        self.strides = search.delay  # its work over its share
        self._pace = 0.0  # the strides of the child that had the last turn
        self.busy = self._ended = False
        self._wait: Wait | None = None
        self._start: Start | None = None
        self._pending: Iterator[Search] = iter(())
        self._children: list[Runner] = []
        self._children_work = 0.0

    @property
    def alive(self) -> bool:
        return not (self._ended or self.context.closed)

    @property
    def opens(self) -> bool:
        """Whether it is still in its opening."""
        if self._opening > 0 and self._start:
            self._review()
        return self._opening > 0 and self.alive

    @property
    def _waits(self) -> bool:
        if self._wait and self._wait.until():
            assert self._parent is not None
            self._wait, self.strides = None, max(self.strides, self._parent._pace)
        return self._wait is not None

    def next_turn(self) -> Runner | None:
        """The search that should work next in this one's name, if any can."""
        opener = self._review() if self._start else None
        if opener:
            return opener.next_turn()
        if not self._start:
            return None if self.busy or self._waits else self
        for child in sorted(self._children, key=_STRIDES):
            if chosen := child.next_turn():
                self._pace = child.strides
                return chosen
        return None

    def _review(self) -> Runner | None:
        """Brings the children up to date. Returns the one that is in its opening."""
        assert self._start is not None
        until, most_work = self._start.until, self._start.work
        if until and until():
            self._dismiss()
            return None
        children = self._children
        for child in [each for each in children if not each.alive]:
            children.remove(child)
            child.release()
        while not (children and children[-1].opens):
            if (search := next(self._pending, None)) is None:
                break
            children.append(Runner(search, self))
        else:
            return children[-1]
        if self._children_work >= most_work or all(c._waits or not c.alive for c in children):
            self._dismiss()
        else:
            self._opening = 0.0
        return None

    def _dismiss(self) -> None:
        for child in self._children:
            child.release()
        self._start, self._pending, self._children = None, iter(()), []

    def release(self) -> None:
        """Frees what the search holds, as soon as no thread is working on it."""
        self._dismiss()
        self._ended, self._steps = True, iter(())

    def charge(self, work: float) -> None:
        """Counts work against the shares of this search and of those that started it."""
        node = self
        while node._parent:
            if node._opening <= 0:
                if callable(node._share):
                    node._share = node._share()
                node.strides += work / node._share
            node = node._parent

    def play(self, allowance: float) -> tuple[float, Step]:
        """Takes steps until that much work is done, or one has news. It changes no context."""
        context, step_work, work = self.context, self._search.step_work, 0.0
        if self._opening > 0:
            allowance = min(allowance, self._opening)
        for step in self._steps:
            if isinstance(step, float):
                work += step
            elif step is None or (isinstance(step, Bound) and not context.tightens(step)):
                work += step_work
            else:
                return work + (0 if isinstance(step, Start) else step_work), step
            if work >= allowance or context.budget.interrupted:
                return work, None
        self._ended = True
        return work + step_work, None

    def finish(self, work: float, step: Step, charged: float) -> float:
        """Acts on the news of a turn, for which so much was charged ahead. Returns all its work."""
        if isinstance(step, Start):
            if not self._ended:
                self._start, self._pending, self._children_work = step, iter(step.searches), 0.0
        elif isinstance(step, Wait):
            self._wait, self._opening = step, 0.0
        else:
            work += self.context.record(step, self._name.rpartition(": ")[2])
        self.charge(work - charged)
        self.busy = False
        self.context.budget.work += work
        self.context.budget.work_by_search[self._search.name] += work
        node: Runner | None = self
        while node:
            node._opening -= work
            node._children_work += work * (node is not self)
            node = node._parent
        return work
