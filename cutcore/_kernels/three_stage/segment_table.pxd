# Three-stage layouts with no limit on copies: the first cuts divide the sheet into segments, the
# second a segment into rows, and the third a row into parts.
#
# Here segments lie side by side along x, whichever way the first cuts run. Sizes are rounded up to
# cells, so every layout fits; and values up to whole numbers, so the table is a bound if `fine`.

from libc.stdint cimport int32_t

from ..core.base cimport flag, whole
from ..guillotine.relaxed_table cimport RelaxedTable

cdef enum:
    NO_FIT = -(1 << 30)  # a length that no parts add up to stays below half of this


# A shape in cells. They are in order of height.
cdef struct Piece:
    int length
    int height
    int part
    int rotated
    int lowest  # the first piece that may follow it in a row
    int32_t gain


cdef class SegmentTable(RelaxedTable):
    cdef bint transposed
    cdef int count
    cdef Piece* piece
    cdef int32_t* filled  # [piece][x]: the best row of just length x, of this piece and lower ones
    cdef int32_t* row  # [piece][x]: the same, of at most length x
    # If wanted, [x][piece]: the best segment whose longest row is just x long, and starts so.
    cdef int32_t* opener
    cdef int32_t* opening  # [x]: the best of those
    cdef int32_t* segment  # [x][y], for the few x that are asked for
    cdef flag* known  # [x]
    cdef int32_t* stack  # [y], for the x in hand
    cdef int32_t* whole_segment  # [x]
    cdef int32_t* sheet  # [x]
    cdef int pieces_done, widths_done
    cdef bint has_openers

    # For each y, the best segment of this width and that height.
    cdef const int32_t* segments(self, int x) noexcept nogil

    cdef void fill_openers(self, int x) noexcept nogil
    cdef void fill_rows(self, int at) noexcept nogil
    cdef void widen(self, int x, bint afresh) noexcept nogil
    cdef void add_copies(self, int32_t* best, int cells, int size, int32_t gain) noexcept nogil
    cdef void row_usage(self, int at, int x, whole* used) noexcept nogil
