# A plan's layouts in whole numbers. Boxes are grown by one kerf, so they touch but do not overlap.
#
# A block is what is cut out as one rectangle: a part, or the run of a grain group.

from ..core.base cimport Arena, whole
from ..core.bin cimport BinPiece
from ..core.features cimport Extent

cdef enum:
    UNSTAGED = 1 << 20  # the stages of guillotine cuts
    # Coordinates are below 2**59, and sizes and limits at most 2**60, so a few add safely.
    COORDINATE_BITS = 59


cdef struct Saw:
    whole kerf
    whole min_waste
    whole min_strip
    whole max_strip  # beyond any size, if there is no limit
    int stages  # 0 for free cuts
    bint exact
    bint may_divide[2]  # each axis, by the first stage
    bint limits_strips


# Its kerf starts `at` on the axis that it divides. `end` is not grown.
cdef struct CutRow:
    whole axis
    whole at
    whole start
    whole end


# One layout. `part` numbers a piece within it.
cdef struct Laid:
    Extent room
    const BinPiece* piece
    const BinPiece* block  # `cut` is the axis that the cuts within a run divide, or -1
    const CutRow* dividing  # those cuts
    const Extent* defect  # not grown
    int pieces
    int blocks
    int defects


cdef class Layouts:
    cdef Arena arena
    cdef Saw saw
    cdef Laid* laid
    cdef readonly int count

    cdef int join_runs(self, const whole[::1] following, int pieces) except -1
    # Checks that a row (first, count) for each layout lies within some cuts. Without any it is -1.
    cdef int check_cuts(self, const whole[:, ::1] cuts, const whole[:, ::1] spans) except -1


cdef inline Extent extent_of(const BinPiece* piece) noexcept nogil:
    cdef Extent box
    box.low[0], box.high[0] = piece.corner[0], piece.corner[0] + piece.size[0]
    box.low[1], box.high[1] = piece.corner[1], piece.corner[1] + piece.size[1]
    return box


cdef inline Extent resized(const Extent* box, int axis, whole low, whole high) noexcept nogil:
    cdef Extent strip = box[0]
    strip.low[axis], strip.high[axis] = low, high
    return strip


cdef inline whole side(const Extent* box, int axis) noexcept nogil:
    return box.high[axis] - box.low[axis]


cdef inline bint spans(const Extent* one, const Extent* other, int axis) noexcept nogil:
    return one.low[axis] == other.low[axis] and one.high[axis] == other.high[axis]


cdef inline bint same(const Extent* one, const Extent* other) noexcept nogil:
    return spans(one, other, 0) and spans(one, other, 1)


cdef inline bint contains(const Extent* outer, const Extent* inner) noexcept nogil:
    return (outer.low[0] <= inner.low[0] and inner.high[0] <= outer.high[0]
            and outer.low[1] <= inner.low[1] and inner.high[1] <= outer.high[1])


cdef inline void enclose(Extent* bounds, const Extent* box) noexcept nogil:
    cdef int axis
    for axis in range(2):
        bounds.low[axis] = min(bounds.low[axis], box.low[axis])
        bounds.high[axis] = max(bounds.high[axis], box.high[axis])
