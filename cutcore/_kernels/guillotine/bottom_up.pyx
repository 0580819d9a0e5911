"""Guillotine and three-stage layouts of one sheet, built bottom-up.

An assembly is a part, or two assemblies side by side or one above the other. They are taken in
order of area, and only the best `width` of each band of areas are kept. A pass that never
had to drop one for that reason has seen every layout that could beat the best, and so proves it.
"""

from libc.stdint cimport uint64_t
from libc.string cimport memset

from ..core.base cimport Placed, Shape, Shapes, whole
from ..core.copies cimport too_many
from ..core.random cimport scramble
from .beam_pass cimport BeamPass
from .guillotine_table cimport GuillotineTable

cdef enum:
    BANDS = 96
    LANES = 256  # assemblies are filed by each side, so that those of like size can be found


cdef struct Assembly:
    whole size[2]
    double value
    double reduced  # value, less the multipliers of its parts
    double score
    uint64_t key  # of its copies of each part
    int first  # the assemblies joined; for a part, its shape and -1
    int second
    int next[2]  # in its lane for each side, which runs from short to long
    short axis  # along which they were joined
    short depth  # stages needed, the first dividing `axis`


# The smallest recent assembly with some set of parts.
cdef struct Seen:
    uint64_t key
    whole size[2]
    int first  # the assemblies joined: equal keys only suggest equal parts
    int second
    int stages  # its depth and axis, where they matter


