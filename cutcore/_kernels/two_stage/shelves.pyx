"""First fit by decreasing thickness, in n log n steps. It honours defects and saw limits.

Parts of a lower tier go first: they lead the strips, and are the first to fill them.
"""

cimport cython
from libc.stdint cimport INT64_MAX

from ..core.base cimport Arena, Placed, Shapes, placements_array, whole
from ..core.features cimport Extent, Features, may_leave, meets
from ..core.sheet_solver cimport most_parts

import numpy as np

cdef enum:
    TIERS = 16
    STOCKS_TRIED = 6  # for each sheet: the first in their order that take a part
    LEADERS_TRIED = 16  # for a strip that is not a sheet's first


# The shapes for strips in one direction: tier by tier, from thick to thin.
@cython.final
cdef class Rack:
    cdef Arena arena
    cdef int axis  # that strips run along
    cdef whole* along
    cdef whole* across
    cdef int* shape
    cdef int* place  # of each shape
    cdef int first[TIERS + 1]
    cdef int leaves
    cdef whole* shortest  # a tree of minimums over the shapes that are left

    def __init__(self, Shapes shapes, const whole[::1] tier, int axis):
        cdef int at, count = shapes.count
        cdef whole[:, ::1] keys = np.empty((3, count), np.int64)
        self.arena, self.axis, self.leaves = Arena(), axis, 1 << int(count).bit_length()
        for at in range(count):
            keys[axis, at], keys[1 - axis, at] = -shapes.shape[at].length, -shapes.shape[at].width
            keys[2, at] = tier[shapes.shape[at].part]
            self.first[keys[2, at] + 1] += 1
        for at in range(TIERS):
            self.first[at + 1] += self.first[at]
        cdef const whole[::1] order = np.lexsort(keys.base)
        self.along = <whole*>self.arena.take(count, sizeof(whole))
        self.across = <whole*>self.arena.take(count, sizeof(whole))
        self.shape = <int*>self.arena.take(count, sizeof(int))
        self.place = <int*>self.arena.take(count, sizeof(int))
        self.shortest = <whole*>self.arena.take(2 * self.leaves, sizeof(whole))
        for at in range(count):
            self.shape[at], self.place[order[at]] = <int>order[at], at
            self.along[at], self.across[at] = -keys[0, order[at]], -keys[1, order[at]]
        for at in range(self.leaves):
            self.shortest[self.leaves + at] = self.along[at] if at < count else INT64_MAX
        for at in range(self.leaves - 1, 0, -1):
            self.shortest[at] = min(self.shortest[2 * at], self.shortest[2 * at + 1])

    cdef void offer(self, int shape, bint left) noexcept nogil:
        cdef int node = self.leaves + self.place[shape]
        cdef whole least = self.along[self.place[shape]] if left else INT64_MAX
        while node and self.shortest[node] != least:
            self.shortest[node] = least
            least = min(least, self.shortest[node ^ 1]) if node > 1 else least
            node >>= 1

    cdef int thinner(self, int tier, whole most) noexcept nogil:
        """The place of a tier's first shape that is at most so thick."""
        cdef int middle, low = self.first[tier], high = self.first[tier + 1]
        while low < high:
            middle = (low + high) // 2
            if self.across[middle] > most:
                low = middle + 1
            else:
                high = middle
        return low

    cdef int next_within(self, int at, whole most) noexcept nogil:
        """The first place from `at` on whose shape is left and at most so long, or one past all."""
        cdef int node = self.leaves + at
        while self.shortest[node] > most:
            while node & 1:
                node >>= 1
            if node == 0:
                return self.leaves
            node += 1
        while node < self.leaves:
            node = 2 * node + (self.shortest[2 * node] > most)
        return node - self.leaves


# One way to cut a sheet. A cut is a row too: the axis that it divides, at, start and end.
cdef struct Trial:
    Placed* placed
    Placed* cut
    int pieces
    int cuts
    int stock
    double worth


