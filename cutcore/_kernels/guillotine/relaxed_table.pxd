# A dynamic program for one sheet that ignores the limits on copies, filled a little at a time.

from libc.stdint cimport int32_t

from ..core.base cimport Arena, Shapes, whole


cdef extern from "simd.h" nogil:
    ctypedef void (*cutcore_join)(int32_t*, const int32_t*, const int32_t*, int32_t,
                                  whole) noexcept nogil
    cutcore_join cutcore_choose_join() noexcept


cdef class RelaxedTable:
    cdef Arena arena
    cdef readonly Shapes shapes
    cdef cutcore_join join
    cdef whole step[2]  # the size of a cell
    cdef int last[2]  # the sheet, in cells
    cdef readonly bint fine  # no size is rounded
    cdef double unit  # the value of 1 in the tables
    cdef bint filled_in
    cdef readonly double work

    cdef void start(self, const double* values) noexcept nogil
    # Fills until `work` is reached. True once full. What a beam needs is filled in if `around`.
    cdef bint fill(self, double until, bint around) noexcept nogil
    # Adds the copies in a best layout, and returns its worth in the unit.
    cdef int32_t trace(self, whole* used) noexcept nogil
