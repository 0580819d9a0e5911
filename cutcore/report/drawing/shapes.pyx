"""The marks that drawings are made of. SVG, HTML and PDF each paint these.

Units are pixels or points, and y runs downward. No drawing holds itself, so the garbage collector
need not visit the millions of a large plan.
"""

cimport cython

from .lettering cimport Label

from .lettering import LEADING

INK = "#23292f"
BASELINE = 0.35  # below a text's `y`, in ems
OUTLINE = 0.7


@cython.final
@cython.no_gc
cdef class Rect:
    def __init__(self, double x, double y, double width, double height, str fill not None,
                 str stroke=None, bint dashed=False, part=None, str tip=None, double radius=0):
        self.x, self.y, self.width, self.height, self.radius = x, y, width, height, radius
        self.fill, self.stroke, self.dashed, self.part, self.tip = fill, stroke, dashed, part, tip


@cython.final
@cython.no_gc
cdef class Line:
    def __init__(self, tuple points not None, str stroke not None, double weight=OUTLINE,
                 str fill=None, str dashes=None):
        self.points, self.stroke, self.weight = points, stroke, weight
        self.fill, self.dashes = fill, dashes or None


@cython.final
@cython.no_gc
cdef class Text:
    """`x` is the start, middle or end of the line, and `y` the middle of its capitals."""

    def __init__(self, double x, double y, str text not None, double size, str fill not None=INK,
                 str anchor not None="start", bint bold=False):
        self.x, self.y, self.text, self.size = x, y, text, size
        self.fill, self.anchor, self.bold = fill, anchor, bold


@cython.final
@cython.no_gc
cdef class Inset:
    """Another drawing, with its top left corner at the point. One may be set many times."""


@cython.final
@cython.no_gc
cdef class Drawing:
    def __init__(self, double width, double height, list shapes=None):
        self.width, self.height, self.shapes, self.abridged = width, height, shapes or [], set()

    cpdef write(self, Label label, double x, double y, str fill=INK):
        """Centres the label on a point."""
        cdef Py_ssize_t row, rows = 0 if label is None else len(label.lines)
        cdef double shift
        cdef Text text
        for row in range(rows):
            shift = (row - (rows - 1) / 2.0) * <double>LEADING * label.size
            text = text_at(x + shift * label.turned, y + shift * (not label.turned),
                           label.lines[row], label.size, fill, "middle")
            text.turned = label.turned
            self.shapes.append(text)

    cpdef place(self, Drawing other, double x, double y):
        cdef Inset inset = Inset.__new__(Inset)
        inset.x, inset.y, inset.drawing = x, y, other
        if other.abridged:
            self.abridged |= other.abridged
        self.shapes.append(inset)


cdef Rect rect_at(double x, double y, double width, double height, str fill, str stroke):
    cdef Rect rect = Rect.__new__(Rect)
    rect.x, rect.y, rect.width, rect.height = x, y, width, height
    rect.fill, rect.stroke = fill, stroke
    return rect


cdef Line line_through(tuple points, str stroke, double weight):
    cdef Line line = Line.__new__(Line)
    line.points, line.stroke, line.weight = points, stroke, weight
    return line


cdef Text text_at(double x, double y, str text, double size, str fill, str anchor):
    cdef Text made = Text.__new__(Text)
    made.x, made.y, made.text, made.size, made.fill, made.anchor = x, y, text, size, fill, anchor
    return made
