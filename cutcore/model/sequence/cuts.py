"""A cut, and a layout's cuts in order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, overload

from ..errors import InputError
from ..fields import Json, build, choice, listed, store
from ..limits import MAX_SIZE
from ..numbers import Number, from_nanos, nanos, rounded

Row: TypeAlias = tuple[int, int, int, int]  # a cut in nanos: the axis it divides, at, start, end
_ALONG = ("y", "x")  # by the axis that a cut divides


@dataclass(frozen=True)
class Cut:
    """A cut `along` x or y from `start` to `end`. Its kerf starts `at` on the other axis."""

    along: str
    at: Number
    start: Number
    end: Number

    def __post_init__(self) -> None:
        store(
            self,
            along=choice(self.along, "along", ("x", "y")),
            at=rounded(self.at, "at", MAX_SIZE),
            start=rounded(self.start, "start", MAX_SIZE),
            end=rounded(self.end, "end", MAX_SIZE),
        )


class CutSequence(Sequence[Cut]):
    """A layout's cuts. Large plans hold many, so they are rows of nanos until they are read.

    It remembers what it was made for, so that a changed layout or job can let go of it.
    """

    def __init__(self, rows: Any, made_for: object, job: object = None) -> None:
        self.stored = rows  # a tuple of rows, or an array of them
        self.made_for = made_for  # the layout's stock, length and placements
        self.job = job  # None until a plan file or the engine says

    @property
    def rows(self) -> tuple[Row, ...]:
        stored = self.stored
        return stored if isinstance(stored, tuple) else tuple(map(tuple, stored.tolist()))

    def __reduce__(self) -> tuple[Any, ...]:
        return CutSequence, (self.rows, self.made_for, self.job)

    def __deepcopy__(self, memo: object) -> tuple[Json, ...]:
        """What `dataclasses.asdict` makes of it: plain data. A layout's copy never asks."""
        return tuple(self.to_list())

    def __len__(self) -> int:
        return len(self.stored)

    @overload
    def __getitem__(self, index: int) -> Cut: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Cut, ...]: ...
    def __getitem__(self, index: int | slice) -> Cut | tuple[Cut, ...]:
        if isinstance(index, slice):
            return tuple(map(_cut, self.stored[index]))
        return _cut(self.stored[index])

    def __iter__(self) -> Iterator[Cut]:
        return map(_cut, self.rows)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, CutSequence):
            return self.rows == other.rows
        return tuple(self) == tuple(other) if isinstance(other, tuple | list) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return repr(tuple(self))

    def to_list(self) -> list[Json]:
        if isinstance(self.stored, tuple):
            return list(map(_keys, self.stored))
        from ..._kernels.plans.records import as_numbers  # it has made the array, so it is loaded

        numbers = iter(as_numbers(self.stored[:, 1:], from_nanos))
        return [
            {"along": _ALONG[axis], "at": at, "start": start, "end": end}
            for axis, at, start, end in zip(
                self.stored[:, 0].tolist(), numbers, numbers, numbers, strict=True
            )
        ]


def _keys(row: Row) -> Json:
    axis, at, start, end = map(int, row)
    return {
        "along": _ALONG[axis],
        "at": from_nanos(at),
        "start": from_nanos(start),
        "end": from_nanos(end),
    }


def _cut(row: Row) -> Cut:
    cut = object.__new__(Cut)
    cut.__dict__.update(_keys(row))
    return cut


def checked_rows(cuts: object) -> Iterator[Row]:
    for index, entry in enumerate(listed(cuts, "sequence")):
        if not isinstance(entry, Cut):
            try:
                entry = build(Cut, entry)
            except InputError as error:
                raise InputError(f"cut {index}: {error}") from None
        yield _ALONG.index(entry.along), nanos(entry.at), nanos(entry.start), nanos(entry.end)
