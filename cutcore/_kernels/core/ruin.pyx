"""Goal-driven ruin and recreate, after Gardeyn and Wauters, on any geometry."""

from libc.math cimport INFINITY, log, sqrt
from libc.string cimport memcpy

from .base cimport Shape, placements_array
from .bin cimport Bin
from .random cimport Random, below, uniform

# Tuned together, for the time to the best plan on generated bin-packing and cabinet orders.
cdef double HEAT = 0.022  # of a typical part's worth
cdef double WEIGHT_GAIN = 0.0006  # for each move that a part waits
cdef double WEIGHT_DECAY = 0.07  # every DECAY_PERIOD moves
cdef double WEIGHT_FLOOR = 0.075  # of a typical worth, added so that small parts gain too
cdef double GAP_GAIN = 0.12, FILL_GAIN = 0.4  # for a larger gap, and for bins filled unevenly
cdef double SLACK = 0.2  # of a typical worth, which tidier bins may make up for
cdef double CLEARING_CHANCE = 0.1  # that a bin of FEW_PIECES is emptied
cdef double HEEDLESS_CHANCE = 0.15  # that a move minds saw limits only when it is done
cdef double ORDER_NOISE = 1.5  # the most that chance adds to a part's urgency, as a share
cdef double REPEAT_PENALTY = 0.25  # the most urgency that a part loses with each copy placed
cdef enum:
    DECAY_PERIOD = 256
    MOST_BINS_RUINED = 4
    FEW_PIECES = 16
    MOST_OUTER_GAPS = 8


