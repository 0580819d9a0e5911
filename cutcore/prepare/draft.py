"""One material of a job on its way to an instance, and its layouts on their way there and back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ..instances.features import NO_LIMITS, SawLimits
from ..instances.layouts import Flags, Ints
from ..model.arrays.exact import Nanos
from ..model.spaces import Box

UNLIMITED = 2**62


class Items(NamedTuple):
    """What is to be cut, a column for each field. Areas and values are in square nanos."""

    lead: Ints  # the first part of the job that each stands for
    sizes: Nanos  # length, width
    rotate: Flags
    quantity: Ints
    minimum: Ints
    required: Ints  # copies of all the parts that it stands for
    value: Nanos
    area: Nanos  # without kerf

    @property
    def size(self) -> int:
        return len(self.lead)

    def taken(self, which: Ints) -> Items:
        return Items._make([column[which] for column in self])


class Offer(NamedTuple):
    """What it may be cut from."""

    length: int | None  # a roll has none
    width: int
    corner: tuple[int, int]  # of what the trim leaves; the sizes are those of that room
    supply: int | None
    cost: int
    area: int  # untrimmed, in square nanos; 0 for a roll
    defects: Sequence[Box] = ()  # x0, y0, x1, y1


class Draft(NamedTuple):
    """Lengths are whole numbers of `step` nanos."""

    items: Items
    offers: list[Offer]
    kerf: int
    limits: SawLimits = NO_LIMITS
    step: int = 1
    runs: Sequence[Sequence[int]] = ()  # the items of each grain group


class Sketches(NamedTuple):
    """Layouts in the terms of a draft, with the placements of all in turn."""

    offer: Ints
    repeats: Ints
    length: Nanos  # taken from a roll, with a kerf after the last part of an open length
    cuts: list[Nanos | None]  # axis divided, at, start, end
    layout: Ints  # of each placement, rising
    item: Ints
    corner: Nanos
    rotated: Flags

    def placing(self, which: Ints | Flags) -> Sketches:
        """With only these placements, in this order."""
        return Sketches(*self[:4], *(column[which] for column in self[4:]))  # type: ignore[arg-type]

    def taken(self, layouts: Ints) -> tuple[Sketches, Ints]:
        """These layouts in this order, and the placement that each of theirs comes from."""
        first = self.layout.searchsorted(layouts)
        sizes = self.layout.searchsorted(layouts, "right") - first
        layout = np.arange(len(layouts)).repeat(sizes)
        source = np.arange(len(layout)) + (first - sizes.cumsum() + sizes)[layout]
        own = self.offer[layouts], self.repeats[layouts], self.length[layouts]
        cuts = [self.cuts[at] for at in layouts.tolist()]
        return Sketches(*own, cuts, layout, *self.placing(source)[5:]), source


class Ways(NamedTuple):
    """For layouts: from a draft to the simpler one that a step made of it, and back."""

    there: Callable[[Sketches], Sketches]
    back: Callable[[Sketches], Sketches]


Stepped: TypeAlias = tuple[Draft, Ways | None]  # no ways where the step has changed nothing
