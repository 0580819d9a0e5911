"""Exact sizes and prices of parts and stock, in nanos; areas and prices in square nanos."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from . import spaces
from .items import NO_MATERIAL, Material, Part, Roll, Sheet
from .numbers import NANO, nanos
from .spaces import Box
from .trims import TRIM_EDGES

SQUARE_NANO = NANO * NANO


def material_of(item: Part | Sheet | Roll) -> Material:
    return item.material, item.thickness


def serves(stock: Sheet | Roll, material: Material, *, only_sheet: bool = False) -> bool:
    """Whether parts of a material may be cut from the stock. `only_sheet` marks a knapsack's."""
    return material_of(stock) == material or serves_any(stock, only_sheet=only_sheet)


def serves_any(stock: Sheet | Roll, *, only_sheet: bool = False) -> bool:
    unlimited = only_sheet or isinstance(stock, Roll) or stock.quantity is None
    return unlimited and material_of(stock) == NO_MATERIAL


def extent(part: Part, rotated: bool = False) -> tuple[int, int]:
    """The part's size along x and along y."""
    length, width = nanos(part.length), nanos(part.width)
    return (width, length) if rotated else (length, width)


class Trims(NamedTuple):
    left: int
    right: int
    bottom: int
    top: int


def trims(stock: Sheet | Roll) -> Trims:
    """What is lost at each edge. A roll loses nothing at its ends."""
    if not isinstance(trim := stock.trim, int | float):
        return Trims(*(nanos(trim.get(edge, 0)) for edge in TRIM_EDGES))
    each = nanos(trim)
    return Trims(0, 0, each, each) if isinstance(stock, Roll) else Trims(each, each, each, each)


def usable(stock: Sheet | Roll) -> tuple[float, int]:
    """The length and width inside the trim. A roll's length is infinite."""
    left, right, bottom, top = trims(stock)
    length = float("inf") if isinstance(stock, Roll) else nanos(stock.length) - left - right
    return length, nanos(stock.width) - bottom - top


def defects(stock: Sheet | Roll) -> list[Box]:
    """The defects' corners on the untrimmed sheet. These boxes are not grown by the kerf."""
    given = (map(nanos, defect) for defect in getattr(stock, "defects", ()))
    return [(x, y, x + length, y + width) for x, y, length, width in given]


def clean_rooms(stock: Sheet | Roll) -> list[tuple[float, int]]:
    """The length and width of each largest rectangle inside the trim and between the defects."""
    (length, width), (left, _, bottom, _) = usable(stock), trims(stock)
    if not (flaws := defects(stock)):
        return [(length, width)]
    room = left, bottom, left + int(length), bottom + width
    return [spaces.sides(box, 0) for box in spaces.maximal(room, flaws, lambda box: True)]


def ways_up(part: Part) -> list[tuple[int, int]]:
    """The extents that a part may be cut in."""
    length, width = extent(part)
    return [(length, width), (width, length)] if part.rotate else [(length, width)]


class Rooms:
    """Rectangles, kept as the staircase of the largest, so that thousands are searched at once."""

    def __init__(self, rooms: Iterable[tuple[float, int]]) -> None:
        self.largest: list[tuple[float, int]] = []  # ever longer and narrower
        for room in sorted(rooms):
            while self.largest and self.largest[-1][1] <= room[1]:
                self.largest.pop()
            self.largest.append(room)

    def hold(self, extents: Iterable[tuple[float, int]]) -> bool:
        """Whether some room holds one of the extents."""
        for length, width in extents:
            at = bisect_left(self.largest, (length, width))
            if at < len(self.largest) and self.largest[at][1] >= width:
                return True
        return False


def area(item: Part | Sheet) -> int:
    return nanos(item.length) * nanos(item.width)


def value(part: Part) -> int:
    return area(part) if part.value is None else nanos(part.value) * NANO


def sheet_cost(sheet: Sheet) -> int:
    return area(sheet) if sheet.cost is None else nanos(sheet.cost) * NANO


def roll_cost(roll: Roll) -> int:
    """In nanos, so that a run's cost, this times its length, is in square nanos."""
    return nanos(roll.width if roll.cost is None else roll.cost)
