"""The searches that `auto` races on one sheet."""

from __future__ import annotations

from functools import partial

import numpy as np

from ..instances.features import has_features
from ..instances.parts import GUILLOTINE
from ..instances.problems import KnapsackInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.findings import Bound
from ..race.portfolio import Entry, Portfolio, one_each
from ..race.steps import WHOLE, Steps
from . import bins, shelves, two_stage
from .deep import assemblies, cells, segments
from .deep.refitting import refit
from .defects import copies_are_plentiful, positioned_table
from .free import beams
from .free.proof import staircases
from .free.view import FreeView
from .relaxing import relax
from .ruin import from_scratch, ruin_and_recreate

_FEW_KINDS = 80  # more are seldom proven in two stages
_MANY_KINDS = 200  # the exact search's first step is then too long a wait for a first layout
_FEW_PIECES, _SOME_CHOICE = 64, 0.2
_MOST_BEAMS = 3  # of each sort; one may hold some 200 MB


def _first_layout(instance: KnapsackInstance, context: Context) -> Steps:
    if _worthless(instance):
        yield [instance.solution(np.empty((0, 4), np.int64)), Bound(0)]
    else:
        yield from two_stage.first_fit(instance, context)


def _worthless(instance: KnapsackInstance) -> bool:
    return not instance.value.any() and not instance.minimum.any()


def _two_stage(instance: KnapsackInstance) -> bool:
    return instance.rules.two_stage


def _free(instance: KnapsackInstance) -> bool:
    return instance.rules.free


def _deep(instance: KnapsackInstance) -> bool:
    return not _two_stage(instance) and not _free(instance)


def _three_stage(instance: KnapsackInstance) -> bool:
    return instance.rules.stages == 3


def _guillotine(instance: KnapsackInstance) -> bool:
    return instance.rules.stages == GUILLOTINE


def _in_cells(instance: KnapsackInstance) -> bool:
    return _guillotine(instance) and cells.has_few_cells(instance)


def _assembly_share(instance: KnapsackInstance, context: Context) -> float:
    """Other searches do better where they apply, but only this one settles unmet minimums."""
    return 3 if instance.minimum.any() or not (_three_stage(instance) or _in_cells(instance)) else 1


def _many_kinds(instance: KnapsackInstance) -> bool:
    return len(instance.parts) > _MANY_KINDS


def _needs_shelves(instance: KnapsackInstance) -> bool:
    return bool(instance.features) or _many_kinds(instance) or _worthless(instance)


def _needs_a_start(instance: KnapsackInstance) -> bool:
    return _deep(instance) or (_two_stage(instance) and _many_kinds(instance))


def _exact_share(instance: KnapsackInstance, context: Context) -> float:
    return 2 if len(instance.parts) <= _FEW_KINDS else 0.3


def _widening_share(instance: KnapsackInstance, context: Context) -> float:
    return 0.5 + context.shared(FreeView, instance).plenty


def _aiming_share(instance: KnapsackInstance, context: Context) -> float:
    return 1.5 - 1.2 * context.shared(FreeView, instance).plenty


def _refilling_share(instance: KnapsackInstance, context: Context) -> float:
    """On a crowded sheet a refill changes too little of the layout."""
    view = context.shared(FreeView, instance)
    return 3 if view.plenty > _SOME_CHOICE and view.pieces <= _FEW_PIECES else 1


def _two(replicas: int) -> int:
    return 2


def _two_or_more(replicas: int) -> int:
    return max(2, replicas)


def _one_in_three(replicas: int) -> int:
    return min(_MOST_BEAMS, (replicas + 2) // 3)


SEARCHES = Portfolio(
    "sheet",
    (
        Entry(
            "shelves",
            _first_layout,
            shelves.HONOURED,
            (_needs_shelves,),
            starts=True,
            opening=WHOLE,
        ),
        Entry(
            "positioned ruin and recreate",
            ruin_and_recreate,
            bins.HONOURED,
            (has_features,),
            opening=2 * STEP,
            share=6,
            copies=one_each,
        ),
        Entry("restarts", from_scratch, bins.HONOURED, (has_features,), share=12, copies=one_each),
        Entry(
            "positioned table",
            positioned_table,
            bins.HONOURED,
            (copies_are_plentiful,),
            share=30,
            copies=_two,
        ),
        Entry(
            "strip construction",
            two_stage.construction,
            when=(_needs_a_start,),
            starts=True,
            opening=WHOLE,
        ),
        Entry(
            "strip branch and bound",
            two_stage.exact,
            when=(_two_stage,),
            starts=True,
            opening=7 * STEP,
            share=_exact_share,
        ),
        Entry("strip exchange", two_stage.exchange, when=(_two_stage,), copies=_two_or_more),
        Entry("bottom-up beam", assemblies.bottom_up_passes, when=(_deep,), share=_assembly_share),
        Entry(
            "cell beam",
            cells.widening_passes,
            when=(_in_cells,),
            share=4,
            delay=25 * STEP,
            copies=one_each,
        ),
        Entry("cell proof", cells.proving_passes, when=(_in_cells,), share=4, delay=50 * STEP),
        Entry(
            "cell refit",
            partial(refit, search=cells.brief_pass),
            when=(_in_cells,),
            share=3,
            delay=50 * STEP,
        ),
        Entry("narrow segment beam", segments.narrow_passes, when=(_guillotine,), share=4),
        Entry(
            "segment beam", segments.widening_passes, when=(_three_stage,), share=6, copies=one_each
        ),
        Entry(
            "segment refit",
            partial(refit, search=segments.brief_pass),
            when=(_three_stage,),
            share=3,
            delay=50 * STEP,
        ),
        Entry(
            "ruin and recreate",
            ruin_and_recreate,
            when=(_deep,),
            share=0.5,
            delay=50 * STEP,
            copies=_two_or_more,
        ),
        Entry("greedy skyline", beams.first_layouts, when=(_free,), starts=True, opening=WHOLE),
        Entry(
            "skyline beam", beams.widen, when=(_free,), share=_widening_share, copies=_one_in_three
        ),
        Entry(
            "skyline beam at the bound",
            beams.aim,
            when=(_free,),
            share=_aiming_share,
            copies=_one_in_three,
        ),
        Entry(
            "skyline refill",
            beams.refill,
            when=(_free,),
            share=_refilling_share,
            copies=_one_in_three,
        ),
        Entry("corner points", staircases, when=(_free,), opening=STEP, share=0.6),
    ),
    relax,
)
