"""Cut trees on sheets with defects, for saws with limits: every cut has a position.

Going up the tree, groups are padded until no cut in them leaves too little waste. Going down, a
capped search orders the children of each group that holds a defect, and skips waste between them.
"""

cimport cython
from libc.string cimport memcpy

from ..core.base cimport Placed, whole
from ..core.bin cimport Bin, BinPiece, Gap
from ..core.features cimport Extent, Features, may_leave, meets
from ..core.random cimport Random, below
from .cut_tree cimport Branch, CutTree, axis_of, waste_cut

cdef whole NEVER = (<whole>1) << 60
cdef enum:
    FIRST_TRIES = 120  # of a node in some place, for one tree
    TRIES_A_PIECE = 8
    LOADING_TRIES = 20  # times as many
    MOST_REORDERED = 64  # children of a group: the search recurses on each


# What a node may measure along each axis: from its size up to `snug`, or `loose` and more.
cdef struct Seat:
    whole snug[2]
    whole loose[2]
    Extent box  # the piece of sheet that it is given
    whole shift  # a single piece: from the edge of its box, across the cuts of its stage
    int* child  # in the order that they lie
    bint arranged


@cython.final
cdef class PositionedTree(CutTree):
    cdef Features features
    cdef Seat* seat
    cdef BinPiece* before  # to go back to
    cdef BinPiece* laid
    cdef Bin* bin  # in hand
    cdef int tries, pieces, queued, culprit

    def __init__(self, int most_pieces, whole least_length, whole least_width, int stages,
                 bint horizontal, bint vertical, bint exact, Features features not None):
        CutTree.__init__(self, most_pieces, least_length, least_width, stages, horizontal,
                         vertical, exact)
        self.features, self.max_strip = features, min(self.max_strip, features.max_strip)
        self.may_turn = self.may_turn and not features.limits_strips
        self.most_cuts = (10 * most_pieces + 8) * features.limits_cuts
        self.seat = <Seat*>self.arena.take(2 * most_pieces + 4, sizeof(Seat))
        self.before = <BinPiece*>self.arena.take(2 * most_pieces, sizeof(BinPiece))
        self.laid = self.before + most_pieces

    cdef int survey(self, Bin* bin, Random* random) noexcept nogil:
        if self.heedless:
            return CutTree.survey(self, bin, random)
        if not self.position(bin, 2):
            return self.culprit if below(random, 2) else below(random, bin.pieces)
        return -1

    cdef bint insert(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil:
        cdef int pieces = bin.pieces, first_axis = bin.first_axis
        if self.heedless:
            return CutTree.insert(self, bin, gap, piece)
        memcpy(self.before, bin.piece, pieces * sizeof(BinPiece))
        self.add_piece(bin, gap, piece)
        if self.position(bin, 1):
            return True
        memcpy(bin.piece, self.before, pieces * sizeof(BinPiece))
        bin.pieces, bin.first_axis = pieces, first_axis
        return False

    cdef bint load(self, Bin* bin) noexcept nogil:
        cdef int axis
        memcpy(self.before, bin.piece, bin.pieces * sizeof(BinPiece))
        for axis in range(2):
            if self.load_along(bin, axis) and self.position(bin, LOADING_TRIES):
                return True
            memcpy(bin.piece, self.before, bin.pieces * sizeof(BinPiece))
        return CutTree.load(self, bin)

    cdef void place(self, Bin* bin, Placed* placed) noexcept nogil:
        cdef int at
        cdef const BinPiece* piece
        for at in range(bin.pieces):
            piece = &bin.piece[at]
            placed[at] = Placed(piece.part, piece.corner[0], piece.corner[1], piece.rotated)

    cdef void appraise(self, Bin* bin) noexcept nogil:
        pass  # positioning has done it

    cdef bint position(self, Bin* bin, int patience) noexcept nogil:
        """Finds the corners, the cuts and the gaps. If it fails, the tree is the same."""
        cdef int axis, tries = patience * (FIRST_TRIES + TRIES_A_PIECE * bin.pieces)
        self.bin, self.queued, self.tries = bin, 0, tries
        self.parse(bin)
        if not bin.pieces:
            self.find_gaps(bin)
            return True
        self.culprit = bin.pieces - 1
        for axis in range(2):
            self.seat[0].box.low[axis], self.seat[0].box.high[axis] = 0, bin.size[axis]
        self.work += 30 * bin.pieces
        if not (self.measure(0, 1) and self.accepts(0, 0, bin.size[0])
                and self.accepts(0, 1, bin.size[1])):
            return False
        if not bin.defects:
            self.sorted_children(0, bin.first_axis, self.seat[0].child)
        self.seat[0].arranged = self.arrange(0, 1)
        self.work += 25 * (tries - self.tries)
        if not self.seat[0].arranged:
            return False
        bin.cuts = self.pieces = 0
        bin.sawing, bin.offcut = -1, 0
        self.lay_out(0, 1)
        if bin.defects:  # the order that was found is the first to be tried next time
            memcpy(bin.piece, self.laid, bin.pieces * sizeof(BinPiece))
            self.queued = bin.piece[0].cut = 0
            self.parse(bin)
            self.measure(0, 1)
        self.find_gaps(bin)
        self.work += 40 * bin.pieces
        return True

    cdef inline bint accepts(self, int at, int axis, whole size) noexcept nogil:
        return self.node[at].size[axis] <= size and (
            size <= self.seat[at].snug[axis] or size >= self.seat[at].loose[axis])

    cdef bint measure(self, int at, int stage) noexcept nogil:
        """Pads a group, and finds what it may measure. False if no size will do."""
        cdef Branch* group = &self.node[at]
        cdef Seat* seat = &self.seat[at]
        cdef int axis = axis_of(self.bin, stage), across = 1 - axis, child = at + 1, index
        cdef whole along = 0, size = 0, snug = 0, loose = self.features.min_waste
        seat.child = self.queue + self.queued
        self.queued += group.children
        for index in range(group.children):
            seat.child[index] = child
            if not self.node[child].children:
                self.measure_piece(child, stage)
            elif not self.measure(child, stage + 1):
                return False
            if stage == 1 and not self.make_strip(child):
                self.culprit = self.node[child].stop - 1
                return False
            along += self.node[child].size[axis]
            size = max(size, self.node[child].size[across])
            snug = max(snug, self.seat[child].snug[axis] - self.node[child].size[axis])
            loose = min(loose, self.seat[child].loose[axis] - self.node[child].size[axis])
            child = self.node[child].sibling
            if along > self.bin.size[axis]:
                return False
        seat.snug[axis], seat.loose[axis], group.size[axis] = along + snug, along + loose, along
        index = 0
        while index < group.children:
            child = seat.child[index]
            if self.accepts(child, across, size):
                index += 1
            else:
                size, index = self.seat[child].loose[across], 0
        seat.snug[across], seat.loose[across], group.size[across] = NEVER, size, size
        for index in range(group.children):
            child = seat.child[index]
            if size < self.seat[child].loose[across]:
                seat.snug[across] = min(seat.snug[across], self.seat[child].snug[across])
                seat.loose[across] = max(seat.loose[across], self.seat[child].loose[across])
        seat.snug[across] = min(seat.snug[across], seat.loose[across])
        return size <= self.bin.size[across]

    cdef inline void measure_piece(self, int at, int stage) noexcept nogil:
        cdef int axis
        for axis in range(2):
            self.seat[at].snug[axis] = self.node[at].size[axis] + 2 * self.features.sawdust
            self.seat[at].loose[axis] = self.node[at].size[axis] + self.features.min_waste
        if self.exact and stage == self.stages:
            axis = 1 - axis_of(self.bin, stage)
            self.seat[at].snug[axis], self.seat[at].loose[axis] = self.node[at].size[axis], NEVER

    cdef bint make_strip(self, int at) noexcept nogil:
        cdef int axis = self.bin.first_axis
        cdef Branch* strip = &self.node[at]
        cdef Seat* seat = &self.seat[at]
        cdef whole least = self.features.min_strip
        if strip.size[axis] < least:
            # Only a crosscut ends the first stage, and the trimming comes after it.
            if not strip.children and (strip.size[1 - axis] == self.bin.size[1 - axis]
                                       or self.stages - self.exact < 2):
                return False
            strip.size[axis] = least if self.accepts(at, axis, least) else seat.loose[axis]
            seat.snug[axis] = max(seat.snug[axis], strip.size[axis])
            seat.loose[axis] = max(seat.loose[axis], strip.size[axis])
        return strip.size[axis] <= self.features.max_strip

    cdef bint arrange(self, int at, int stage) noexcept nogil:
        """Gives each child of a group its box."""
        cdef int axis = axis_of(self.bin, stage)
        cdef const Extent* box = &self.seat[at].box
        return self.line_up(at, stage, 0, box.low[axis],
                            box.high[axis] - box.low[axis] - self.node[at].size[axis])

    cdef bint line_up(self, int at, int stage, int done, whole start, whole slack) noexcept nogil:
        """The children after the first so many, from `start` on, with this much room to spare."""
        cdef int* child = self.seat[at].child
        cdef int axis = axis_of(self.bin, stage), count = self.node[at].children, index, chosen
        cdef Extent rest = self.seat[at].box
        cdef whole skip, extra
        rest.low[axis] = start
        if done == count or is_clean(self.bin, &rest):
            return self.line_up_plainly(at, stage, done, start, slack)
        if done > MOST_REORDERED:
            return self.line_up_in_order(at, stage, done, start, slack)
        for index in range(done, count):
            chosen = child[index]
            if index > done and self.are_alike(chosen, child[index - 1]):
                continue
            child[index], child[done] = child[done], chosen
            skip = 0
            while skip <= slack and self.tries > 0:
                extra = self.settle(at, chosen, stage, start + skip, slack - skip)
                if extra >= 0 and self.line_up(at, stage, done + 1,
                                               self.seat[chosen].box.high[axis],
                                               slack - skip - extra):
                    return True
                skip = self.next_skip(at, chosen, axis, start, skip, slack)
            child[done], child[index] = child[index], chosen
            if self.tries <= 0:
                break
        return False

    cdef bint line_up_plainly(self, int at, int stage, int done, whole start,
                              whole slack) noexcept nogil:
        cdef int index, child, axis = axis_of(self.bin, stage)
        cdef whole extra
        for index in range(done, self.node[at].children):
            child = self.seat[at].child[index]
            extra = self.absorbed(child, stage, slack)
            self.give_box(at, child, axis, start, extra)
            self.seat[child].arranged = False
            start, slack = self.seat[child].box.high[axis], slack - extra
        return slack == 0 or slack >= self.features.min_waste

    cdef bint line_up_in_order(self, int at, int stage, int done, whole start,
                               whole slack) noexcept nogil:
        cdef int index, child, axis = axis_of(self.bin, stage)
        cdef whole skip, extra
        for index in range(done, self.node[at].children):
            child, skip = self.seat[at].child[index], 0
            while (extra := self.settle(at, child, stage, start + skip, slack - skip)) < 0:
                skip = self.next_skip(at, child, axis, start, skip, slack)
                if skip > slack or self.tries <= 0:
                    return False
            start, slack = self.seat[child].box.high[axis], slack - skip - extra
        return slack == 0 or slack >= self.features.min_waste

    cdef inline bint are_alike(self, int one, int other) noexcept nogil:
        return (self.node[one].children + self.node[other].children == 0
                and self.node[one].size[0] == self.node[other].size[0]
                and self.node[one].size[1] == self.node[other].size[1])

    cdef inline whole absorbed(self, int child, int stage, whole slack) noexcept nogil:
        """Room that is too little to be waste goes to the first child that can take it."""
        if 0 < slack < self.features.min_waste and self.may_grow(child, stage, slack):
            return slack
        return 0

    cdef inline bint may_grow(self, int child, int stage, whole extra) noexcept nogil:
        cdef int axis = axis_of(self.bin, stage)
        cdef whole size = self.node[child].size[axis] + extra
        return self.accepts(child, axis, size) and (stage > 1 or size <= self.features.max_strip)

    cdef inline void give_box(self, int at, int child, int axis, whole start,
                              whole extra) noexcept nogil:
        cdef Extent* box = &self.seat[child].box
        box[0] = self.seat[at].box
        box.low[axis], box.high[axis] = start, start + self.node[child].size[axis] + extra

    cdef whole settle(self, int at, int child, int stage, whole start, whole slack) noexcept nogil:
        """Fits a child in at `start`, and returns the room that it takes beyond its size, or -1.

        A group that cannot dodge the defects as it is grows, so that its children can pass them.
        """
        cdef int axis = axis_of(self.bin, stage)
        cdef whole extra = self.absorbed(child, stage, slack)
        while True:
            self.give_box(at, child, axis, start, extra)
            if self.fits(child, stage):
                return extra
            extra = self.next_growth(child, axis, extra)
            if 0 < slack - extra < self.features.min_waste:
                extra = slack
            if extra > slack or self.tries <= 0 or not self.may_grow(child, stage, extra):
                return -1

    cdef whole next_growth(self, int at, int axis, whole extra) noexcept nogil:
        """The least beyond `extra` that lets one more child of a group lie past a defect."""
        cdef const Seat* seat = &self.seat[at]
        cdef whole growth, least = NEVER, end = seat.box.high[axis] - extra
        cdef int index, child
        for index in range(self.bin.defects if self.node[at].children else 0):
            if meets(&self.bin.defect[index], &seat.box):
                for child in range(self.node[at].children):
                    growth = (self.bin.defect[index].high[axis] - end
                              + self.node[seat.child[child]].size[axis])
                    if extra < growth < least:
                        least = growth
        return max(least, seat.loose[axis] - self.node[at].size[axis]) if least < NEVER else NEVER

    cdef whole next_skip(self, int at, int child, int axis, whole start, whole skip,
                         whole slack) noexcept nogil:
        """The least longer skip that gets past a defect in the child's way."""
        cdef const Extent* defect
        cdef whole past = NEVER
        cdef int index
        self.give_box(at, child, axis, start + skip, 0)
        for index in range(self.bin.defects):
            defect = &self.bin.defect[index]
            if meets(defect, &self.seat[child].box):
                past = min(past, defect.high[axis] - start)
        if past == NEVER and skip and 0 < slack - skip < self.features.min_waste:
            return slack  # or what is left would be a sliver
        return max(past, self.features.min_waste)

    cdef bint fits(self, int at, int stage) noexcept nogil:
        """Whether a child of a group of this stage can keep clear of the defects in its box."""
        cdef Seat* seat = &self.seat[at]
        self.tries -= 1
        seat.arranged = not is_clean(self.bin, &seat.box)
        if not seat.arranged:
            return True
        if self.node[at].children:
            return self.arrange(at, stage + 1)
        if self.shift_piece(at, stage):
            return True
        self.culprit = self.node[at].stop - 1
        return False

    cdef inline whole dust_before(self, whole room) noexcept nogil:
        """Room that is too much for one cut to take, and too little for waste, goes in two."""
        return 0 if may_leave(self.features, room) else room - self.features.sawdust

    cdef bint shift_piece(self, int at, int stage) noexcept nogil:
        cdef const BinPiece* piece = &self.bin.piece[self.node[at].stop - 1]
        cdef int axis = axis_of(self.bin, stage), across = 1 - axis, index = 0
        cdef Extent box = self.seat[at].box
        cdef whole low = box.low[across], room = box.high[across] - low - piece.size[across]
        cdef whole shift = self.dust_before(room)
        box.low[axis] += self.dust_before(box.high[axis] - box.low[axis] - piece.size[axis])
        box.high[axis] = box.low[axis] + piece.size[axis]
        box.low[across], box.high[across] = low + shift, low + shift + piece.size[across]
        while index < self.bin.defects:
            if meets(&self.bin.defect[index], &box):
                shift = self.bin.defect[index].high[across] - low
                if not may_leave(self.features, shift):
                    shift = self.features.min_waste
                if shift > room:
                    return False
                if not may_leave(self.features, room - shift):
                    shift = room
                box.low[across], box.high[across] = low + shift, low + shift + piece.size[across]
                index = 0
            else:
                index += 1
        self.seat[at].shift = shift
        return may_leave(self.features, shift)

    cdef void lay_out(self, int at, int stage) noexcept nogil:
        """Writes a group's cuts and its pieces, in the order that they lie."""
        cdef const Seat* seat = &self.seat[at]
        cdef int axis = axis_of(self.bin, stage), index, child, first
        cdef Extent rest = seat.box
        if not seat.arranged:
            self.sorted_children(at, axis, seat.child)
            self.arrange(at, stage)
        self.bin.sawing += 1
        for index in range(self.node[at].children):
            child = seat.child[index]
            self.cut_before(&rest, axis, self.seat[child].box.low[axis])
            rest.low[axis] = self.seat[child].box.high[axis]
            if rest.low[axis] < rest.high[axis]:
                self.add_cut(&rest, axis, rest.low[axis])
        self.note_leftover(&rest, 2)
        for index in range(self.node[at].children):
            child, first = seat.child[index], self.pieces
            if self.node[child].children:
                self.lay_out(child, stage + 1)
            else:
                self.lay_piece(child, stage)
            self.laid[first].cut = stage

    cdef void lay_piece(self, int at, int stage) noexcept nogil:
        cdef BinPiece* piece = &self.bin.piece[self.node[at].stop - 1]
        cdef int axis = axis_of(self.bin, stage), across = 1 - axis
        cdef Extent box = self.seat[at].box
        if not self.seat[at].arranged:
            self.seat[at].shift = self.dust_before(box.high[across] - box.low[across]
                                                   - piece.size[across])
        piece.corner[axis] = box.low[axis] + self.dust_before(box.high[axis] - box.low[axis]
                                                              - piece.size[axis])
        piece.corner[across] = box.low[across] + self.seat[at].shift
        self.laid[self.pieces] = piece[0]
        self.pieces += 1
        if stage > 1 or piece.size[axis] >= self.features.min_strip:
            self.trim(&box, piece, axis)
        self.bin.sawing += box.high[across] - box.low[across] > piece.size[across]
        self.trim(&box, piece, across)
        self.trim(&box, piece, axis)

    cdef inline void trim(self, Extent* box, const BinPiece* piece, int axis) noexcept nogil:
        self.cut_before(box, axis, piece.corner[axis])
        self.cut_after(box, axis, piece.corner[axis] + piece.size[axis])

    cdef inline void cut_before(self, Extent* box, int axis, whole at) noexcept nogil:
        cdef Extent waste = box[0]
        if at > box.low[axis]:
            self.add_cut(box, axis, at)
            waste.high[axis] = box.low[axis] = at
            self.note_leftover(&waste, 2)

    cdef inline void cut_after(self, Extent* box, int axis, whole at) noexcept nogil:
        cdef Extent waste = box[0]
        if at < box.high[axis]:
            self.add_cut(box, axis, at)
            self.bin.sawing += waste_cut(self.bin, box.high[axis] - at) - 1
            waste.low[axis] = box.high[axis] = at
            self.note_leftover(&waste, 2)

    cdef inline void add_cut(self, const Extent* box, int axis, whole at) noexcept nogil:
        self.bin.sawing += 1
        if self.most_cuts:
            self.bin.cut[self.bin.cuts] = Placed(axis, at, box.low[1 - axis],
                                                 box.high[1 - axis])
            self.bin.cuts += 1

    cdef void note_leftover(self, const Extent* waste, int depth) noexcept nogil:
        """Its largest clean rectangle counts, as far as passing `depth` defects finds it."""
        cdef double area = <double>(waste.high[0] - waste.low[0]) * (waste.high[1] - waste.low[1])
        cdef int index, axis
        cdef Extent side
        if area <= self.bin.offcut:
            return
        for index in range(self.bin.defects):
            if meets(&self.bin.defect[index], waste):
                for axis in range(2 if depth else 0):
                    side = waste[0]
                    side.high[axis] = self.bin.defect[index].low[axis]
                    self.note_leftover(&side, depth - 1)
                    side = waste[0]
                    side.low[axis] = self.bin.defect[index].high[axis]
                    self.note_leftover(&side, depth - 1)
                return
        self.bin.offcut = area


cdef inline bint is_clean(const Bin* bin, const Extent* box) noexcept nogil:
    cdef int index
    for index in range(bin.defects):
        if meets(&bin.defect[index], box):
            return False
    return True
