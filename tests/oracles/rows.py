"""Solves with some rows of the portfolios switched off."""

from cutcore.race.budget import Budget
from cutcore.race.context import Context, Setting
from cutcore.race.threads import Threads
from cutcore.solving.solve import run


def solve_with(job, iterations, *, alone="", off=(), known=None, seed=0):
    """A row is named `portfolio: row`. One that is `alone` starts from its portfolio's first."""
    setting = Setting(Budget(None, iterations), Threads(1), frozenset(off), alone)
    return run(job, setting, seed=seed, known=known)


def run_alone(job, iterations, row, known):
    """In the debug mode. None if the row had no turn: it does not apply, or came too late."""
    setting = Setting(Budget(None, iterations), Threads(1), alone=row)
    plan = run(job, setting, known=known)
    return plan if row in setting.budget.work_by_search else None


def lone_context(maximise):
    return Context(maximise, 0, Setting(Budget(), Threads(1)))
