"""Adds the sawing to the drawing of a sheet: each cut with its step's number, and named pieces."""

cimport cython
from libc.math cimport fabs, floor

from ..sawing.trimming cimport SawCut
from ..sawing.workpieces cimport Workpiece
from .lettering cimport ems
from .shapes cimport Drawing, Inset, Line, Text, line_through, rect_at, text_at

from .shapes import OUTLINE
from .style import ALERT, EDGE, PIECE_INK, WHITE

MARGIN = 26  # that the marks add to a drawing's width and height
cdef double LEFT = 19, TOP = 7  # of it; the names of strips stand at the left or below
cdef double[4] SIZES = [6.5, 5.0, 3.6, 2.4]  # of letters: the smaller are for crowded places
cdef int MOST_REPEATS = 24  # any more numbers on repeated cuts would hide the parts
cdef double CELL = 24
cdef int MOST_CELLS = 256  # a side


def with_cuts(view, page, Drawing sheet not None, double scale):
    order, kerf = view.saw_order(page), view.kerf
    cdef Clearance clearance = Clearance(sheet)
    cdef double blade, start, end, height = sheet.height, half = kerf / 2
    cdef list lines = [], repeats = []
    cdef SawCut cut
    cdef Workpiece piece
    cdef Line line
    for cut, step in zip(order.cuts, order.step_of, strict=True):
        blade = (<double>cut.at - half) * scale
        start = <double>cut.piece[1 - cut.axis] * scale
        end = (<double>cut.piece[3 - cut.axis] - 2 * half) * scale
        if cut.axis == 0:
            line = line_through(((blade, height - start), (blade, height - end)), EDGE, 0.4)
        else:
            line = line_through(((start, height - blade), (end, height - blade)), EDGE, 0.4)
        line.step = step
        lines.append(line)
    sheet.shapes += lines
    for piece in order.pieces[1:]:
        if piece.oversize is None:
            x0, y0, x1, y1 = piece.box
            name_piece(piece, x0 * scale, height - (y1 - kerf) * scale, (x1 - kerf) * scale,
                       height - y0 * scale, clearance)
    cdef set numbered = set()
    for line in lines:  # every step gets its number before any gets a second
        if line.step in numbered:
            repeats.append(line)
        elif number_cut(line, 4, clearance):
            numbered.add(line.step)
    for line in repeats if len(repeats) <= MOST_REPEATS else []:
        number_cut(line, 1, clearance)
    cdef Drawing framed = Drawing(sheet.width + MARGIN, height + MARGIN)
    framed.place(sheet, LEFT, TOP)
    return framed


cdef int name_piece(Workpiece piece, double left, double top, double right, double bottom,
                    Clearance clearance) except -1:
    """A strip gets a bracket beside the sheet, and a piece of it an outline and a corner tag."""
    cdef double size, gap, x, y, w, h, length = ems(piece.name), weight = OUTLINE
    cdef list spots = []
    if piece.parent.parent is not None:
        points = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
        weight = 0.9
    elif piece.parent.axis == 0:
        y, gap = clearance.sheet.height + 2, min(1, (right - left) / 5)
        points = (left + gap, y), (left + gap, y + 3), (right - gap, y + 3), (right - gap, y)
        spots.append(((left + right) / 2, y + 10))
    else:
        gap = min(1, (bottom - top) / 5)
        points = (-2, top + gap), (-5, top + gap), (-5, bottom - gap), (-2, bottom - gap)
        spots.append((-12, (top + bottom) / 2))
    clearance.sheet.shapes.append(line_through(points, PIECE_INK, weight))
    for size in SIZES:
        for x, y in spots:
            if clearance.badge(piece.name, length, size, True, x, y):
                return 0
        w, h = min(badge_width(length, size), right - left) / 2, min(1.2 * size, bottom - top) / 2
        for y in (top + h, bottom - h):
            for x in (left + w, right - w, (left + right) / 2):
                if clearance.badge(piece.name, length, size, True, x, y):
                    return 0
    return 0


