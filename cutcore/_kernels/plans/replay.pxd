# Follows a sequence cut by cut, as a saw would. A half no larger than the kerf is sawdust.

from ..core.base cimport whole
from ..core.features cimport Extent
from .layouts cimport CutRow, Laid, Saw
from .scratch cimport Scratch


cdef struct Verdict:
    const char* fault  # its name, or NULL
    whole number  # of the placement or the cut at fault
    whole size  # of the waste or the strip


# The sheet is piece 0, and cut n makes 2n + 1 and 2n + 2.
cdef struct Sawn:
    Extent box
    int depth  # of the cut that made it: 1 for the first cut and those parallel to it
    int axis  # which that cut divides
    int cut  # that divides it, or -1
    bint is_part


cdef struct Replay:
    Sawn* piece
    int* divided  # by each cut
    const CutRow* cut
    int cuts
    int turns
    Verdict verdict


# Makes the cuts, which must leave each part as a piece of its own. That also proves that no cut
# runs through a part, and that no parts overlap.
cdef int follow(Scratch scratch, const Laid* laid, whole kerf, const CutRow* cut, int cuts,
                Replay* replay) except -1 nogil
# After `follow` has found no fault: stages, groups and saw limits.
cdef int check_rules(Scratch scratch, const Laid* laid, const Saw* saw,
                     Replay* replay) except -1 nogil


cdef inline bint is_leftover(const Sawn* piece, whole kerf) noexcept nogil:
    return (piece.cut < 0 and not piece.is_part and piece.box.high[0] - piece.box.low[0] > kerf
            and piece.box.high[1] - piece.box.low[1] > kerf)
