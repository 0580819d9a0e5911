"""The pieces of a plan: sheet layouts, roll runs, and what was left uncut."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from .fields import flag, listed_as, store
from .limits import MAX_SIZE
from .numbers import GivenNumber, Number, rounded, size, whole
from .sequence.cuts import Cut, CutSequence, checked_rows


@dataclass(frozen=True)
class Placement:
    """A part's bottom-left corner, measured from the corner of the untrimmed sheet."""

    part: int
    x: Number
    y: Number
    rotated: bool = False

    def __post_init__(self) -> None:
        store(
            self,
            part=whole(self.part, "part"),
            x=rounded(self.x, "x", MAX_SIZE),
            y=rounded(self.y, "y", MAX_SIZE),
            rotated=flag(self.rotated, "rotated"),
        )


@dataclass(frozen=True)
class Layout:
    """`count` sheets of one stock, all cut alike; or one `length` of a roll.

    The `sequence` takes no part in comparisons. It belongs to its placements, stock and length:
    a layout that is given another's sequence with any of those changed drops it.
    """

    stock: int
    count: int
    placements: tuple[Placement, ...]
    _: KW_ONLY
    sequence: CutSequence | None = field(default=None, compare=False, repr=False)
    length: Number | None = None

    if TYPE_CHECKING:  # callers may give more than is stored

        def __init__(
            self,
            stock: int,
            count: int,
            placements: Iterable[Placement],
            *,
            sequence: Iterable[Cut | Mapping[str, Any]] | None = None,
            length: GivenNumber | None = None,
        ) -> None: ...

    def __post_init__(self) -> None:
        store(
            self,
            stock=whole(self.stock, "stock"),
            count=whole(self.count, "count", least=1),
            placements=listed_as(Placement, self.placements, "placements"),
            length=None if self.length is None else size(self.length, "length"),
        )
        if isinstance(self.sequence, CutSequence):
            if self.sequence.made_for != _identity(self):
                store(self, sequence=None)
        elif self.sequence is not None:
            store(self, sequence=CutSequence(tuple(checked_rows(self.sequence)), _identity(self)))

    def __deepcopy__(self, memo: object) -> Layout:
        return self  # it is frozen throughout


def _identity(layout: Layout) -> object:
    return layout.stock, layout.length, layout.placements


def with_rows(layout: Layout, rows: object, job: object) -> Layout:
    """The layout with these cuts for this job, or with none. Nothing is checked."""
    twin = object.__new__(Layout)
    sequence = None if rows is None else CutSequence(rows, _identity(layout), job)
    vars(twin).update(vars(layout), sequence=sequence)
    return twin


@dataclass(frozen=True)
class Lane:
    """One kind of part, cut one after another, `y` from the edge of the untrimmed roll."""

    part: int
    y: Number
    rotated: bool = False

    def __post_init__(self) -> None:
        store(
            self,
            part=whole(self.part, "part"),
            y=rounded(self.y, "y", MAX_SIZE),
            rotated=flag(self.rotated, "rotated"),
        )


@dataclass(frozen=True)
class Run:
    """A length of one roll, slit at one setting of the knives."""

    stock: int
    length: Number
    lanes: tuple[Lane, ...]

    def __post_init__(self) -> None:
        store(
            self,
            stock=whole(self.stock, "stock"),
            length=rounded(self.length, "length"),
            lanes=listed_as(Lane, self.lanes, "lanes"),
        )


@dataclass(frozen=True)
class Unplaced:
    """Required copies of a part that the plan does not cut."""

    part: int
    quantity: int

    def __post_init__(self) -> None:
        store(self, part=whole(self.part, "part"), quantity=whole(self.quantity, "quantity", 1))


def contents(layout: Layout | Run) -> tuple[Placement, ...] | tuple[Lane, ...]:
    return layout.placements if isinstance(layout, Layout) else layout.lanes
