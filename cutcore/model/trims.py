"""A sheet's or roll's trim and defects, checked against its size."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

from .errors import InputError, located, shown
from .fields import FrozenDict, known_keys, listed
from .limits import MAX_DEFECTS, MAX_SIZE
from .numbers import Number, amount, nanos, plain, size

Trim: TypeAlias = Number | Mapping[str, Number]
Defect: TypeAlias = tuple[Number, Number, Number, Number]  # x, y, length, width

TRIM_EDGES = ("left", "right", "bottom", "top")


def checked_trim(value: object, length: Number | None, width: Number) -> Trim:
    """The stored form of a trim. A roll has no length."""
    if not isinstance(value, Mapping):
        trim, side = amount(value, "trim", MAX_SIZE), min(length or width, width)
        if 2 * nanos(trim) >= nanos(side):
            raise InputError(
                f"trim is {trim}, which leaves nothing of a side of {side}; "
                "trim is lost at both edges, so give less than half the side"
            )
        return trim
    edges = {
        edge: amount(given, f"trim: {edge}", MAX_SIZE)
        for edge, given in known_keys(value, "trim", TRIM_EDGES).items()
    }
    for ends, noun, span in ((TRIM_EDGES[:2], "length", length), (TRIM_EDGES[2:], "width", width)):
        low, high = (edges.get(edge, 0) for edge in ends)
        if span is None and (low or high):
            raise InputError("trim: a roll has no left or right edge; give only bottom and top")
        if span is not None and nanos(low) + nanos(high) >= nanos(span):
            raise InputError(
                f"trim is {plain(low)} {ends[0]} and {plain(high)} {ends[1]}, which leaves "
                f"nothing of a {noun} of {plain(span)}; give less"
            )
    return FrozenDict(edges)


def checked_defects(value: object, length: Number, width: Number) -> tuple[Defect, ...]:
    entries = () if value is None else listed(value, "defects")
    if len(entries) > MAX_DEFECTS:
        raise InputError(
            f"defects has {len(entries):,} entries; the limit is {MAX_DEFECTS:,}, so join some"
        )
    return tuple(_defect(entry, index, length, width) for index, entry in enumerate(entries))


def _defect(entry: object, index: int, sheet_length: Number, sheet_width: Number) -> Defect:
    field = f"defects[{index}]"
    try:
        x, y, length, width = listed(entry, field)
    except ValueError:
        raise InputError(
            f"{field} is {shown(entry)}; give each defect as a list: [x, y, length, width]"
        ) from None
    with located(field):
        x, y = amount(x, "x", MAX_SIZE), amount(y, "y", MAX_SIZE)
        length, width = size(length, "length"), size(width, "width")
    if nanos(x) + nanos(length) > nanos(sheet_length) or nanos(y) + nanos(width) > nanos(
        sheet_width
    ):
        raise InputError(
            f"{field} is {shown([x, y, length, width])}, which reaches outside the sheet of "
            f"{plain(sheet_length)} x {plain(sheet_width)}; give [x, y, length, width], measured "
            "from its bottom-left corner"
        )
    return x, y, length, width
