# Ruin and recreate under threshold acceptance: it lowers the worth of the parts left waiting.
#
# Whenever nothing waits, the plan is saved, the cost limit drops below it and bins are emptied
# to meet that limit. On one sheet with values as worths, the same search solves a knapsack.

from .base cimport Arena, Placed, whole
from .bin_set cimport BinSet


cdef struct Candidate:
    double key
    int part


cdef class Ruin:
    cdef Arena arena
    cdef BinSet bins
    cdef double* worth  # of each part
    cdef double* weight  # its worth, raised while it waits, so that hard parts get placed
    cdef Candidate* candidate
    cdef int most_removed  # pieces from each bin that a move ruins
    cdef double limit  # on the cost of the bins in use
    cdef bint selecting  # not all parts can be placed, so weights stay at their worths
    cdef double typical  # the worth of a placed part
    cdef double density  # worth per area of the placed parts
    cdef whole moves

    # The best state so far: for each bin a head row (stock, repeats, pieces, cuts), its
    # placements and its cuts.
    cdef Placed* record
    cdef int recorded
    cdef double best_waiting
    cdef bint improved

    # Starts from the bins as they are.
    cdef void begin(self, const double* worth, bint selecting) noexcept nogil
    # Makes moves for about this much work. False when there is nothing left to seek.
    cdef bint run(self, double work) noexcept nogil

    cdef void guess_typical(self) noexcept nogil
    cdef bint review(self) noexcept nogil
    cdef void save(self) noexcept nogil
    cdef void move(self) noexcept nogil
    cdef void age_weights(self) noexcept nogil
    cdef void ruin(self) noexcept nogil
    cdef bint recreate(self, double allowance) noexcept nogil
    cdef double waiting(self, const double* weight) noexcept nogil
    cdef double tidiness(self) noexcept nogil
