"""One sheet posed in aid of another problem, for the searches that `auto` has for one sheet."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..race.findings import Solution
from .layouts import PART, Floats, GridLayout, Ints
from .parts import Parts, Rules
from .problems import KnapsackInstance

_FINEST = 2.0**36  # steps of value in the largest part


def whole_areas(parts: Parts) -> Floats:
    """The parts' areas as values, which must be whole and add exactly."""
    return np.ceil(parts.area / max(1.0, parts.area.max() / _FINEST))


class SubKnapsack:
    """The parts of `source` that fit a size and are worth placing, each up to its limit."""

    def __init__(
        self,
        source: Any,
        size: tuple[int, int],
        value: Floats,
        limits: Ints,
        minimum: Ints | None = None,
        rules: Rules | None = None,
    ) -> None:
        parts: Parts = source.parts
        minimum = 0 * limits if minimum is None else minimum
        held = np.floor(float(size[0]) * size[1] / parts.area * (1 + 1e-12))
        copies = np.minimum(limits, held).astype(np.int64) * ((value > 0) | (minimum > 0))
        kinds = parts.fitting(*size)
        self.kinds = kinds = kinds[copies[kinds] > 0]  # if there is none, it must not be searched
        self.instance = KnapsackInstance(
            parts.subset(kinds, copies[kinds]),
            value[kinds],
            np.minimum(minimum, copies)[kinds],
            *size,
            rules or source.rules,
            limits=source.limits,
            defects=source.defects,
        )

    def restored(self, solution: Solution, stock: int = 0) -> GridLayout:
        """In the source's numbers."""
        layout: GridLayout = solution.layouts[0]
        return layout.renumbered(self.kinds)._replace(stock=stock)

    def best_of(self, layouts: Iterable[GridLayout]) -> Solution | None:
        """The best complete solution that is left of some layouts of the source on this size."""
        solutions = []
        for layout in layouts:
            rows = layout.placements[np.isin(layout.placements[:, PART], self.kinds)]
            rows[:, PART] = self.kinds.searchsorted(rows[:, PART])
            kept = GridLayout(0, 1, rows).clipped(self.instance.parts.quantity)
            solutions.append(self.instance.solution(kept.placements))
        complete = [each for each in solutions if not each.missing]
        return max(complete, key=lambda each: each.objective, default=None)
