"""Sequential value correction, over any single-sheet solver.

A pass cuts the most valuable layout as often as the order allows, until nothing is left. Parts
that ended up in wasteful layouts then gain value, so that the next pass places them earlier.
"""

from cpython.ref cimport PyObject
from libc.math cimport INFINITY, pow
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy

from ..core.base cimport Arena, Placed, placements_array, whole
from ..core.random cimport Random, uniform
from ..core.sheet_solver cimport SheetSolver

import numpy as np

# Of many stocks, each sheet tries the cheapest by area that take a part, and others at random.
cdef enum:
    FIRST_STOCKS = 6
    MORE_STOCKS = 10
    PASSES_A_START = 40  # then values start afresh, from the areas to some power

cdef double FIRST_POWER = 1.05, LEAST_POWER = 1.01, POWER_SPREAD = 0.12
cdef double LEAST_PACE = 0.1, PACE_SPREAD = 0.5  # how far one layout moves its parts' values
cdef double MOST_WASTAGE = 3  # a sheet's area over its parts', as far as it raises their value
cdef double STOCK_NOISE = 0.03  # on the merit of a stock's layout
cdef double FREE_PRICE = 1e-6  # of the usual price: what free stock is taken to cost


cdef class ValueCorrection:
    cdef Arena arena
    cdef list keep_alive
    cdef PyObject** solver  # one for each stock
    cdef int stocks, kinds, most_placed
    cdef const double[::1] price
    cdef const whole[::1] supply
    cdef const whole[::1] demand
    cdef const whole[::1] by_price_for_area
    cdef const double* area
    cdef Random random
    cdef double* values
    cdef double* sizes  # area, to a power that favours large parts
    cdef whole* left
    cdef whole* sheets_left
    cdef whole parts_left
    cdef double usual_price  # of an area of the cheapest stock that has a price
    cdef int passes
    cdef bint finished
    cdef double work
    cdef readonly double cost
    # The pass's layouts: for each, a head row (stock, repeats, parts, 0) and its placements.
    cdef Placed* record
    cdef Py_ssize_t recorded, capacity

    def __init__(self, list solvers, const double[::1] price, const whole[::1] supply,
                 const whole[::1] demand, Random seed):
        cdef SheetSolver solver
        cdef int at
        if not len(solvers) == price.shape[0] == supply.shape[0] > 0:
            raise ValueError("each stock needs a solver, a price and a supply")
        self.arena, self.keep_alive = Arena(), list(solvers)
        self.price, self.supply, self.demand, self.random = price, supply, demand, seed
        self.stocks, self.kinds = <int>len(solvers), <int>demand.shape[0]
        self.solver = <PyObject**>self.arena.take(self.stocks, sizeof(PyObject*))
        for at in range(self.stocks):
            solver = solvers[at]
            if solver is None or not solver.shapes.kinds == self.kinds > 0:
                raise ValueError("every solver needs the order's parts")
            self.solver[at], self.area = <PyObject*>solver, solver.shapes.area
            self.most_placed = max(self.most_placed, solver.most_placed)
            if price[at] > 0 and not 0 < self.usual_price < price[at] / sheet_area(solver):
                self.usual_price = price[at] / sheet_area(solver)
        areas = np.array([sheet_area(solver) for solver in solvers])
        self.by_price_for_area = np.lexsort((-areas, np.asarray(price) / areas)).astype(np.int64)
        self.values = <double*>self.arena.take(self.kinds, sizeof(double))
        self.sizes = <double*>self.arena.take(self.kinds, sizeof(double))
        self.left = <whole*>self.arena.take(self.kinds, sizeof(whole))
        self.sheets_left = <whole*>self.arena.take(self.stocks, sizeof(whole))
        self.finished = True

    def __dealloc__(self):
        free(self.record)

    def advance(self, double work, double to_beat=INFINITY):
        """Works on. True as soon as a pass has ended that is cheaper than `to_beat`, or partial."""
        cdef double until = self.work + work
        cdef Placed* grown
        while self.work < until:
            if self.recorded + self.most_placed >= self.capacity:
                grown = <Placed*>realloc(
                    self.record, 2 * (self.capacity + self.most_placed + 512) * sizeof(Placed))
                if grown == NULL:
                    raise MemoryError("no memory for the layouts of a pass")
                self.record, self.capacity = grown, 2 * (self.capacity + self.most_placed + 512)
            with nogil:
                while self.work < until and self.recorded + self.most_placed < self.capacity:
                    if self.finished:
                        self.begin()
                    self.finished = not self.cut_next() or self.parts_left == 0
                    if self.finished and (self.cost < to_beat or self.parts_left):
                        with gil:
                            return True
        return False

    def layouts(self):
        """The pass just ended, as (stock, repeats, placements)."""
        cdef Py_ssize_t at = 0
        rows, found = placements_array(self.record, self.recorded), []
        while at < self.recorded:
            found.append((self.record[at].part, self.record[at].x,
                          rows[at + 1:at + 1 + self.record[at].y]))
            at += 1 + self.record[at].y
        return found

    cdef void begin(self) noexcept nogil:
        cdef int part
        cdef double power
        if self.passes % PASSES_A_START == 0:
            power = FIRST_POWER
            if self.passes:
                power = LEAST_POWER + POWER_SPREAD * uniform(&self.random)
            for part in range(self.kinds):
                self.values[part] = self.sizes[part] = pow(self.area[part], power)
        elif self.parts_left:  # the stock ran out
            for part in range(self.kinds):
                self.values[part] *= 1 + uniform(&self.random) * self.left[part] / self.demand[part]
        self.parts_left = 0
        for part in range(self.kinds):
            self.left[part] = self.demand[part]
            self.parts_left += self.demand[part]
        memcpy(self.sheets_left, &self.supply[0], self.stocks * sizeof(whole))
        self.recorded, self.cost = 0, 0
        self.passes += 1

    cdef bint cut_next(self) noexcept nogil:
        cdef int at, stock, best = -1, tried = 0
        cdef double merit, best_merit = 0
        for at in range(self.stocks):
            stock = <int>self.by_price_for_area[at]
            if self.sheets_left[stock] == 0:
                continue
            if tried >= FIRST_STOCKS and uniform(&self.random) * self.stocks > MORE_STOCKS:
                continue
            merit = self.try_stock(<SheetSolver>self.solver[stock], stock)
            tried += merit > 0
            if merit > best_merit:
                best, best_merit = stock, merit
        if best >= 0:
            self.cut(<SheetSolver>self.solver[best], best)
        return best >= 0

    cdef double try_stock(self, SheetSolver solver, int stock) noexcept nogil:
        self.work -= solver.work
        solver.pose(self.values, self.left)
        solver.search(0)
        self.work += solver.work
        # Free stock goes first, and the best-filled of it first of all.
        cdef double price = max(self.price[stock],
                                FREE_PRICE * self.usual_price * sheet_area(solver))
        cdef double merit = solver.value / (price if price > 0 else sheet_area(solver))
        return merit * (1 + STOCK_NOISE * uniform(&self.random)) if self.passes > 1 else merit

    cdef void cut(self, SheetSolver solver, int stock) noexcept nogil:
        cdef whole repeats = self.sheets_left[stock]
        cdef double used = 0, share, pace = LEAST_PACE + PACE_SPREAD * uniform(&self.random)
        cdef int part
        for part in range(self.kinds):
            if solver.counts[part]:
                repeats = min(repeats, self.left[part] // solver.counts[part])
                used += solver.counts[part] * self.area[part]
        cdef double wastage = min(sheet_area(solver) / used, MOST_WASTAGE)
        for part in range(self.kinds):
            if solver.counts[part]:
                self.left[part] -= repeats * solver.counts[part]
                share = pace * repeats * solver.counts[part] / self.demand[part]
                self.values[part] += share * (self.sizes[part] * wastage - self.values[part])
        self.record[self.recorded] = Placed(stock, repeats, solver.placed_count, 0)
        memcpy(self.record + self.recorded + 1, solver.placed, solver.placed_count * sizeof(Placed))
        self.recorded += 1 + solver.placed_count
        self.parts_left -= repeats * solver.placed_count
        self.sheets_left[stock] -= repeats
        self.cost += repeats * self.price[stock]
        self.work += 2 * self.kinds


cdef inline double sheet_area(SheetSolver solver) noexcept nogil:
    return <double>solver.shapes.length * <double>solver.shapes.width
