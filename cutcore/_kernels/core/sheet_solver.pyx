"""The base of every single-sheet solver."""

from libc.math cimport INFINITY
from libc.string cimport memcpy, memset

from .base cimport placements_array

import numpy as np


cdef class SheetSolver:
    def __init__(self, Shapes shapes not None, const whole[::1] most):
        cdef int part, kinds = shapes.kinds
        self.most_placed = most_parts(shapes, most)
        self.arena = Arena()
        self.shapes = shapes
        self.most = <whole*>self.arena.take(kinds, sizeof(whole))
        self.limits = <whole*>self.arena.take(kinds, sizeof(whole))
        self.counts = <whole*>self.arena.take(kinds, sizeof(whole))
        self.values = <double*>self.arena.take(kinds, sizeof(double))
        self.placed = <Placed*>self.arena.take(self.most_placed, sizeof(Placed))
        for part in range(kinds):
            if shapes.first[part] < shapes.first[part + 1]:
                self.most[part] = min(most[part], self.most_placed)

    cdef void pose(self, const double* values, const whole* limits) noexcept nogil:
        cdef int part
        for part in range(self.shapes.kinds):
            self.limits[part] = min(limits[part], self.most[part]) if values[part] > 0 else 0
            self.values[part] = values[part] if self.limits[part] > 0 else 0
        self.work += 2 * self.shapes.kinds + 50

    cdef void search(self, double effort) noexcept nogil:
        pass

    cdef void tally(self) noexcept nogil:
        cdef int at
        memset(self.counts, 0, self.shapes.kinds * sizeof(whole))
        self.value = 0
        for at in range(self.placed_count):
            self.counts[self.placed[at].part] += 1
            self.value += self.values[self.placed[at].part]

    def solve(self, const double[::1] values, const whole[::1] limits, double effort):
        """Finds a layout, and returns its copies of each part."""
        cdef int part, kinds = self.shapes.kinds
        if not kinds == values.shape[0] == limits.shape[0] > 0:
            raise ValueError("values and limits need one entry for each part")
        for part in range(kinds):
            if not -INFINITY <= values[part] < 1e250 or limits[part] < 0:
                raise ValueError(f"part {part}: needs a finite value and a limit of 0 or more")
        counts = np.empty(kinds, np.int64)
        cdef whole[::1] view = counts
        with nogil:
            self.pose(&values[0], &limits[0])
            self.search(effort)
            memcpy(&view[0], self.counts, kinds * sizeof(whole))
        return counts

    def disjoint(self, const double[::1] values, const double[::1] duals, const whole[::1] limits,
                 double threshold, int turns, double effort, double work):
        """Layouts, no two sharing a part, whose duals pass the threshold; it starts none after so
        much work. Before them come the value and the bound of the first, which may use any part."""
        cdef double value = 0, bound = 0, worth, until = self.work + work
        cdef int turn, at, found = 0
        if not 0 < self.shapes.kinds == values.shape[0] == duals.shape[0] == limits.shape[0]:
            raise ValueError("values, duals and limits need one entry for each part")
        cdef Arena arena = Arena()
        cdef whole* left = <whole*>arena.reserve(limits.shape[0], sizeof(whole))
        cdef Py_ssize_t* start = <Py_ssize_t*>arena.take(<Py_ssize_t>turns + 1, sizeof(Py_ssize_t))
        cdef Placed* placed = <Placed*>arena.reserve(<Py_ssize_t>turns * self.most_placed,
                                                     sizeof(Placed))
        with nogil:
            memcpy(left, &limits[0], limits.shape[0] * sizeof(whole))
            for turn in range(turns):
                self.pose(&values[0], left)
                self.search(effort)
                worth = 0
                for at in range(self.placed_count):
                    worth += duals[self.placed[at].part]
                    left[self.placed[at].part] = 0
                if turn == 0:
                    value, bound = self.value, self.bound
                if worth > threshold:
                    memcpy(placed + start[found], self.placed, self.placed_count * sizeof(Placed))
                    start[found + 1] = start[found] + self.placed_count
                    found += 1
                if (turn and worth <= threshold) or self.work > until:
                    break
        return value, bound, [placements_array(placed + start[at], start[at + 1] - start[at])
                              for at in range(found)]

    def placements(self):
        """The last layout found."""
        return placements_array(self.placed, self.placed_count)


cdef double critical_density(Shapes shapes, const double* values, const whole* limits,
                             double area) noexcept nogil:
    # Quickselect without moving anything: each pass narrows (low, high) at a density within it.
    cdef double low = 0, high = INFINITY, pivot = 0, density, denser, next_below, next_above
    cdef int part, below, above
    while True:
        denser, next_below, next_above, below, above = 0, -1, -1, 0, 0
        for part in range(shapes.kinds):
            if limits[part] <= 0:
                continue
            density = values[part] / shapes.area[part]
            if density > pivot:
                denser += shapes.area[part] * limits[part]
                if density < high:
                    above += 1
                    if above == 1 or (part * <whole>2654435761 >> 8) % above == 0:
                        next_above = density
            elif low < density < pivot:
                below += 1
                if below == 1 or (part * <whole>2654435761 >> 8) % below == 0:
                    next_below = density
        if denser > area:
            low, pivot = pivot, next_above
        else:
            high, pivot = pivot, next_below
        if pivot < 0:
            return high if high < INFINITY else low


cdef double area_bound(Shapes shapes, const double* values, const whole* limits) noexcept nogil:
    cdef double area = <double>shapes.length * <double>shapes.width
    cdef double density = critical_density(shapes, values, limits, area)
    cdef double bound = density * area  # the dual of the fluid knapsack: true at any density
    cdef int part
    for part in range(shapes.kinds):
        bound += max(0.0, values[part] - density * shapes.area[part]) * limits[part]
    return bound * (1 + 1e-12)


cdef int most_parts(Shapes shapes, const whole[::1] most) except -1:
    cdef int part
    if most.shape[0] != shapes.kinds:
        raise ValueError("the quantities need one entry for each part")
    cdef Arena arena = Arena()
    cdef double* ones = <double*>arena.take(shapes.kinds, sizeof(double))
    cdef whole* limits = <whole*>arena.take(shapes.kinds, sizeof(whole))
    for part in range(shapes.kinds):
        if most[part] < 0:
            raise ValueError(f"part {part}: a quantity cannot be negative")
        ones[part] = 1
        limits[part] = most[part] if shapes.first[part] < shapes.first[part + 1] else 0
    cdef double held = area_bound(shapes, ones, limits)
    if held > 1e7:
        raise MemoryError("one sheet could hold more than ten million parts")
    return <int>held + 1
