"""The most valuable lanes across a roll: a knapsack with a limit on the number of items.

A table gives, for each number of lanes and each width, a value that no pattern passes. On an
ordinary grid it is exact, and a pattern is read straight from it. On a fine one widths are
rounded down to cells, and a short branch and bound finds what really fits.
"""

from libc.string cimport memcpy, memset

import numpy as np

from ..core.base cimport Arena, whole

from .roll_patterns import check_widths

cdef whole MOST_WORK = 1 << 24  # to fill the table
cdef whole MOST_CELLS = 1 << 15
cdef whole FEWEST_CELLS = 64
cdef whole MOST_LAYERS = 128
cdef whole SCALAR_COST = 4  # in layers, of a table that cannot use vectors
cdef whole LOOKS = 64  # at a pattern of very many lanes
cdef whole PROVING_NODES = 200_000, FINDING_NODES = 5_000
cdef int DEEPEST = 256


cdef class LaneKnapsack:
    """Lane widths from wide to narrow, and roll widths from narrow to wide."""

    cdef Arena arena
    cdef const whole[::1] width
    cdef const whole[::1] rolls
    cdef const double[::1] value
    cdef whole max_lanes, unit, cells
    cdef whole layers  # one for each number of lanes; none where the table ignores the limit
    cdef bint exact
    cdef double* table
    cdef int* useful  # the shapes worth more than every narrower one, from narrow to wide
    cdef int usefuls
    cdef double tiny  # the most value for its width of a shape narrower than a cell
    cdef double densest, dearest
    cdef whole* copies  # of each useful shape, on the path down the tree
    cdef whole* best_copies
    cdef double best
    cdef whole nodes  # left to visit

    def __init__(self, const whole[::1] widths, const whole[::1] rolls, whole max_lanes,
                 whole most_cells=0):
        check_widths(widths, rolls, max_lanes)
        cdef whole count = widths.shape[0], widest = rolls[rolls.shape[0] - 1]
        cdef bint limited = max_lanes < widest // widths[count - 1]
        self.arena, self.width, self.rolls, self.max_lanes = Arena(), widths, rolls, max_lanes
        self.layers = max_lanes if limited and max_lanes <= MOST_LAYERS else 0
        if most_cells <= 0:
            most_cells = max(FEWEST_CELLS, MOST_WORK // (count * (self.layers or SCALAR_COST)))
        self.unit = widest // min(most_cells, MOST_CELLS) + 1
        self.cells = widest // self.unit + 1
        self.exact = self.unit == 1 and (self.layers or not limited)
        self.table = <double*>self.arena.take((self.layers + 1) * self.cells, sizeof(double))
        self.useful = <int*>self.arena.take(count, sizeof(int))
        self.copies = <whole*>self.arena.take(count, sizeof(whole))
        self.best_copies = <whole*>self.arena.take(count, sizeof(whole))

    def price(self, const double[::1] values, const double[::1] costs, int most):
        """For each roll a value that no pattern passes, and some patterns worth over their cost.

        A pattern is a rising tuple of (shape, copies). There is each roll's best, and the best
        around each of the `most` shapes of the highest upper bounds.
        """
        cdef int roll, shape, rolls = <int>self.rolls.shape[0]
        cdef double gain
        if costs.shape[0] != rolls or most < 0:
            raise ValueError("there must be a cost for each roll, and most cannot be negative")
        self._take(values)
        bounds, gains = np.zeros(rolls), np.zeros(values.shape[0])
        cdef double[::1] most_gain = gains
        cdef int[::1] home = np.zeros(values.shape[0], np.intc)
        with nogil:
            for shape in range(<int>values.shape[0]):
                for roll in range(rolls):
                    if values[shape] > 0 and self.width[shape] <= self.rolls[roll]:
                        gain = values[shape] - costs[roll] + self._upper_bound(
                            self.max_lanes - 1, self.rolls[roll] - self.width[shape])
                        if gain > most_gain[shape]:
                            most_gain[shape], home[shape] = gain, roll
        patterns = []
        for roll in range(rolls):
            with nogil:
                self._solve(self.max_lanes, self.rolls[roll], PROVING_NODES // rolls)
            bounds[roll] = (self.best if self.nodes >= 0
                            else self._upper_bound(self.max_lanes, self.rolls[roll]))
            if self.best > costs[roll]:
                patterns.append(self._pattern({}))
        for shape in np.argsort(-gains, kind="stable")[:min(most, np.count_nonzero(gains))]:
            roll = home[shape]
            with nogil:
                self._solve(self.max_lanes - 1, self.rolls[roll] - self.width[shape], FINDING_NODES)
            if self.best + values[shape] > costs[roll]:
                patterns.append(self._pattern({shape: 1}))
        return bounds, patterns

    def around(self, const double[::1] values, int shape, whole copies):
        """For each roll that can hold some lanes of one shape, a good pattern with them in it."""
        cdef int roll
        if not (0 <= shape < self.width.shape[0] and copies > 0):
            raise ValueError("there must be one lane or more of a known shape")
        self._take(values)
        patterns = []
        for roll in range(self.rolls.shape[0]):
            if copies <= min(self.max_lanes, self.rolls[roll] // self.width[shape]):
                with nogil:
                    self._solve(self.max_lanes - copies,
                                self.rolls[roll] - copies * self.width[shape], FINDING_NODES)
                patterns.append(self._pattern({shape: copies}))
        return patterns

    cdef _take(self, const double[::1] values):
        if values.shape[0] != self.width.shape[0] or not np.isfinite(values).all():
            raise ValueError("there must be a finite value for each shape")
        self.value = values
        with nogil:
            self._fill_table()

    cdef tuple _pattern(self, dict lanes):
        cdef int at
        for at in range(self.usefuls):
            if self.best_copies[at]:
                lanes[self.useful[at]] = lanes.get(self.useful[at], 0) + self.best_copies[at]
        return tuple(sorted(lanes.items()))

    cdef void _fill_table(self) noexcept nogil:
        cdef int shape, at
        cdef whole size, cell, cells = self.cells
        cdef double value
        cdef double* row = self.table
        cdef const double* fewer = self.table
        self.usefuls, self.tiny, self.densest, self.dearest = 0, 0, 0, 0
        for shape in range(<int>self.width.shape[0] - 1, -1, -1):
            if self.value[shape] > self.dearest:
                self.useful[self.usefuls] = shape
                self.usefuls += 1
                self.dearest = self.value[shape]
                self.densest = max(self.densest, self.dearest / self.width[shape])
                if self.width[shape] < self.unit and not self.layers:
                    self.tiny = self.densest
        memset(row, 0, cells * sizeof(double))
        for _ in range(self.layers or 1):
            if self.layers:
                fewer, row = row, row + cells
                memcpy(row, fewer, cells * sizeof(double))
            for at in range(self.usefuls):
                size, value = self.width[self.useful[at]] // self.unit, self.value[self.useful[at]]
                if size or self.layers:
                    for cell in range(size, cells):
                        row[cell] = max(row[cell], fewer[cell - size] + value)

    cdef inline double _upper_bound(self, whole lanes, whole room) noexcept nogil:
        cdef double value = self.table[min(lanes, self.layers) * self.cells + room // self.unit]
        if self.exact:
            return value
        return min(value + self.tiny * room, self.densest * room, self.dearest * lanes)

    cdef void _solve(self, whole lanes, whole room, whole nodes) noexcept nogil:
        """Leaves `nodes` at 0 or more if `best` is the optimum."""
        self.nodes = nodes
        self._follow_table(lanes, room)
        if not self.exact:
            self._branch(self.usefuls, lanes, room, 0, 0)

    cdef void _follow_table(self, whole lanes, whole room) noexcept nogil:
        cdef int at, shape, chosen
        cdef whole copies
        cdef double most, bound
        memset(self.best_copies, 0, self.usefuls * sizeof(whole))
        self.best = 0
        while lanes:
            chosen, most = -1, 0
            for at in range(self.usefuls):
                shape = self.useful[at]
                if self.width[shape] > room:
                    break
                bound = self.value[shape] + self._upper_bound(lanes - 1, room - self.width[shape])
                if bound >= most:
                    chosen, most = at, bound
            if chosen < 0:
                return
            shape = self.useful[chosen]
            # Thousands of narrow lanes are not worth a look each; that only happens off the grid.
            copies = 1 if self.exact else 1 + min(lanes, room // self.width[shape]) // LOOKS
            self.best_copies[chosen] += copies
            self.best += copies * self.value[shape]
            lanes, room = lanes - copies, room - copies * self.width[shape]

    cdef void _branch(self, int stop, whole lanes, whole room, double value,
                      int depth) noexcept nogil:
        """Tries every way to add lanes of the useful shapes before `stop`."""
        cdef int at, shape
        cdef whole copies, left
        cdef double reached
        if value > self.best:
            self.best = value
            memcpy(self.best_copies, self.copies, self.usefuls * sizeof(whole))
        if depth == DEEPEST:
            self.nodes = -1
        for at in range(stop - 1, -1, -1):
            shape = self.useful[at]
            if self.nodes < 0 or value + lanes * self.value[shape] <= self.best:
                return
            self.nodes -= 1
            copies = min(lanes, room // self.width[shape]) if self.width[shape] <= room else 0
            while copies and self.nodes >= 0:
                left = room - copies * self.width[shape]
                reached = value + copies * self.value[shape]
                if reached + self._upper_bound(lanes - copies, left) > self.best * (1 + 1e-12):
                    self.copies[at] = copies
                    self._branch(at, lanes - copies, left, reached, depth + 1)
                    self.copies[at] = 0
                self.nodes -= 1
                copies -= 1