cdef bint number_cut(Line line, int sizes, Clearance clearance) except -1:
    cdef double x0, y0, x1, y1, size, distance
    (x0, y0), (x1, y1) = line.points
    cdef str text = str(line.step)
    cdef double length = ems(text), reach = fabs(x1 - x0) + fabs(y1 - y0)
    cdef double[9] spots = [
        reach - 14, 26, reach / 2, reach - 28, reach - 5, 5, reach / 4, reach, 0]
    for size in SIZES[:sizes]:
        for distance in spots:
            if reach > 0 and 0 <= distance <= reach and clearance.badge(
                    text, length, size, False,
                    x0 + (x1 - x0) * distance / reach, y0 + (y1 - y0) * distance / reach):
                return True
    return False


cdef inline double badge_width(double length, double size) noexcept:
    return size * (max(length, 0.8) + 0.4)


@cython.final
@cython.no_gc
cdef class Lettered:
    """A centre, with half a width and half a height."""

    cdef double x, y, w, h


@cython.final
cdef class Clearance:
    """Knows where the drawing has lettering, so that no badge covers any."""

    cdef Drawing sheet
    cdef int columns, rows
    cdef list cells  # what a badge whose centre is in each could cover

    def __init__(self, Drawing sheet not None):
        self.sheet = sheet
        self.columns = self.cell_of(sheet.width, MOST_CELLS) + 2
        self.rows = self.cell_of(sheet.height, MOST_CELLS) + 2
        self.cells = [None] * (self.columns * self.rows)
        self.avoid(sheet, 0, 0)

    cdef int avoid(self, Drawing drawing, double x, double y) except -1:
        cdef Text text
        cdef double w, h
        for shape in drawing.shapes:
            if isinstance(shape, Inset):
                self.avoid((<Inset>shape).drawing, x + (<Inset>shape).x, y + (<Inset>shape).y)
            elif isinstance(shape, Text):
                text = shape
                w, h = ems(text.text) * text.size / 2, text.size / 2
                self.take(x + text.x, y + text.y, h if text.turned else w, w if text.turned else h)
        return 0

    cdef inline int cell_of(self, double at, int cells) noexcept:
        return <int>min(floor(at / CELL) + 1, cells - 1) if at >= 0 else 0

    cdef int take(self, double x, double y, double w, double h) except -1:
        cdef Lettered spot = Lettered.__new__(Lettered)
        cdef int cell, row, last_row = self.cell_of(y + h + 4, self.rows)
        cdef int first = self.cell_of(x - w - 11, self.columns)
        cdef int last = self.cell_of(x + w + 11, self.columns)
        spot.x, spot.y, spot.w, spot.h = x, y, w, h
        for row in range(self.cell_of(y - h - 4, self.rows), last_row + 1):
            for cell in range(row * self.columns + first, row * self.columns + last + 1):
                if self.cells[cell] is None:
                    self.cells[cell] = [spot]
                else:
                    (<list>self.cells[cell]).append(spot)
        return 0

    cdef bint badge(self, str text, double length, double size, bint names_piece,
                    double x, double y) except -1:
        """Sets one about the point, if that is free."""
        cdef double w = badge_width(length, size) / 2, h = 0.6 * size
        cdef Lettered spot
        near = self.cells[self.cell_of(y, self.rows) * self.columns + self.cell_of(x, self.columns)]
        for spot in near or ():
            if fabs(x - spot.x) < w + spot.w and fabs(y - spot.y) < h + spot.h:
                return False
        self.take(x, y, w, h)
        fill, ink, stroke = (PIECE_INK, WHITE, None) if names_piece else (WHITE, ALERT, ALERT)
        cdef Text lettering = text_at(x, y, text, size, ink, "middle")
        lettering.bold = names_piece
        self.sheet.shapes.extend((rect_at(x - w, y - h, 2 * w, 2 * h, fill, stroke), lettering))
        return True
