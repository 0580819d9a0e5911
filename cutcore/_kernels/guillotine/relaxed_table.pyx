"""What the tables for three stages and for guillotine cuts share."""

import numpy as np


cdef class RelaxedTable:
    def __init__(self, Shapes shapes not None, bint transposed, int cells):
        sides = (shapes.width, shapes.length) if transposed else (shapes.length, shapes.width)
        if not 0 < cells <= 4096:
            raise ValueError("a side has 1 to 4096 cells")
        self.arena, self.shapes, self.join = Arena(), shapes, cutcore_choose_join()
        for axis in range(2):
            self.step[axis] = (sides[axis] + cells - 1) // cells
            self.last[axis] = sides[axis] // self.step[axis]
        self.fine = self.step[0] == self.step[1] == 1

    cdef void start(self, const double* values) noexcept nogil:
        pass

    cdef bint fill(self, double until, bint around) noexcept nogil:
        return False

    cdef int32_t trace(self, whole* used) noexcept nogil:
        return 0

    def pose(self, const double[::1] values):
        if not values.shape[0] == self.shapes.kinds > 0:
            raise ValueError("values need one entry for each part")
        self.start(&values[0])
        self.filled_in = False

    def advance(self, double work, bint around=False):
        """Whether the table is full. With `around` from the start, a beam can use it."""
        with nogil:
            self.filled_in = self.fill(self.work + work, around)
        return self.filled_in

    def optimum(self):
        """The most value on the whole sheet, and the copies of each part that reach it."""
        if not self.filled_in:
            raise ValueError("the table is not full yet")
        counts = np.zeros(self.shapes.kinds, np.int64)
        cdef whole[::1] used = counts
        return self.unit * (1 + 1e-12) * self.trace(&used[0]), counts
