"""The table that `--verbose` prints: which search found each plan and bound, and when."""

from __future__ import annotations

from ..model.plan import Plan, relative_gap
from ..report.content.text_table import table
from ..report.formats.summary import aligned
from .progress import figure, measure_of
from .understood import counted

_ENDINGS = {
    "proof": "a proof",
    "time_limit": "the time limit",
    "iterations": "the limit on iterations",
    "on_progress": "Ctrl-C",
    "exhaustion": "every search having ended",
}


def history(plan: Plan) -> str:
    stats, measure = plan.stats, measure_of(plan.job)
    assert stats is not None
    rows = [
        [
            f"{seconds:.4f}",
            measure.text(objective),
            "partial" if bound is None else figure(bound / measure.worth),
            "" if bound is None else f"{relative_gap(objective, bound):.2%}",
            search,
        ]
        for seconds, objective, bound, search in stats.history
    ]
    gains = table("", [">Seconds", ">Best", ">Bound", ">Gap", "Found by"], rows)
    ending = (
        f"Search: {stats.seconds:.3f} s and {counted(stats.iterations, 'iteration')}, "
        f"stopped by {_ENDINGS[stats.stopped_by]}"
    )
    return "\n".join([ending, *(aligned(gains, len(rows)) if rows else ())])
