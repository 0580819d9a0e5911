"""Staged and guillotine layouts as cut trees whose groups are as small as their contents allow.

No cut has a position until the layout is placed, so a strip can still grow into whatever room its
ancestors have.
"""

from libc.string cimport memmove

from ..core.base cimport SIZE_BITS
from ..core.bin cimport admit_gap, forget_gaps
from ..core.clusters cimport cluster_stop, sort_along
from ..core.random cimport Random, below

cdef enum:
    DEEPEST = 200  # stages, which bounds the recursion


cdef class CutTree(Geometry):
    def __init__(self, int most_pieces, whole least_length, whole least_width, int stages,
                 bint horizontal, bint vertical, bint exact):
        Geometry.__init__(self, most_pieces, least_length, least_width)
        if stages < 2 or not (horizontal or vertical):
            raise ValueError("a cut tree needs two stages or more, and a first direction")
        self.stages, self.exact = min(stages, <int>DEEPEST), exact
        self.may_divide[0], self.may_divide[1] = vertical, horizontal
        self.may_turn, self.max_strip = horizontal and vertical, (<whole>1) << SIZE_BITS
        self.most_gaps = 3 * most_pieces + 4
        # Removing pieces can leave chains of empty stages, but never adds to the nodes.
        self.node = <Branch*>self.arena.take(2 * most_pieces + 4, sizeof(Branch))
        self.queue = <int*>self.arena.take(2 * most_pieces + 4, sizeof(int))

    cdef void clear(self, Bin* bin, Random* random) noexcept nogil:
        bin.pieces = 0
        bin.first_axis = below(random, 2)
        if not self.may_divide[bin.first_axis] or bin.first_axis == bin.barred:
            bin.first_axis ^= 1

    cdef int survey(self, Bin* bin, Random* random) noexcept nogil:
        self.parse(bin)
        self.find_gaps(bin)
        return -1

    cdef void find_gaps(self, Bin* bin) noexcept nogil:
        cdef int across = 1 - bin.first_axis
        forget_gaps(bin)
        self.add_gaps(bin, 0, 1, bin.size[0], bin.size[1])
        if (self.node[0].children > 1 and self.may_turn and across != bin.barred
                and deepest_cut(bin) + self.exact < self.stages):
            add_gap(self, bin, self.node, across, 0, bin.size[0], bin.size[1])

    cdef void parse(self, Bin* bin) noexcept nogil:
        cdef int at
        self.lifted = True
        while self.lifted:
            self.nodes = self.cursor = 0
            self.lifted = False
            self.parse_group(bin, 1)
            if (self.node[0].children == 1 and bin.pieces > 1 and not self.lifted
                    and not self.exact and self.may_turn and bin.first_axis + bin.barred != 1):
                bin.first_axis ^= 1
                for at in range(1, bin.pieces):
                    bin.piece[at].cut -= 1
                self.lifted = True

    cdef void parse_group(self, Bin* bin, int stage) noexcept nogil:
        cdef BinPiece* piece = bin.piece
        cdef int axis = axis_of(bin, stage), start = self.cursor, at
        cdef Branch* group = &self.node[self.nodes]
        cdef Branch* child
        cdef whole along = 0, across = 0
        cdef int children = 0
        self.nodes += 1
        while self.cursor < bin.pieces and (children == 0 or piece[self.cursor].cut == stage):
            child = &self.node[self.nodes]
            if self.cursor + 1 < bin.pieces and piece[self.cursor + 1].cut > stage:
                self.parse_group(bin, stage + 1)
            else:
                child.size[0] = piece[self.cursor].size[0]
                child.size[1] = piece[self.cursor].size[1]
                self.cursor += 1
                self.nodes += 1
                child.stop, child.sibling, child.children = self.cursor, self.nodes, 0
            along += child.size[axis]
            across = max(across, child.size[1 - axis])
            children += 1
        group.size[axis], group.size[1 - axis] = along, across
        group.stop, group.sibling, group.children = self.cursor, self.nodes, children
        if children == 1 and stage > 1 and not self.lifted:  # no cut here: its contents move up
            for at in range(start + 1, self.cursor):
                piece[at].cut -= 2
            self.lifted = True

    cdef void add_gaps(self, Bin* bin, int at, int stage, whole length,
                       whole width) noexcept nogil:
        """The gaps of a group that may grow to a length and a width."""
        cdef const Branch* group = &self.node[at]
        cdef const Branch* child
        cdef int axis = axis_of(bin, stage)
        cdef whole slack = (width if axis else length) - group.size[axis]
        cdef whole most = self.max_strip if stage == 1 else (<whole>1) << SIZE_BITS
        if axis:
            add_gap(self, bin, group, axis, stage, length, min(width, group.size[1] + most))
        else:
            add_gap(self, bin, group, axis, stage, min(length, group.size[0] + most), width)
        at += 1
        while at < group.sibling and stage < self.stages:
            child = &self.node[at]
            if axis:
                width = min(child.size[1] + slack, most)
            else:
                length = min(child.size[0] + slack, most)
            if child.children:
                self.add_gaps(bin, at, stage + 1, length, width)
            else:
                add_gap(self, bin, child, 1 - axis, stage + 1, length, width)
            at = child.sibling

    cdef bint insert(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil:
        self.add_piece(bin, gap, piece)
        self.parse(bin)
        self.find_gaps(bin)
        return True

    cdef void add_piece(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil:
        cdef int at
        if gap.cut == 0:
            bin.first_axis ^= 1
            for at in range(1, bin.pieces):
                bin.piece[at].cut += 1
        memmove(bin.piece + gap.position + 1, bin.piece + gap.position,
                (bin.pieces - gap.position) * sizeof(BinPiece))
        piece.cut = max(gap.cut, 1) if gap.position else 0
        bin.piece[gap.position] = piece
        bin.pieces += 1

    cdef void remove(self, Bin* bin, int at) noexcept nogil:
        bin.pieces -= 1
        if at < bin.pieces:
            bin.piece[at + 1].cut = min(bin.piece[at].cut, bin.piece[at + 1].cut)
            memmove(bin.piece + at, bin.piece + at + 1,
                    (bin.pieces - at) * sizeof(BinPiece))

    cdef bint load(self, Bin* bin) noexcept nogil:
        return self.load_along(bin, 0) or self.load_along(bin, 1)

    cdef bint load_along(self, Bin* bin, int axis) noexcept nogil:
        if not (self.may_divide[axis] and axis != bin.barred
                and self.divide(bin.piece, bin.pieces, axis, 1)):
            return False
        bin.first_axis = axis
        bin.piece[0].cut = 0
        return True

    cdef bint divide(self, BinPiece* piece, int count, int axis, int stage) noexcept nogil:
        """Sorts pieces into the groups that this stage's cuts leave."""
        cdef int at, stop, start = 0
        if count <= 1:
            return True
        if stage > self.stages:
            return False
        for at in range(count if self.exact and stage == self.stages else 0):
            if piece[at].size[1 - axis] != piece[0].size[1 - axis]:
                return False
        sort_along(piece, count, axis)
        while start < count:
            stop = cluster_stop(piece, start, count, axis)
            if stop - start == count and stage > 1:
                return False
            if not self.divide(piece + start, stop - start, 1 - axis, stage + 1):
                return False
            piece[start].cut, start = stage, stop
        return True

    cdef void place(self, Bin* bin, Placed* placed) noexcept nogil:
        self.parse(bin)
        self.place_group(bin, 0, bin.first_axis, 0, 0, placed, self.queue)

    cdef void place_group(self, const Bin* bin, int at, int axis, whole x, whole y,
                          Placed* placed, int* queue) noexcept nogil:
        cdef int count = self.sorted_children(at, axis, queue)
        cdef const Branch* child
        cdef const BinPiece* piece
        for at in range(count):
            child = &self.node[queue[at]]
            if child.children:
                self.place_group(bin, queue[at], 1 - axis, x, y, placed, queue + count)
            else:
                piece = &bin.piece[child.stop - 1]
                placed[child.stop - 1] = Placed(piece.part, x, y, piece.rotated)
            if axis:
                y += child.size[1]
            else:
                x += child.size[0]

    cdef int sorted_children(self, int at, int axis, int* queue) noexcept nogil:
        """That order takes fewer moves of the fence, and keeps the waste together."""
        cdef int to, count = 0, stop = self.node[at].sibling
        at += 1
        while at < stop:
            to = count
            while to > 0 and precedes(&self.node[at], &self.node[queue[to - 1]], axis):
                queue[to] = queue[to - 1]
                to -= 1
            queue[to] = at
            at, count = self.node[at].sibling, count + 1
        return count

    cdef void appraise(self, Bin* bin) noexcept nogil:
        self.parse(bin)
        bin.sawing, bin.offcut = -1, 0  # the first cut is no turn
        self.appraise_group(bin, 0, 1, bin.size[bin.first_axis],
                            bin.size[1 - bin.first_axis], self.queue)
        self.appraise_corner(bin)

    cdef void appraise_group(self, Bin* bin, int at, int stage, whole along, whole across,
                             int* queue) noexcept nogil:
        """Neighbours of one size can share their last cut, if there are two stages to spare."""
        cdef int axis = axis_of(bin, stage), count = self.sorted_children(at, axis, queue)
        cdef whole rest = along - self.node[at].size[axis], waste
        cdef const Branch* child
        cdef double spared = 0
        cdef bint leading = stage == 1  # then it can be the sheet's first cut
        bin.sawing += count + waste_cut(bin, rest)
        bin.offcut = max(bin.offcut, <double>rest * <double>across)
        for at in range(count):
            child = &self.node[queue[at]]
            waste = across - child.size[1 - axis]
            if child.children:
                self.appraise_group(bin, queue[at], stage + 1, across, child.size[axis],
                                    queue + count)
                spared += self.stages == DEEPEST
            elif waste:
                bin.sawing += 1 + waste_cut(bin, waste)
                bin.offcut = max(bin.offcut, <double>waste * <double>child.size[axis])
                spared += 2 * (stage + 2 <= self.stages)
            if at + 1 == count or self.node[queue[at + 1]].size[1 - axis] != child.size[1 - axis]:
                if waste:
                    bin.sawing -= max(0.0, spared - (2 if leading and self.may_turn else 3))
                spared, leading = 0, False

    cdef void appraise_corner(self, Bin* bin) noexcept nogil:
        """The end of the last strips is one leftover with the sheet's rest, if stages allow."""
        cdef int at, axis = bin.first_axis, count = self.node[0].children
        cdef int spare = self.stages - self.exact - deepest_cut(bin)
        cdef whole along = bin.size[axis]
        cdef const Branch* strip
        for at in range(count):
            strip = &self.node[self.queue[at]]
            if spare > 1 or (at == 0 and spare > 0 and self.may_turn) or (
                    at + 1 == count and not self.exact):
                bin.offcut = max(bin.offcut,
                                 <double>along * (bin.size[1 - axis] - strip.size[1 - axis]))
            along -= strip.size[axis]


cdef inline int deepest_cut(const Bin* bin) noexcept nogil:
    cdef int at, deepest = 1
    for at in range(bin.pieces):
        deepest = max(deepest, bin.piece[at].cut)
    return deepest


cdef inline void add_gap(CutTree tree, Bin* bin, const Branch* host, int axis, int stage,
                         whole length, whole width) noexcept nogil:
    cdef Gap* gap = &bin.gap[bin.gaps]
    gap.size[0], gap.size[1] = length, width
    gap.size[axis] -= host.size[axis]
    if gap.size[0] >= tree.least[0] and gap.size[1] >= tree.least[1]:
        gap.anchor[0], gap.anchor[1] = host.size[0], host.size[1]
        gap.position, gap.cut, gap.axis = host.stop, stage, axis
        gap.snug = tree.exact and stage == tree.stages
        admit_gap(bin)


cdef inline bint precedes(const Branch* a, const Branch* b, int axis) noexcept nogil:
    if a.size[1 - axis] != b.size[1 - axis]:
        return a.size[1 - axis] > b.size[1 - axis]
    return a.size[axis] > b.size[axis]
