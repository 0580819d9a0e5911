"""The dynamic program for three stages: knapsacks of parts, of rows and of segments."""

from libc.math cimport ceil
from libc.string cimport memcpy, memset

from ..core.base cimport Shape, Shapes


cdef class SegmentTable(RelaxedTable):
    def __init__(self, Shapes shapes not None, bint horizontal, bint exact, int cells):
        """`horizontal` is the way of the first cuts; with `exact`, a row's parts are as high."""
        cdef int at
        cdef const Shape* shape
        RelaxedTable.__init__(self, shapes, horizontal, cells)
        self.transposed, self.count = horizontal, 0
        self.piece = <Piece*>self.arena.take(shapes.count, sizeof(Piece))
        sizes = []
        for at in range(shapes.count):
            shape = &shapes.shape[at]
            sizes.append((shape.length, shape.width, at) if horizontal
                         else (shape.width, shape.length, at))
        previous, lowest = 0, 0
        for height, length, at in sorted(sizes):
            if exact and height != previous:
                previous, lowest = height, self.count
            shape = &shapes.shape[at]
            self.piece[self.count] = Piece(
                (length + self.step[0] - 1) // self.step[0],
                (height + self.step[1] - 1) // self.step[1], shape.part, shape.rotated, lowest, 0)
            self.count += (self.piece[self.count].length <= self.last[0]
                           and self.piece[self.count].height <= self.last[1])
        cdef Py_ssize_t across = self.last[0] + 1, up = self.last[1] + 1
        self.filled = <int32_t*>self.arena.reserve(across * self.count, sizeof(int32_t))
        self.row = <int32_t*>self.arena.reserve(across * self.count, sizeof(int32_t))
        self.segment = <int32_t*>self.arena.reserve(across * up, sizeof(int32_t))
        self.opener = <int32_t*>self.arena.reserve(across * self.count, sizeof(int32_t))
        self.opening = <int32_t*>self.arena.take(across, sizeof(int32_t))
        self.known = <flag*>self.arena.take(across, sizeof(flag))
        self.stack = <int32_t*>self.arena.take(up, sizeof(int32_t))
        self.whole_segment = <int32_t*>self.arena.take(across, sizeof(int32_t))
        self.sheet = <int32_t*>self.arena.take(across, sizeof(int32_t))

    cdef void start(self, const double* values) noexcept nogil:
        cdef double densest = 1e-300
        cdef int at
        for at in range(self.count):
            densest = max(densest, values[self.piece[at].part] / self.piece[at].length
                          / self.piece[at].height)
        # A full sheet stays below 2**29, with room for rounding up in each of its 2**26 cells.
        self.unit = densest * self.last[0] * self.last[1] / 4e8
        for at in range(self.count):
            self.piece[at].gain = <int32_t>ceil(max(0.0, values[self.piece[at].part]) / self.unit)
        memset(self.stack, 0, (self.last[1] + 1) * sizeof(int32_t))
        memset(self.sheet, 0, (self.last[0] + 1) * sizeof(int32_t))
        memset(self.known, 0, (self.last[0] + 1) * sizeof(flag))
        self.pieces_done = self.widths_done = 0

    cdef bint fill(self, double until, bint openers) noexcept nogil:
        cdef int x
        self.has_openers = openers and (self.has_openers or not self.widths_done)
        while self.widths_done < self.last[0]:
            if self.work >= until:
                return False
            if self.pieces_done < self.count:
                self.fill_rows(self.pieces_done)
                self.pieces_done += 1
                continue
            x = self.widths_done = self.widths_done + 1
            self.widen(x, False)
            self.whole_segment[x] = self.stack[self.last[1]]
            self.add_copies(self.sheet, self.last[0] + 1, x, self.whole_segment[x])
            if openers:
                self.fill_openers(x)
        return True

    cdef const int32_t* segments(self, int x) noexcept nogil:
        cdef int32_t* segments = self.segment + <Py_ssize_t>x * (self.last[1] + 1)
        if not self.known[x]:
            self.widen(x, True)
            memcpy(segments, self.stack, (self.last[1] + 1) * sizeof(int32_t))
            self.known[x] = True
        return segments

    cdef void fill_openers(self, int x) noexcept nogil:
        cdef int32_t* opener = self.opener + <Py_ssize_t>x * self.count
        cdef const Piece* piece = self.piece
        cdef Py_ssize_t at, across = self.last[0] + 1
        cdef int32_t best = NO_FIT
        for at in range(self.count):
            opener[at] = NO_FIT if piece[at].length > x else (
                piece[at].gain + self.filled[at * across + x - piece[at].length]
                + self.stack[self.last[1] - piece[at].height])
            best = max(best, opener[at])
        self.opening[x] = best
        self.work += 2 * self.count

    cdef void add_copies(self, int32_t* best, int cells, int size, int32_t gain) noexcept nogil:
        """Lets a knapsack take any number of an item, unless others do as well in its room."""
        cdef int at = size
        if gain <= best[size]:
            return
        while at < cells:
            self.join(best + at, best + at - size, NULL, gain, min(size, cells - at))
            at += size
        self.work += 0.1 * cells + 6.0 * cells / size

    cdef void fill_rows(self, int at) noexcept nogil:
        cdef int x, across = self.last[0] + 1
        cdef int32_t* filled = self.filled + <Py_ssize_t>at * across
        cdef int32_t* row = self.row + <Py_ssize_t>at * across
        if at > self.piece[at].lowest:
            memcpy(filled, filled - across, across * sizeof(int32_t))
            memcpy(row, row - across, across * sizeof(int32_t))
        else:
            for x in range(across):
                filled[x], row[x] = NO_FIT, 0
            filled[0] = 0
        # Even with no gain, since a part whose price is all its value still fills out a row.
        self.add_copies(filled, across, self.piece[at].length, self.piece[at].gain)
        self.add_copies(row, across, self.piece[at].length, self.piece[at].gain)
        self.work += 0.3 * across

    cdef void widen(self, int x, bint afresh) noexcept nogil:
        """Makes `stack` that of a segment x wide. A wider segment only adds rows to choose from."""
        cdef Py_ssize_t at, across = self.last[0] + 1
        if afresh:
            memset(self.stack, 0, (self.last[1] + 1) * sizeof(int32_t))
        for at in range(self.count):
            if self.row[at * across + x] > self.stack[self.piece[at].height]:
                self.add_copies(self.stack, self.last[1] + 1, self.piece[at].height,
                                self.row[at * across + x])
        self.work += 1.5 * self.count + 10

    cdef void row_usage(self, int at, int x, whole* used) noexcept nogil:
        cdef const int32_t* row
        while True:
            row = self.row + <Py_ssize_t>at * (self.last[0] + 1)
            if row[x] == 0:
                return
            if at > self.piece[at].lowest and row[x - self.last[0] - 1] == row[x]:
                at -= 1
            else:
                used[self.piece[at].part] += 1
                x -= self.piece[at].length

    cdef int32_t trace(self, whole* used) noexcept nogil:
        cdef int at, x, y, left = self.last[0]
        cdef int32_t gain
        while self.sheet[left]:
            x = 1
            while not (self.whole_segment[x]
                       and self.whole_segment[x] + self.sheet[left - x] == self.sheet[left]):
                x += 1
            self.widen(x, True)
            left, y, at = left - x, self.last[1], 0
            while self.stack[y]:
                gain = self.row[<Py_ssize_t>at * (self.last[0] + 1) + x]
                if (gain and self.piece[at].height <= y
                        and gain + self.stack[y - self.piece[at].height] == self.stack[y]):
                    self.row_usage(at, x, used)
                    y -= self.piece[at].height
                else:
                    at += 1
        return self.sheet[self.last[0]]