cdef class BottomUp(BeamPass):
    cdef GuillotineTable table
    cdef whole sheet[2]
    cdef whole lane_step[2]
    cdef whole least[2]
    cdef int stages
    cdef bint exact
    cdef bint may_divide[2]
    cdef double credit, density, area, lean, margin

    cdef int band, count, joined
    cdef Assembly* assembly
    cdef uint64_t* copies
    cdef Assembly* waiting  # a heap of `width` for each band, the least score on top
    cdef int waiting_count[BANDS + 1]
    cdef int head[2][LANES + 1]
    cdef Seen* seen
    cdef uint64_t seen_mask
    cdef int* pending
    cdef whole* corners

    def __init__(self, Shapes shapes not None, const double[::1] values, const whole[::1] limits,
                 int stages, bint horizontal, bint vertical, bint exact):
        cdef int at
        BeamPass.__init__(self, shapes, values, limits)
        if min(limits) < 1:
            raise ValueError("every limit must be at least 1")
        self.stages, self.exact = min(stages, 30000), exact
        self.may_divide[0], self.may_divide[1] = vertical, horizontal
        self.sheet[0], self.sheet[1] = self.least[0], self.least[1] = shapes.length, shapes.width
        self.area = <double>shapes.length * <double>shapes.width
        for at in range(2):
            self.lane_step[at] = (self.sheet[at] + LANES - 1) // LANES
        for at in range(shapes.count):
            self.least[0] = min(self.least[0], shapes.shape[at].length)
            self.least[1] = min(self.least[1], shapes.shape[at].width)
        self.pending = <int*>self.arena.take(self.most_placed + 1, sizeof(int))
        self.corners = <whole*>self.arena.take(2 * self.most_placed + 2, sizeof(whole))

    def begin(self, int width, const double[::1] multipliers, double credit, double lean,
              GuillotineTable table=None):
        """Starts a pass. `credit` is the multipliers times the limits, and `table` is full for the
        values less the multipliers. An assembly's score is its upper bound, and `lean` of its
        multipliers."""
        cdef int at
        cdef const Shape* shape
        cdef Assembly part
        if multipliers.shape[0] != self.shapes.kinds:
            raise ValueError("needs a multiplier for each part")
        if table is not None and table.shapes is not self.shapes:
            raise ValueError("the table is for other shapes")
        cdef Py_ssize_t most = <Py_ssize_t>(BANDS + 1) * width + self.shapes.count
        self.clear(width)
        self.assembly = <Assembly*>self.pass_arena.take(most, sizeof(Assembly))
        self.waiting = <Assembly*>self.pass_arena.take(most, sizeof(Assembly))
        self.copies = <uint64_t*>self.pass_arena.take(most * self.words, sizeof(uint64_t))
        self.seen_mask = (1 << int(4 * most).bit_length()) - 1
        self.seen = <Seen*>self.pass_arena.take(self.seen_mask + 1, sizeof(Seen))
        self.lean, self.table, self.credit = lean, table, credit
        self.band = self.count = self.joined = 0
        self.running, self.density = True, 0
        memset(self.waiting_count, 0, sizeof(self.waiting_count))
        memset(self.head, -1, sizeof(self.head))
        for at in range(self.shapes.count):
            shape = &self.shapes.shape[at]
            self.density = max(self.density, (self.values[shape.part] - multipliers[shape.part])
                               / self.shapes.area[shape.part])
        self.margin = 1 - 1e-12 * (credit + self.density * self.area)
        for at in range(self.shapes.count):
            shape = &self.shapes.shape[at]
            part.size[0], part.size[1] = shape.length, shape.width
            part.value = self.values[shape.part]
            part.reduced, part.key = part.value - multipliers[shape.part], scramble(shape.part + 1)
            part.first, part.second, part.axis, part.depth = at, -1, 0, 0
            if self.credit + part.reduced + self.rest(&part) >= self.best + self.margin:
                self.admit(&part)

    cdef bint step(self) noexcept nogil:
        if self.joined < self.count:
            self.join_all(self.joined, 0)
            self.join_all(self.joined, 1)
            self.joined += 1
        else:
            self.admit_band()
        return self.joined < self.count or self.band <= BANDS

    cdef inline double rest(self, const Assembly* assembly) noexcept nogil:
        """The most reduced value that can lie around an assembly."""
        cdef whole x = assembly.size[0], y = assembly.size[1]
        cdef double fluid = self.density * (self.area - <double>x * <double>y)
        if self.table is None:
            return fluid
        if self.table.step[0] > 1 or self.table.step[1] > 1:
            x, y = x // self.table.step[0], y // self.table.step[1]
        return min(fluid, self.table.unit * self.table.around[y * self.table.stride + x])

    cdef void admit_band(self) noexcept nogil:
        cdef int at, band = self.band
        self.band += 1
        for at in range(self.waiting_count[band]):
            self.admit(&self.waiting[band * self.width + at])

    cdef void admit(self, const Assembly* new) noexcept nogil:
        cdef uint64_t* copies = self.copies + <Py_ssize_t>self.count * self.words
        cdef int at, part
        self.assembly[self.count] = new[0]
        if new.second < 0:
            part = self.shapes.shape[new.first].part
            copies[self.fields.word_of[part]] = self.fields.one_of[part]
            if new.value > self.best:
                self.record(new)
        else:
            for at in range(self.words):
                copies[at] = (self.copies[<Py_ssize_t>new.first * self.words + at]
                              + self.copies[<Py_ssize_t>new.second * self.words + at])
        self.count += 1
        self.work += 20 + self.words

    cdef void join_all(self, int at, int axis) noexcept nogil:
        """Files an assembly, and joins it along an axis to each filed one of like size across."""
        cdef Assembly* one = &self.assembly[at]
        cdef int across = 1 - axis, lane = <int>(one.size[across] // self.lane_step[across]), other
        cdef whole room = self.sheet[axis] - one.size[axis], step = self.lane_step[across]
        cdef whole longest, thinner
        # What may yet be lost, as an area.
        cdef double spare = (self.credit + one.reduced - self.best - self.margin) / max(
            self.density, 1e-300) + self.area - <double>one.size[0] * <double>one.size[1]
        if room < self.least[axis] or spare < 0:
            return
        cdef int* link = &self.head[across][lane]
        while link[0] >= 0 and self.assembly[link[0]].size[axis] < one.size[axis]:
            link = &self.assembly[link[0]].next[across]
            self.work += 2
        one.next[across], link[0] = link[0], at
        cdef double lowest = max(0.0, one.size[across] - spare / self.least[axis])
        cdef double highest = one.size[across] + spare / one.size[axis]
        highest = min(highest, <double>self.sheet[across])
        for lane in range(<int>(<whole>lowest // step), <int>(<whole>highest // step) + 1):
            other = self.head[across][lane]
            self.work += 2
            longest, thinner = room, one.size[across] - (lane + 1) * step + 1
            if <double>thinner * room > spare:  # the room beside a thinner assembly is lost
                longest = min(room, <whole>(spare / thinner) + 1)
            while other >= 0 and self.assembly[other].size[axis] <= longest:
                self.work += 4
                self.join(at, other, axis)
                other = self.assembly[other].next[across]

    cdef inline void join(self, int first, int second, int axis) noexcept nogil:
        cdef const Assembly* one = &self.assembly[first]
        cdef const Assembly* other = &self.assembly[second]
        cdef Assembly new
        new.size[axis] = one.size[axis] + other.size[axis]
        new.size[1 - axis] = max(one.size[1 - axis], other.size[1 - axis])
        new.value, new.reduced = one.value + other.value, one.reduced + other.reduced
        cdef double area = <double>new.size[0] * <double>new.size[1]
        cdef double need = self.best + self.margin - self.credit - new.reduced
        if self.density * (self.area - area) < need:
            return
        cdef double rest = self.rest(&new)
        self.work += 6
        if rest < need:
            return
        cdef int band = max(self.band, <int>(area / self.area * BANDS))
        new.score = new.reduced + rest + self.lean * (new.value - new.reduced)
        cdef bint hopeless = band > BANDS or (
            self.waiting_count[band] == self.width
            and new.score <= self.waiting[band * self.width].score)
        if hopeless and new.value <= self.best and not self.complete:
            return
        cdef const uint64_t* these = self.copies + <Py_ssize_t>first * self.words
        cdef const uint64_t* those = self.copies + <Py_ssize_t>second * self.words
        self.work += 10 + self.words
        if too_many(self.fields, these, those):
            return
        new.key, new.first, new.second, new.axis = one.key + other.key, first, second, axis
        new.depth = max(one.depth + (one.axis != axis or one.depth == 0),
                        other.depth + (other.axis != axis or other.depth == 0))
        if self.exact and new.depth == 1 and one.size[1 - axis] != other.size[1 - axis]:
            new.depth = 2  # the trimming takes a stage
        if new.depth + (not self.may_divide[axis]) > self.stages:
            return
        if new.value > self.best:
            self.record(&new)
        if self.is_new(&new):
            if hopeless or self.waiting_count[band] == self.width:
                self.complete = False
            if not hopeless:
                self.push(band, &new)

    cdef inline bint is_new(self, const Assembly* new) noexcept nogil:
        cdef int stages = 2 * new.depth + new.axis if self.stages <= 3 else 0
        cdef Seen* seen = &self.seen[scramble(new.key + stages) & self.seen_mask]
        self.work += 20
        if (seen.key == new.key and seen.stages == stages
                and 0 < seen.size[0] <= new.size[0] and seen.size[1] <= new.size[1]
                and self.same_parts(seen, new)):
            return False
        seen.key, seen.size[0], seen.size[1] = new.key, new.size[0], new.size[1]
        seen.first, seen.second, seen.stages = new.first, new.second, stages
        return True

    cdef inline bint same_parts(self, const Seen* seen, const Assembly* new) noexcept nogil:
        cdef Py_ssize_t at, words = self.words
        for at in range(words):
            if (self.copies[seen.first * words + at] + self.copies[seen.second * words + at]
                    != self.copies[new.first * words + at] + self.copies[new.second * words + at]):
                return False
        return True

    cdef void push(self, int band, const Assembly* new) noexcept nogil:
        cdef Assembly* heap = self.waiting + band * self.width
        cdef int at = self.waiting_count[band], child
        self.work += 50
        if at < self.width:
            self.waiting_count[band] += 1
            while at > 0 and heap[(at - 1) // 2].score > new.score:
                heap[at] = heap[(at - 1) // 2]
                at = (at - 1) // 2
        else:
            at, child = 0, 1
            while child < self.width:
                child += child + 1 < self.width and heap[child + 1].score < heap[child].score
                if heap[child].score >= new.score:
                    break
                heap[at] = heap[child]
                at, child = child, 2 * child + 1
        heap[at] = new[0]

    cdef void record(self, const Assembly* assembly) noexcept nogil:
        cdef int axis, depth = 0
        cdef whole corner[2]
        cdef const Shape* shape
        self.improve(assembly.value)
        corner[0] = corner[1] = 0
        while True:
            while assembly.second >= 0:
                self.pending[depth] = assembly.second
                self.corners[2 * depth], self.corners[2 * depth + 1] = corner[0], corner[1]
                axis = assembly.axis
                self.corners[2 * depth + axis] += self.assembly[assembly.first].size[axis]
                depth += 1
                assembly = &self.assembly[assembly.first]
            shape = &self.shapes.shape[assembly.first]
            self.placed[self.placed_count] = Placed(shape.part, corner[0], corner[1], shape.rotated)
            self.placed_count += 1
            if depth == 0:
                return
            depth -= 1
            assembly = &self.assembly[self.pending[depth]]
            corner[0], corner[1] = self.corners[2 * depth], self.corners[2 * depth + 1]
