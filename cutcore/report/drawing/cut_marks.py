"""Adds the sawing to the drawing of a sheet: each cut with its step's number, and named pieces."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import TypeAlias

from ...model.rules import X
from ..content.plan_view import Page, PlanView
from ..sawing.workpieces import Workpiece
from . import shapes
from .lettering import ems
from .shapes import Drawing, Inset, Line, Rect, Text

MARGIN = 26  # that the marks add to a drawing's width and height
_LEFT, _TOP = 19, 7  # of it; the names of strips stand at the left or below
_SIZES = 6.5, 5.0, 3.6, 2.4  # of letters: the smaller are for crowded places
_MOST_REPEATS = 24  # any more numbers on repeated cuts would hide the parts
_CELL = 24
_Point: TypeAlias = tuple[float, float]


def with_cuts(view: PlanView, page: Page, sheet: Drawing, scale: float) -> Drawing:
    order, kerf, height = view.saw_order(page), view.kerf, sheet.height
    room = _Room(sheet)
    lines = []
    for (piece, axis, at, *_), step in zip(order.cuts, order.step_of, strict=True):
        blade = (at - kerf / 2) * scale
        if axis == X:
            ends = (blade, height - piece[1] * scale), (blade, height - (piece[3] - kerf) * scale)
        else:
            ends = (piece[0] * scale, height - blade), ((piece[2] - kerf) * scale, height - blade)
        lines.append(Line(ends, shapes.EDGE, 0.4, step))
    sheet.shapes += lines
    for workpiece in order.pieces[1:]:
        if workpiece.oversize is None:
            x0, y0, x1, y1 = workpiece.box
            box = x0 * scale, height - (y1 - kerf) * scale, (x1 - kerf) * scale, height - y0 * scale
            _name_piece(workpiece, box, room)
    numbered: set[int | None] = set()
    repeats = []
    for line in lines:  # every step gets its number before any gets a second
        if line.step in numbered:
            repeats.append(line)
        elif any(room.mark(str(line.step), size, False, _along(line)) for size in _SIZES):
            numbered.add(line.step)
    for line in repeats if len(repeats) <= _MOST_REPEATS else ():
        room.mark(str(line.step), _SIZES[0], False, _along(line))
    framed = Drawing(sheet.width + MARGIN, height + MARGIN)
    framed.place(sheet, _LEFT, _TOP)
    return framed


def _name_piece(piece: Workpiece, box: tuple[float, float, float, float], room: _Room) -> None:
    """A strip gets a bracket beside the sheet, and a piece of it an outline and a corner tag."""
    left, top, right, bottom = box
    sheet, ink = room.sheet, shapes.PIECE_INK
    assert piece.parent is not None
    beside: list[_Point] = []
    if piece.parent.parent is not None:
        corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
        sheet.shapes.append(Line(corners, ink, 0.9))
    elif piece.parent.axis == X:
        y, gap = sheet.height + 2, min(1, (right - left) / 5)
        a, b = left + gap, right - gap
        sheet.shapes.append(Line(((a, y), (a, y + 3), (b, y + 3), (b, y)), ink))
        beside = [((left + right) / 2, y + 10)]
    else:
        gap = min(1, (bottom - top) / 5)
        a, b = top + gap, bottom - gap
        sheet.shapes.append(Line(((-2, a), (-5, a), (-5, b), (-2, b)), ink))
        beside = [(-12, (top + bottom) / 2)]
    for size in _SIZES:
        tag = _badge(piece.name, size, True)
        w, h = min(tag.width, right - left) / 2, min(tag.height, bottom - top) / 2
        xs, ys = (left + w, right - w, (left + right) / 2), (top + h, bottom - h)
        if room.mark(piece.name, size, True, [*beside, *((x, y) for y in ys for x in xs)]):
            return


def _along(line: Line) -> Iterator[_Point]:
    (x0, y0), (x1, y1) = line.points
    reach = abs(x1 - x0) + abs(y1 - y0)
    for distance in (reach - 14, 26, reach / 2, reach - 28, reach - 5, 5, reach / 4, reach, 0):
        if reach > 0 and 0 <= distance <= reach:
            yield x0 + (x1 - x0) * distance / reach, y0 + (y1 - y0) * distance / reach


@lru_cache(maxsize=4096)
def _badge(text: str, size: float, names_piece: bool) -> Drawing:
    """Drawn about its centre."""
    width, height = size * (max(ems(text), 0.8) + 0.4), 1.2 * size
    fill, ink = (shapes.PIECE_INK, shapes.WHITE) if names_piece else (shapes.WHITE, shapes.ALERT)
    frame = Rect(-width / 2, -height / 2, width, height, fill, None if names_piece else ink)
    return Drawing(width, height, [frame, Text(0, 0, text, size, ink, "middle", names_piece)])


class _Room:
    """Knows where the drawing has lettering, so that no mark covers any."""

    def __init__(self, sheet: Drawing) -> None:
        self.sheet = sheet
        self._cells: defaultdict[tuple[float, float], list[tuple[float, ...]]] = defaultdict(list)
        for shape in sheet.shapes:
            if isinstance(shape, Inset):
                for x, y, w, h in _lettering(shape.drawing):
                    self._take(shape.x + x, shape.y + y, w, h)
            elif isinstance(shape, Text):
                self._take(*_covered(shape))

    def mark(self, text: str, size: float, names_piece: bool, spots: Iterable[_Point]) -> bool:
        """Sets a badge on the first spot that is free, if one is."""
        badge = _badge(text, size, names_piece)
        w, h = badge.width / 2, badge.height / 2
        for x, y in spots:
            for a, b, wide, high in self._cells.get((x // _CELL, y // _CELL), ()):
                if abs(x - a) < w + wide and abs(y - b) < h + high:
                    break
            else:
                self._take(x, y, w, h)
                self.sheet.shapes.append(Inset(x, y, badge))
                return True
        return False

    def _take(self, x: float, y: float, w: float, h: float) -> None:
        """Listed in every cell from which the centre of a badge could reach it."""
        spot, rows = (x, y, w, h), range(int((y - h - 4) // _CELL), int((y + h + 4) // _CELL) + 1)
        for column in range(int((x - w - 11) // _CELL), int((x + w + 11) // _CELL) + 1):
            for row in rows:
                self._cells[column, row].append(spot)


@lru_cache(maxsize=1024)
def _lettering(part: Drawing) -> list[tuple[float, float, float, float]]:
    return [_covered(shape) for shape in part.shapes if isinstance(shape, Text)]


def _covered(text: Text) -> tuple[float, float, float, float]:
    """Its centre, half width and half height."""
    along, across = ems(text.text) * text.size / 2, 0.5 * text.size
    return (text.x, text.y, across, along) if text.turned else (text.x, text.y, along, across)
