"""What every plan gets: the least stock for its cost, and a brief pass towards `balanced`."""

from __future__ import annotations

from ..._kernels.prefer.easing import Easing
from ...instances.preferences import BALANCED, OFFCUT
from ...instances.problems import OrderInstance
from ...race.budget import STEP
from ...race.context import Context
from ...race.findings import Solution
from ...race.portfolio import Entry, Portfolio
from ...sheet.bins import HONOURED, MOST_PIECES
from ..ruin import Rearrangement, choose, filled
from ..window import Window

_SPARING_BINS, _SPARING_STEPS = 40, 12
_MOST_STEPS, _STEPS_FOR_OFFCUTS = 3, 10  # of easing, and times as many where offcuts are kept
_EASED_BINS = 8
_FULL = 0.9  # a lone sheet that is fuller than this has little to gain from a brief pass
_WORK_A_PART = 2e4
_HEAT, _FUSS, _MOST_REMOVED = 0.5, 0.01, 6


def least_stock(instance: OrderInstance, plan: Solution, context: Context) -> Solution:
    seed = context.seed(9)
    taken = choose(instance, plan, _SPARING_BINS, seed)
    search = Rearrangement(instance, plan, taken, instance.rules, seed, instance.price_by_size)
    work = min(STEP, _WORK_A_PART / 2 * float(instance.parts.quantity.sum()))
    for _ in search.steps(_SPARING_STEPS, work):
        plan = search.plan if _no_worse(search.plan, plan) else plan
        if context.budget.overdue:
            break
    return plan


def eased(instance: OrderInstance, plan: Solution, context: Context) -> Solution:
    """Its work is fixed and small, so a proven plan still returns at once."""
    layouts = plan.layouts
    order = sorted(range(len(layouts)), key=lambda at: filled(instance, layouts[at]))
    # Unpicking a repeated layout would trade one set-up of the saw for several.
    single = [at for at in order[1:] if layouts[at].repeats <= 2]
    window = Window(instance, plan, [order[0], *single[: _EASED_BINS - 1]])
    pieces = sum(len(rows) for _, _, rows in window.layouts)
    if pieces > MOST_PIECES or (len(layouts) == 1 and filled(instance, layouts[0]) >= _FULL):
        return plan
    area = max(float(instance.stock_area[stock]) for stock, _, _ in window.layouts)
    cut, sheet = OFFCUT if instance.rules.free else BALANCED
    bins = window.bins(context.seed(9), price=instance.price_by_size)
    search = Easing(bins, cut, sheet / area, 0, _FUSS * area, False, _MOST_REMOVED)
    search.heat = _HEAT
    if not search.start(window.quantity, instance.parts.area, window.layouts):
        return plan
    work = min(pieces * _WORK_A_PART, _MOST_STEPS * STEP)
    search.advance(work * (_STEPS_FOR_OFFCUTS if instance.offcuts_wanted else 1))
    found = window.plan(news) if (news := search.news()) else None
    return found if found and _no_worse(found, plan) else plan


def _no_worse(found: Solution, plan: Solution) -> bool:
    standing = plan.missing, plan.objective, plan.drawbacks[0]
    return (found.missing, found.objective, found.drawbacks[0]) <= standing


def _size_may_decide(instance: OrderInstance) -> bool:
    return instance.size_may_decide


# These run even when the iterations are spent, each on the plan of the one before.
TOUCHES = Portfolio(
    "last touch",
    (
        Entry("least stock", least_stock, HONOURED, (_size_may_decide,)),
        Entry("brief annealing", eased, HONOURED),
    ),
)