cdef class Ruin:
    def __init__(self, BinSet bins not None, int most_removed=9):
        cdef int kinds = bins.shapes.kinds
        if most_removed < 1:
            raise ValueError("a move removes at least one piece")
        self.arena, self.bins, self.most_removed = Arena(), bins, most_removed
        self.worth = <double*>self.arena.take(kinds, sizeof(double))
        self.weight = <double*>self.arena.take(kinds, sizeof(double))
        self.candidate = <Candidate*>self.arena.take(kinds, sizeof(Candidate))
        cdef Py_ssize_t rows = 1 + bins.geometry.most_pieces + bins.geometry.most_cuts
        self.record = <Placed*>self.arena.take(bins.slots * rows, sizeof(Placed))

    def start(self, const whole[::1] quantity, const double[::1] worth, layouts,
              bint selecting=False):
        """Starts from (stock, repeats, placements). False if the geometry cannot hold them."""
        cdef const whole[:, ::1] rows
        cdef int slot, stock, kinds = self.bins.shapes.kinds
        cdef whole repeats
        if not quantity.shape[0] == worth.shape[0] == kinds > 0 or len(layouts) > self.bins.slots:
            raise ValueError("needs a quantity and a worth for each part, and a slot a bin")
        self.bins.reset(&quantity[0])
        for slot, (stock, repeats, rows) in enumerate(layouts):
            self.bins.check_layout(stock, rows)
            if not 0 < repeats < (<whole>1) << 40:
                raise ValueError("a bin stands for 1 to 2**40 sheets")
            if not self.bins.load(slot, stock, repeats, <const Placed*>&rows[0, 0],
                                  <int>rows.shape[0]):
                return False
        self.begin(&worth[0], selecting)
        return True

    def advance(self, double work):
        """Whether the search can go on."""
        cdef bint alive
        with nogil:
            alive = self.run(work)
        return alive

    def news(self):
        """The bins (stock, repeats, placements, cuts), if better than at the last call."""
        cdef whole at = 0, middle
        cdef Placed head
        if not self.improved:
            return None
        self.improved = False
        rows, found = placements_array(self.record, self.recorded), []
        while at < self.recorded:
            head = self.record[at]
            middle = at + 1 + head.y
            cuts = rows[middle:middle + head.rotated] if self.bins.geometry.most_cuts else None
            found.append((head.part, head.x, rows[at + 1:middle], cuts))
            at = middle + head.rotated
        return found

    cdef void begin(self, const double* worth, bint selecting) noexcept nogil:
        cdef int slot, at, placed = 0, kinds = self.bins.shapes.kinds
        cdef double total = 0, area = 0
        cdef const Bin* bin
        memcpy(self.worth, worth, kinds * sizeof(double))
        memcpy(self.weight, worth, kinds * sizeof(double))
        for slot in range(self.bins.slots):
            bin = &self.bins.bin[slot]
            area += bin.used
            placed += bin.pieces
            for at in range(bin.pieces):
                total += worth[bin.piece[at].part]
        self.typical, self.density = total / max(placed, 1), total / max(area, 1.0)
        if not placed:
            self.guess_typical()
        self.selecting, self.moves = selecting, 0
        self.limit = self.best_waiting = INFINITY
        self.review()
        self.improved = False

    cdef void guess_typical(self) noexcept nogil:
        """With no part placed, the parts waiting set the scales."""
        cdef int at, part
        cdef double total = 0, area = 0
        for at in range(self.bins.waiting_count):
            part = self.bins.waiting[at]
            total, area = total + self.worth[part], area + self.bins.shapes.area[part]
        self.typical = total / max(self.bins.waiting_count, 1)
        self.density = total / max(area, 1.0)

    cdef bint run(self, double work) noexcept nogil:
        cdef double until = self.bins.work + work
        while self.bins.work < until:
            if self.limit < 0:
                return False
            self.move()
        return True

    cdef bint review(self) noexcept nogil:
        """Saves the state if it is the best, and sets the next goal."""
        cdef Bin* bin = self.bins.bin
        cdef int slot, emptiest
        cdef double waiting
        if self.bins.waiting_count:
            if self.best_waiting > 0:
                waiting = self.waiting(self.worth)
                if waiting < self.best_waiting * (1 - 1e-14):
                    self.best_waiting = waiting
                    self.save()
            return False
        self.best_waiting = 0
        self.save()
        self.limit = self.bins.cost * (1 - 1e-12)
        if self.selecting or self.limit <= 0:
            self.limit = -1
        while self.bins.cost > self.limit >= 0:
            emptiest = -1
            for slot in range(self.bins.slots):
                if bin[slot].pieces and (emptiest < 0 or bin[slot].used < bin[emptiest].used):
                    emptiest = slot
            while bin[emptiest].pieces:
                self.bins.take_off(emptiest, bin[emptiest].pieces - 1)
            self.bins.tidy(emptiest)
        self.bins.commit()
        return True

    cdef void save(self) noexcept nogil:
        cdef int slot
        cdef Bin* bin
        self.recorded, self.improved = 0, True
        for slot in range(self.bins.slots):
            bin = &self.bins.bin[slot]
            if bin.pieces:
                self.record[self.recorded] = Placed(bin.stock, bin.repeats, bin.pieces,
                                                    bin.cuts)
                self.bins.geometry.place(bin, self.record + self.recorded + 1)
                self.recorded += 1 + bin.pieces
                memcpy(self.record + self.recorded, bin.cut, bin.cuts * sizeof(Placed))
                self.recorded += bin.cuts
        self.bins.work += 20 * self.recorded

    cdef double waiting(self, const double* weight) noexcept nogil:
        cdef int at, part
        cdef double total = 0
        for at in range(self.bins.waiting_count):
            part = self.bins.waiting[at]
            total += weight[part] * self.bins.left[part]
        return total

    cdef double tidiness(self) noexcept nogil:
        """How much the move has gathered the waste, as an area."""
        cdef const Bin* now
        cdef const Bin* before
        cdef double gain = 0
        cdef int at
        for at in range(self.bins.touches):
            now = &self.bins.bin[self.bins.touched[at]]
            before = &self.bins.backup[self.bins.touched[at]]
            gain += GAP_GAIN * (now.largest ** 2 - before.largest ** 2)
            gain += FILL_GAIN * (now.used ** 2 - before.used ** 2)
        return gain / (<double>self.bins.shapes.length * <double>self.bins.shapes.width)

    cdef void move(self) noexcept nogil:
        cdef Random* random = &self.bins.random
        cdef double heat = HEAT * self.typical
        cdef double threshold = self.waiting(self.weight) - heat * log(1 - uniform(random))
        self.bins.work += 150 + 6 * self.bins.waiting_count
        # Under saw limits two pieces can be fine together where each alone leaves a sliver.
        cdef bint heedless = self.bins.geometry.most_cuts and uniform(random) < HEEDLESS_CHANCE
        self.bins.geometry.heedless = heedless
        self.ruin()
        cdef bint within_reach = self.recreate(threshold + SLACK * self.typical)
        self.bins.geometry.heedless = False
        cdef int at
        for at in range(self.bins.touches if heedless and within_reach else 0):
            if self.bins.bin[self.bins.touched[at]].pieces:
                self.bins.tidy(self.bins.touched[at])
        if within_reach and (self.waiting(self.weight) - self.density * self.tidiness() < threshold
                             or self.bins.waiting_count == 0):
            self.bins.commit()
            self.review()
        else:
            self.bins.undo()
        self.age_weights()

    cdef void age_weights(self) noexcept nogil:
        cdef int at, part
        self.moves += 1
        if not self.selecting and self.best_waiting == 0:
            for at in range(self.bins.waiting_count):
                part = self.bins.waiting[at]
                self.weight[part] += WEIGHT_GAIN * (self.worth[part] + WEIGHT_FLOOR * self.typical)
            if self.moves % DECAY_PERIOD == 0:
                for part in range(self.bins.shapes.kinds):
                    self.weight[part] += WEIGHT_DECAY * (self.worth[part] - self.weight[part])

    cdef void ruin(self) noexcept nogil:
        cdef Random* random = &self.bins.random
        cdef Bin* bin
        cdef int slot, rival, count, at, _, _taken
        for _ in range(1 + below(random, min(<int>MOST_BINS_RUINED, self.bins.slots))):
            slot, rival = below(random, self.bins.slots), below(random, self.bins.slots)
            if self.bins.bin[rival].largest > self.bins.bin[slot].largest:
                slot = rival
            bin = &self.bins.bin[slot]
            if bin.pieces == 0:
                continue
            count = min(bin.pieces, 1 + below(random, self.most_removed))
            if uniform(random) < CLEARING_CHANCE and bin.pieces < FEW_PIECES:
                count = bin.pieces
            if below(random, 2):  # neighbours
                at = below(random, bin.pieces - count + 1)
                for _taken in range(count):
                    self.bins.take_off(slot, at)
            else:
                for _taken in range(count):
                    self.bins.take_off(slot, below(random, bin.pieces))
            self.bins.tidy(slot)

    cdef bint recreate(self, double allowance) noexcept nogil:
        """Places parts, the weightiest first. False once more than the allowance is left over."""
        cdef Random* random = &self.bins.random
        cdef Candidate* candidate = self.candidate
        cdef const double* area = self.bins.shapes.area
        cdef int at, part, best, count = self.bins.waiting_count, style = below(random, 4)
        cdef double noise = ORDER_NOISE * uniform(random) ** 2
        cdef bint placed
        for at in range(count):
            candidate[at].part = self.bins.waiting[at]
        count = keep_fitting(self.bins, candidate, count, self.weight, &allowance)
        for at in range(count):
            part = candidate[at].part
            candidate[at].key = self.weight[part] * (1 + noise * uniform(random))
            if self.selecting and style < 2:
                candidate[at].key /= area[part] if style else sqrt(area[part])
        while count and allowance >= 0:
            best = 0
            for at in range(1, count):
                if candidate[at].key > candidate[best].key:
                    best = at
            self.bins.work += count
            part = candidate[best].part
            placed = self.bins.place(part) or self.bins.open_for(part, self.limit, 1)
            if placed and self.bins.left[part]:
                candidate[best].key *= 1 - REPEAT_PENALTY * min(noise, 1.0) * uniform(random)
            else:
                count -= 1
                candidate[best] = candidate[count]
            if placed:
                count = keep_fitting(self.bins, candidate, count, self.weight, &allowance)
            else:
                allowance -= self.weight[part] * self.bins.left[part]
        return allowance >= 0


