"""Finds the best two-stage layout in one direction, and proves it."""

from libc.math cimport INFINITY
from libc.string cimport memcpy

from ..core.random cimport uniform

cdef double ROUNDING = 1e-12  # of a bound: far above the error of the sums behind it
# A stride is the share of the gap that a subgradient step aims to close. It shrinks once steps
# have closed less than LEAST_PROGRESS of the gap for as long as the patience lasts.
cdef double WARM_STRIDE = 0.5, STRIDE_DECAY = 0.6, LEAST_STRIDE = 0.02, LEAST_PROGRESS = 0.01
cdef double MEMORY = 0.6  # of the last direction
cdef double LEAST_SHARE = 0.02, SHARE_SPREAD = 0.3  # of a multiplier, that a construction lets off
cdef double NOISE = 0.02  # on constructions, where the sheet is too large for a tree
cdef double FIRST_DESCENT = 0.125, DESCENT_GROWTH = 1.7  # of the aim, from the bound to the best
cdef enum:
    PATIENCE = 6  # steps, and one more for so many members:
    MEMBERS_A_STEP = 8
    WARM_PATIENCE = 3
    STEPS_A_CONSTRUCTION = 8
    MOST_TREE_CELLS = 8000000


cdef class StripSearch:
    def __init__(self, StripTable table not None, StripFill builder not None, int most_placed,
                 double unit, Random seed):
        cdef int kinds = table.shapes.kinds
        self.arena, self.table, self.builder = Arena(), table, builder
        self.unit = unit
        self.random = self.seed = seed
        self.lagrangian = StripRelaxation(table)
        if table.count * (table.strip.most_capacity + table.stack.most_capacity) < MOST_TREE_CELLS:
            self.tree = StripTree(self.lagrangian, most_placed)
        self.order = <int*>self.arena.take(most_placed, sizeof(int))
        self.multipliers = <double*>self.arena.take(kinds, sizeof(double))
        self.trial = <double*>self.arena.take(kinds, sizeof(double))
        self.scores = <double*>self.arena.take(kinds, sizeof(double))

    cdef void start(self, const double* values, const whole* limits, whole room, double best,
                    const double* multipliers) noexcept nogil:
        self.values, self.limits, self.room, self.best = values, limits, room, best
        self.bound = self.dual_bound = INFINITY
        self.count = self.stalled = self.steps = 0
        self.value = self.descent = self.target = 0
        if multipliers == NULL:
            self.random = self.seed  # so that an answer does not depend on earlier searches
            self.lagrangian.guess(self.trial, values, limits, room)
            self.stride, self.patience = 1, PATIENCE + self.table.count // MEMBERS_A_STEP
        else:
            memcpy(self.trial, multipliers, self.table.shapes.kinds * sizeof(double))
            self.stride, self.patience = WARM_STRIDE, WARM_PATIENCE

    cdef double work(self) noexcept nogil:
        if self.builder.table is self.table:
            return self.table.work
        return self.table.work + self.builder.table.work

    cdef double margin(self) noexcept nogil:
        if self.unit > 0:
            return self.unit - ROUNDING * self.dual_bound if self.dual_bound < INFINITY else 0
        return ROUNDING * self.best + 1e-300

    cdef bint advance(self, double effort) noexcept nogil:
        cdef double until = self.work() + effort
        while self.bound >= self.best + self.margin():
            if self.work() >= until:
                return False
            if self.stride >= LEAST_STRIDE:
                self.move_multipliers()
            elif self.tree is None:
                self.build(self.multipliers, NOISE)
            else:
                self.descend(until - self.work())
        return True

    cdef void offer(self, const int* order, int count, double value) noexcept nogil:
        if value > self.value:
            memcpy(self.order, order, count * sizeof(int))
            self.count, self.value, self.best = count, value, max(self.best, value)

    cdef void build(self, const double* multipliers, double noise) noexcept nogil:
        cdef int part
        cdef double share = LEAST_SHARE + SHARE_SPREAD * uniform(&self.random) ** 2
        for part in range(self.table.shapes.kinds):
            # Some of the true value stays, so that a part of no reduced value still fills a gap.
            self.scores[part] = self.values[part] - (1 - share) * multipliers[part]
            if noise > 0:
                self.scores[part] *= 1 + noise * uniform(&self.random)
        self.builder.start(self.limits, self.room)
        self.builder.fill(self.scores)
        self.offer(self.builder.order, self.builder.count, self.builder.worth(self.values))

    cdef void move_multipliers(self) noexcept nogil:
        if self.steps % STEPS_A_CONSTRUCTION == 0:
            self.build(self.trial, 0)
        cdef double bound = self.lagrangian.evaluate(self.trial, self.values, self.limits,
                                                     self.table.count, self.room, NULL)
        self.stalled += 1
        if bound < self.dual_bound:
            if bound < self.dual_bound - LEAST_PROGRESS * (bound - self.best):
                self.stalled = 0
            self.bound = self.dual_bound = bound
            memcpy(self.multipliers, self.trial, self.table.shapes.kinds * sizeof(double))
        if self.stalled >= self.patience:
            self.stride, self.stalled = STRIDE_DECAY * self.stride, 0
        if not self.lagrangian.step(self.trial, self.values, self.stride * (bound - self.best),
                                    MEMORY if self.steps else 0):
            self.stride = 0
        self.steps += 1

    cdef void descend(self, double effort) noexcept nogil:
        self.tree.best, self.tree.margin = self.best, self.margin()
        if self.target == 0:
            self.descent *= DESCENT_GROWTH
            if self.descent <= 0:
                self.descent = FIRST_DESCENT * (self.bound - self.best)
            self.target = max(self.dual_bound - self.descent - self.unit, 1e-300)
            self.tree.start(self.values, self.limits, self.room, self.multipliers,
                            self.target - ROUNDING * self.dual_bound)
        cdef bint exhausted = self.tree.advance(self.table.work + effort)
        if self.tree.improved:
            self.offer(self.tree.order, self.tree.count, self.tree.best)
            self.tree.improved = False
        if exhausted:
            self.bound = min(self.bound, self.target)
            if self.tree.need <= self.best + self.margin():
                self.bound = -INFINITY
            self.target = 0
