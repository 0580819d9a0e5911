"""Exact free placement on one sheet: branch and bound over staircases.

Any layout can be built so that each part lies right of, or above, all those before it (Martello,
Pisinger and Vigo). What is left of the sheet is then a union of rectangles that share its top
right corner, and the next part goes in the bottom left corner of one of them.
"""

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memcmp, memcpy

from ..core.base cimport Arena, Placed, Shape, Shapes, placements_array, whole
from ..core.random cimport scramble

import numpy as np

from ..core.normal_sizes import normal_sizes

cdef enum:
    SEEN_BITS = 19
    WORDS_A_VISIT = 16
    MOST_POINTS = 4096
    MOST_PIECES = 1024


cdef struct Room:
    whole length
    whole width


cdef struct Stair:
    Room* room  # from long and narrow to short and wide
    int* shape  # those that are left and fit a room, densest first
    int rooms
    int shapes
    int branch  # the next one; shape * rooms + room
    double value
    double area
    double bound  # on the value with what may follow
    double rate  # the value of a unit of area, in that bound
    uint64_t hash  # of the parts placed


# Equal keys only suggest equal states, so a proof compares the states themselves.
cdef struct Visit:
    uint64_t key
    whole written  # where its state starts


cdef inline double area_of(const Room* room, int rooms) noexcept nogil:
    cdef double area = 0
    cdef whole below = 0
    cdef int at
    for at in range(rooms):
        area += <double>room[at].length * (room[at].width - below)
        below = room[at].width
    return area


cdef inline int add_room(Room* room, int rooms, whole length, whole width) noexcept nogil:
    if not length or not width or rooms and room[rooms - 1].width >= width:
        return rooms
    rooms -= rooms > 0 and room[rooms - 1].length == length
    room[rooms] = Room(length, width)
    return rooms + 1


cdef inline whole normal(const whole[::1] points, whole size) noexcept nogil:
    """The most that parts in a row can use of a size. With no points, all of it."""
    cdef Py_ssize_t half, low = 0, count = points.shape[0]
    if not count:
        return size
    while count > 1:
        half = count >> 1
        low += half if points[low + half] <= size else 0
        count -= half
    return points[low]


