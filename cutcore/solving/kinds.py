"""What the engine does with each kind of job. A new kind is one more record."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from operator import attrgetter
from typing import Any, NamedTuple

from ..model.jobs import CuttingStock, Job, Knapsack, RollSlitting, StripPacking
from ..prepare import arrays
from ..prepare.alike import merge_alike
from ..prepare.chain import Prepared, Recipe, follow
from ..prepare.fitting import keep_fitting
from ..prepare.groups import join_groups
from ..prepare.sizes import absorb_kerf, coarsen
from .outcome import BestMaterial, EveryMaterial, Outcome

_MOST_ORDERS, _MOST_OTHERS = 12, 3  # materials searched at once: one sheet's beams take 400 MB
_MOST_TABLES = 150_000  # kinds times stocks, over the materials of an order searched at once


def _orders_at_once(problems: Sequence[Prepared]) -> int:
    largest = max((each.draft.items.size * len(each.draft.offers) for each in problems), default=1)
    return max(1, min(_MOST_ORDERS, _MOST_TABLES // largest))


class Kind(NamedTuple):
    """Searches are named as `module:name`, so that a solve imports only its own."""

    recipe: Recipe
    search: str
    sequel: str  # gives a solution its last touches, and the race for the job's preference
    outcome: type[Outcome] = EveryMaterial
    at_once: Callable[[Sequence[Prepared]], int] = lambda problems: _MOST_OTHERS


_ORDER_STEPS = join_groups, keep_fitting, merge_alike, absorb_kerf, coarsen
KINDS = {
    CuttingStock.kind: Kind(
        Recipe(_ORDER_STEPS, arrays.order),
        "order.portfolio:SEARCHES.search",
        "order.prefer.sequels:of_an_order",
        at_once=_orders_at_once,
    ),
    StripPacking.kind: Kind(
        Recipe(_ORDER_STEPS, arrays.open_length, on_a_roll=True),
        "order.open_length.portfolio:search",
        "order.prefer.sequels:of_a_length",
    ),
    Knapsack.kind: Kind(
        Recipe((join_groups, keep_fitting, absorb_kerf, coarsen), arrays.knapsack),
        "sheet.portfolio:SEARCHES.search",
        "order.prefer.sequels:of_a_sheet",
        outcome=BestMaterial,
    ),
    RollSlitting.kind: Kind(
        Recipe((keep_fitting, absorb_kerf, coarsen), arrays.slitting, on_a_roll=True),
        "rolls.portfolio:SEARCHES.search",
        "rolls.portfolio:sequel",
    ),
}


def prepare(job: Job) -> list[Prepared]:
    """One for each material that has something to cut."""
    return follow(KINDS[job.kind].recipe, job)


@cache
def loaded(place: str) -> Any:
    module, _, name = place.partition(":")
    return attrgetter(name)(import_module(f"cutcore.{module}"))
