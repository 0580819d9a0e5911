"""The `Pricer` and its patterns."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count, islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..instances.layouts import PART, Floats, GridLayout, Ints
from ..model.cutting.sequences import with_sequences
from ..model.errors import InputError, label, shown
from ..model.jobs import Knapsack
from ..model.layouts import Layout
from ..model.limits import MAX_QUANTITY
from ..model.numbers import amount, whole
from ..prepare.chain import Prepared
from ..race.budget import Budget
from ..race.threads import MOST_THREADS, usable_cores
from .buffers import Buffers

_WORK_AN_ITERATION = 1e5  # about a tenth of a millisecond
_ITERATIONS = {True: 200, False: 10}  # by default, for two stages and for other cuts
_THOROUGH = 1000  # iterations, from which deeper cuts get the searches of `auto`
_FIRST_ROUNDS, _ITERATIONS_A_ROUND = 12, 30  # of those searches
_TRIES = 3  # for each further pattern that is wanted
_ROUNDING = 1 + 1e-11


@dataclass(frozen=True, eq=False)
class Pattern:
    """A layout with its `value`, a true `bound` on any layout's, and its `counts` of each part."""

    value: float
    bound: float
    counts: Ints
    _prepared: Prepared | None = field(repr=False)
    _placements: bytes = field(repr=False)
    _cuts: Ints | None = field(default=None, repr=False)

    @cached_property
    def layout(self) -> Layout:
        """Where the parts lie, in the job's unit."""
        if self._prepared is None:
            return Layout(0, 1, ())
        rows = np.frombuffer(self._placements, np.int64).reshape(-1, 4)
        restored = self._prepared.restore([GridLayout(0, 1, rows, self._cuts)])
        layout: Layout = with_sequences(self._prepared.job, *restored)[0]
        return layout

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"layout": self.layout, "_prepared": None}


class Pricer:
    """Prepares a knapsack and its buffers once. Calls take turns, so use one for each thread."""

    def __init__(self, job: Knapsack) -> None:
        if not isinstance(job, Knapsack):
            raise InputError(f"job is {shown(job)}; a pricer takes a Knapsack")
        for index, part in enumerate(job.parts):
            if part.minimum:
                raise InputError(
                    f"{label('part', index, part.name)}: minimum is {part.minimum}; "
                    "a pricer takes no minimums, so remove it or call solve"
                )
        self._job = job
        self._quantities = np.array(
            [MAX_QUANTITY if part.quantity is None else part.quantity for part in job.parts],
            np.int64,
        )
        self._default_work = _ITERATIONS[job.cuts == "two-stage"] * _WORK_AN_ITERATION
        self._buffers = Buffers(job, self._quantities)
        firsts: dict[str | int, int] = {}
        leads = [
            firsts.setdefault(at if part.group is None else part.group, at)
            for at, part in enumerate(job.parts)
        ]
        # The first part of each part's group, if any has others.
        self._leads = np.array(leads) if len(firsts) < len(leads) else None

    def best(
        self,
        values: ArrayLike,
        *,
        limits: ArrayLike | None = None,
        iterations: int | None = None,
        time_limit: float | None = None,
        threads: int | None = None,
    ) -> Pattern:
        """The most valuable layout found. A part of value zero or less is left out.

        `limits` are the most copies of each part, by default its quantity. `iterations` limits the
        work, the same on any machine; 0 asks for a single construction. With a `time_limit` in
        seconds, or 1,000 iterations and more, the searches of `solve` run, on so many `threads`.
        """
        if iterations is not None:
            iterations = whole(iterations, "iterations")
        if threads is not None:
            threads = whole(threads, "threads", 1, MOST_THREADS)
        budget = None if time_limit is None else _budget(time_limit, iterations)
        given = _numbers(values, "values")
        most = self._quantities if limits is None else _counts(limits)
        if self._leads is not None and len(given) == len(most) == len(self._leads):
            given, most = _of_groups(self._leads, given, most)
        deep = iterations is not None and iterations >= _THOROUGH and self._job.cuts != "two-stage"
        if budget is None and not deep:
            pattern, buffers = self._quick(given, most, iterations)
            if not buffers.has_features:
                return pattern
        else:
            pattern, buffers = self._quick(given, most, 0)
            if not buffers.has_features and pattern.bound <= pattern.value:
                return pattern
        budget = budget or _budget(None, iterations or 0)
        return self._thorough(buffers, given, most, pattern, budget, threads or usable_cores())

    def improving(
        self,
        values: ArrayLike,
        above: float,
        *,
        most: int = 10,
        limits: ArrayLike | None = None,
        iterations: int | None = None,
        time_limit: float | None = None,
        threads: int | None = None,
    ) -> list[Pattern]:
        """Up to `most` patterns worth more than `above`, of different counts, the best first.

        The other arguments are those of `best`, which finds the first; the rest take a quick call
        each, while time is left. Every pattern has the first one's bound.
        """
        clock = Budget(None if time_limit is None else _seconds(time_limit))
        most, above = whole(most, "most", 1), float(_numbers([above], "above")[0])
        if math.isnan(above):
            raise InputError("above is nan; give the value that a pattern must pass")
        share = None if time_limit is None else (1 if most == 1 else 0.9) * _seconds(time_limit)
        first = self.best(
            values, limits=limits, iterations=iterations, time_limit=share, threads=threads
        )
        if first.value <= above:
            return []
        found = {first.counts.tobytes(): first}
        start = self._quantities if limits is None else _counts(limits)
        for tighter in islice(_tightened(start, found), _TRIES * most):
            if len(found) == most or clock.interrupted:
                break
            other = self.best(values, limits=tighter, iterations=0, threads=threads)
            if other.value > above:
                found.setdefault(other.counts.tobytes(), replace(other, bound=first.bound))
        return sorted(found.values(), key=lambda pattern: -pattern.value)

    def _quick(
        self, values: Floats, limits: Ints, iterations: int | None
    ) -> tuple[Pattern, Buffers]:
        """On a perfect sheet, with a perfect saw."""
        work = self._default_work if iterations is None else iterations * _WORK_AN_ITERATION + 1
        buffers = self._buffers
        try:
            while (
                answer := buffers.usual.best(values, limits, work)
            ) is None:  # limits beyond them
                buffers = self._buffers = Buffers(self._job, np.maximum(limits, buffers.most))
        except ValueError as error:
            raise InputError(str(error)) from None
        value, bound, counts, winner, placements = answer
        if iterations is None and bound > value * _ROUNDING and self._is_unbounded(values, limits):
            finer = buffers.fine.best(values, limits, 0)
            assert finer is not None
            bound = min(bound, finer[1])
            value, _, counts, winner, placements = max(answer, finer, key=lambda each: each[0])
        prepared = buffers.prepared[winner] if buffers.prepared else None
        counts = counts if self._leads is None else counts[self._leads]
        return Pattern(value, max(value, bound), counts, prepared, placements), buffers

    def _thorough(
        self,
        buffers: Buffers,
        values: Floats,
        limits: Ints,
        quick: Pattern,
        budget: Budget,
        threads: int,
    ) -> Pattern:
        from .searching import search  # slow to import, and most pricers never need it

        answers = search(buffers, values, limits, budget, threads)
        bound = min(quick.bound, max((float(each.bounds[0]) for each in answers), default=0.0))
        if not any(each.columns for each in answers):
            return (
                Pattern(0.0, bound, 0 * quick.counts, None, b"") if buffers.has_features else quick
            )
        material = max(range(len(answers)), key=lambda at: answers[at].values[0])
        layout = answers[material].columns[-1]
        cut = buffers.members[material][layout.placements[:, PART]]
        value = math.fsum(values[cut].tolist())
        if value < quick.value and not buffers.has_features:
            return replace(quick, bound=max(bound, quick.value))
        counts = np.bincount(cut, minlength=len(values)).astype(np.int64)
        counts = counts if self._leads is None else counts[self._leads]
        found = buffers.prepared[material], layout.placements.tobytes(), layout.cuts
        return Pattern(value, max(value, bound), counts, *found)

    def _is_unbounded(self, values: Floats, limits: Ints) -> bool:
        if self._job.cuts != "two-stage":
            return False
        return bool(((limits >= MAX_QUANTITY) | (limits == 0) | (values <= 0)).all())

    def __reduce__(self) -> tuple[Any, ...]:
        return Pricer, (self._job,)