cdef int keep_fitting(BinSet bins, Candidate* candidate, int count, const double* weight,
                      double* allowance) noexcept nogil:
    """Drops the candidates that fit no gap of a lone bin: a knapsack has many such."""
    cdef const Bin* bin = bins.bin
    cdef const Shape* way
    cdef const Shape* other
    cdef int at, gap, part, kept = 0, gaps = 0
    cdef whole length[MOST_OUTER_GAPS]
    cdef whole width[MOST_OUTER_GAPS]
    cdef bint fits
    cdef double dropped = 0
    if bins.slots > 1 or bin.pieces == 0:
        return count
    for at in range(bin.gaps):
        gaps = add_outer(length, width, gaps, bin.gap[at].size[0], bin.gap[at].size[1])
    for at in range(count):  # without branches, which no CPU could predict here
        part, fits = candidate[at].part, False
        if bins.shapes.first[part] < bins.shapes.first[part + 1]:
            way = &bins.shapes.shape[bins.shapes.first[part]]
            other = &bins.shapes.shape[bins.shapes.first[part + 1] - 1]
            for gap in range(gaps):
                fits |= (way.length <= length[gap]) & (way.width <= width[gap])
                fits |= (other.length <= length[gap]) & (other.width <= width[gap])
        candidate[kept] = candidate[at]
        kept += fits
        dropped += (1 - fits) * weight[part] * bins.left[part]
    allowance[0] -= dropped
    bins.work += count * (3 + bin.gaps)
    return kept


cdef inline int add_outer(whole* length, whole* width, int count, whole new_length,
                          whole new_width) noexcept nogil:
    """Keeps sizes of which none lies within another. With too many, the last grows instead."""
    cdef int at, kept = 0
    for at in range(count):
        if new_length <= length[at] and new_width <= width[at]:
            return count
    for at in range(count):
        if length[at] > new_length or width[at] > new_width:
            length[kept], width[kept] = length[at], width[at]
            kept += 1
    if kept == MOST_OUTER_GAPS:
        kept -= 1
        new_length, new_width = max(new_length, length[kept]), max(new_width, width[kept])
    length[kept], width[kept] = new_length, new_width
    return kept + 1
