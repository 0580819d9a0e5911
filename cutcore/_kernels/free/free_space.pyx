"""Free placement for ruin and recreate: pieces have positions, and gaps are maximal spaces."""

from libc.string cimport memmove

from ..core.base cimport Placed, whole
from ..core.bin cimport Bin, Gap, Geometry, BinPiece, admit_gap, forget_gaps
from ..core.features cimport Extent, meets
from ..core.random cimport Random, below
from ..core.spaces cimport Space, area_of, subtract

cdef int MIRROR_ODDS = 4  # waste gathers at the far side, so one survey in so many changes sides


cdef class FreeSpace(Geometry):
    cdef Space* space

    def __init__(self, int most_pieces, whole least_length, whole least_width, int defects=0):
        Geometry.__init__(self, most_pieces, least_length, least_width)
        self.most_gaps = 2 * most_pieces + 16 + 4 * max(0, defects)
        self.space = <Space*>self.arena.take(self.most_gaps, sizeof(Space))

    cdef int survey(self, Bin* bin, Random* random) noexcept nogil:
        cdef int at, axis = below(random, 2)
        for at in range(bin.pieces if bin.defects else 0):
            if is_flawed(bin, &bin.piece[at]):
                return at
        if below(random, MIRROR_ODDS) == 0 and not bin.defects:
            for at in range(bin.pieces):
                bin.piece[at].corner[axis] = bin.size[axis] - far(&bin.piece[at], axis)
        settle(bin, axis)
        settle(bin, 1 - axis)
        self.work += 1.5 * bin.pieces * max(0, bin.pieces - 20)  # the caller counts it as linear
        self.publish(bin, self.spaces_of(bin, self.least[0], self.least[1]))
        return -1

    cdef int spaces_of(self, const Bin* bin, whole length, whole width) noexcept nogil:
        """Finds the spaces of at least a length and a width, and counts them."""
        cdef int at, count = 1
        cdef const Extent* defect
        cdef Space taken
        self.space[0] = Space(0, 0, bin.size[0], bin.size[1])
        for at in range(bin.pieces):
            taken = space_of(&bin.piece[at])
            count = subtract(self.space, count, self.most_gaps, taken, length, width)
        for at in range(bin.defects):
            defect = &bin.defect[at]
            taken = Space(defect.low[0], defect.low[1], defect.high[0], defect.high[1])
            count = subtract(self.space, count, self.most_gaps, taken, length, width)
        return count

    cdef void publish(self, Bin* bin, int count) noexcept nogil:
        cdef int at
        cdef Gap* gap
        forget_gaps(bin)
        for at in range(count):
            gap = &bin.gap[at]
            gap.anchor[0], gap.anchor[1] = self.space[at].x0, self.space[at].y0
            gap.size[0] = self.space[at].x1 - self.space[at].x0
            gap.size[1] = self.space[at].y1 - self.space[at].y0
            gap.axis, gap.snug = -1, False
            admit_gap(bin)

    cdef bint insert(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil:
        cdef int at
        cdef const Gap* old
        for at in range(bin.gaps):
            old = &bin.gap[at]
            self.space[at] = Space(old.anchor[0], old.anchor[1], old.anchor[0] + old.size[0],
                                   old.anchor[1] + old.size[1])
        piece.corner[0], piece.corner[1] = gap.anchor[0], gap.anchor[1]
        bin.piece[bin.pieces] = piece
        bin.pieces += 1
        self.publish(bin, subtract(self.space, bin.gaps, self.most_gaps, space_of(&piece),
                                   self.least[0], self.least[1]))
        return True

    cdef void remove(self, Bin* bin, int at) noexcept nogil:
        bin.pieces -= 1
        memmove(bin.piece + at, bin.piece + at + 1, (bin.pieces - at) * sizeof(BinPiece))

    cdef bint load(self, Bin* bin) noexcept nogil:
        return True

    cdef void appraise(self, Bin* bin) noexcept nogil:
        """An offcut may be too narrow to be a gap, so the spaces are found afresh."""
        cdef int at, count = self.spaces_of(bin, 1, 1)
        bin.sawing = bin.offcut = 0
        for at in range(count):
            bin.offcut = max(bin.offcut, area_of(&self.space[at]))

    cdef void place(self, Bin* bin, Placed* placed) noexcept nogil:
        cdef int at
        cdef const BinPiece* piece
        for at in range(bin.pieces):
            piece = &bin.piece[at]
            placed[at] = Placed(piece.part, piece.corner[0], piece.corner[1], piece.rotated)


cdef inline whole far(const BinPiece* piece, int axis) noexcept nogil:
    return piece.corner[axis] + piece.size[axis]


cdef inline Space space_of(const BinPiece* piece) noexcept nogil:
    return Space(piece.corner[0], piece.corner[1], far(piece, 0), far(piece, 1))


cdef bint is_flawed(const Bin* bin, const BinPiece* piece) noexcept nogil:
    cdef Extent box
    cdef int at
    for at in range(2):
        box.low[at], box.high[at] = piece.corner[at], far(piece, at)
    for at in range(bin.defects):
        if meets(&bin.defect[at], &box):
            return True
    return False


cdef void settle(Bin* bin, int axis) noexcept nogil:
    """Slides every piece toward zero along an axis, and leaves them sorted along it."""
    cdef BinPiece* piece = bin.piece
    cdef BinPiece moved
    cdef const Extent* defect
    cdef whole stop
    cdef int at, other, across = 1 - axis
    for at in range(1, bin.pieces):
        moved, other = piece[at], at
        while other > 0 and piece[other - 1].corner[axis] > moved.corner[axis]:
            piece[other] = piece[other - 1]
            other -= 1
        piece[other] = moved
    for at in range(bin.pieces):
        stop = 0
        for other in range(at):
            if (piece[other].corner[across] < far(&piece[at], across)
                    and piece[at].corner[across] < far(&piece[other], across)):
                stop = max(stop, far(&piece[other], axis))
        for other in range(bin.defects):
            defect = &bin.defect[other]
            if (defect.low[across] < far(&piece[at], across)
                    and piece[at].corner[across] < defect.high[across]
                    and defect.high[axis] <= piece[at].corner[axis]):
                stop = max(stop, defect.high[axis])
        piece[at].corner[axis] = stop
