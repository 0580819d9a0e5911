"""The run of least trim, filled from the widest lane down, again and again."""

cimport cython
from libc.stdint cimport uint64_t

from ..core.base cimport Arena, whole

import numpy as np

from .roll_patterns import check_widths

cdef whole PLENTY = (<whole>1) << 40  # parts in a lane: more than any order wants


# The length of so many parts of one way. The product may not fit a whole.
cdef struct Span:
    whole parts
    whole way


@cython.final
cdef class WidestFirst:
    """Ways run from wide to narrow, and rolls from narrow to wide."""

    cdef Arena arena
    cdef const whole[::1] width, pitch, part, rolls
    cdef whole[::1] lacking
    cdef whole[:, ::1] pattern  # rows (way, copies)
    cdef int* next_open  # towards the first way from each on whose part is still lacking
    cdef int* other_way  # of the same part, or the same
    cdef whole max_lanes, used
    cdef int ways, lanes

    def __init__(self, const whole[::1] widths, const whole[::1] pitches, const whole[::1] parts,
                 const whole[::1] demands, const whole[::1] rolls, whole max_lanes):
        check_widths(widths, rolls, max_lanes)
        if not widths.shape[0] == pitches.shape[0] == parts.shape[0]:
            raise ValueError("each way needs a width, a pitch and a part")
        self.arena, self.ways, self.max_lanes = Arena(), <int>widths.shape[0], max_lanes
        self.width, self.pitch, self.part, self.rolls = widths, pitches, parts, rolls
        self.lacking, self.pattern = np.array(demands), np.empty((self.ways, 2), np.int64)
        self.next_open = <int*>self.arena.take(self.ways + 1, sizeof(int))
        self.other_way = <int*>self.arena.take(self.ways, sizeof(int))
        cdef int* first_way = <int*>self.arena.take(demands.shape[0], sizeof(int))  # from 1
        cdef int way, first
        self.next_open[self.ways] = self.ways
        for way in range(self.ways):
            if not (0 <= parts[way] < demands.shape[0] and 0 < pitches[way] < (<whole>1) << 51
                    and 0 < demands[parts[way]] < PLENTY):
                raise ValueError("a way needs a known part that is wanted, and a pitch under 2**51")
            first_way[parts[way]] = first_way[parts[way]] or way + 1
            first = first_way[parts[way]] - 1
            self.next_open[way], self.other_way[way], self.other_way[first] = way, first, way

    def runs(self, const whole[::1] rooms, const double[::1] costs, double worth):
        """Patterns are made for each room. A roll's cost is weighed against `worth` for each unit
        of its lanes' width. Gives rows (parts, way) for the runs' lengths, and (run, way, copies).
        """
        if costs.shape[0] != self.rolls.shape[0] or not np.isin(rooms, self.rolls).all():
            raise ValueError("needs a cost for each roll, and rooms that are rolls")
        spans, entries = np.empty((self.ways, 2), np.int64), np.empty((2 * self.ways, 3), np.int64)
        cdef whole[:, ::1] span = spans, entry = entries
        cdef Py_ssize_t at, runs = 0, count = 0
        cdef bint cutting = True
        while cutting:
            with nogil:
                while cutting and count + self.ways <= entry.shape[0]:
                    cutting = self.choose(rooms, costs, worth)
                    if cutting:
                        self.cut(<Span*>&span[runs, 0])
                        for at in range(self.lanes):
                            entry[count, 0], entry[count, 1] = runs, self.pattern[at, 0]
                            entry[count, 2] = self.pattern[at, 1]
                            count += 1
                        runs += 1
            if cutting:
                entry = entries = np.concatenate([entries, entries])
        return spans[:runs], entries[:count]

    cdef bint choose(self, const whole[::1] rooms, const double[::1] costs,
                     double worth) noexcept nogil:
        """Makes the pattern whose roll costs least beyond its lanes' worth, if there is any."""
        cdef whole best = 0, least_trim = 0
        cdef double loss, least_loss = 0
        cdef int at, roll, step
        for at in range(<int>rooms.shape[0]):
            self.fill(rooms[at])
            roll, step = 0, 1 << 12
            while step:
                if roll + step <= self.rolls.shape[0] and self.rolls[roll + step - 1] < self.used:
                    roll += step
                else:
                    step >>= 1
            loss = costs[roll] - worth * self.used
            if self.lanes and (not best or loss < least_loss or (
                    loss == least_loss and self.rolls[roll] - self.used < least_trim)):
                best, least_loss, least_trim = rooms[at], loss, self.rolls[roll] - self.used
        self.fill(best)
        return best > 0

    cdef void fill(self, whole room) noexcept nogil:
        cdef whole copies, knives = self.max_lanes
        cdef int middle, high, way = 0
        self.lanes = self.used = 0
        while knives:
            high = self.ways
            while way < high:
                middle = (way + high) // 2
                if self.width[middle] > room - self.used:
                    way = middle + 1
                else:
                    high = middle
            while self.next_open[way] != way:
                self.next_open[way] = self.next_open[self.next_open[way]]
                way = self.next_open[way]
            if way == self.ways:
                return
            copies = min(knives, (room - self.used) // self.width[way],
                         self.lacking[self.part[way]])
            self.pattern[self.lanes, 0], self.pattern[self.lanes, 1] = way, copies
            self.lanes, self.used = self.lanes + 1, self.used + copies * self.width[way]
            knives, way = knives - copies, way + 1

    cdef void cut(self, Span* span) noexcept nogil:
        """Runs the pattern until it completes a part."""
        cdef Span own
        cdef whole way, part, low, middle
        cdef int at, twin
        for at in range(self.lanes):
            way, part, twin = self.pattern[at, 0], self.part[self.pattern[at, 0]], self.twin_of(at)
            own = Span((self.lacking[part] - 1) // self.pattern[at, 1] + 1, way)
            low = own.parts if twin < 0 else 0  # both ways up at once have no formula
            while low < own.parts:
                middle = (low + own.parts) // 2
                if self.made(at, middle, way) + self.made(twin, middle, way) < self.lacking[part]:
                    low = middle + 1
                else:
                    own.parts = middle
            if at == 0 or self.in_a_lane(own.parts, own.way, span.way) < span.parts:
                span[0] = own
        for at in range(self.lanes):
            way, part = self.pattern[at, 0], self.part[self.pattern[at, 0]]
            self.lacking[part] = max(0, self.lacking[part] - self.made(at, span.parts, span.way))
            if not self.lacking[part]:
                self.next_open[way] = <int>way + 1
                self.next_open[self.other_way[way]] = self.other_way[way] + 1

    cdef int twin_of(self, int lane) noexcept nogil:
        """The pattern's row for the other way of the same part, or -1."""
        cdef int at, way = <int>self.pattern[lane, 0]
        for at in range(self.lanes if self.other_way[way] != way else 0):
            if self.pattern[at, 0] == self.other_way[way]:
                return at
        return -1

    cdef inline whole made(self, int lane, whole parts, whole way) noexcept nogil:
        cdef whole each = self.in_a_lane(parts, way, self.pattern[lane, 0])
        return min(each, PLENTY // self.pattern[lane, 1] + 1) * self.pattern[lane, 1]

    cdef whole in_a_lane(self, whole parts, whole way, whole other) noexcept nogil:
        """Of the other way, in the length of so many parts of one; up to `PLENTY`."""
        cdef whole pitch = self.pitch[other]
        cdef whole guess = <whole>min(<double>PLENTY, <double>parts * self.pitch[way] / pitch)
        # The guess is off by one at most, so the true remainder survives the products' wrapping.
        cdef whole rest = <whole>(<uint64_t>parts * self.pitch[way] - <uint64_t>guess * pitch)
        return guess if guess == PLENTY else guess - (rest < 0) + (rest >= pitch)
