"""The searches that `auto` races for a preference, once the cost is settled."""

from __future__ import annotations

from ...instances.preferences import OFFCUT, SAWING, PreferenceInstance
from ...race.context import Context
from ...race.portfolio import Entry, Portfolio, one_each
from ...race.steps import WHOLE, Steps
from ...sheet.bins import HONOURED
from .appraising import appraised_or_kept
from .easing import ease, ease_the_rest
from .layouts import fewer_layouts
from .offcut import shrink_a_sheet


def _start(instance: PreferenceInstance, context: Context) -> Steps:
    layouts = appraised_or_kept(instance.order, instance.start.layouts, context.seed(0))
    yield instance.judged(instance.start._replace(layouts=tuple(layouts)))


def _layouts(instance: PreferenceInstance) -> bool:
    return instance.prefer == "layouts"


def _offcut_counts(instance: PreferenceInstance) -> bool:
    return not _layouts(instance) and instance.weights != SAWING


def _sawing_is_second(instance: PreferenceInstance) -> bool:
    return instance.weights == OFFCUT and not instance.order.rules.free


def _easing_share(instance: PreferenceInstance, context: Context) -> float:
    return 0.03 if _layouts(instance) else 0.3 if instance.weights == OFFCUT else 2


SEARCHES = Portfolio(
    "preference",
    (
        Entry("appraisal", _start, HONOURED, starts=True, opening=WHOLE),
        Entry("pattern reduction", fewer_layouts, HONOURED, (_layouts,), copies=one_each),
        Entry("annealing", ease, HONOURED, share=_easing_share, copies=one_each),
        Entry("shrinking", shrink_a_sheet, HONOURED, (_offcut_counts,), copies=one_each),
        Entry("annealing for sawing", ease_the_rest, HONOURED, (_sawing_is_second,), share=0.3),
    ),
)