@cython.final
cdef class Shelves:
    cdef Arena arena
    cdef Shapes shapes  # on a sheet as large as all stock together
    cdef Features features
    cdef Rack rack, other_rack
    cdef const double[::1] worth
    cdef whole[::1] left
    cdef whole* counts  # all zero between sheets
    cdef bint exact
    cdef int tiers
    cdef Trial trial, best
    cdef whole size[2]  # of the sheet in hand: along the strips, and across them
    cdef whole low, high, end  # the strip in hand, and how far it is filled

    def __init__(self, Shapes shapes not None, const whole[::1] quantity, const double[::1] worth,
                 const whole[::1] tier, bint horizontal, bint vertical, bint exact,
                 Features features not None):
        cdef int part, most = most_parts(shapes, quantity)
        if not (worth.shape[0] == tier.shape[0] == shapes.kinds and (horizontal or vertical)):
            raise ValueError("needs a worth and a tier for each part, and a first direction")
        for part in range(shapes.kinds):
            if not (0 <= tier[part] < TIERS and quantity[part] > 0):
                raise ValueError("needs tiers from 0 to 15, and quantities above 0")
            self.tiers = max(self.tiers, <int>tier[part] + 1)
        self.arena, self.shapes, self.features, self.exact = Arena(), shapes, features, exact
        self.worth, self.left = worth, np.array(quantity)
        self.counts = <whole*>self.arena.take(shapes.kinds, sizeof(whole))
        self.rack = Rack(shapes, tier, not horizontal)
        self.other_rack = Rack(shapes, tier, 1) if horizontal and vertical else None
        self.trial.placed = <Placed*>self.arena.take(2 * most, sizeof(Placed))
        self.best.placed = self.trial.placed + most
        most *= 5 * features.limits_cuts  # three around a part, and two for its strip
        self.trial.cut = <Placed*>self.arena.take(2 * most, sizeof(Placed))
        self.best.cut = self.trial.cut + most

    def cut(self, const whole[::1] lengths, const whole[::1] widths, const double[::1] price,
            const whole[::1] supply, const whole[::1] order):
        """Cuts all that it can, as (stock, repeats, placements, cuts). Multipliers are above 0."""
        cdef int at, stock, tried, stocks = self.features.stocks, start = 0
        cdef whole repeats = 0
        cdef double merit, best_merit
        if not (lengths.shape[0] == widths.shape[0] == price.shape[0] == supply.shape[0]
                == order.shape[0] == stocks):
            raise ValueError("each stock needs a size, a price, a supply and a place in the order")
        for at in range(stocks):
            if not (0 < lengths[at] <= self.shapes.length and 0 < widths[at] <= self.shapes.width
                    and 0 <= order[at] < stocks):
                raise ValueError("the shapes must be those of a sheet as large as every stock")
        cdef whole[::1] sheets = np.array(supply)
        layouts = []
        while True:
            with nogil:
                tried, best_merit, self.best.pieces = 0, -1, 0
                for at in range(start, stocks):
                    stock = <int>order[at]
                    if sheets[stock] > 0:
                        merit = self.try_sheet(stock, lengths[stock], widths[stock],
                                               best_merit * price[stock])
                        if merit < 0:  # it takes none of the parts that are left
                            sheets[stock] = 0
                        best_merit = max(best_merit, merit / price[stock])
                        tried += merit >= 0
                    start += at == start and sheets[stock] <= 0
                    if tried == STOCKS_TRIED:
                        break
                if self.best.pieces:
                    repeats = self.commit(sheets[self.best.stock])
                    sheets[self.best.stock] -= repeats
            if not self.best.pieces:
                return layouts
            cuts = None
            if self.features.limits_cuts:
                cuts = placements_array(self.best.cut, self.best.cuts)
            rows = placements_array(self.best.placed, self.best.pieces)
            layouts.append((self.best.stock, repeats, rows, cuts))

    cdef double try_sheet(self, int stock, whole length, whole width,
                          double to_beat) noexcept nogil:
        """The most worth in either direction; -1 if nothing fits."""
        cdef double worth = self.try_rack(self.rack, stock, length, width, to_beat)
        if self.other_rack is not None:
            worth = max(worth, self.try_rack(self.other_rack, stock, length, width,
                                             max(worth, to_beat)))
        return worth

    cdef double try_rack(self, Rack rack, int stock, whole length, whole width,
                         double to_beat) noexcept nogil:
        cdef int at, tier
        cdef whole edge = 0, start = 0  # where the last strip ends, and the next may start
        self.size[rack.axis], self.size[1 - rack.axis] = length, width
        self.trial.pieces = self.trial.cuts = 0
        self.trial.stock, self.trial.worth = stock, 0
        for tier in range(self.tiers):
            while start < self.size[1]:
                if self.lead(rack, tier, edge, start):
                    self.fill(rack)
                    edge = start = self.high
                else:
                    start = self.past_a_defect(rack, edge, start)
            start = edge
        for at in range(self.trial.pieces):
            self.take(rack, <int>self.trial.placed[at].part, -1)
        cdef double worth = self.trial.worth if self.trial.pieces else -1
        if self.trial.pieces and (worth > to_beat or not self.best.pieces):
            self.trial, self.best = self.best, self.trial
        return worth

    cdef whole past_a_defect(self, Rack rack, whole edge, whole start) noexcept nogil:
        cdef whole high, nearest = self.size[1]
        cdef int at
        for at in range(self.features.first[self.trial.stock],
                        self.features.first[self.trial.stock + 1]):
            high = self.features.defect[at].high[1 - rack.axis]
            if high > start:
                nearest = min(nearest, max(high, edge + self.features.min_waste))
        return nearest

    cdef bint lead(self, Rack rack, int tier, whole edge, whole start) noexcept nogil:
        """Opens a strip with the thickest shape that can lead one."""
        cdef whole thickness, room = self.size[1] - start
        cdef int cuts = self.trial.cuts, tries = 0
        cdef int at = rack.thinner(tier, min(room, self.features.max_strip))
        while tries < LEADERS_TRIED or not self.trial.pieces:
            at = rack.next_within(at, self.size[0])
            if at >= rack.first[tier + 1]:
                break
            if not may_leave(self.features, room - rack.across[at]):
                at = rack.thinner(tier, room - self.features.min_waste)
                continue
            thickness = self.thickness_for(rack.along[at], rack.across[at], room)
            if thickness:
                self.low, self.high, self.end = start, start + thickness, 0
                if start > edge:
                    self.add_cut(1 - rack.axis, start, 0, self.size[0])
                if thickness < room:
                    self.add_cut(1 - rack.axis, self.high, 0, self.size[0])
                if self.put(rack, at):
                    return True
                self.trial.cuts = cuts
            at, tries = at + 1, tries + 1
        return False

    cdef whole thickness_for(self, whole along, whole across, whole room) noexcept nogil:
        """Of the strip that a shape leads; 0 if it cannot."""
        cdef whole padded = self.features.min_strip
        if across >= padded:
            return across
        if self.exact or along == self.size[0]:  # only a crosscut ends the first stage
            return 0
        if not may_leave(self.features, padded - across):
            padded = across + self.features.min_waste
        if 0 < room - padded < self.features.min_waste:
            padded = room
        return padded if padded <= min(room, self.features.max_strip) else 0

    cdef void fill(self, Rack rack) noexcept nogil:
        cdef whole thickness = self.high - self.low, spared
        cdef int at, tier
        for tier in range(self.tiers):
            at, spared = rack.thinner(tier, thickness), 0
            while True:
                at = rack.next_within(at, self.size[0] - self.end - spared)
                if at >= rack.first[tier + 1] or (self.exact and rack.across[at] < thickness):
                    break
                if not may_leave(self.features, thickness - rack.across[at]):
                    at = rack.thinner(tier, thickness - self.features.min_waste)
                    continue
                if not self.put(rack, at):  # from now on, only shapes that leave enough
                    spared = max(self.features.min_waste, self.size[0] - self.end - rack.along[at]
                                 + (self.features.most_defects > 0))
                at += 1

    cdef bint put(self, Rack rack, int at) noexcept nogil:
        """Adds as many copies of a shape to the strip as it takes. Returns whether any."""
        cdef int axis = rack.axis, shape = rack.shape[at], part = self.shapes.shape[shape].part
        cdef int pieces = self.trial.pieces, kept = pieces, kept_cuts = self.trial.cuts
        cdef whole end = self.end
        cdef Extent box
        box.low[1 - axis], box.high[1 - axis] = self.low, self.low + rack.across[at]
        while self.trial.pieces - pieces < self.left[part]:
            self.clear_of_defects(&box, axis, end, rack.along[at])
            if box.high[axis] > self.size[0]:
                break
            self.trial.placed[self.trial.pieces] = Placed(
                part, box.low[0], box.low[1], self.shapes.shape[shape].rotated)
            self.trial.pieces += 1
            if box.low[axis] > end:
                self.add_cut(axis, box.low[axis], self.low, self.high)
            end = box.high[axis]
            if end < self.size[0]:
                self.add_cut(axis, end, self.low, self.high)
            if box.high[1 - axis] < self.high:
                self.add_cut(1 - axis, box.high[1 - axis], box.low[axis], end)
            if may_leave(self.features, self.size[0] - end):
                kept, kept_cuts, self.end = self.trial.pieces, self.trial.cuts, end
        self.trial.pieces, self.trial.cuts = kept, kept_cuts
        self.trial.worth += (kept - pieces) * self.worth[part]
        self.take(rack, part, kept - pieces)
        return kept > pieces

    cdef void clear_of_defects(self, Extent* box, int axis, whole end, whole size) noexcept nogil:
        cdef int first = self.features.first[self.trial.stock], at = first
        box.low[axis], box.high[axis] = end, end + size
        while at < self.features.first[self.trial.stock + 1]:
            if meets(&self.features.defect[at], box):
                box.low[axis] = max(self.features.defect[at].high[axis],
                                    end + self.features.min_waste)
                box.high[axis], at = box.low[axis] + size, first
            else:
                at += 1

    cdef inline void add_cut(self, int axis, whole at, whole start, whole end) noexcept nogil:
        if self.features.limits_cuts:
            self.trial.cut[self.trial.cuts] = Placed(axis, at, start, end)
            self.trial.cuts += 1

    cdef void take(self, Rack rack, int part, whole copies) noexcept nogil:
        cdef int shape
        self.left[part] -= copies
        if self.left[part] == 0 or self.left[part] == -copies:
            for shape in range(self.shapes.first[part], self.shapes.first[part + 1]):
                rack.offer(shape, self.left[part] > 0)

    cdef whole commit(self, whole repeats) noexcept nogil:
        """Cuts the best layout as often as the order allows, up to `repeats`."""
        cdef int at, part
        for at in range(self.best.pieces):
            part = <int>self.best.placed[at].part
            self.counts[part] += 1
            repeats = min(repeats, self.left[part] // self.counts[part])
        for at in range(self.best.pieces):
            part = <int>self.best.placed[at].part
            self.counts[part] = 0
            self.take(self.rack, part, repeats)
            if self.other_rack is not None:
                self.take(self.other_rack, part, 0)
        return repeats
