"""The searches that `auto` races on an open length, for each roll and each first cut."""

from __future__ import annotations

from dataclasses import replace

from ...bounds.length import rescaled_bounds
from ...instances.features import NO_LIMITS
from ...instances.lengths import LengthInstance, OpenLengthInstance
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Solution
from ...race.portfolio import Entry, Portfolio, Relaxation, one_each
from ...race.steps import WHOLE, Search, Steps
from ...sheet import bins, shelves
from .choices import Choices
from .levels import few_levels, order_of_levels
from .sheets import at_the_bound, below_the_best
from .shelves import first_fit
from .shrinking import shrink

_MOST_PIECES_AT_THE_BOUND, _MOST_PIECES_ON_A_SHEET = 1000, 20_000


def _rescaled_bounds(instance: LengthInstance, context: Context) -> Steps:
    best = context.incumbent
    most = instance.ample if best.missing else best.objective
    yield from rescaled_bounds(instance, context.bound or 1, most)


def _few_pieces(instance: LengthInstance) -> bool:
    return instance.pieces <= _MOST_PIECES_AT_THE_BOUND


def _fits_a_sheet(instance: LengthInstance) -> bool:
    return instance.pieces <= _MOST_PIECES_ON_A_SHEET


def _bound_share(instance: LengthInstance, context: Context) -> float:
    """Only free placement often wastes nothing."""
    return 4 if instance.rules.free else 0.3


def _shrinking_share(instance: LengthInstance, context: Context) -> float:
    return 0.3 if instance.rules.free and _few_pieces(instance) else 1


def _relax(instance: LengthInstance, context: Context) -> Relaxation:
    def admit(found: Solution) -> Solution | None:
        best = context.incumbent
        if found.missing or (not best.missing and found.objective >= best.objective):
            return None
        for length in (found.objective, found.objective + instance.limits.min_waste):
            sheet = instance.parts, length, instance.width, instance.rules
            holder = bins.lone_sheet(*sheet, context.seed(8), instance.for_bins)
            fitted = holder.fitted(0, found.layouts[0].placements)
            if fitted and len(fitted[0]) == instance.pieces:
                return instance.solution(fitted[0], length, fitted[1])
        return None

    return Relaxation(replace(instance, limits=NO_LIMITS), admit)


SEARCHES = Portfolio(
    "length",
    (
        Entry("shelves", first_fit, shelves.HONOURED, starts=True, opening=WHOLE),
        Entry("dual feasible functions", _rescaled_bounds, opening=WHOLE),
        Entry("levels", order_of_levels, when=(few_levels,), opening=WHOLE, share=3),
        Entry("sheet at the bound", at_the_bound, when=(_few_pieces,), share=_bound_share),
        Entry(
            "shorter sheet",
            below_the_best,
            bins.HONOURED,
            (_fits_a_sheet,),
            opening=4 * STEP,
            share=2,
        ),
        Entry("shrinking", shrink, bins.HONOURED, share=_shrinking_share, copies=one_each),
    ),
    _relax,
)


def search(instance: OpenLengthInstance, context: Context) -> Search:
    return Search("", Choices(instance, context).steps(SEARCHES), context, opening=WHOLE)
