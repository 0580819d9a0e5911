# The shell of a beam search on one sheet: passes of some width, run a little at a time.

from ..core.base cimport Arena, Placed, Shapes
from ..core.copies cimport Copies


cdef class BeamPass:
    cdef Arena arena, pass_arena
    cdef Shapes shapes
    cdef const double[::1] values
    cdef Copies fields
    cdef readonly int words  # in which a state counts its copies
    cdef int most_placed, width
    cdef bint running
    cdef readonly bint complete  # nothing has been dropped for want of width or memory
    cdef readonly double work
    cdef readonly double best  # the value to beat
    cdef Placed* placed  # the best layout found here
    cdef int placed_count
    cdef bint improved

    # Frees the last pass's memory. Set `running` once the new one has all of its own.
    cdef int clear(self, int width) except -1
    # One state's work, or one band's. False if the pass is over.
    cdef bint step(self) noexcept nogil
    # Starts on `placed`, for a layout of this value.
    cdef void improve(self, double value) noexcept nogil
