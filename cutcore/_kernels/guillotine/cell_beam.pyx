"""Guillotine layouts of one sheet, by the recursion of the table with the copies counted.

Each cell of the table keeps the assemblies of just its size that have the highest upper bounds.
An assembly's bound is the least that several Lagrangian relaxations give for the layouts that hold
it. Those that cannot reach a goal are dropped, so a pass that drops no other proves its result.
"""

from libc.math cimport ceil, floor, sqrt
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memset

from ..core.base cimport Placed, Shape, Shapes, whole
from ..core.copies cimport too_many
from ..core.random cimport scramble
from ..core.selection cimport Ranked, number_of, rank_of, ranked, select_highest, sort_falling
from .beam_pass cimport BeamPass
from .guillotine_table cimport GuillotineTable
from .worths cimport RELAXATIONS, Worths, any_sum_below, least_sum

cdef enum:
    NEVER = -(1 << 30)  # the worth of the best of no assemblies
    SEEN = 1 << 15
    BANDS = 32  # of sizes, each with a bar of its own
    EDGE_FAVOUR = 4  # times the quota, for cells that nearly span the sheet


cdef struct CellAssembly:
    double value
    uint64_t key  # of its copies of each part
    int first  # the assemblies joined; for a part, its shape and -1
    int second
    short size[2]  # in cells
    short axis  # along which they were joined; -1 for a part


# A run of `listed`, or of the assemblies, from the worthiest down in the first relaxation.
cdef struct Roster:
    int32_t top
    int start
    int count
    int size  # along the axis that it will be joined along


