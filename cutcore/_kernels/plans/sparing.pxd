# Trades the work of a layout's cuts against its largest leftover.

from ..core.base cimport whole
from ..core.features cimport Extent
from ..core.spaces cimport Space
from .layouts cimport Laid
from .least_work cimport Planner
from .scratch cimport Memo
from .trees cimport Clusters, Tree


cdef struct Spared:
    double score  # its leftover's worth, less the rate for its tree's cost
    double worth
    const Tree* tree  # NULL if there is no such leftover
    Extent leftover


# The strip that is or holds the leftover. It takes the clusters from `first` to `stop`.
cdef struct Focus:
    int first
    int stop
    whole low
    whole high
    const Spared* inner  # NULL if it is the leftover


cdef class Sparer:
    cdef Planner planner
    cdef const Laid* laid
    cdef Space* space
    cdef int most_spaces
    cdef whole least[2]  # the shorter and the longer side of a leftover that is worth anything
    cdef double floor, rate
    cdef whole effort
    cdef Memo known

    cdef int begin(self, const Laid* laid) except -1 nogil
    # The area of a leftover's largest clean rectangle of the least size, if that is over `floor`.
    cdef double worth(self, const Extent* leftover, double floor) noexcept nogil
    # For the blocks that the planner has begun. `rate` is the area that a cut or a turn is worth.
    cdef int best(self, double floor, double rate, whole effort, Spared* best) except -1 nogil

    cdef const Spared* cut(self, const Clusters* clusters, const Extent* piece, int axis,
                           int depth) except NULL nogil
    cdef int try_gaps(self, const Clusters* clusters, const Extent* piece, int axis, int depth,
                      Spared* best) except -1 nogil
    cdef int try_strips(self, const Clusters* clusters, const Extent* piece, int axis, int depth,
                        Spared* best) except -1 nogil
    cdef int around(self, Focus focus, const Clusters* clusters, const Extent* piece, int axis,
                    int depth, Spared* best) except -1 nogil
