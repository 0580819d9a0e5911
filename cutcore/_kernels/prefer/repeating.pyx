"""Ruin and recreate towards fewer layouts: each bin stands for a run of equal sheets.

Whenever nothing waits, the plan is saved and one bin is given up. Its sheets are then free for
the other runs, whose lengths the moves change along with their pieces.
"""

from libc.math cimport log

from ..core.base cimport whole
from ..core.bin cimport Bin
from ..core.bin_set cimport BinSet
from ..core.random cimport Random, below, uniform
from ..core.ruin cimport Ruin

cdef double HEAT = 0.2  # of a typical part's worth
cdef double CLEARING = 0.3, SHORTENING = 0.25  # the chances of these ways to ruin a bin
cdef double RELATED = 0.6  # the chance that a ruined bin is one that holds a waiting part
cdef double FILL_GAIN = 0.2  # for bins filled unevenly
cdef double CHARGE = 2  # copies, added for each kind that waits at all
cdef enum:
    MOST_BINS_RUINED = 5


cdef class Repeating(Ruin):
    cdef int most_bins
    cdef whole* copies  # all zero between uses

    def __init__(self, BinSet bins not None):
        Ruin.__init__(self, bins, 5)
        self.copies = <whole*>self.arena.take(bins.shapes.kinds, sizeof(whole))

    cdef void begin(self, const double* worth, bint selecting) noexcept nogil:
        cdef double limit = self.bins.cost * (1 + 1e-12)
        self.most_bins = self.bins_in_use()
        Ruin.begin(self, worth, False)
        self.limit, self.best_waiting = limit if self.most_bins else -1, 0

    cdef int bins_in_use(self) noexcept nogil:
        cdef int slot, count = 0
        for slot in range(self.bins.slots):
            count += self.bins.bin[slot].pieces > 0
        return count

    cdef bint review(self) noexcept nogil:
        cdef const Bin* bin = self.bins.bin
        cdef int slot, least = -1
        cdef double load, least_load = 0
        if self.bins.waiting_count:
            return False
        self.save()
        self.most_bins = self.bins_in_use() - 1
        for slot in range(self.bins.slots):
            load = bin[slot].used * bin[slot].repeats * (0.5 + uniform(&self.bins.random))
            if bin[slot].pieces and (least < 0 or load < least_load):
                least, least_load = slot, load
        if least >= 0:
            self.thin_out(least, bin[least].pieces)
        self.bins.commit()
        if self.most_bins < 1:
            self.limit = -1
        return True

    cdef double waiting(self, const double* weight) noexcept nogil:
        cdef int at, part
        cdef double total = 0
        for at in range(self.bins.waiting_count):
            part = self.bins.waiting[at]
            total += weight[part] * (self.bins.left[part] + CHARGE)
        return total

    cdef void move(self) noexcept nogil:
        cdef Random* random = &self.bins.random
        cdef double heat = HEAT * self.typical
        cdef double threshold = self.waiting(self.weight) - heat * log(1 - uniform(random))
        self.bins.work += 200 + 4 * self.bins.slots
        self.ruin()
        if below(random, 2):
            self.lengthen_runs()
        self.recreate(0)
        self.lengthen_runs()
        if (self.waiting(self.weight) - self.density * self.tidiness() < threshold
                or not self.bins.waiting_count):
            self.bins.commit()
            self.review()
        else:
            self.bins.undo()
        self.age_weights()

    cdef double tidiness(self) noexcept nogil:
        cdef const Bin* now
        cdef const Bin* before
        cdef double gain = 0
        cdef int at
        for at in range(self.bins.touches):
            now = &self.bins.bin[self.bins.touched[at]]
            before = &self.bins.backup[self.bins.touched[at]]
            gain += now.repeats * now.used ** 2 - before.repeats * before.used ** 2
        return FILL_GAIN * gain / (<double>self.bins.shapes.length * self.bins.shapes.width)

    cdef void ruin(self) noexcept nogil:
        cdef Random* random = &self.bins.random
        cdef const Bin* bin
        cdef int slot, _
        cdef double way
        for _ in range(1 + below(random, MOST_BINS_RUINED)):
            slot = below(random, self.bins.slots)
            if uniform(random) < RELATED and self.bins.waiting_count:
                slot = self.holder(self.bins.waiting[below(random, self.bins.waiting_count)],
                                   slot)
            bin, way = &self.bins.bin[slot], uniform(random)
            if not bin.pieces:
                continue
            if way < CLEARING:
                self.thin_out(slot, bin.pieces)
            elif way < CLEARING + SHORTENING and bin.repeats > 1:
                self.bins.repeat(slot, bin.repeats - 1
                                 - <whole>((bin.repeats - 1) * uniform(random) ** 3))
            else:
                self.thin_out(slot, 1 + below(random, min(bin.pieces, self.most_removed)))

    cdef int holder(self, int part, int first) noexcept nogil:
        """The next bin from `first` on that holds a part."""
        cdef int step, at, slot
        for step in range(self.bins.slots):
            slot = (first + step) % self.bins.slots
            self.bins.work += 2 + self.bins.bin[slot].pieces
            for at in range(self.bins.bin[slot].pieces):
                if self.bins.bin[slot].piece[at].part == part:
                    return slot
        return first

    cdef void thin_out(self, int slot, int count) noexcept nogil:
        cdef int _, at = below(&self.bins.random, self.bins.bin[slot].pieces - count + 1)
        for _ in range(count):
            self.bins.take_off(slot, at)
        self.bins.tidy(slot)

    cdef void lengthen_runs(self) noexcept nogil:
        """As far as there are sheets to spare, and copies waiting of all that a bin holds."""
        cdef const Bin* bin
        cdef int step, at, part, slot, first = below(&self.bins.random, self.bins.slots)
        cdef whole more
        cdef double price
        for step in range(self.bins.slots):
            slot = (first + step) % self.bins.slots
            bin = &self.bins.bin[slot]
            if not bin.pieces or not self.bins.left[bin.piece[0].part]:
                continue
            more = self.bins.stock[bin.stock].supply - self.bins.in_use[bin.stock]
            price = self.bins.stock[bin.stock].price
            if self.bins.cost + more * price > self.limit:
                more = <whole>((self.limit - self.bins.cost) / price)
            for at in range(bin.pieces):
                part = bin.piece[at].part
                self.copies[part] += 1
                more = min(more, self.bins.left[part] // self.copies[part])
            for at in range(bin.pieces):
                self.copies[bin.piece[at].part] = 0
            self.bins.work += 10 * bin.pieces
            if more > 0:
                self.bins.repeat(slot, bin.repeats + more)
        self.bins.work += 5 * self.bins.slots

    cdef bint recreate(self, double allowance) noexcept nogil:
        cdef Random* random = &self.bins.random
        cdef int at, part, best, count = self.bins.waiting_count, style = below(random, 2)
        cdef int spare = self.most_bins - self.bins_in_use()
        cdef bint placed
        for at in range(count):
            part = self.candidate[at].part = self.bins.waiting[at]
            self.candidate[at].key = self.weight[part] * (1 + uniform(random))
            if style:
                self.candidate[at].key *= self.bins.left[part]
        while count:
            best = 0
            for at in range(1, count):
                if self.candidate[at].key > self.candidate[best].key:
                    best = at
            self.bins.work += count
            part = self.candidate[best].part
            placed = self.bins.place(part)
            if not placed and spare > 0:
                placed = self.bins.open_for(
                    part, self.limit, max(1, self.bins.left[part] // max(1, below(random, 4))))
                spare -= placed
            if not (placed and self.bins.left[part]):
                count -= 1
                self.candidate[best] = self.candidate[count]
        return True
