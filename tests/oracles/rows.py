"""Solves with some rows of the portfolios switched off."""

from cutcore.race.budget import Budget
from cutcore.race.context import Context, Setting
from cutcore.race.threads import Threads
from cutcore.solving.solve import run


def solve_with(job, iterations, *, alone="", off=(), known=None, seed=0):
    """A row is named `portfolio: row`. One that is `alone` starts from its portfolio's first."""
    setting = Setting(Budget(None, iterations), Threads(1), frozenset(off), alone)
    return run(job, setting, seed=seed, known=known)


def lone_context(maximise):
    return Context(maximise, 0, Setting(Budget(), Threads(1)))
