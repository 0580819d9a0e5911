"""A plan's layouts, checked once so that the other kernels need not."""

from libc.string cimport memcpy


cdef class Layouts:
    """`placements` are those of all the layouts in turn, and `sizes` the parts' grown sizes.

    A layout is a row (x0, y0, x1, y1, first placement, first defect, defects). `following` is
    empty, or has for each placement the next of its grain run, or -1.
    """

    def __init__(self, saw, const whole[:, ::1] layouts, const whole[:, ::1] placements,
                 const whole[:, ::1] sizes, const whole[:, ::1] defects,
                 const whole[::1] following):
        cdef Py_ssize_t at, stop, pieces = placements.shape[0]
        cdef whole part, turned, beyond = (<whole>2) << COORDINATE_BITS
        cdef int axis
        columns = layouts.shape[1], placements.shape[1], sizes.shape[1], defects.shape[1]
        if columns != (7, 4, 2, 4):
            raise ValueError("needs rows of seven, four, two and four numbers")
        if max(pieces, layouts.shape[0]) >> 28 or following.shape[0] not in (0, pieces):
            raise ValueError("needs under 2**28 placements, and what follows each or none")
        if not (all([0 <= width <= beyond for width in saw[:4]]) and 0 <= saw[4] <= UNSTAGED):
            raise ValueError("the kerf and the limits must be from 0 to 2**60")
        check_coordinates(layouts)
        check_coordinates(placements)
        check_coordinates(defects)
        (self.saw.kerf, self.saw.min_waste, self.saw.min_strip, self.saw.max_strip, self.saw.stages,
         self.saw.exact, self.saw.may_divide[0], self.saw.may_divide[1]) = saw
        self.saw.limits_strips = self.saw.min_strip or self.saw.max_strip
        self.saw.max_strip = self.saw.max_strip or beyond
        self.arena, self.count = Arena(), <int>layouts.shape[0]
        cdef BinPiece* piece = <BinPiece*>self.arena.take(pieces, sizeof(BinPiece))
        for at in range(pieces):
            part, turned = placements[at, 0], placements[at, 3] != 0
            if not (0 <= part < sizes.shape[0] and 0 < min(sizes[part, 0], sizes[part, 1])
                    and max(sizes[part, 0], sizes[part, 1]) <= beyond):
                raise ValueError("a placement needs a known part, of sizes from 1 to 2**60")
            for axis in range(2):
                piece[at].corner[axis] = placements[at, 1 + axis]
                piece[at].size[axis] = sizes[part, axis ^ turned]
            piece[at].cut = -1
        cdef Extent* defect = <Extent*>self.arena.take(defects.shape[0], sizeof(Extent))
        if defects.shape[0]:
            memcpy(defect, &defects[0, 0], defects.shape[0] * sizeof(Extent))
        self.laid = <Laid*>self.arena.take(self.count, sizeof(Laid))
        for at in range(self.count):
            stop = layouts[at + 1, 4] if at + 1 < self.count else pieces
            if not (0 <= layouts[at, 4] <= stop <= pieces
                    and 0 <= layouts[at, 5] <= layouts[at, 5] + layouts[at, 6] <= defects.shape[0]):
                raise ValueError("a layout's placements and defects must be among those given")
            memcpy(&self.laid[at].room, &layouts[at, 0], sizeof(Extent))
            self.laid[at].piece = self.laid[at].block = piece + layouts[at, 4]
            self.laid[at].pieces = self.laid[at].blocks = <int>(stop - layouts[at, 4])
            self.laid[at].defect = defect + layouts[at, 5]
            self.laid[at].defects = <int>layouts[at, 6]
        if following.shape[0] and self.count:
            self.join_runs(following, <int>pieces)

    cdef int join_runs(self, const whole[::1] following, int pieces) except -1:
        cdef const BinPiece* piece = self.laid.piece
        cdef BinPiece* block = <BinPiece*>self.arena.take(pieces, sizeof(BinPiece))
        cdef CutRow* cut = <CutRow*>self.arena.take(pieces, sizeof(CutRow))
        cdef char* follows = <char*>self.arena.take(pieces, 1)
        cdef Laid* laid
        cdef whole at, member, first, index
        for index in range(self.count):
            laid = &self.laid[index]
            first, laid.block, laid.dividing = laid.piece - piece, block, cut
            for at in range(first, first + laid.pieces):
                member = following[at]
                if member >= 0:
                    if not first <= member < first + laid.pieces or follows[member]:
                        raise ValueError("a placement follows one other of its layout, or none")
                    follows[member] = True
            for at in range(first, first + laid.pieces):
                if follows[at]:
                    continue
                block[0], member = piece[at], following[at]
                while member >= 0:
                    block.cut = piece[member].corner[0] == block.corner[0]
                    cut[0] = CutRow(block.cut, piece[member].corner[block.cut] - self.saw.kerf,
                                    block.corner[1 - block.cut], block.corner[1 - block.cut]
                                    + block.size[1 - block.cut] - self.saw.kerf)
                    block.size[block.cut] = (piece[member].corner[block.cut]
                                             + piece[member].size[block.cut]
                                             - block.corner[block.cut])
                    cut, member = cut + 1, following[member]
                block += 1
            laid.blocks = <int>(block - laid.block)
            if cut - laid.dividing != laid.pieces - laid.blocks:
                raise ValueError("a grain run needs a first placement")
        return 0

    cdef int check_cuts(self, const whole[:, ::1] cuts, const whole[:, ::1] spans) except -1:
        cdef Py_ssize_t at
        if (cuts.shape[1], spans.shape[1], spans.shape[0]) != (4, 2, self.count):
            raise ValueError("needs cuts of four numbers, and a span of them for each layout")
        check_coordinates(cuts)
        for at in range(self.count):
            if spans[at, 0] < 0 or spans[at, 1] > min(cuts.shape[0] - spans[at, 0], 1 << 29):
                raise ValueError("a layout's cuts must be among those given")
        return 0


cdef int check_coordinates(const whole[:, ::1] rows) except -1:
    cdef Py_ssize_t at, column
    cdef whole beyond = (<whole>1) << COORDINATE_BITS
    for at in range(rows.shape[0]):
        for column in range(rows.shape[1]):
            if not -beyond < rows[at, column] < beyond:
                raise ValueError("a coordinate must be within 2**59")
    return 0
