"""Anneals bins towards less sawing and a larger offcut, at no more cost."""

from libc.math cimport INFINITY, log

from ..core.bin cimport Bin
from ..core.bin_set cimport BinSet
from ..core.random cimport uniform
from ..core.ruin cimport Ruin

cdef double FILL_GAIN = 0.5  # beside the offcut's area: for bins filled unevenly
cdef double WAITING_LOSS = 12  # heats, for a typical part that is left waiting
cdef double LENIENCE = 1.2  # typical parts that a move may leave waiting, if any


cdef class Easing(Ruin):
    """It lowers `cut_loss` times the cuts and turns, less `area_gain` times the largest offcut.

    An offcut counts only above `offcut_elsewhere`.
    """

    cdef public double heat  # the loss that a move is likely to be allowed
    cdef double cut_loss, area_gain, offcut_elsewhere, lenience, best_loss
    cdef double* figures  # the sawing and the offcut of each recorded bin

    def __init__(self, BinSet bins not None, double cut_loss, double area_gain,
                 double offcut_elsewhere, double fuss, bint lenient, int most_removed):
        Ruin.__init__(self, bins, most_removed)
        self.cut_loss, self.area_gain, self.offcut_elsewhere = cut_loss, area_gain, offcut_elsewhere
        self.lenience, bins.fuss = LENIENCE * lenient, fuss
        self.figures = <double*>self.arena.take(2 * bins.slots, sizeof(double))

    def news(self):
        """Each bin comes with its sawing and its offcut."""
        bins = Ruin.news(self)
        return bins and [(*bin, self.figures[2 * at], self.figures[2 * at + 1])
                         for at, bin in enumerate(bins)]

    cdef void begin(self, const double* worth, bint selecting) noexcept nogil:
        cdef int slot
        for slot in range(self.bins.slots):
            if self.bins.bin[slot].pieces:
                self.bins.geometry.appraise(&self.bins.bin[slot])
        self.best_loss = INFINITY
        Ruin.begin(self, worth, False)
        self.limit, self.best_waiting = self.bins.cost * (1 + 1e-12), 0
        self.improved = self.best_loss < INFINITY

    cdef double loss(self) noexcept nogil:
        cdef double sawing = 0, offcut = self.offcut_elsewhere
        cdef const Bin* bin
        cdef int slot
        for slot in range(self.bins.slots):
            bin = &self.bins.bin[slot]
            if bin.pieces:
                sawing += bin.sawing * bin.repeats
                offcut = max(offcut, bin.offcut)
        self.bins.work += 2 * self.bins.slots
        return self.cut_loss * sawing - self.area_gain * offcut

    cdef bint review(self) noexcept nogil:
        cdef double loss = self.loss()
        cdef int slot, count = 0
        cdef const Bin* bin
        if self.bins.waiting_count or (
                loss >= self.best_loss - 1e-9 and self.bins.cost >= self.limit * (1 - 3e-12)):
            return False
        self.best_loss, self.limit = loss, self.bins.cost * (1 + 1e-12)
        self.save()
        for slot in range(self.bins.slots):
            bin = &self.bins.bin[slot]
            if bin.pieces:
                self.figures[2 * count], self.figures[2 * count + 1] = bin.sawing, bin.offcut
                count += 1
        return True

    cdef void move(self) noexcept nogil:
        cdef double waiting = self.waiting(self.weight), rate = WAITING_LOSS * self.heat
        cdef double threshold = self.loss() - self.heat * log(1 - uniform(&self.bins.random))
        self.bins.work += 150 + 6 * self.bins.waiting_count
        self.ruin()
        if (self.recreate(max(waiting * (1 + 1e-9), self.lenience * self.typical))
                and self.appraised_loss() + rate * (self.waiting(self.weight) - waiting)
                / self.typical < threshold):
            self.bins.commit()
            self.review()
        else:
            self.bins.undo()
        if self.bins.waiting_count or self.lenience:
            self.age_weights()

    cdef double appraised_loss(self) noexcept nogil:
        """After a move. Filling some bins at others' cost leads to an offcut, and counts."""
        cdef Bin* now
        cdef const Bin* before
        cdef double gain = 0
        cdef int at
        for at in range(self.bins.touches):
            now = &self.bins.bin[self.bins.touched[at]]
            before = &self.bins.backup[self.bins.touched[at]]
            if now.pieces:
                self.bins.geometry.appraise(now)
                self.bins.work += 30 * now.pieces
            gain += now.used ** 2 - before.used ** 2
        gain /= <double>self.bins.shapes.length * <double>self.bins.shapes.width
        return self.loss() - FILL_GAIN * self.area_gain * gain
