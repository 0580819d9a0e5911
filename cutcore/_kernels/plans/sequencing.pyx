"""Gives a plan's layouts their cuts: the least work, weighed against leftovers."""

cimport cython
from libc.math cimport INFINITY
from libc.string cimport memcpy

from ..core.base cimport whole
from ..core.bin cimport BinPiece
from ..core.features cimport Extent
from .layouts cimport CutRow, Laid, Layouts, contains, same, side
from .least_work cimport Planner
from .moved_cuts cimport with_moved_cuts
from .replay cimport Replay, follow, is_leftover
from .scratch cimport Scratch
from .sparing cimport Spared, Sparer
from .trees cimport Tree, write_cuts

import numpy as np

cdef enum:
    # Blocks and positions that the search for moved cuts may handle: in all, and for each part.
    MOVING_EFFORT = 500000
    MOVING_EFFORT_A_PART = 200
    CONTENDERS = 6  # the emptiest layouts, which are tried for the plan's largest leftover
    KEPT = 3  # offcuts of each layout that its cuts are arranged around


cdef struct Chosen:
    const CutRow* cut
    int cuts  # -1 if none are known
    double free_area  # no leftover is larger


@cython.final
cdef class Sequencer:
    """`effort` is the blocks that a search for better cuts may handle, for each part."""

    cdef Layouts layouts
    cdef Scratch scratch, kept  # for the layout in hand, and for the cuts of all
    cdef Planner planner
    cdef Sparer sparer
    cdef Chosen* chosen
    cdef whole effort
    cdef const Laid* laid  # in hand
    cdef BinPiece* block  # its own, and room for its offcuts
    cdef Replay replay  # of its cuts

    def __init__(self, Layouts layouts not None, whole effort):
        if not (layouts.saw.stages and 0 <= effort < 1 << 20):
            raise ValueError("needs edge-to-edge cuts, and an effort under 2**20")
        self.layouts, self.scratch, self.kept, self.effort = layouts, Scratch(), Scratch(), effort
        self.planner = Planner(self.scratch)
        self.sparer = Sparer(self.planner)
        self.chosen = <Chosen*>self.kept.arena.take(layouts.count, sizeof(Chosen))

    def least_work(self, const whole[:, ::1] cuts, const whole[:, ::1] spans):
        """A layout may come with cuts that free its blocks. They give way to better ones."""
        self.layouts.check_cuts(cuts, spans)
        cdef const CutRow* cut = <const CutRow*>&cuts[0, 0] if cuts.shape[0] else NULL
        cdef int at
        with nogil:
            for at in range(self.layouts.count):
                self.choose(at, cut + spans[at, 0] if cut else cut, <int>max(-1, spans[at, 1]))

    def spare_offcuts(self, whole shorter, whole longer, double rate):
        """Arranges each layout's cuts around its largest leftovers of at least a size, where that
        gains `rate` of area for each cut or turn. Returns whether there are any."""
        cdef int at, found = 0
        self.sparer.least[0], self.sparer.least[1] = shorter, longer
        with nogil:
            for at in range(self.layouts.count):
                if self.chosen[at].cuts >= 0:
                    found += self.keep_offcuts(at, <double>shorter * longer, rate)
        return found > 0

    def spare_largest(self, const double[::1] rates):
        """Only one leftover is the plan's largest, so at most one layout spends cuts on it."""
        cdef int contender[CONTENDERS + 1]
        cdef int at, index, count, winner = -1
        cdef double gain, best = 0
        cdef Chosen won
        cdef Spared spared
        cdef Extent leftover
        if rates.shape[0] != self.layouts.count:
            raise ValueError("needs a rate for each layout")
        self.sparer.least[0] = self.sparer.least[1] = 0
        with nogil:
            count = self.emptiest(contender)
            for index in range(count):
                if self.chosen[contender[index]].free_area > best:
                    self.take_up(contender[index], True)
                    best = max(best, self.largest(best, NULL, 0, &leftover))
            for index in range(count):
                at = contender[index]
                if self.chosen[at].free_area <= best or not self.layouts.laid[at].pieces:
                    continue
                self.take_up(at, True)
                self.spare(0, max(0.0, best), rates[at], &spared)
                gain = self.gain(&spared, rates[at])
                if gain > best:
                    best, winner = gain, at
                    self.write(spared.tree, &won)
            if winner >= 0:
                self.chosen[winner].cut, self.chosen[winner].cuts = won.cut, won.cuts

    def cuts(self):
        """All the cuts, and each layout's first and count. One that cannot be cut has -1."""
        cdef Py_ssize_t at, total = 0
        spans = np.empty((self.layouts.count, 2), np.int64)
        cdef whole[:, ::1] span = spans
        for at in range(self.layouts.count):
            span[at, 0], span[at, 1] = total, self.chosen[at].cuts
            total += max(0, self.chosen[at].cuts)
        cuts = np.empty((total, 4), np.int64)
        cdef whole[:, ::1] cut = cuts
        for at in range(self.layouts.count):
            if span[at, 1] > 0:
                memcpy(&cut[span[at, 0], 0], self.chosen[at].cut, span[at, 1] * sizeof(CutRow))
        return cuts, spans

    cdef int take_up(self, int at, bint with_cuts) except -1 nogil:
        self.scratch.clear()
        self.laid = &self.layouts.laid[at]
        self.block = <BinPiece*>self.scratch.take(self.laid.blocks + KEPT, sizeof(BinPiece))
        memcpy(self.block, self.laid.block, self.laid.blocks * sizeof(BinPiece))
        self.sparer.begin(self.laid)
        if with_cuts:
            self.work_of(&self.chosen[at])
        return 0

    cdef int begin(self, int offcuts) except -1 nogil:
        return self.planner.begin(&self.layouts.saw, &self.laid.room, self.block,
                                  self.laid.blocks + offcuts, self.effort * (self.laid.pieces + 1))

    cdef int choose(self, int at, const CutRow* given, int cuts) except -1 nogil:
        cdef Chosen* chosen = &self.chosen[at]
        cdef Chosen derived
        cdef int piece
        self.take_up(at, False)
        chosen.cuts = -1 if self.laid.pieces else 0
        chosen.free_area = <double>side(&self.laid.room, 0) * side(&self.laid.room, 1)
        for piece in range(self.laid.pieces):
            chosen.free_area -= <double>self.laid.piece[piece].size[0] * (
                self.laid.piece[piece].size[1])
        if not self.laid.pieces:
            return 0
        if cuts >= 0:
            self.make_room(cuts, chosen)
            if cuts:
                memcpy(<CutRow*>chosen.cut, given, cuts * sizeof(CutRow))
        self.begin(0)
        if not contains(&self.laid.room, &self.planner.everything.bounds):
            return 0
        cdef whole effort = self.planner.effort
        cdef const Tree* tree = self.planner.best()
        if tree.cost == INFINITY and (self.layouts.saw.min_waste or self.layouts.saw.limits_strips):
            if cuts < 0:
                effort = MOVING_EFFORT + <whole>MOVING_EFFORT_A_PART * self.laid.pieces
            tree = with_moved_cuts(self.planner, effort)
        if tree.cost < INFINITY:
            self.write(tree, &derived)
            if cuts < 0 or self.work_of(&derived) <= self.work_of(chosen):
                chosen.cut, chosen.cuts = derived.cut, derived.cuts
        return 0

    cdef int make_room(self, whole cuts, Chosen* chosen) except -1 nogil:
        """For so many cuts, before those that divide the groups."""
        cdef int dividing = self.laid.pieces - self.laid.blocks
        cdef CutRow* cut = <CutRow*>self.kept.take(cuts + dividing, sizeof(CutRow))
        if dividing:
            memcpy(cut + cuts, self.laid.dividing, dividing * sizeof(CutRow))
        chosen.cut, chosen.cuts = cut, <int>cuts + dividing
        return 0

    cdef int write(self, const Tree* tree, Chosen* chosen) except -1 nogil:
        self.make_room(tree.all_cuts, chosen)
        return write_cuts(self.scratch, tree, &self.laid.room, self.layouts.saw.kerf,
                          <CutRow*>chosen.cut)

    cdef whole work_of(self, const Chosen* chosen) except -1 nogil:
        follow(self.scratch, self.laid, self.layouts.saw.kerf, chosen.cut, chosen.cuts,
               &self.replay)
        if self.replay.verdict.fault != NULL:
            self.replay.cuts = -1  # so it has no pieces
            return 1 << 30
        return self.replay.cuts + self.replay.turns

    cdef double largest(self, double floor, const Extent* kept, int count,
                        Extent* leftover) noexcept nogil:
        """The most worth of a leftover of the cuts in hand that is not kept, if over `floor`."""
        cdef double worth, best = 0
        cdef int at, other
        for at in range(2 * self.replay.cuts + 1):
            if is_leftover(&self.replay.piece[at], self.layouts.saw.kerf):
                worth = self.sparer.worth(&self.replay.piece[at].box, max(floor, best))
                for other in range(count):
                    worth *= not same(&kept[other], &self.replay.piece[at].box)
                if worth > best:
                    best, leftover[0] = worth, self.replay.piece[at].box
        return best

    cdef int spare(self, int offcuts, double floor, double rate, Spared* spared) except -1 nogil:
        self.begin(offcuts)
        return self.sparer.best(floor, rate, self.planner.effort, spared)

    cdef double gain(self, const Spared* spared, double rate) noexcept nogil:
        """Its worth, less its work beyond the cuts in hand. Its cost has a turn for the sheet."""
        if spared.tree == NULL:
            return 0
        return spared.worth - rate * (<whole>spared.tree.cost - 1 + self.laid.pieces
                                      - self.laid.blocks - self.replay.cuts - self.replay.turns)

    cdef int keep_offcuts(self, int at, double least, double rate) except -1 nogil:
        cdef Extent kept[KEPT]
        cdef Spared spared
        cdef BinPiece* offcut
        cdef double worth, free = self.chosen[at].free_area * (1 + 1e-12)
        cdef int axis, count = 0
        # Cuts beside a kept offcut would pass for cuts beside a part, which saw limits tell apart.
        cdef int most = 1 if self.layouts.saw.min_waste or self.layouts.saw.limits_strips else KEPT
        if free >= least:
            self.take_up(at, True)
        while free >= least and count < most:
            worth = self.largest(0, kept, count, &kept[count])
            if self.laid.pieces:
                self.spare(count, max(worth, least * (1 - 1e-12)), rate, &spared)
                if self.gain(&spared, rate) > worth:
                    worth, kept[count] = spared.worth, spared.leftover
                    self.write(spared.tree, &self.chosen[at])
                    self.work_of(&self.chosen[at])
            if not worth:
                break
            offcut = &self.block[self.laid.blocks + count]
            for axis in range(2):
                offcut.corner[axis] = kept[count].low[axis]
                offcut.size[axis] = side(&kept[count], axis)
            offcut.cut, count, free = -1, count + 1, free - worth
        return count

    cdef int emptiest(self, int* contender) noexcept nogil:
        cdef int at, to, count = 0
        for at in range(self.layouts.count):
            if self.chosen[at].cuts >= 0:
                to = count
                while to and self.chosen[contender[to - 1]].free_area < self.chosen[at].free_area:
                    contender[to] = contender[to - 1]
                    to -= 1
                contender[to], count = at, min(count + 1, <int>CONTENDERS)
        return count
