"""Bounds for guillotine cuts, by dynamic programming over all rectangles."""

from libc.math cimport ceil
from libc.string cimport memcpy, memset

from ..core.base cimport Shape, Shapes


cdef class GuillotineTable(RelaxedTable):
    def __init__(self, Shapes shapes not None, int cells):
        cdef int at
        RelaxedTable.__init__(self, shapes, False, cells)
        for at in range(shapes.count):
            if shapes.shape[at].length < self.step[0] or shapes.shape[at].width < self.step[1]:
                raise ValueError("a part is smaller than a cell")
        self.stride = (self.last[0] + 16) & ~15
        cdef Py_ssize_t size = <Py_ssize_t>self.stride * (self.last[1] + 1)
        self.inside = <int32_t*>self.arena.take(size, sizeof(int32_t))
        self.around = <int32_t*>self.arena.take(size, sizeof(int32_t))
        self.scratch = <int32_t*>self.arena.take(self.stride, sizeof(int32_t))
        self.gain = <int32_t*>self.arena.take(shapes.kinds, sizeof(int32_t))

    cdef void start(self, const double* values) noexcept nogil:
        cdef double densest = 1e-300
        cdef const Shape* shape
        cdef int at
        for at in range(self.shapes.count):
            shape = &self.shapes.shape[at]
            densest = max(densest, values[shape.part] / (shape.length // self.step[0])
                          / (shape.width // self.step[1]))
        # A full sheet stays below 2**30, with room for rounding up in each of its 2**24 cells.
        self.unit = densest * self.last[0] * self.last[1] / 1e9
        for at in range(self.shapes.count):
            shape = &self.shapes.shape[at]
            self.gain[shape.part] = <int32_t>ceil(max(0.0, values[shape.part]) / self.unit)
        self.rows_done = 0

    cdef bint fill(self, double until, bint around) noexcept nogil:
        cdef int rows = self.last[1] + 1
        while self.rows_done < (1 + around) * rows:
            if self.work >= until:
                return False
            if self.rows_done < rows:
                self.fill_inside(self.rows_done)
            else:
                self.fill_around(2 * rows - 1 - self.rows_done)
            self.rows_done += 1
        return True

    cdef int32_t trace(self, whole* used) noexcept nogil:
        self.usage(self.last[0], self.last[1], used)
        return self.inside[self.last[1] * self.stride + self.last[0]]

    cdef void fill_inside(self, int y) noexcept nogil:
        cdef int32_t* row = self.inside + y * self.stride
        cdef int32_t* joined = self.scratch
        cdef const Shape* shape
        cdef int at, x, lower, count = 0, last = self.last[0]
        if y == 0:
            return
        memcpy(row, row - self.stride, self.stride * sizeof(int32_t))
        for at in range(self.shapes.count):
            shape = &self.shapes.shape[at]
            if shape.width // self.step[1] == y:
                x = <int>(shape.length // self.step[0])
                row[x] = max(row[x], self.gain[shape.part])
        for lower in range(1, y // 2 + 1):
            if self.inside[lower * self.stride + last]:
                self.join(row, self.inside + lower * self.stride,
                          self.inside + (y - lower) * self.stride, 0, self.stride)
        # Vertical cuts: each finished cell that gains is joined to all that are no longer.
        memset(joined, 0, self.stride * sizeof(int32_t))
        for x in range(1, last + 1):
            row[x] = max(row[x], joined[x], row[x - 1])
            if row[x] > row[x - 1] and x < last:
                self.join(joined + x + 1, row + 1, NULL, row[x], min(x, last - x))
                count += 1
        self.work += (0.1 * y / 2 + 0.03 * count + 2) * self.stride + self.shapes.count

    cdef void fill_around(self, int y) noexcept nogil:
        cdef int32_t* row = self.around + y * self.stride
        cdef const int32_t* beside = self.inside + y * self.stride
        cdef int x, above, count = 0, last = self.last[0]
        memset(row, 0, self.stride * sizeof(int32_t))
        for above in range(1, self.last[1] - y + 1):
            self.join(row, self.inside + above * self.stride,
                      self.around + (y + above) * self.stride, 0, self.stride)
        # Reversed, so that what lies to the right of each cell is one forward sweep.
        for x in range(last + 1):
            self.scratch[x] = beside[last - x]
        for x in range(last, 0, -1):
            if x == last or row[x] > row[x + 1]:
                self.join(row, self.scratch + last - x, NULL, row[x], x)
                count += 1
        self.work += (0.1 * (self.last[1] - y) + 0.05 * count + 2) * self.stride

    cdef void usage(self, int x, int y, whole* used) noexcept nogil:
        """Adds the copies in a best layout of a rectangle."""
        cdef const int32_t* inside = self.inside
        cdef const Shape* shape
        cdef int at, stride = self.stride
        cdef int32_t value = inside[y * stride + x]
        if value == 0:
            return
        while inside[y * stride + x - 1] == value:
            x -= 1
        while inside[(y - 1) * stride + x] == value:
            y -= 1
        for at in range(x // 2, 0, -1):
            if inside[y * stride + at] + inside[y * stride + x - at] == value:
                self.usage(at, y, used)
                self.usage(x - at, y, used)
                return
        for at in range(y // 2, 0, -1):
            if inside[at * stride + x] + inside[(y - at) * stride + x] == value:
                self.usage(x, at, used)
                self.usage(x, y - at, used)
                return
        for at in range(self.shapes.count):
            shape = &self.shapes.shape[at]
            if (shape.length // self.step[0] <= x and shape.width // self.step[1] <= y
                    and self.gain[shape.part] == value):
                used[shape.part] += 1
                return