def _seconds(time_limit: float) -> float:
    return math.inf if time_limit == math.inf else amount(time_limit, "time_limit")


def _budget(time_limit: float | None, iterations: int | None) -> Budget:
    rounds = None if iterations is None else _FIRST_ROUNDS + iterations // _ITERATIONS_A_ROUND
    return Budget(None if time_limit is None else _seconds(time_limit), rounds)


def _of_groups(leads: Ints, values: Floats, limits: Ints) -> tuple[Floats, Ints]:
    """A group is cut whole, so its first part has all its value, and each its least limit."""
    least = limits.copy()
    np.minimum.at(least, leads, limits)
    return np.bincount(leads, values, len(leads)).astype(np.float64), least[leads]


def _tightened(limits: Ints, found: dict[bytes, Pattern]) -> Iterator[Ints]:
    """Limits that shut out the patterns found: all their parts, and then half of one."""
    tried = 0
    while tried < len(found):
        tried = len(found)
        yield np.where(sum(each.counts for each in found.values()), 0, limits)
    for at in count():
        if at == len(found):
            return
        counts = list(found.values())[at].counts
        for part in np.flatnonzero(counts).tolist():
            yield np.where(np.arange(len(limits)) == part, counts // 2, limits)


def _numbers(given: ArrayLike, name: str) -> Any:
    try:
        array = np.asarray(given)
        if array.ndim == 1 and array.dtype.kind in "fiuO":
            return np.ascontiguousarray(array, np.float64)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} is {shown(given)}; give one number for each part")


def _counts(given: ArrayLike) -> Any:
    if isinstance(given, np.ndarray) and given.dtype == np.int64 and given.ndim == 1:
        return np.ascontiguousarray(given)
    if isinstance(given, list | tuple) and None in given:
        given = [np.inf if limit is None else limit for limit in given]
    limits = np.minimum(_numbers(given, "limits"), MAX_QUANTITY)
    if not ((limits == np.floor(limits)) & (limits >= 0)).all():
        raise InputError(f"limits is {shown(given)}; give whole numbers, zero or more")
    return limits.astype(np.int64)