cdef class CellBeam(BeamPass):
    cdef int last[2]
    cdef int edge[2]  # where the cells begin that nearly span the sheet
    cdef int stride
    cdef int* shape_at  # the first shape of each cell's size, and the next of each shape's
    cdef int* next_shape

    cdef readonly int relaxations
    cdef double unit
    cdef int32_t* inside  # in the first relaxation
    cdef int32_t* around[RELAXATIONS]  # with the relaxation's credit
    cdef Worths* part_worths

    cdef int room, count, x, y
    cdef double goal, quota, drift
    cdef double bars[2 * BANDS]  # each drifts to where its band's cells keep their quota
    cdef int32_t least, bar  # the bound that the goal needs, and that the cell in hand needs
    cdef Worths rest  # around the cell in hand
    cdef CellAssembly* assembly
    cdef Worths* worths
    cdef uint64_t* copies
    # For joins along each axis, and each size across it: the runs of just that size across...
    cdef Roster* tight[2]
    cdef int* tight_count[2]
    # ...and for each size along it, the run of at most that size across.
    cdef Roster* loose[2]
    cdef Ranked* listed
    cdef int listed_count
    cdef CellAssembly* offered  # to the cell in hand
    cdef Ranked* chosen  # their bounds
    cdef Ranked* merged
    cdef int offers
    cdef bint culled  # so the slots of `offered` are shuffled
    cdef bint canonical
    cdef CellAssembly* seen  # the last assembly with each hash of its parts
    cdef readonly bint out_of_memory

    def __init__(self, GuillotineTable table not None, const double[::1] values,
                 const whole[::1] limits, double most_bytes):
        cdef Shapes shapes = table.shapes
        cdef int at, cell
        BeamPass.__init__(self, shapes, values, limits)
        if not table.fine:
            raise ValueError("needs a table that rounds no size")
        if not 0 <= most_bytes < 4e9 or min(limits) < 1:
            raise ValueError("needs limits of at least 1, and under 4 GB")
        self.stride, self.last[0], self.last[1] = table.stride, table.last[0], table.last[1]
        self.inside = <int32_t*>self.arena.take(self.cells(), sizeof(int32_t))
        self.shape_at = <int*>self.arena.take(self.cells(), sizeof(int))
        self.next_shape = <int*>self.arena.take(shapes.count, sizeof(int))
        for at in range(shapes.count):  # numbered from 1
            self.edge[0] = max(self.edge[0], self.last[0] - <int>shapes.shape[at].length // 2)
            self.edge[1] = max(self.edge[1], self.last[1] - <int>shapes.shape[at].width // 2)
            cell = <int>(shapes.shape[at].width * self.stride + shapes.shape[at].length)
            self.next_shape[at], self.shape_at[cell] = self.shape_at[cell], at + 1
        self.part_worths = <Worths*>self.arena.take(shapes.kinds, sizeof(Worths))
        self.room = 2 + <int>(most_bytes / (sizeof(CellAssembly) + sizeof(Worths) + 8 * self.words
                                            + 4 * sizeof(Ranked)))
        self.assembly = <CellAssembly*>self.arena.reserve(self.room, sizeof(CellAssembly))
        self.worths = <Worths*>self.arena.reserve(self.room, sizeof(Worths))
        self.copies = <uint64_t*>self.arena.reserve(<Py_ssize_t>self.room * self.words, 8)
        self.listed = <Ranked*>self.arena.reserve(4 * self.room, sizeof(Ranked))
        self.unit = 0
        for at in range(shapes.kinds):
            self.unit = max(self.unit, values[at] / shapes.area[at])
        self.unit *= <double>shapes.length * <double>shapes.width
        for at in range(shapes.kinds):  # the credit of any relaxation is at most this
            self.unit += values[at] * min(limits[at], self.most_placed)
        self.unit = max(self.unit, 1.0) / 5e8

    cdef inline int cells(self) noexcept nogil:
        return self.stride * (self.last[1] + 1)

    def relax(self, int number, GuillotineTable table not None, const double[::1] multipliers,
              double credit):
        """Sets a relaxation, between passes; the tightest first. The table is full for the values
        less the multipliers, and `credit` is the multipliers times the limits."""
        cdef int at
        cdef double scale = table.unit * (1 + 1e-12) / self.unit, start = credit / self.unit + 1
        if not (0 <= number <= min(self.relaxations, RELAXATIONS - 1) and 0 <= start <= 6e8
                and table.shapes is self.shapes and table.stride == self.stride
                and multipliers.shape[0] == self.shapes.kinds
                and all([0 <= each <= self.values[at] for at, each in enumerate(multipliers)])):
            raise ValueError("needs the next relaxation or an earlier one, for the same parts")
        if number == self.relaxations:
            self.around[number] = <int32_t*>self.arena.take(self.cells(), sizeof(int32_t))
            self.relaxations += 1
        for at in range(self.shapes.kinds):
            self.part_worths[at].to[number] = <int32_t>ceil(
                (self.values[at] - multipliers[at]) / self.unit)
        for at in range(self.cells()):
            self.around[number][at] = <int32_t>(start + scale * table.around[at])
        if number == 0:
            for at in range(self.cells()):
                self.inside[at] = <int32_t>(1 + scale * table.inside[at])

    def begin(self, int width, double quota, double drift, double goal, bint canonical):
        """Starts a pass for layouts worth the goal or more. A cell keeps `width` assemblies at
        most. Large cells keep `quota` on average and small ones more, held to it by bars that move
        by `drift` for each; with no drift there is no quota. A `canonical` pass makes each row or
        stack in one way only, which is quicker but needs more width."""
        cdef int axis
        if not self.relaxations:
            raise ValueError("needs a relaxation")
        self.clear(width)
        for axis in range(2):
            self.tight[axis] = <Roster*>self.pass_arena.take(
                self.cells() if axis else self.stride, sizeof(Roster))
            self.loose[axis] = <Roster*>self.pass_arena.take(
                self.cells() if axis else self.stride, sizeof(Roster))
            self.tight_count[axis] = <int*>self.pass_arena.take(self.stride, sizeof(int))
        self.offered = <CellAssembly*>self.pass_arena.take(2 * width, sizeof(CellAssembly))
        self.chosen = <Ranked*>self.pass_arena.take(2 * width, sizeof(Ranked))
        self.merged = <Ranked*>self.pass_arena.take(2 * width, sizeof(Ranked))
        self.seen = <CellAssembly*>self.pass_arena.take(SEEN, sizeof(CellAssembly))
        self.goal, self.running, self.out_of_memory = goal, True, False
        self.count, self.listed_count, self.canonical = 0, width * (self.last[0] + 1), canonical
        self.quota, self.drift, self.x, self.y = quota, drift / self.unit, 1, 1
        for axis in range(2 * BANDS):
            self.bars[axis] = 0

    cdef bint step(self) noexcept nogil:
        if self.count + self.width > self.room or self.listed_count + self.width > 4 * self.room:
            self.complete, self.out_of_memory = False, True
            return False
        self.fill_cell()
        self.x += 1
        if self.x > self.last[0]:
            self.x, self.y, self.tight_count[0][0] = 1, self.y + 1, 0
        return self.y <= self.last[1]

    cdef void fill_cell(self) noexcept nogil:
        cdef int at, x = self.x, y = self.y, cell = y * self.stride + x, start = self.count
        cdef int column = x * (self.last[1] + 1)
        self.least = <int32_t>min(2e9, floor(max(self.goal, self.best + 1) / self.unit))
        self.work += 5
        if self.inside[cell] + self.around[0][cell] < self.least:
            self.loose[0][x].count = 0
            return
        for at in range(RELAXATIONS):
            self.rest.to[at] = self.around[at][cell] if at < self.relaxations else -NEVER
        self.loose[1][column + y] = self.loose[1][column - self.last[1] - 1 + y]
        self.trim(&self.loose[0][x])
        self.trim(&self.loose[1][column + y])
        self.gather(cell, column)
        if self.count > start:
            self.tight[0][self.tight_count[0][0]] = Roster(
                self.worths[start].to[0], start, self.count - start, x)
            self.tight[1][column + self.tight_count[1][x]] = Roster(
                self.worths[start].to[0], start, self.count - start, y)
            self.tight_count[0][0] += 1
            self.tight_count[1][x] += 1
            self.extend(&self.loose[0][x], start, x * self.width)
            self.listed_count += self.extend(&self.loose[1][column + y], start, self.listed_count)

    cdef void gather(self, int cell, int column) noexcept nogil:
        """Admits the best of the parts and joins that have the cell's size."""
        cdef int at = self.shape_at[cell], x = self.x, y = self.y
        cdef int band = min(BANDS - 1, <int>(BANDS * sqrt(<double>x * y / self.last[0]
                                                          / self.last[1])))
        cdef bint spans = x > self.edge[0] or y > self.edge[1]
        cdef double quota = self.quota * BANDS / (band + 1) * (EDGE_FAVOUR if spans else 1)
        cdef double* bar = &self.bars[band + BANDS * spans]
        cdef CellAssembly part
        bar[0] = min(2e9, max(<double>self.least, bar[0] - self.drift * quota))
        self.bar, self.offers, self.culled = self.least, 0, False
        while at:
            part.first, part.second, part.axis, at = at - 1, -1, -1, self.next_shape[at - 1]
            part.value = self.values[self.shapes.shape[part.first].part]
            part.key = scramble(self.shapes.shape[part.first].part + 1)
            self.offer(&part, self.bound(&self.part_worths[self.shapes.shape[part.first].part]))
        if <int32_t>bar[0] > self.bar:
            self.bar, self.complete = <int32_t>bar[0], False
        self.work += 30
        if self.inside[cell] + self.rest.to[0] >= self.bar:
            self.join_runs(0, x, self.tight[0], self.tight_count[0][0], self.loose[0])
            self.join_runs(1, y, self.tight[1] + column, self.tight_count[1][x],
                           self.loose[1] + column)
        self.admit_offers()
        bar[0] += self.drift * self.offers

    cdef inline int32_t bound(self, const Worths* worths) noexcept nogil:
        return least_sum(worths, &self.rest)

    cdef inline void trim(self, Roster* run) noexcept nogil:
        while run.count and (rank_of(self.listed[run.start + run.count - 1]) + self.rest.to[0]
                             < self.least):
            run.count -= 1

    cdef int extend(self, Roster* run, int start, int to) noexcept nogil:
        """Adds the assemblies from `start` on to a loose run, which moves `to` a new place."""
        cdef int at, number, count = 0
        cdef int32_t bound
        for at in range(run.count + self.count - start):
            number = (number_of(self.listed[run.start + at]) if at < run.count
                      else start + at - run.count)
            bound = self.bound(&self.worths[number])
            self.merged[count] = ranked(bound, number)
            count += bound >= self.least
        self.work += 25 * count
        if count > self.width:
            select_highest(self.merged, count, self.width)
            count, self.complete = self.width, False
        for at in range(count):
            number = number_of(self.merged[at])
            self.listed[to + at] = ranked(self.worths[number].to[0], number)
        sort_falling(self.listed + to, count)
        run.start, run.count, run.top = to, count, rank_of(self.listed[to])
        return count

    cdef inline void join_runs(self, int axis, int size, const Roster* tight, int count,
                               const Roster* loose) noexcept nogil:
        cdef const Roster* other
        cdef int at
        self.work += 40 + 1.5 * count
        for at in range(count):
            other = &loose[size - tight[at].size]
            if other.count and tight[at].top + other.top + self.rest.to[0] >= self.bar:
                self.join(axis, &tight[at], other)

    cdef void join(self, int axis, const Roster* tight, const Roster* loose) noexcept nogil:
        cdef const Ranked* others = self.listed + loose.start
        cdef const uint64_t* copies
        cdef Worths held
        cdef CellAssembly new
        cdef int first, second, at, tried = 0
        new.axis = axis
        for first in range(tight.start, tight.start + tight.count):
            if self.canonical and self.assembly[first].axis == axis:
                continue
            for at in range(RELAXATIONS):
                held.to[at] = self.worths[first].to[at] + self.rest.to[at]
            if held.to[0] + loose.top < self.bar:
                break
            copies = self.copies + <Py_ssize_t>first * self.words
            for at in range(loose.count):
                if held.to[0] + rank_of(others[at]) < self.bar:
                    break
                second, tried = number_of(others[at]), tried + 1
                if any_sum_below(&held, &self.worths[second], self.bar) or too_many(
                        self.fields, copies, self.copies + <Py_ssize_t>second * self.words):
                    continue
                new.first, new.second = first, second
                new.value = self.assembly[first].value + self.assembly[second].value
                new.key = self.assembly[first].key + self.assembly[second].key
                self.offer(&new, least_sum(&held, &self.worths[second]))
        self.work += 15 + 8 * tried

    cdef void offer(self, CellAssembly* new, int32_t bound) noexcept nogil:
        cdef CellAssembly* seen = &self.seen[new.key & (SEEN - 1)]
        cdef int slot = self.offers
        self.work += 30
        if bound < self.bar or (seen.key == new.key and seen.size[0] <= self.x
                                and self.same_parts(seen, new)):
            return
        new.size[0], new.size[1] = self.x, self.y
        seen[0] = new[0]
        if self.culled:  # the slots are shuffled
            slot = number_of(self.chosen[slot])
        self.offered[slot], self.chosen[self.offers] = new[0], ranked(bound, slot)
        self.offers += 1
        if self.offers == 2 * self.width:
            self.cull()

    cdef inline void cull(self) noexcept nogil:
        select_highest(self.chosen, self.offers, self.width)
        self.offers, self.complete, self.culled = self.width, False, True
        self.bar = max(self.bar, rank_of(self.chosen[self.width - 1]) + 1)

    cdef inline bint same_parts(self, const CellAssembly* one,
                                const CellAssembly* other) noexcept nogil:
        """Equal keys only suggest it, which is enough unless the pass may be a proof."""
        cdef Py_ssize_t at, words = self.words
        if one.second < 0 or other.second < 0:
            return False
        for at in range(words if self.complete else 0):
            if (self.copies[one.first * words + at] + self.copies[one.second * words + at] !=
                    self.copies[other.first * words + at] + self.copies[other.second * words + at]):
                return False
        return True

    cdef void admit_offers(self) noexcept nogil:
        cdef int at
        cdef const CellAssembly* new
        if self.offers > self.width:
            self.cull()
        for at in range(self.offers):
            new = &self.offered[number_of(self.chosen[at])]
            self.chosen[at] = ranked(
                self.part_worths[self.shapes.shape[new.first].part].to[0] if new.second < 0
                else self.worths[new.first].to[0] + self.worths[new.second].to[0],
                number_of(self.chosen[at]))
        sort_falling(self.chosen, self.offers)
        for at in range(self.offers):
            self.admit(&self.offered[number_of(self.chosen[at])])

    cdef void admit(self, const CellAssembly* new) noexcept nogil:
        cdef Py_ssize_t at, words = self.words
        cdef uint64_t* copies = self.copies + self.count * words
        cdef Worths* worths = &self.worths[self.count]
        cdef int part
        self.assembly[self.count] = new[0]
        if new.second < 0:
            part = self.shapes.shape[new.first].part
            memset(copies, 0, words * sizeof(uint64_t))
            copies[self.fields.word_of[part]] = self.fields.one_of[part]
            worths[0] = self.part_worths[part]
        else:
            for at in range(words):
                copies[at] = (self.copies[new.first * words + at]
                              + self.copies[new.second * words + at])
            for at in range(RELAXATIONS):
                worths.to[at] = self.worths[new.first].to[at] + self.worths[new.second].to[at]
        self.count += 1
        self.work += 80
        if new.value > self.best:
            self.improve(new.value)
            self.place(new, 0, 0)

    cdef void place(self, const CellAssembly* assembly, whole x, whole y) noexcept nogil:
        """Each level is a cell smaller, so the table's size bounds the depth."""
        cdef const Shape* shape
        cdef const CellAssembly* first
        while assembly.second >= 0:
            first = &self.assembly[assembly.first]
            self.place(first, x, y)
            x, y = x + first.size[0] * (1 - assembly.axis), y + first.size[1] * assembly.axis
            assembly = &self.assembly[assembly.second]
        shape = &self.shapes.shape[assembly.first]
        self.placed[self.placed_count] = Placed(shape.part, x, y, shape.rotated)
        self.placed_count += 1
