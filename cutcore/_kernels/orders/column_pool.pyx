"""The columns of an order's LP: kept without repeats, and cut down to residual orders."""

from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memmove

from ..core.base cimport Arena, Placed, placements_array, whole
from ..core.random cimport scramble
from ..core.ruin cimport Ruin

import numpy as np

cdef double ROUND_WORK = 2e6  # after this much, a round starts no further column


cdef struct Nonzero:
    int part
    int copies


cdef struct PooledColumn:
    uint64_t key
    Py_ssize_t first_entry
    Py_ssize_t first_placed
    int entries
    int placed  # 0 for a relaxed pattern, which serves a bound alone
    int stock


cdef class ColumnPool:
    cdef Arena arena
    cdef int kinds
    cdef readonly int size
    cdef int exported
    cdef PooledColumn* column  # the one after the last marks where the buffers are free
    cdef Nonzero* entry
    cdef Placed* placed
    cdef Py_ssize_t room[3]
    cdef whole* counts  # all zero between calls

    def __init__(self, int kinds):
        if kinds < 1:
            raise ValueError("an order has at least one part")
        self.arena, self.kinds = Arena(), kinds
        self.counts = <whole*>self.arena.take(kinds, sizeof(whole))
        self.column = <PooledColumn*>grown(NULL, &self.room[0], 1, sizeof(PooledColumn))
        self.column[0] = PooledColumn(0, 0, 0, 0, 0, 0)

    def __dealloc__(self):
        free(self.column)
        free(self.entry)
        free(self.placed)

    cdef int reserve(self, int columns, Py_ssize_t placed) except -1:
        cdef PooledColumn end = self.column[self.size]
        self.column = <PooledColumn*>grown(self.column, &self.room[0], self.size + columns + 1,
                                           sizeof(PooledColumn))
        cdef Py_ssize_t entries = end.first_entry + <Py_ssize_t>columns * self.kinds
        self.entry = <Nonzero*>grown(self.entry, &self.room[1], entries, sizeof(Nonzero))
        self.placed = <Placed*>grown(self.placed, &self.room[2], end.first_placed + placed,
                                     sizeof(Placed))
        return 0

    cdef int check(self, Py_ssize_t length) except -1:
        if length != self.kinds:
            raise ValueError("needs one entry for each part")
        return 0

    cdef int check_columns(self, const whole[::1] columns) except -1:
        cdef Py_ssize_t at
        for at in range(columns.shape[0]):
            if not 0 <= columns[at] < self.size:
                raise IndexError("no such column")
        return 0

    cdef void append(self, int stock, const Placed* placed, int count,
                     const whole* most) noexcept nogil:
        """Adds what `counts` holds and these placements, each part up to its most, if new."""
        cdef PooledColumn* new = &self.column[self.size]
        cdef int at, part
        new.stock, new.entries, new.placed = stock, 0, 0
        for at in range(count):
            if most == NULL or self.counts[placed[at].part] < most[placed[at].part]:
                self.counts[placed[at].part] += 1
                self.placed[new.first_placed + new.placed] = placed[at]
                new.placed += 1
        new.key = 2 * stock + (new.placed > 0)
        for part in range(self.kinds):
            if self.counts[part]:
                new.key = scramble(new.key + (<uint64_t>part << 32) + self.counts[part])
                self.entry[new.first_entry + new.entries] = Nonzero(part, <int>self.counts[part])
                new.entries += 1
                self.counts[part] = 0
        for at in range(self.size):
            if self.column[at].key == new.key:
                return
        if new.entries:
            new[1].first_entry = new.first_entry + new.entries
            new[1].first_placed = new.first_placed + new.placed
            self.size += 1

    def add_layout(self, int stock, const whole[:, ::1] rows):
        cdef int at
        for at in range(rows.shape[0]):
            if rows.shape[1] != 4 or not 0 <= rows[at, 0] < self.kinds:
                raise ValueError("a placement needs four numbers, the first a known part")
        if rows.shape[0]:
            self.reserve(1, rows.shape[0])
            self.append(stock, <const Placed*>&rows[0, 0], <int>rows.shape[0], NULL)

    def add_relaxed(self, int stock, const whole[::1] counts):
        self.check(counts.shape[0])
        self.reserve(1, 0)
        memcpy(self.counts, &counts[0], self.kinds * sizeof(whole))
        self.append(stock, NULL, 0, NULL)

    def refine(self, const whole[::1] columns, Ruin ruin not None, const double[::1] values,
               const whole[::1] demand, double threshold, double effort):
        """Searches on from columns of the search's own stock, and adds what passes the threshold.

        Returns how many it has been through: not all, if a round's work is done first.
        """
        cdef Py_ssize_t at, done = 0
        cdef double worth, until = ruin.bins.work + ROUND_WORK
        cdef PooledColumn old
        for length in (values.shape[0], demand.shape[0], ruin.bins.shapes.kinds):
            self.check(length)
        if not ruin.bins.slots == ruin.bins.stocks == 1:
            raise ValueError("needs a search on one sheet")
        self.check_columns(columns)
        self.reserve(<int>columns.shape[0], columns.shape[0] * ruin.bins.geometry.most_pieces)
        with nogil:
            while done < columns.shape[0] and ruin.bins.work < until:
                old = self.column[columns[done]]
                done += 1
                ruin.bins.reset(&demand[0])
                if not (self.fits(<int>columns[done - 1], &demand[0])
                        and ruin.bins.load(0, 0, 1, self.placed + old.first_placed,
                                           old.placed)):
                    continue
                ruin.begin(&values[0], True)
                ruin.run(effort)
                worth = 0
                for at in range(1, ruin.recorded):
                    worth += values[ruin.record[at].part]
                if ruin.improved and worth > threshold:
                    self.append(old.stock, ruin.record + 1, ruin.recorded - 1, NULL)
        return done

    cdef bint fits(self, int at, const whole* demand) noexcept nogil:
        cdef const Nonzero* entry = self.entry + self.column[at].first_entry
        cdef int index
        for index in range(self.column[at].entries):
            if entry[index].copies > demand[entry[index].part]:
                return False
        return True

    def restrict(self, const whole[::1] demand, const whole[::1] wanted):
        """Whether each column is within a demand, after adding cut-down copies of those wanted."""
        cdef Py_ssize_t at, placed = 0
        cdef PooledColumn old
        self.check(demand.shape[0])
        self.check_columns(wanted)
        for at in range(wanted.shape[0]):
            placed += self.column[wanted[at]].placed
        self.reserve(<int>wanted.shape[0], placed)
        for at in range(wanted.shape[0]):
            old = self.column[wanted[at]]
            if not self.fits(<int>wanted[at], &demand[0]):
                self.append(old.stock, self.placed + old.first_placed, old.placed, &demand[0])
        fitting = np.empty(self.size, np.uint8)
        cdef unsigned char[::1] view = fitting
        for at in range(self.size):
            view[at] = self.fits(<int>at, &demand[0])
        return fitting.view(np.bool_)

    def export(self):
        """The columns new since the last call: stocks, starts, rows and entries. Each stock has a
        row after the parts'."""
        cdef int at, index, count = self.size - self.exported
        cdef const PooledColumn* column = self.column + self.exported
        cdef Py_ssize_t to = 0, total = column[count].first_entry - column.first_entry + count
        arrays = (np.empty(count, np.int32), np.empty(count, np.int32), np.empty(total, np.int32),
                  np.empty(total))
        cdef int[::1] stock = arrays[0], start = arrays[1], row = arrays[2]
        cdef double[::1] entries = arrays[3]
        for at in range(count):
            stock[at], start[at] = column[at].stock, <int>to
            for index in range(column[at].entries):
                row[to] = self.entry[column[at].first_entry + index].part
                entries[to] = self.entry[column[at].first_entry + index].copies
                to += 1
            row[to], entries[to] = self.kinds + column[at].stock, 1
            to += 1
        self.exported = self.size
        return arrays

    def shortfalls(self, const double[::1] duals, const double[::1] thresholds):
        """How far each column's duals miss its stock's threshold; infinite for a relaxed one."""
        cdef int at, index
        cdef const Nonzero* entry
        self.check(duals.shape[0])
        shortfalls = np.empty(self.size)
        cdef double[::1] view = shortfalls
        for at in range(self.size):
            if not 0 <= self.column[at].stock < thresholds.shape[0]:
                raise ValueError("needs a threshold for each stock")
            entry = self.entry + self.column[at].first_entry
            view[at] = thresholds[self.column[at].stock] if self.column[at].placed else INFINITY
            for index in range(self.column[at].entries):
                view[at] -= duals[entry[index].part] * entry[index].copies
        return shortfalls

    def keep(self, wanted):
        """Drops the other columns. All must have been exported."""
        cdef const unsigned char[::1] view = wanted.view(np.uint8)
        cdef PooledColumn column, end = PooledColumn(0, 0, 0, 0, 0, 0)
        cdef int at, kept = 0
        if not view.shape[0] == self.size == self.exported:
            raise ValueError("needs a flag for each column")
        for at in range(self.size):
            if view[at]:
                column = self.column[at]
                memmove(self.entry + end.first_entry, self.entry + column.first_entry,
                        column.entries * sizeof(Nonzero))
                memmove(self.placed + end.first_placed, self.placed + column.first_placed,
                        column.placed * sizeof(Placed))
                column.first_entry, column.first_placed = end.first_entry, end.first_placed
                self.column[kept] = column
                end.first_entry += column.entries
                end.first_placed += column.placed
                kept += 1
        self.column[kept] = end
        self.size = self.exported = kept

    def stocks(self, const whole[::1] columns):
        self.check_columns(columns)
        return np.array([self.column[at].stock for at in columns], np.int64)

    def layout(self, int at):
        """A column's stock and placements."""
        if not 0 <= at < self.size:
            raise IndexError("no such column")
        cdef PooledColumn column = self.column[at]
        return column.stock, placements_array(self.placed + column.first_placed, column.placed)


cdef void* grown(void* block, Py_ssize_t* room, Py_ssize_t needed, size_t size) except NULL:
    if block != NULL and needed <= room[0]:
        return block
    block = realloc(block, (2 * needed + 1) * size)
    if block == NULL:
        raise MemoryError("no memory for more columns")
    room[0] = 2 * needed
    return block
