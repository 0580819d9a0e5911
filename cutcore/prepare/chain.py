"""Runs the steps that turn a job into instances, and takes layouts along them either way."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from ..instances.layouts import PART, ROTATED, GridLayout, X
from ..model.arrays.exact import Nanos, exact
from ..model.jobs import Job
from ..model.layouts import Layout, Run
from .draft import Draft, Sketches, Stepped, Ways
from .materials import Share, by_material


class Recipe(NamedTuple):
    """The steps for one kind of job."""

    steps: Sequence[Callable[[Draft], Stepped]]
    to_instance: Callable[[Any, Draft], tuple[Any, int]]
    on_a_roll: bool = False  # a layout's `repeats` is then a length


class Prepared:
    """One material of a job, with the ways to its instance and back."""

    def __init__(self, recipe: Recipe, share: Share, draft: Draft, ways: list[Ways]) -> None:
        # `worth` is the square nanos in one unit of the objective.
        self.instance, self.worth = recipe.to_instance(share.job, draft)
        self.job, self.draft = share.job, draft  # the draft's items are the instance's kinds
        self._share, self._ways, self._on_a_roll = share, ways, recipe.on_a_roll

    @cached_property
    def ceiling(self) -> int:
        """The value of all a knapsack's parts together, in square nanos."""
        return int(self.draft.items.value @ self.instance.parts.quantity.astype(object))

    @cached_property
    def required_area(self) -> float:
        """Of a knapsack's minimums, as `Solution.missing` counts it."""
        return float((self.instance.minimum * self.instance.parts.weight).sum())

    @property
    def required(self) -> int:
        """The job's required copies that it stands for. Those that have no room are in none."""
        items = self.draft.items
        return int(items.required[items.minimum <= self.instance.parts.quantity].sum())

    def on_the_grid(self, layouts: Sequence[Layout | Run]) -> list[GridLayout]:
        """Those of a valid plan's layouts that are of this material."""
        sketches = self._share.there(layouts)
        for ways in self._ways:
            sketches = ways.there(sketches)
        rows = np.column_stack([sketches.item, sketches.corner, sketches.rotated]).astype(np.int64)
        rows[:, ROTATED] &= self.instance.parts.rotate[sketches.item]  # a square lies either way
        firsts = sketches.layout.searchsorted(np.arange(len(sketches.offer) + 1)).tolist()
        repeats = sketches.length if self._on_a_roll else sketches.repeats
        each = zip(
            sketches.offer.tolist(), repeats.tolist(), pairwise(firsts), sketches.cuts, strict=True
        )
        return [
            GridLayout(
                stock, count, rows[first:stop], None if cuts is None else cuts.astype(np.int64)
            )
            for stock, count, (first, stop), cuts in each
        ]

    def restore(self, layouts: Sequence[GridLayout]) -> tuple[list[Any], list[Nanos | None]]:
        """The job's layouts, and for each the cuts that its search gave it, if any.

        Sheets come fullest first, so that the one with the best offcut is cut last.
        """
        if not layouts:
            return [], []
        stock, repeats, placements, cuts = [list(map(itemgetter(n), layouts)) for n in range(4)]
        rows, offer, counts = np.concatenate(placements), np.array(stock), exact(repeats, 1).ravel()
        ones, layout = np.ones_like(offer), np.arange(len(offer)).repeat(list(map(len, placements)))
        times, length = (ones, counts) if self._on_a_roll else (counts, ones - 1)
        columns = rows[:, PART], rows[:, X : X + 2], rows[:, ROTATED] != 0
        sketches = Sketches(offer, times, length, cuts, layout, *columns)
        if len(layouts) > 1 and not self._on_a_roll:
            areas = np.array([each.area for each in self.draft.offers], np.float64)
            used = np.bincount(layout, self.instance.parts.weight[rows[:, PART]], len(offer))
            fullness = (used / areas[offer]).astype(np.float32)  # equal, however they were summed
            sketches, _ = sketches.taken(np.lexsort((-counts, -fullness)))
        for ways in reversed(self._ways):
            sketches = ways.back(sketches)
        return self._share.back(sketches), sketches.cuts


def follow(recipe: Recipe, job: Job) -> list[Prepared]:
    """One for each material that has something to cut."""
    prepared = []
    for draft, share in by_material(job):
        taken = []
        for step in recipe.steps:
            draft, ways = step(draft)
            taken += [ways] if ways else []
            if not draft.items.size:
                break
        else:
            prepared.append(Prepared(recipe, share, draft, taken))
    return prepared
