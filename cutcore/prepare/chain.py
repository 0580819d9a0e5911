"""Runs the steps that turn a job into instances, and runs them backwards for layouts."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..instances.layouts import PART, GridLayout
from ..instances.lengths import OpenLengthInstance
from ..instances.problems import Instance, RollInstance
from ..model.jobs import Job
from ..model.layouts import Layout, Run
from .draft import Draft, Row, Sketch, Stepped, Undo
from .materials import by_material


class Recipe(NamedTuple):
    """The steps for one kind of job."""

    steps: Sequence[Callable[[Draft], Stepped]]
    to_instance: Callable[[Any, Draft], tuple[Instance | OpenLengthInstance, int]]


@dataclass(frozen=True)
class Prepared:
    """One material of a job, with the way back from its instance."""

    instance: Instance | OpenLengthInstance
    worth: int  # square nanos in one unit of the objective
    draft: Draft  # its items are the instance's kinds
    undos: list[Undo]
    finish: Callable[[Sketch], Layout | Run]

    @cached_property
    def ceiling(self) -> int:
        """The value of all a knapsack's parts together, in square nanos."""
        counts = zip(self.draft.items, self.instance.parts.quantity.tolist(), strict=True)
        return sum(item.value * count for item, count in counts)

    @cached_property
    def required_area(self) -> float:
        """Of a knapsack's minimums, as `Solution.missing` counts it."""
        minimums = [item.minimum for item in self.draft.items]
        parts = self.instance.parts
        return float((parts.quantity.clip(max=minimums) * parts.weight).sum())

    def stands_for(self, required: list[int]) -> int:
        """How many of a job's required copies."""
        counts = zip(self.draft.items, self.instance.parts.quantity.tolist(), strict=True)
        return sum(min(required[part], most) for item, most in counts for part in item.parts)

    def restore(self, layouts: Sequence[GridLayout]) -> list[Layout | Run]:
        """Sheets come fullest first, so that the one with the best offcut is cut last."""
        if isinstance(self.instance, RollInstance):
            sketches = [Sketch(run.stock, 1, _rows(run), run.repeats) for run in layouts]
        elif isinstance(self.instance, OpenLengthInstance):
            sketches = [_sketch(each)._replace(repeats=1, length=each.repeats) for each in layouts]
        else:
            ordered = sorted(layouts, key=lambda layout: (-self._filled(layout), -layout.repeats))
            sketches = [_sketch(each) for each in ordered]
        for undo in reversed(self.undos):
            sketches = undo(sketches)
        return list(map(self.finish, sketches))

    def _filled(self, layout: GridLayout) -> float:
        areas = self.instance.parts.weight[layout.placements[:, PART]]
        return math.fsum(areas.tolist()) / self.draft.offers[layout.stock].area


def _sketch(layout: GridLayout) -> Sketch:
    cuts = None if layout.cuts is None else layout.cuts.tolist()
    return Sketch(layout.stock, layout.repeats, _rows(layout), cuts=cuts)


def _rows(layout: GridLayout) -> list[Row]:
    return [(kind, x, y, rotated != 0) for kind, x, y, rotated in layout.placements.tolist()]


def follow(recipe: Recipe, job: Job) -> list[Prepared]:
    """One for each material that has something to cut."""
    steps, to_instance = recipe
    prepared = []
    for draft, finish in by_material(job):
        undos = []
        for step in steps:
            draft, undo = step(draft)
            undos += [undo] if undo else []
            if not draft.items:
                break
        else:
            prepared.append(Prepared(*to_instance(job, draft), draft, undos, finish))
    return prepared
