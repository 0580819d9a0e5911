"""What a driver hands to the scheduler.

A driver is a generator, `search(instance, context)`. It works in brief steps, and after each it
yields the work done or what it found. It never reads a clock and never checks a limit: the
scheduler simply stops resuming it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import NamedTuple, TypeAlias

from .context import Context
from .findings import Found

WHOLE = math.inf  # an opening that lasts until the search ends, or the searches that it starts race
_RESUMING = 1e4  # the work of the Python between two yields


class Search(NamedTuple):
    """A driver, ready to run."""

    name: str  # empty for one that only starts others
    steps: Steps
    context: Context
    share: float | Callable[[], float] = 1.0  # of the work, beside the searches started with it
    # Work that it does before the searches after it begin. The openings of a solve run on the
    # caller's thread, so they must not use HiGHS, whose scheduler belongs to a thread.
    opening: float = 0.0
    delay: float = 0.0  # work that a search of share 1 gets before this one begins
    step_work: float = _RESUMING  # what a step counts for if it does not say


class Start(NamedTuple):
    """Starts searches, which divide the driver's share. The driver goes on when they have ended,
    when `until` holds, or when they have opened and done so much `work`."""

    searches: Iterable[Search]  # each is drawn once those before it have opened
    until: Callable[[], bool] | None = None
    work: float = math.inf


class Wait(NamedTuple):
    """The driver takes no turn until this holds."""

    until: Callable[[], bool]


Step: TypeAlias = Found | Start | Wait
Steps: TypeAlias = Iterator[Step]


def attempts(attempt: Callable[[int], Steps], context: Context, patience: int) -> Steps:
    """Attempts by their number, until so many in a row have left the incumbent as it was."""
    idle = 0
    for turn in count():
        before = context.incumbent
        yield from attempt(turn)
        yield None
        idle = 0 if context.incumbent is not before else idle + 1
        if idle >= patience:
            return
