"""Large-neighbourhood search on a two-stage layout: lift out a few strips, and refill the room.

Refills never bring in a part that pays only once several strips have changed to suit it. So when
the search stalls, it puts a bonus on a part left out, and goes on from the best layout or anew.
"""

from libc.math cimport log, sqrt
from libc.string cimport memcpy

from ..core.base cimport Arena, Placed, placements_array, whole
from ..core.random cimport Random, below, uniform
from .solver cimport TwoStage
from .strip_search cimport StripSearch
from .strip_table cimport Member

cdef double HEAT = 0.015  # of the layout's value, over the root of its parts
cdef double PATIENCE = 300  # work without a gain, for each pair of parts on the sheet
cdef double FEW_PARTS = 10  # added to those, so that a small layout gets some patience too
cdef double NOISE = 0.1  # on the values that a refill goes by
cdef double SETTLED_STRIDE = 0.1  # below it, the multipliers are good enough to refill by
cdef int MOST_LIFTED = 4
cdef int FAR_ODDS = 4  # one move in so many lifts strips of any thickness


cdef class StripExchange:
    cdef Arena arena
    cdef TwoStage solver
    cdef StripSearch search
    cdef int* order  # the current layout, as StripTable.place takes it
    cdef int* kept
    cdef int* best_order
    cdef int count, best_count
    cdef whole* left
    cdef double* multipliers
    cdef double* strip_key
    cdef double* worth  # the values, one with a bonus
    cdef double value  # of the current layout, in worth
    cdef double peak  # the most since the last start
    cdef double started, peaked  # at what work
    cdef readonly double best
    cdef bint relaxing

    def __init__(self, TwoStage solver not None, const double[::1] values,
                 const whole[::1] limits):
        """Takes over a solver of one direction that was built to prove."""
        cdef int kinds = solver.shapes.kinds
        if solver.first_search is None or not values.shape[0] == limits.shape[0] == kinds > 0:
            raise ValueError("needs proof_cells, and a value and a limit for each part")
        self.arena, self.solver, self.search = Arena(), solver, solver.first_search
        self.order = <int*>self.arena.take(solver.most_placed, sizeof(int))
        self.kept = <int*>self.arena.take(solver.most_placed, sizeof(int))
        self.best_order = <int*>self.arena.take(solver.most_placed, sizeof(int))
        self.left = <whole*>self.arena.take(kinds, sizeof(whole))
        self.multipliers = <double*>self.arena.take(kinds, sizeof(double))
        self.strip_key = <double*>self.arena.take(solver.most_placed, sizeof(double))
        solver.pose(&values[0], &limits[0])
        self.worth = <double*>self.arena.take(kinds, sizeof(double))
        memcpy(self.worth, solver.values, kinds * sizeof(double))
        self.search.start(self.worth, solver.limits, self.search.table.width, 0, NULL)
        self.relaxing = True

    def advance(self, double work):
        """Whether the best layout has improved."""
        cdef double before = self.best, until = self.search.work() + work
        with nogil:
            while self.search.work() < until:
                if self.relaxing:
                    self.find_multipliers()
                elif self.has_stalled():
                    self.start_again()
                else:
                    self.move()
                self.review()
        return self.best > before

    def placements(self):
        cdef Placed* placed = self.solver.placed
        self.search.table.place(self.best_order, self.best_count, placed)
        return placements_array(placed, self.best_count)

    cdef inline int part_at(self, int at) noexcept nogil:
        return self.search.table.member[max(self.order[at], ~self.order[at])].part

    cdef double total(self, const double* values) noexcept nogil:
        cdef double total = 0
        cdef int at
        for at in range(self.count):
            total += values[self.part_at(at)]
        return total

    cdef void review(self) noexcept nogil:
        if self.value > self.peak:
            self.peak, self.peaked = self.value, self.search.work()
        if self.value > self.best and self.total(self.solver.values) > self.best:
            memcpy(self.best_order, self.order, self.count * sizeof(int))
            self.best, self.best_count = self.total(self.solver.values), self.count

    cdef bint has_stalled(self) noexcept nogil:
        cdef double patience = PATIENCE * (self.count + FEW_PARTS) ** 2 + self.peaked - self.started
        return self.search.work() > self.peaked + patience

    cdef void start_again(self) noexcept nogil:
        cdef const double* values = self.solver.values
        cdef int at, part, favourite = 0, kinds = self.solver.shapes.kinds
        cdef double left_out = 0
        memcpy(self.order, self.best_order, self.best_count * sizeof(int))
        memcpy(self.left, self.solver.limits, kinds * sizeof(whole))
        memcpy(self.worth, values, kinds * sizeof(double))
        self.count = self.best_count
        for at in range(self.count):
            self.left[self.part_at(at)] -= 1
        for part in range(kinds):  # drawn in proportion to value
            if self.left[part]:
                left_out += values[part]
                if uniform(&self.search.random) * left_out < values[part]:
                    favourite = part
        self.worth[favourite] *= 1 + uniform(&self.search.random)
        if below(&self.search.random, 2):
            self.search.start(self.worth, self.solver.limits, self.search.table.width, 0,
                              self.multipliers)
            self.search.build(self.multipliers, NOISE * uniform(&self.search.random))
            self.adopt()
        self.value = self.peak = self.total(self.worth)
        self.started = self.peaked = self.search.work()

    cdef void find_multipliers(self) noexcept nogil:
        self.search.move_multipliers()
        self.relaxing = self.search.stride > SETTLED_STRIDE
        memcpy(self.multipliers, self.search.multipliers, self.solver.shapes.kinds * sizeof(double))
        self.adopt()

    cdef void adopt(self) noexcept nogil:
        memcpy(self.order, self.search.order, self.search.count * sizeof(int))
        self.count, self.value = self.search.count, self.search.value

    cdef void move(self) noexcept nogil:
        cdef whole room = self.search.table.width
        cdef Random* random = &self.search.random
        cdef double kept_value = 0, heat = HEAT * self.value / sqrt(max(1, self.count))
        cdef int kept = self.lift(&room, &kept_value)
        cdef double least = self.value - kept_value + heat * log(1 - uniform(random))
        self.search.start(self.worth, self.left, room, 0, self.multipliers)
        if below(random, 2):  # multipliers for this room, in place of those for the whole sheet
            self.search.lagrangian.guess(self.search.trial, self.worth, self.left, room)
        self.search.build(self.search.trial, NOISE * uniform(random))
        if self.search.value > least:
            self.order, self.kept = self.kept, self.order
            memcpy(self.order + kept, self.search.order, self.search.count * sizeof(int))
            self.count, self.value = kept + self.search.count, kept_value + self.search.value

    cdef int lift(self, whole* room, double* value) noexcept nogil:
        """Copies all but a few strips to `kept`, and leaves the other parts in `left`."""
        cdef const Member* member = self.search.table.member
        cdef int at, strips = 0, kept = 0, strip, lowest, _
        cdef bint near = below(&self.search.random, FAR_ODDS) > 0, keeping = False
        cdef double centre
        memcpy(self.left, self.solver.limits, self.solver.shapes.kinds * sizeof(whole))
        self.search.table.work += 100 + 4 * self.count + self.solver.shapes.kinds
        # Strips of like thickness can trade parts, so most moves lift neighbours.
        centre = below(&self.search.random, self.search.table.count + 1)
        for at in range(self.count):
            if self.order[at] < 0:
                self.strip_key[strips] = uniform(&self.search.random) + 1e-9
                if near:
                    self.strip_key[strips] *= 1 + abs(~self.order[at] - centre)
                strips += 1
        for _ in range(min(strips, 1 + below(&self.search.random, MOST_LIFTED))):
            lowest = -1
            for strip in range(strips):
                if self.strip_key[strip] > 0 and (
                        lowest < 0 or self.strip_key[strip] < self.strip_key[lowest]):
                    lowest = strip
            self.strip_key[lowest] = 0
        strip = 0
        for at in range(self.count):
            if self.order[at] < 0:
                keeping = self.strip_key[strip] > 0
                strip += 1
                room[0] -= keeping * member[~self.order[at]].across
            if keeping:
                self.left[self.part_at(at)] -= 1
                value[0] += self.worth[self.part_at(at)]
                self.kept[kept] = self.order[at]
                kept += 1
        return kept
