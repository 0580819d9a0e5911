"""Ruin and recreate that makes one bin ever shorter: an open length, or an offcut's sheet."""

from ..core.base cimport Placed, whole
from ..core.bin cimport Bin
from ..core.bin_set cimport BinSet
from ..core.ruin cimport Ruin


cdef class Shrinking(Ruin):
    """Whenever every part is placed, it saves the bins and takes `stride` off what the bin of
    the last stock uses along `axis`. It ends at `shortest`, or with that bin empty.

    With `whole_end`, the first cuts of that bin divide that axis, so its end is one piece.
    """

    cdef int axis
    cdef whole stride, shortest
    cdef Placed* placed
    cdef readonly whole length  # of that bin, in what was last saved

    def __init__(self, BinSet bins not None, int axis, whole stride, whole shortest,
                 bint whole_end=False):
        Ruin.__init__(self, bins)
        if axis not in (0, 1) or stride < 1 or shortest < 0:
            raise ValueError("needs an axis of 0 or 1, a stride above 0 and a size of 0 or more")
        if bins.stock[bins.stocks - 1].supply != 1:
            raise ValueError("the stock that shrinks must be a single sheet")
        bins.stock[bins.stocks - 1].barred = 1 - axis if whole_end else -1
        self.axis, self.stride, self.shortest = axis, stride, shortest
        self.placed = <Placed*>self.arena.take(bins.geometry.most_pieces, sizeof(Placed))

    cdef bint review(self) noexcept nogil:
        cdef int slot
        self.best_waiting = 0
        if self.bins.waiting_count:
            return False
        self.length = self.bins.stock[self.bins.stocks - 1].size[self.axis]
        self.save()
        for slot in range(self.bins.slots):
            if self.bins.bin[slot].stock == self.bins.stocks - 1:
                self.shrink(slot)
                return True
        self.limit = -1
        return True

    cdef void shrink(self, int slot) noexcept nogil:
        cdef Bin* bin = &self.bins.bin[slot]
        cdef whole goal = 0
        cdef int at
        self.bins.geometry.place(bin, self.placed)
        for at in range(bin.pieces):
            goal = max(goal, self.far_edge(bin, at))
        # Under saw limits, a layout is only known to be valid on the bin that it was made for.
        cdef whole reached = bin.size[self.axis] if bin.cuts else goal
        if reached <= self.shortest:
            self.limit = -1
            return
        goal = max(min(goal, reached - self.stride), self.shortest)
        for at in range(bin.pieces - 1, -1, -1):
            if self.far_edge(bin, at) > goal:
                self.bins.take_off(slot, at)
        bin.size[self.axis] = self.bins.stock[bin.stock].size[self.axis] = goal
        self.bins.tidy(slot)
        self.bins.commit()

    cdef inline whole far_edge(self, const Bin* bin, int at) noexcept nogil:
        cdef whole near = self.placed[at].y if self.axis else self.placed[at].x
        return near + bin.piece[at].size[self.axis]
