"""Lagrangian multipliers for two-stage layouts."""

from libc.string cimport memset

from ..core.multipliers cimport fluid_multipliers, subgradient_step
from .strip_table cimport Member


cdef class StripRelaxation:
    def __init__(self, StripTable table not None):
        cdef int kinds = table.shapes.kinds
        self.arena, self.table = Arena(), table
        self.reduced = <double*>self.arena.take(kinds, sizeof(double))
        self.direction = <double*>self.arena.take(kinds, sizeof(double))
        self.usable = <whole*>self.arena.take(kinds, sizeof(whole))
        self.used = <whole*>self.arena.take(kinds, sizeof(whole))

    cdef void guess(self, double* multipliers, const double* values, const whole* limits,
                    whole room) noexcept nogil:
        cdef double area = <double>self.table.length * room
        fluid_multipliers(self.table.shapes, multipliers, values, limits, area)

    cdef double evaluate(self, const double* multipliers, const double* values, const whole* limits,
                         int top, whole room, Rows* rows) noexcept nogil:
        cdef const Member* member
        cdef double credit = 0
        cdef int at
        memset(self.usable, 0, self.table.shapes.kinds * sizeof(whole))
        for at in range(top):
            member = &self.table.member[at]
            if member.across > room:
                break
            if member.thinnest:
                self.usable[member.part] = limits[member.part]
                self.reduced[member.part] = values[member.part] - multipliers[member.part]
                credit += multipliers[member.part] * limits[member.part]
        return credit + self.table.relax(self.reduced, self.usable, top, room, rows)

    cdef bint step(self, double* multipliers, const double* values, double drop,
                   double memory) noexcept nogil:
        self.table.usage(self.used)
        self.table.work += 4 * self.table.shapes.kinds
        return subgradient_step(self.table.shapes, multipliers, self.direction, values, self.used,
                                self.usable, drop, memory)
