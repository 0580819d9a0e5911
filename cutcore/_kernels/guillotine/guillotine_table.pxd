# Guillotine layouts with no limit on copies, for every rectangle of a sheet (Gilmore and Gomory),
# and for what lies around every rectangle in its corner (Viswanathan and Bagchi).
#
# Sizes are rounded down to cells and values up to whole numbers, so both tables are bounds.

from libc.stdint cimport int32_t

from ..core.base cimport whole
from .relaxed_table cimport RelaxedTable


cdef class GuillotineTable(RelaxedTable):
    cdef int stride
    cdef int32_t* inside  # [y][x]
    cdef int32_t* around  # [y][x]: a block there is joined to others until the sheet is full
    cdef int32_t* scratch
    cdef int32_t* gain  # of each part
    cdef int rows_done  # of `inside`, then of `around`

    cdef void usage(self, int x, int y, whole* used) noexcept nogil
    cdef void fill_inside(self, int y) noexcept nogil
    cdef void fill_around(self, int y) noexcept nogil
