"""Block construction (Alvarez-Valdes, Parreño and Tamarit, 2007), for free knapsacks."""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from .._kernels.core.base import Shapes
from .._kernels.papers.tabu.block_layout import BlockLayout
from .._kernels.papers.tabu.block_parts import PartList
from ..bounds.sheet_value import area_bound
from ..instances.problems import KnapsackInstance
from ..race.context import Context
from ..race.findings import Found
from ..race.steps import Steps
from .base import _Method

STEP_WORK = 2_000_000  # about nanoseconds


@dataclass(frozen=True, kw_only=True)
class Constructive(_Method):
    """Block construction (Alvarez-Valdes, Parreño and Tamarit, 2007), for free knapsacks."""

    name = "constructive"

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        yield from construction(instance)


def part_list(instance: KnapsackInstance) -> PartList:
    """The list P: by required area, then by value for area, then by area."""
    parts = instance.parts
    order = np.lexsort((-parts.area, -instance.value / parts.area, -instance.minimum * parts.area))
    shapes = Shapes(parts.length, parts.width, parts.rotate, instance.length, instance.width)
    return PartList(shapes, order, instance.value, instance.minimum, parts.quantity, parts.weight)


def construction(instance: KnapsackInstance) -> Generator[Found, None, BlockLayout]:
    """Cuts blocks until none fits. Only a job of thousands of blocks takes more than one step."""
    layout = BlockLayout(part_list(instance))
    finished = layout.construct(STEP_WORK)
    yield [area_bound(instance), instance.solution(layout.placements())]
    while not finished:
        finished = layout.construct(STEP_WORK)
        yield instance.solution(layout.placements())
    return layout
