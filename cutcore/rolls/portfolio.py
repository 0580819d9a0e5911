"""The searches that `auto` races on a roll order."""

from __future__ import annotations

from ..instances.problems import RollInstance
from ..instances.slitter import Slitter
from ..race.context import Context
from ..race.portfolio import Entry, Portfolio, one_each
from ..race.steps import WHOLE, Search, Steps
from .annealing import dive_and_anneal
from .fewer_runs import fewer_runs
from .widest_first import widest_first_runs

_MOST_LP_KINDS = 20_000  # with more, setting up the LP takes seconds


def _first_plan(instance: RollInstance, context: Context) -> Steps:
    slitter = context.shared(Slitter, instance)
    yield [slitter.tabled(context.shared(widest_first_runs, slitter)), slitter.plain_bound()]


def _fits_the_lp(instance: RollInstance) -> bool:
    return len(instance.parts) <= _MOST_LP_KINDS


SEARCHES = Portfolio(
    "rolls",
    (
        Entry("widest first", _first_plan, starts=True, opening=WHOLE),
        Entry("diving and annealing", dive_and_anneal, when=(_fits_the_lp,), copies=one_each),
    ),
)
FOR_LAYOUTS = Portfolio("runs", (Entry("annealing", fewer_runs, copies=one_each),))


def sequel(instance: RollInstance, context: Context, prefer: str | None) -> Search | None:
    """The search for fewer runs at the cost found, if the job prefers that."""
    if not prefer or context.incumbent.missing:
        return None
    sequel = context.sequel()
    sequel.record(context.incumbent)
    return FOR_LAYOUTS.search(instance, sequel)
