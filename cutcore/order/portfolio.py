"""The searches that `auto` races on an order."""

from __future__ import annotations

from ..bounds import order_cost
from ..instances.features import has_features
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.portfolio import Entry, Portfolio, one_each
from ..race.steps import WHOLE, Steps
from ..sheet import bins, shelves
from .assigning import all_assignments, is_small_and_free
from .correction import correct_values, first_pass
from .covering import covering_bound, has_few_sizes
from .few_sheets import has_few_sheets, sheet_by_sheet
from .fullest import fullest_sheets
from .generation.diving import price_and_dive
from .relaxing import relax
from .ruin import first_attempt, ruin_and_recreate
from .subsets import all_subsets, splits_of

# Kinds of part times sizes of stock, up to which each search is quick and small enough.
_MOST_FOR_A_FIRST_PASS, _MOST_FOR_THE_LP, _MOST_FOR_CORRECTION = 1_000, 50_000, 150_000
_MOST_LP_KINDS = 800
_FEW_PARTS, _FEW_STOCKS = 30, 3
_FEW_SPLITS, _MOST_SPLITS = 3**11, 3**15  # as for 11 and 15 distinct parts


def _first_plan(instance: OrderInstance, context: Context) -> Steps:
    yield [shelves.shelves(instance), order_cost.area_bound(instance)]


def _dual_feasible_bound(instance: OrderInstance, context: Context) -> Steps:
    yield order_cost.dual_feasible_bound(instance)


def _fits_the_lp(instance: OrderInstance) -> bool:
    kinds = len(instance.parts)
    return kinds <= _MOST_LP_KINDS and kinds * len(instance.cost) <= _MOST_FOR_THE_LP


def _quick_passes(instance: OrderInstance) -> bool:
    return len(instance.parts) * max(_FEW_STOCKS, len(instance.cost)) <= _MOST_FOR_A_FIRST_PASS


def _fits_correction(instance: OrderInstance) -> bool:
    return len(instance.parts) * len(instance.cost) <= _MOST_FOR_CORRECTION


def _correction_share(instance: OrderInstance, context: Context) -> float:
    return 0.5 if _quick_passes(instance) else 4


def _few_splits(instance: OrderInstance) -> bool:
    return splits_of(instance) <= _MOST_SPLITS


def _small(instance: OrderInstance) -> bool:
    """But not so small that the subsets settle it at once."""
    few = len(instance.cost) <= _FEW_STOCKS and instance.parts.quantity.sum() <= _FEW_PARTS
    return bool(few) and splits_of(instance) > _FEW_SPLITS


SEARCHES = Portfolio(
    "order",
    (
        Entry("shelves", _first_plan, shelves.HONOURED, starts=True, opening=WHOLE),
        Entry(
            "positioned ruin and recreate",
            ruin_and_recreate,
            bins.HONOURED,
            (has_features,),
            share=20,
            copies=one_each,
        ),
        Entry("diving", price_and_dive, when=(_fits_the_lp,), share=6),
        Entry("sequential pass", first_pass, when=(_quick_passes,), opening=WHOLE),
        Entry(
            "value correction", correct_values, when=(_fits_correction,), share=_correction_share
        ),
        Entry("dual feasible functions", _dual_feasible_bound, opening=WHOLE),
        Entry("descent", first_attempt, opening=WHOLE),
        Entry("fullest sheet", fullest_sheets, when=(_small,), opening=WHOLE),
        Entry("subsets", all_subsets, when=(_few_splits,), opening=30 * STEP, share=6),
        Entry(
            "assignments", all_assignments, when=(is_small_and_free,), opening=10 * STEP, share=3
        ),
        Entry("covering bound", covering_bound, when=(has_few_sizes,), share=2),
        Entry("sheet by sheet", sheet_by_sheet, when=(has_few_sheets,), share=10, delay=5 * STEP),
        Entry("ruin and recreate", ruin_and_recreate, copies=one_each),
    ),
    relax,
)