@cython.final
cdef class Staircase:
    """Values are whole, above 0, and sum exactly. No layout may hold more than `pieces` parts."""

    cdef Arena arena
    cdef Shapes shapes
    cdef const whole[::1] lengths, widths  # the normal sizes
    cdef const double[::1] value
    cdef whole[::1] left
    cdef Stair* node
    cdef Placed* path
    cdef Placed* found
    cdef const whole[::1] quantity
    cdef Visit* seen  # by hash; newer ones overwrite
    cdef uint64_t mask
    cdef whole* states  # a ring of recent states: parts, rooms, each part, each room's sides
    cdef whole ring, written
    cdef char* used
    cdef int depth, pieces, placed
    cdef double noise  # more than rounding can take from a bound
    cdef readonly double best
    cdef whole work

    def __init__(self, Shapes shapes, const whole[::1] quantity, const double[::1] value,
                 int pieces):
        cdef int at, count = shapes.count
        cdef Shape* shape = shapes.shape
        if not shapes.kinds == quantity.shape[0] == value.shape[0]:
            raise ValueError("quantity and value need one entry for each part")
        if not (0 < pieces <= MOST_PIECES and count and np.min(value) > 0):
            raise ValueError("needs a part that fits, values above 0, and 1 to 1,024 pieces")
        self.arena, self.shapes, self.pieces = Arena(), shapes, pieces
        self.left, self.value = np.array(quantity), np.array(value)
        self.node = <Stair*>self.arena.take(pieces + 2, sizeof(Stair))
        self.path = <Placed*>self.arena.take(pieces + 1, sizeof(Placed))
        self.found = <Placed*>self.arena.take(pieces + 1, sizeof(Placed))
        self.mask = (1 << min(SEEN_BITS, 6 + int(np.sum(quantity).clip(0)))) - 1
        self.seen = <Visit*>self.arena.take(self.mask + 1, sizeof(Visit))
        self.quantity, self.ring = np.array(quantity), WORDS_A_VISIT * (self.mask + 1 + pieces)
        self.states = <whole*>self.arena.take(self.ring + 3 * pieces + 16, sizeof(whole))
        self.used = <char*>self.arena.take(pieces + 2, 1)
        cdef Room* rooms = <Room*>self.arena.take((pieces + 2) * (pieces + 2), sizeof(Room))
        cdef int* lists = <int*>self.arena.take(<Py_ssize_t>(pieces + 2) * count, sizeof(int))
        for at in range(pieces + 2):
            self.node[at].room = rooms + at * (pieces + 2)
            self.node[at].shape = lists + <Py_ssize_t>at * count

        self.lengths = _points([shape[at].length for at in range(count)], shapes.length)
        self.widths = _points([shape[at].width for at in range(count)], shapes.width)
        areas = np.array([shapes.area[shape[at].part] for at in range(count)])
        density = np.array([value[shape[at].part] for at in range(count)]) / areas
        for at, index in enumerate(np.lexsort((-areas, -density)).tolist()):
            lists[at] = index
        self.noise = density.max() * shapes.length * shapes.width * (count + pieces + 8) * 2.0**-50
        rooms[0] = Room(normal(self.lengths, shapes.length), normal(self.widths, shapes.width))
        self.node.rooms, self.node.shapes = 1, count
        self.survey(self.node, self.node)

    def advance(self, double to_beat, whole work):
        """Searches on. Returns the layout, if it found one worth more than any so far."""
        self.best, self.placed, self.work = max(self.best, to_beat), 0, 0
        with nogil:
            while self.work < work and 0 <= self.depth <= self.pieces:
                self.step()
        if self.depth > self.pieces:
            raise ValueError("the sheet holds more than the pieces given")
        return placements_array(self.found, self.placed) if self.placed else None

    @property
    def finished(self):
        """Whether it is proven that nothing beats the values given and found."""
        return self.depth < 0

    @property
    def progress(self):
        """The share of the tree that is done, as if a node's branches were equal in size."""
        cdef double done = 0, share = 1
        cdef int at
        for at in range(self.depth + 1):
            share /= max(1, self.node[at].shapes * self.node[at].rooms)
            done += share * max(0, self.node[at].branch - 1)
        return done if self.depth >= 0 else 1.0

    cdef inline bint hopeless(self, double bound) noexcept nogil:
        return bound + self.noise < self.best + 1

    cdef void step(self) noexcept nogil:
        cdef Stair* node = self.node + self.depth
        cdef Stair* child = node + 1
        cdef Shape* shape
        cdef Room room
        cdef int at
        self.work += 2
        if node.branch == node.shapes * node.rooms or self.hopeless(node.bound):
            self.depth -= 1
            if self.depth >= 0:
                self.left[self.path[self.depth].part] += 1
            return
        shape = self.shapes.shape + node.shape[node.branch // node.rooms]
        room = node.room[node.branch % node.rooms]
        node.branch += 1
        if shape.length > room.length or shape.width > room.width:
            return
        self.path[self.depth] = Placed(shape.part, self.shapes.length - room.length,
                                       self.shapes.width - room.width, shape.rotated)
        child.value = node.value + self.value[shape.part]
        if child.value > self.best:
            self.best, self.placed = child.value, self.depth + 1
            for at in range(self.placed):
                self.found[at] = self.path[at]
        self.cut(node, child, normal(self.lengths, room.length - shape.length),
                 normal(self.widths, room.width - shape.width))
        self.work += 6
        # At the node's own rate: what is covered beyond the part, or by a poorer part, is lost.
        if self.hopeless(node.bound - node.rate * (node.area - area_of(child.room, child.rooms))
                         + min(self.value[shape.part], node.rate * self.shapes.area[shape.part])):
            return
        self.left[shape.part] -= 1
        child.hash = node.hash + scramble(shape.part + 1)
        self.survey(node, child)
        if child.shapes and not self.hopeless(child.bound) and self.is_new(child):
            self.depth += 1
        else:
            self.left[shape.part] += 1

    cdef inline void cut(self, Stair* node, Stair* child, whole length, whole width) noexcept nogil:
        """Keeps what lies within `length` of the right edge or `width` of the top."""
        cdef int at, rooms = 0
        for at in range(node.rooms):
            if node.room[at].length > length:
                rooms = add_room(child.room, rooms, node.room[at].length,
                                 min(width, node.room[at].width))
        for at in range(node.rooms):
            if node.room[at].width > width:
                rooms = add_room(child.room, rooms, min(length, node.room[at].length),
                                 node.room[at].width)
            elif node.room[at].length <= length:
                rooms = add_room(child.room, rooms, node.room[at].length, node.room[at].width)
        child.rooms = rooms

    cdef void survey(self, Stair* parent, Stair* node) noexcept nogil:
        """Drops the shapes and rooms that nothing matches, and bounds the rest by area."""
        cdef int at, on, part = -1, count = 0, rooms = 0
        cdef Shape* shape
        cdef bint fits, holds
        cdef double free, area, copies
        self.work += 8 + parent.shapes * (2 + node.rooms) // 3
        for on in range(node.rooms):
            self.used[on] = False
        for at in range(parent.shapes):
            shape, fits = self.shapes.shape + parent.shape[at], False
            if self.left[shape.part] > 0:
                for on in range(node.rooms):
                    holds = ((shape.length <= node.room[on].length)
                             & (shape.width <= node.room[on].width))
                    self.used[on] |= holds
                    fits |= holds
                node.shape[count] = parent.shape[at]
                count += fits
        for on in range(node.rooms):
            node.room[rooms] = node.room[on]
            rooms += self.used[on]
        node.shapes, node.rooms, node.branch = count, rooms, 0
        node.area = free = area_of(node.room, rooms)
        node.bound, node.rate = node.value, 0
        for at in range(count):
            if self.shapes.shape[node.shape[at]].part != part:  # a part's shapes are adjacent
                part = self.shapes.shape[node.shape[at]].part
                area, copies = self.shapes.area[part], self.left[part]
                if copies * area > free:
                    node.rate = self.value[part] / area
                    node.bound += node.rate * free
                    return
                node.bound += copies * self.value[part]
                free -= copies * area

    cdef inline bint is_new(self, Stair* node) noexcept nogil:
        cdef uint64_t key = node.hash
        cdef int at
        for at in range(node.rooms):
            key = scramble(scramble(key + node.room[at].length) + node.room[at].width)
        cdef Visit* visit = &self.seen[key & self.mask]
        cdef int parts = self.depth + 1, words = 2 + parts + 2 * node.rooms
        self.work += 12
        if (visit.key == key and self.written - visit.written < self.ring - 3 * self.pieces - 16
                and self.is_state(self.states + visit.written % self.ring, node)):
            return False
        visit.key, visit.written = key, self.written
        cdef whole* state = self.states + self.written % self.ring
        state[0], state[1] = parts, node.rooms
        for at in range(parts):
            state[2 + at] = self.path[at].part
        memcpy(state + 2 + parts, node.room, node.rooms * sizeof(Room))
        self.written += words
        return True

    cdef bint is_state(self, const whole* state, const Stair* node) noexcept nogil:
        cdef int at, parts = self.depth + 1
        cdef bint same = True
        if (state[0] != parts or state[1] != node.rooms
                or memcmp(state + 2 + parts, node.room, node.rooms * sizeof(Room))):
            return False
        for at in range(2, 2 + parts):  # putting its parts back must restore every quantity
            self.left[state[at]] += 1
            same &= self.left[state[at]] <= self.quantity[state[at]]
        for at in range(2, 2 + parts):
            self.left[state[at]] -= 1
        return same


def _points(sizes, whole side):
    points = normal_sizes(np.array(sizes, np.int64), side, MOST_POINTS)
    return np.empty(0, np.int64) if points is None or len(points) > side else points
