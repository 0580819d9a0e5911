"""Staged layouts of a sheet with defects and no limit on copies, by dynamic programming.

Strips run along x. For each height at which one may start, a table holds the best of every
thickness and length. A stack in a strip is as wide as some part, and a part may lie anywhere
across its stack, or in two stages anywhere across its strip. Sizes round up to cells.
"""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memcmp, memcpy, memset

from ..core.base cimport Arena, Placed, Shapes, placements_array, whole
from ..core.features cimport Extent, Features, meets
from .relaxed_table cimport cutcore_choose_join, cutcore_join


cdef struct Tile:
    int size[2]  # in cells
    int32_t gain
    int shape


@cython.final
cdef class PositionedTable:
    cdef Arena arena
    cdef Shapes shapes
    cdef cutcore_join join
    cdef whole step[2]
    cdef int last[2]  # the sheet, in cells
    cdef int stride, tiles, defects, start, near_count, thinnest, thickest
    cdef bint stacked, exact
    cdef Tile* tile  # from narrow to wide
    cdef Extent* defect
    cdef Extent* near  # those that the stack in hand meets
    cdef int32_t* strip  # [x][thickness]
    cdef int32_t* clean  # [tile][thickness]: a stack as wide as the tile, clear of defects
    cdef int32_t* stack
    cdef int32_t* below  # [y]: the best of all strips that end there or before
    cdef int* came_from  # [y]: the start of the strip that ends there, or -1
    cdef Placed* placed
    cdef int placed_count
    cdef double work

    def __init__(self, Shapes shapes not None, const double[::1] values, bint stacked, bint exact,
                 Features features not None, int cells):
        cdef int at, axis
        cdef Tile* tile
        cdef double densest = 1e-300
        if not (0 < cells <= 1024 and values.shape[0] == shapes.kinds and features.stocks == 1):
            raise ValueError("needs 1 to 1024 cells a side, a value for each part and one sheet")
        self.arena, self.shapes, self.join = Arena(), shapes, cutcore_choose_join()
        self.stacked, self.exact, self.tiles = stacked, exact, shapes.count
        for axis, size in enumerate((shapes.length, shapes.width)):
            self.step[axis] = (size + cells - 1) // cells
            self.last[axis] = size // self.step[axis]
        self.thinnest = min(cells + 1, (features.min_strip + self.step[1] - 1) // self.step[1])
        self.thickest = min(cells, features.max_strip // self.step[1])
        self.tile = <Tile*>self.arena.take(self.tiles, sizeof(Tile))
        order = sorted([(shapes.shape[at].length, at) for at in range(self.tiles)])
        for at in range(self.tiles):
            tile = &self.tile[at]
            tile.shape = order[at][1]
            tile.size[0] = (shapes.shape[tile.shape].length + self.step[0] - 1) // self.step[0]
            tile.size[1] = (shapes.shape[tile.shape].width + self.step[1] - 1) // self.step[1]
            densest = max(densest,
                          values[shapes.shape[tile.shape].part] / tile.size[0] / tile.size[1])
        for at in range(self.tiles):  # a full sheet stays below 2**30
            tile = &self.tile[at]
            tile.gain = <int32_t>(max(0.0, values[shapes.shape[tile.shape].part]) / densest
                                  / self.last[0] / self.last[1] * 1e9)
        self.defects = features.first[1]
        self.defect = <Extent*>self.arena.take(2 * self.defects, sizeof(Extent))
        self.near = self.defect + self.defects
        for at in range(self.defects):
            for axis in range(2):
                self.defect[at].low[axis] = max(0, features.defect[at].low[axis]) // self.step[axis]
                self.defect[at].high[axis] = (max(0, features.defect[at].high[axis])
                                              + self.step[axis] - 1) // self.step[axis]
        self.stride = self.last[1] + 1
        self.strip = <int32_t*>self.arena.take((self.last[0] + self.tiles + 3) * self.stride,
                                               sizeof(int32_t))
        self.clean = self.strip + (self.last[0] + 1) * self.stride
        self.stack = self.clean + self.tiles * self.stride
        self.below = self.stack + self.stride
        self.came_from = <int*>self.arena.take(self.stride, sizeof(int))
        self.placed = <Placed*>self.arena.take(self.last[0] * self.last[1], sizeof(Placed))
        for at in range(self.tiles):
            self.fill_stack(at, 0, 0, self.last[1])
            memcpy(self.clean + at * self.stride, self.stack, self.stride * sizeof(int32_t))

    def advance(self, double work):
        """Whether the table is full."""
        cdef double until = self.work + work
        with nogil:
            while self.start <= self.last[1] and self.work < until:
                self.add_strips(self.start)
                self.start += 1
        return self.start > self.last[1]

    def placements(self):
        cdef int y = self.last[1]
        if self.start <= y:
            raise ValueError("the table is not full yet")
        self.placed_count = 0
        with nogil:
            while y > 0:
                if self.came_from[y] < 0:
                    y -= 1
                else:
                    self.trace_strip(self.came_from[y], y - self.came_from[y])
                    y = self.came_from[y]
        return placements_array(self.placed, self.placed_count)

    cdef void add_strips(self, int y) noexcept nogil:
        cdef int thickness, most = min(self.thickest, self.last[1] - y)
        cdef const int32_t* whole_length = self.strip + self.last[0] * self.stride
        if y and self.below[y] <= self.below[y - 1]:
            self.below[y], self.came_from[y] = self.below[y - 1], -1
            if not self.ends_a_defect(1, y):
                return
        self.fill_strips(y, most)
        for thickness in range(max(1, self.thinnest), most + 1):
            if self.below[y] + whole_length[thickness] > self.below[y + thickness]:
                self.below[y + thickness] = self.below[y] + whole_length[thickness]
                self.came_from[y + thickness] = y

    cdef bint ends_a_defect(self, int axis, int at) noexcept nogil:
        cdef int index
        for index in range(self.defects):
            if self.defect[index].high[axis] == at:
                return True
        return False

    cdef void fill_strips(self, int y, int most) noexcept nogil:
        cdef int x, at, stride = self.stride
        cdef int32_t* row
        memset(self.strip, 0, (self.last[0] + 1) * stride * sizeof(int32_t))
        for x in range(self.last[0] + 1):
            row = self.strip + x * stride
            if x:
                self.join(row, row - stride, NULL, 0, most + 1)
                self.work += 20 + 0.4 * most
                if not (memcmp(row, row - stride, (most + 1) * sizeof(int32_t))
                        or self.ends_a_defect(0, x)):
                    continue
            for at in range(self.tiles):
                if x + self.tile[at].size[0] > self.last[0]:
                    break
                if self.leads(at, most):
                    self.join(row + self.tile[at].size[0] * stride, row,
                              self.stack_at(at, x, y, most), 0, most + 1)
                    self.work += 20 + 0.15 * most

    cdef inline bint leads(self, int at, int most) noexcept nogil:
        """Of tiles of one width, the last stands for the stack."""
        if not self.stacked:
            return self.tile[at].size[1] <= most
        return at + 1 == self.tiles or self.width_of(at) != self.width_of(at + 1)

    cdef inline whole width_of(self, int at) noexcept nogil:
        return self.shapes.shape[self.tile[at].shape].length

    cdef inline bint joins(self, int at, int leader) noexcept nogil:
        return at == leader or (
            self.stacked and (not self.exact or self.width_of(at) == self.width_of(leader)))

    cdef const int32_t* stack_at(self, int leader, int x, int y, int most) noexcept nogil:
        cdef Extent box
        cdef int at
        box.low[0], box.high[0] = x, x + self.tile[leader].size[0]
        box.low[1], box.high[1] = y, y + most
        self.near_count = 0
        for at in range(self.defects):
            if meets(&self.defect[at], &box):
                self.near[self.near_count] = self.defect[at]
                self.near_count += 1
        if not self.near_count:
            return self.clean + leader * self.stride
        self.fill_stack(leader, x, y, most)
        return self.stack

    cdef void fill_stack(self, int leader, int x, int y, int most) noexcept nogil:
        cdef int32_t* stack = self.stack
        cdef const Tile* tile = &self.tile[leader]
        cdef int level, at
        if not self.stacked:
            level = self.lowest(leader, x, y) - y + tile.size[1]
            for at in range(most + 1):
                stack[at] = tile.gain * (at >= level)
            if self.exact:
                memset(stack, 0, (most + 1) * sizeof(int32_t))
                if level == tile.size[1] <= most:
                    stack[level] = tile.gain
            self.work += 0.3 * most
            return
        memset(stack, 0, (most + 1) * sizeof(int32_t))
        for level in range(most + 1):
            if level and stack[level] <= stack[level - 1]:
                stack[level] = stack[level - 1]
                if not self.ends_a_defect(1, y + level):
                    continue
            for at in range(leader + 1):
                tile = &self.tile[at]
                if (level + tile.size[1] <= most
                        and stack[level] + tile.gain > stack[level + tile.size[1]]
                        and self.joins(at, leader)
                        and self.leftmost(at, leader, x, y + level) >= 0):
                    stack[level + tile.size[1]] = stack[level] + tile.gain
            self.work += 3 * leader
        self.work += 3 * most

    cdef inline int lowest(self, int at, int x, int y) noexcept nogil:
        return self.slide(at, x, y, 1)

    cdef inline int leftmost(self, int at, int leader, int x, int y) noexcept nogil:
        """Where a tile can lie in the stack at this height, or -1."""
        cdef int slid = self.slide(at, x, y, 0)
        return slid if slid + self.tile[at].size[0] <= x + self.tile[leader].size[0] else -1

    cdef inline int slide(self, int at, int x, int y, int axis) noexcept nogil:
        cdef Extent box
        cdef int index = 0
        box.low[0], box.high[0] = x, x + self.tile[at].size[0]
        box.low[1], box.high[1] = y, y + self.tile[at].size[1]
        while index < self.near_count:
            if meets(&self.near[index], &box):
                box.low[axis] = min(self.near[index].high[axis], self.last[axis] + 1)
                box.high[axis], index = box.low[axis] + self.tile[at].size[axis], 0
                if box.low[axis] > self.last[axis]:
                    break
            else:
                index += 1
        return <int>box.low[axis]

    cdef void trace_strip(self, int y, int thickness) noexcept nogil:
        cdef int at, start, x = self.last[0]
        cdef const int32_t* strip = self.strip + thickness
        cdef const int32_t* stack
        self.fill_strips(y, thickness)
        while x > 0:
            start = x - 1
            for at in range(self.tiles * (strip[x * self.stride] > strip[start * self.stride])):
                if self.tile[at].size[0] <= x and self.leads(at, thickness):
                    start = x - self.tile[at].size[0]
                    stack = self.stack_at(at, start, y, thickness)
                    if strip[start * self.stride] + stack[thickness] == strip[x * self.stride]:
                        self.trace_stack(at, start, y, stack, thickness)
                        break
            x = start

    cdef void trace_stack(self, int leader, int x, int y, const int32_t* stack,
                          int level) noexcept nogil:
        cdef int at, under
        if not self.stacked:
            self.put(leader, x, self.lowest(leader, x, y))
        while self.stacked and level > 0:
            under = level - 1
            for at in range(leader + 1 if stack[level] > stack[under] else 0):
                under = level - self.tile[at].size[1]
                if (under >= 0 and stack[under] + self.tile[at].gain == stack[level]
                        and self.joins(at, leader)
                        and self.leftmost(at, leader, x, y + under) >= 0):
                    self.put(at, self.leftmost(at, leader, x, y + under), y + under)
                    break
            level = under

    cdef void put(self, int at, int x, int y) noexcept nogil:
        cdef int shape = self.tile[at].shape
        self.placed[self.placed_count] = Placed(self.shapes.shape[shape].part, x * self.step[0],
                                                y * self.step[1], self.shapes.shape[shape].rotated)
        self.placed_count += 1
