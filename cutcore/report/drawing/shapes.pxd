cimport cython

from .lettering cimport Label


@cython.final
cdef class Rect:
    cdef double x, y, width, height, radius
    cdef str fill, stroke, tip
    cdef bint dashed
    cdef object part


@cython.final
cdef class Line:
    cdef tuple points
    cdef str stroke, fill
    cdef double weight
    cdef int step  # that makes this cut, or 0
    cdef str dashes  # lengths drawn and left out, in turn


@cython.final
cdef class Text:
    cdef readonly double x, y, size
    cdef str text, fill, anchor
    cdef bint bold
    cdef bint turned  # reads upward


@cython.final
cdef class Drawing:
    cdef public double width, height
    cdef public list shapes
    cdef readonly set abridged  # parts whose label needs a key

    cpdef write(self, Label label, double x, double y, str fill=*)
    cpdef place(self, Drawing other, double x, double y)


@cython.final
cdef class Inset:
    cdef double x, y
    cdef Drawing drawing


# As the constructors, in a fraction of the time.
cdef Rect rect_at(double x, double y, double width, double height, str fill, str stroke)
cdef Line line_through(tuple points, str stroke, double weight)
cdef Text text_at(double x, double y, str text, double size, str fill, str anchor)
