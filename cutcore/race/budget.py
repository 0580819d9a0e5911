"""The limits of one solve, and how much of them is spent."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter

# Work is in rough nanoseconds, counted from operations, so that it is the same on any machine.
STEP = 4e5  # of one call of a kernel
ITERATION = 8 * STEP  # at least, for each problem in the race
_GRACE_SECONDS = 0.015


class Budget:
    """Its clock starts when it is built. A limit on `work` makes races of other searches equal."""

    def __init__(
        self, seconds: float | None = None, iterations: int | None = None, work: float = math.inf
    ) -> None:
        self.started = perf_counter()
        self._deadline = math.inf if seconds is None else self.started + seconds
        self._most_iterations, self._most_work = iterations, work
        # Whether the result must be the same on any machine, thread count and load.
        self.repeatable = iterations is not None or seconds is None
        self._stopped = False
        self.iterations = 0
        self.work = 0.0
        self.work_by_search: defaultdict[str, float] = defaultdict(float)
        self.reserve = 0.0  # seconds kept back, to turn the best solution into a verified plan

    @property
    def seconds(self) -> float:
        return perf_counter() - self.started

    @property
    def seconds_left(self) -> float:
        """Infinite without a time limit."""
        return max(0.0, self._deadline - self.reserve - perf_counter())

    @property
    def interrupted(self) -> bool:
        """Whether even work in hand should be dropped. Long calls poll this."""
        return self._stopped or perf_counter() >= self._deadline - self.reserve

    @property
    def overdue(self) -> bool:
        """Whether the time limit is so far past that a last touch should be skipped."""
        return perf_counter() > self._deadline - self.reserve + _GRACE_SECONDS

    @property
    def spent(self) -> str | None:
        """The argument of `solve` that ends the search, if one does."""
        if self.interrupted:
            return "on_progress" if self._stopped else "time_limit"
        most = self._most_iterations
        done = self.work >= self._most_work or (most is not None and self.iterations >= most)
        return "iterations" if done else None

    @contextmanager
    def stage(self, share: float) -> Iterator[None]:
        """Within it, the limits are this share of the time and work left, and every iteration."""
        deadline, most_work, done = self._deadline, self._most_work, self.iterations
        if deadline < math.inf:
            self._deadline -= (1 - share) * self.seconds_left
        self._most_work = self.work + share * (most_work - self.work)
        self.iterations = min(done, 1)  # the first plans count in every stage
        try:
            yield
        finally:
            self._deadline, self._most_work = deadline, most_work
            self.iterations = max(done, self.iterations)

    def stop(self) -> None:
        self._stopped = True
