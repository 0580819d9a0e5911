"""The single-sheet solver for cuts beyond two stages: a two-stage start, then ruin and recreate."""

from libc.string cimport memcpy

from ..core.base cimport Placed, whole
from ..core.random cimport Random
from ..core.ruin cimport Ruin
from ..core.sheet_solver cimport SheetSolver, area_bound


cdef class DeepCuts(SheetSolver):
    cdef SheetSolver start
    cdef Ruin ruin
    cdef Random seed

    def __init__(self, SheetSolver start not None, Ruin ruin not None, const whole[::1] most):
        SheetSolver.__init__(self, start.shapes, most)
        if not (ruin.bins.slots == ruin.bins.stocks == 1
                and ruin.bins.shapes.kinds == self.shapes.kinds
                and ruin.bins.stock.size[0] == self.shapes.length
                and ruin.bins.stock.size[1] == self.shapes.width):
            raise ValueError("both searches must be for the same parts and one sheet")
        self.start, self.ruin, self.seed = start, ruin, ruin.bins.random

    cdef void search(self, double effort) noexcept nogil:
        self.work -= self.start.work + self.ruin.bins.work
        self.start.pose(self.values, self.limits)
        self.start.search(0)
        self.adopt(self.start.placed, self.start.placed_count)
        self.bound = area_bound(self.shapes, self.values, self.limits) if effort > 0 else 1e300
        if effort > 0 and self.value < self.bound * (1 - 1e-11):
            self.ruin.bins.random = self.seed  # so that no answer depends on earlier calls
            self.ruin.bins.reset(self.limits)
            if self.ruin.bins.load(0, 0, 1, self.placed, self.placed_count):
                self.ruin.begin(self.values, True)
                self.ruin.run(effort)
                if self.ruin.improved:
                    self.adopt(self.ruin.record + 1, self.ruin.recorded - 1)
        self.work += self.start.work + self.ruin.bins.work

    cdef void adopt(self, const Placed* placed, int count) noexcept nogil:
        memcpy(self.placed, placed, count * sizeof(Placed))
        self.placed_count = count
        self.tally()
