"""A table as shapes, for paper."""

cimport cython

from ..drawing.lettering cimport ems, wrapped
from ..drawing.shapes cimport Text, line_through, rect_at, text_at

from itertools import accumulate, zip_longest

from ..drawing.shapes import INK
from ..drawing.style import EDGE, FAINT_INK, PIECE_INK, part_fill

cdef double ROW = 1.35, GAP = 0.9, SWATCH = 1.3  # in ems; the gap is between columns
cdef int LONGEST_ROW = 20  # lines that are kept together
_RULE = "#d8d5cd"


@cython.final
@cython.no_gc
cdef class TableLine:
    cdef object cells  # or a heading, which runs across the columns
    cdef object part
    cdef bint ends_row


cdef TableLine table_line(cells, part, bint ends_row):
    cdef TableLine line = TableLine.__new__(TableLine)
    line.cells, line.part, line.ends_row = cells, part, ends_row
    return line


cdef double widest_cell(table, Py_ssize_t column) except -1:
    cdef double most = ems(table.columns[column])
    for row in table.rows:
        most = max(most, ems(row[column]))
    return most


cdef class PrintedTable:
    """A narrow table runs on in blocks beside the first. A wide one's widest columns wrap."""

    cdef readonly object table
    cdef readonly double row, pitch
    cdef readonly list lines
    cdef double size
    cdef Py_ssize_t named
    cdef list starts

    def __init__(self, table, double size, double room):
        self.table, self.size, self.row = table, size, ROW * size
        cdef list wanted = [widest_cell(table, at) + GAP for at in range(len(table.columns))]
        cdef Py_ssize_t last = len(wanted) - 1
        self.named = table.columns.index("Part") if table.parts else -1
        if table.parts:
            wanted[self.named] += SWATCH
        heading = 1.06 * max([ems(each) for each in (table.headings or {0: ""}).values()]) + GAP
        wanted[last] += max(0, heading - sum(wanted))
        widest, widths = max(wanted), wanted
        if table.holds_steps and len(table.rows) > 12 and sum(wanted[:last]) + 12 < room / size / 2:
            room = room / 2 - size  # two blocks of steps fit under their drawing
        while sum(widths) > room / size:
            widest *= 0.97
            widths = [min(width, widest) for width in wanted]
        self.starts = [size * start for start in accumulate(widths, initial=0)]
        self.pitch = self.starts[last + 1] + size
        self.lines = self.lines_within(widths, widths != wanted)

    cdef list lines_within(self, list widths, bint wraps):
        cdef list lines = [], parts = list(self.table.parts)
        cdef list rooms = [w - GAP - SWATCH * (n == self.named) for n, w in enumerate(widths)]
        cdef Py_ssize_t at, count, columns = len(rooms)
        cdef double across = sum(rooms) / 1.06 + 3
        headings = self.table.headings or {}
        for at, row in enumerate(self.table.rows):
            if heading := headings.get(at):
                lines += [table_line(each, None, False) for each in wrapped(heading, across)]
            rows = [row]
            if wraps:
                cells = [wrapped(row[column], rooms[column]) for column in range(columns)]
                rows = list(zip_longest(*cells, fillvalue=""))
            for count, cells in enumerate(rows, 1):
                part = parts[at] if count == 1 and at < len(parts) else None
                lines.append(table_line(cells, part, count == len(rows)))
        return lines

    def spread(self, Py_ssize_t first, double room, Py_ssize_t most):
        """The lines of each block, from `first` on, evenly, and at most `most` deep."""
        cdef Py_ssize_t start, stop, end, count = len(self.lines)
        cdef Py_ssize_t beside = int((room + 2 * self.size) / self.pitch)
        cdef Py_ssize_t blocks = max(1, min(beside, (count - first) // 3))
        cdef Py_ssize_t depth = max(1, min(most, (count - first + blocks - 1) // blocks))
        while True:
            found, start = [], first
            while start < count and len(found) < blocks:
                stop = min(count, start + depth)
                for end in range(stop, max(start, stop - LONGEST_ROW), -1):
                    if (<TableLine>self.lines[end - 1]).ends_row:
                        stop = end
                        break
                found.append(range(start, stop))
                start = stop
            if start == count or depth >= most:
                return found
            depth += 1

    def block(self, lines, double left, double y):
        """The header and some lines, with their top left corner at the point."""
        cdef list marks = [], numeric = self.table.numeric
        cdef Py_ssize_t at, columns = len(numeric)
        cdef double x, middle, size = self.size, side = 0.8 * size
        cdef double right = left + self.starts[columns] - GAP * size
        cdef TableLine line
        cdef Text heading
        ink, rule = FAINT_INK, EDGE
        for line in [table_line(self.table.columns, None, True),
                     *self.lines[lines.start:lines.stop]]:
            middle, y = y + self.row / 2, y + self.row
            if isinstance(line.cells, str):
                heading = text_at(left, middle, line.cells, size, PIECE_INK, "start")
                heading.bold = True
                marks.append(heading)
                continue
            for at in range(columns):
                if numeric[at]:
                    x, anchor = left + <double>self.starts[at + 1] - GAP * size, "end"
                else:
                    x, anchor = left + <double>self.starts[at], "start"
                if at == self.named:
                    if line.part is not None:
                        fill = part_fill(line.part)
                        marks.append(rect_at(x, middle - side / 2, side, side, fill, EDGE))
                    x += SWATCH * size
                if cell := line.cells[at]:
                    marks.append(text_at(x, middle, cell, size, ink, anchor))
            if line.ends_row:
                marks.append(line_through(((left, y), (right, y)), rule, 0.4))
            ink, rule = INK, _RULE
        return marks
