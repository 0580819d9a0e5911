# A tree is its pieces in order, each with the stage of the cut before it. `parse` turns that into
# nodes, which hold until the next bin is parsed.

from ..core.base cimport Placed, whole
from ..core.bin cimport Bin, BinPiece, Gap, Geometry


# A group of pieces that cuts of one stage divide, or a single piece. Children follow their parent.
cdef struct Branch:
    whole size[2]
    int stop  # the piece after its last
    int sibling  # the node after its last descendant
    int children


cdef class CutTree(Geometry):
    cdef int stages
    cdef bint exact
    cdef bint may_divide[2]  # by the first stage
    cdef bint may_turn  # whether a tree may change its first axis
    cdef whole max_strip
    cdef Branch* node
    cdef int* queue  # the children of the groups under way
    cdef int nodes
    cdef int cursor
    cdef bint lifted

    cdef void parse(self, Bin* bin) noexcept nogil
    cdef void find_gaps(self, Bin* bin) noexcept nogil
    cdef void add_piece(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil
    # Reads the tree from the corners of the pieces. False if this first axis cannot part them.
    cdef bint load_along(self, Bin* bin, int axis) noexcept nogil
    # Writes a group's children from large to small, and counts them.
    cdef int sorted_children(self, int at, int axis, int* queue) noexcept nogil

    cdef void parse_group(self, Bin* bin, int stage) noexcept nogil
    cdef void add_gaps(self, Bin* bin, int at, int stage, whole length,
                       whole width) noexcept nogil
    cdef bint divide(self, BinPiece* piece, int count, int axis, int stage) noexcept nogil
    cdef void place_group(self, const Bin* bin, int at, int axis, whole x, whole y,
                          Placed* placed, int* queue) noexcept nogil
    cdef void appraise_group(self, Bin* bin, int at, int stage, whole along, whole across,
                             int* queue) noexcept nogil
    cdef void appraise_corner(self, Bin* bin) noexcept nogil


# The axis that the cuts of a stage divide.
cdef inline int axis_of(const Bin* bin, int stage) noexcept nogil:
    return (bin.first_axis + stage + 1) & 1


# What the cut costs that takes off so much waste. A sliver is a nuisance besides.
cdef inline double waste_cut(const Bin* bin, whole waste) noexcept nogil:
    if waste <= 0:
        return 0
    return 1.0625 if 60 * waste < min(bin.size[0], bin.size[1]) else 1
