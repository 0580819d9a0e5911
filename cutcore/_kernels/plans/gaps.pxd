# Where cuts are worth trying, under saw limits, in the gaps between a piece's clusters.

from ..core.base cimport whole
from ..core.features cimport Extent
from .layouts cimport Saw
from .scratch cimport Scratch
from .trees cimport Clusters


cdef struct Interval:
    whole low
    whole high
    whole* position  # rising
    int positions
    int room


# Gap n lies before cluster n, and the last gap after them all.
cdef struct Gaps:
    const Saw* saw
    const Clusters* clusters
    Interval* gap
    int axis


cdef int find_gaps(Scratch scratch, Gaps* gaps, const Extent* piece, int depth) except -1 nogil
# The cuts, in order, that end one strip at `end` and start the next at `start`: 0 to 3, or -1.
cdef int cuts_across(const Gaps* gaps, int gap, whole end, whole start, whole* cut) noexcept nogil
# Whether cutting beside both clusters leaves every part waste that can be cut off.
cdef bint is_harmless(const Gaps* gaps, int gap) noexcept nogil
