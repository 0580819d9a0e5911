# Bins in use and parts waiting, with every change since the last `commit` undoable.

from .base cimport Arena, Placed, Shapes, whole
from .bin cimport Bin, Gap, Geometry
from .features cimport Features
from .random cimport Random


cdef struct Supply:
    whole size[2]
    whole supply
    double price
    int barred  # see `Bin`


cdef class BinSet:
    cdef Arena arena
    cdef Geometry geometry
    cdef Shapes shapes  # on a sheet as large as all stock together
    cdef Features features  # None for perfect sheets and saws
    cdef Random random
    cdef Supply* stock
    cdef int stocks
    cdef whole* in_use  # sheets of each stock
    cdef Bin* bin
    cdef Bin* backup
    cdef int slots
    cdef int* touched  # the bins that have a backup
    cdef int touches
    cdef char* is_touched
    cdef whole* left  # copies of each part on no bin
    cdef int* waiting  # the parts with copies left
    cdef int waiting_count
    cdef int* waits_at
    cdef int* moved  # the parts whose copies left have changed
    cdef int moves
    cdef whole* left_before  # for those; -1 for the others
    cdef double fuss  # an area: what it costs a place if the piece needs a trimming cut there
    cdef double cost
    cdef double work

    # No bins, and these copies waiting.
    cdef void reset(self, const whole* quantity) noexcept nogil
    # Fills an unused slot. False, with nothing changed, if the geometry cannot hold the layout.
    # Pieces that defects or saw limits leave no room for stay waiting.
    cdef bint load(self, int slot, int stock, whole repeats, const Placed* placed,
                   int count) noexcept nogil
    cdef bint place(self, int part) noexcept nogil
    # Puts the part on a new bin, of as many sheets up to `repeats` as the limit allows.
    cdef bint open_for(self, int part, double limit, whole repeats) noexcept nogil
    # `tidy` must follow a bin's removals. It closes the bin if it is empty.
    cdef void take_off(self, int slot, int at) noexcept nogil
    cdef void tidy(self, int slot) noexcept nogil
    cdef void repeat(self, int slot, whole repeats) noexcept nogil
    cdef void commit(self) noexcept nogil
    cdef void undo(self) noexcept nogil

    cdef void assign(self, Bin* bin, int stock, whole repeats) noexcept nogil
    cdef int stock_for(self, int part, double limit) noexcept nogil
    cdef bint place_among(self, int part, int first, int stop) noexcept nogil
    cdef Gap* best_gap(self, int part, int first, int stop, int* slot, int* shape) noexcept nogil
    cdef void check_layout(self, int stock, const whole[:, ::1] rows) except *
    cdef void touch(self, int slot) noexcept nogil
    cdef void adjust(self, int part, whole change) noexcept nogil
    cdef void account(self, int stock, whole change) noexcept nogil
