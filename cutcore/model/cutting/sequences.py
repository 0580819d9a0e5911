"""Gives layouts their sequences: the least work, weighed against leftovers as the job prefers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._kernels.plans.sequencing import Sequencer
from ..arrays.boxes import blocks_of, boxes_of, untrimmed
from ..arrays.layouts import LayoutTable
from ..errors import InvalidPlanError
from ..jobs import Job
from ..layouts import Layout, Run, with_rows

# Effort is counted in blocks handled. A plan's is shared among its placements, within these limits.
_PLAN_EFFORT, _LEAST_EFFORT_A_PART, _MOST_EFFORT_A_PART = 150_000, 1, 150
# What one cut or turn is worth, as a share of the largest sheet in use.
_CUT_WORTH = {"sawing": 2.0, "offcut": 1e-12}
_BALANCED_CUT_WORTH = 0.01


def with_sequences(
    job: Job, layouts: Sequence[Any], given: Sequence[Any] | None = None, *, sparing: bool = True
) -> list[Any]:
    """The layouts with their cuts. One that the job's rules cannot cut stays bare.

    `given` has for each the rows of nanos that free its blocks, or None. They give way to better.
    Without `sparing`, leftovers do not count.
    """
    if not job._rules.stages or not layouts:
        return list(layouts)
    table = LayoutTable(job, layouts, given or [None] * len(layouts))
    share = _PLAN_EFFORT // (1 + len(table.placements))
    effort = max(_LEAST_EFFORT_A_PART, min(share, _MOST_EFFORT_A_PART))
    sequencer = Sequencer(table.kernel, effort)
    sequencer.least_work(table.cuts, table.spans)
    if sparing:
        _spare_leftovers(job, layouts, sequencer, table.per_nano)
    cuts, spans = sequencer.cuts()
    cuts = table.cuts_in_nanos(cuts)
    cuts.flags.writeable = False
    return [
        with_rows(layout, None if count < 0 else cuts[first : first + count], job)
        for layout, (first, count) in zip(layouts, spans.tolist(), strict=True)
    ]


def with_missing_sequences(job: Job, layouts: Sequence[Layout | Run]) -> list[Layout | Run]:
    """The layouts, with cuts for each that has none and can be cut."""
    result = list(layouts)
    bare = {
        index: layout
        for index, layout in enumerate(layouts if job._rules.stages else ())
        if isinstance(layout, Layout) and layout.sequence is None and _has_whole_runs(job, layout)
    }
    for index, layout in zip(bare, with_sequences(job, list(bare.values())), strict=True):
        result[index] = layout
    return result


def _has_whole_runs(job: Job, layout: Layout) -> bool:
    try:
        return not job._groups or bool(blocks_of(job, layout, boxes_of(job, layout)))
    except InvalidPlanError:
        return False


def _spare_leftovers(
    job: Job, layouts: Sequence[Layout], sequencer: Sequencer, per_nano: float
) -> None:
    distinct = {(layout.stock, layout.length): layout for layout in layouts}.values()
    largest = max(math.prod(untrimmed(job, layout)) for layout in distinct) * per_nano**2
    if offcut := job._rules.min_offcut:
        rate = largest * _CUT_WORTH["sawing" if job.prefer == "sawing" else "offcut"]
        sides = [min(side * per_nano, 2**60) for side in offcut]
        if sequencer.spare_offcuts(math.ceil(sides[0]), math.ceil(sides[1]), rate):
            return
    rate = largest * _CUT_WORTH.get(job.prefer or "", _BALANCED_CUT_WORTH)
    repeats = [1 if job.prefer == "offcut" else layout.count for layout in layouts]
    sequencer.spare_largest(rate * np.array(repeats))
