"""The cut tree that best trades its work against its largest leftover.

It follows the one chain of pieces that ends in the leftover. Such a piece may keep the waste
beside it, to make the leftover larger. Everything off that chain is cut for the least work.
"""

from libc.math cimport INFINITY
from libc.stdlib cimport qsort

from ..core.features cimport meets
from ..core.spaces cimport subtract
from .layouts cimport enclose, resized, same, side, spans
from .least_work cimport is_strip, stance
from .trees cimport Cluster, add_cut, add_strips, add_subtree, joined, new_tree, waste_cost

cdef enum:
    DEEPEST = 12  # turns on the way to a leftover


cdef class Sparer:
    def __init__(self, Planner planner not None):
        self.planner = planner

    cdef int begin(self, const Laid* laid) except -1 nogil:
        self.laid, self.most_spaces = laid, min(16 * laid.defects + 4, 256)
        self.space = <Space*>self.planner.scratch.take(self.most_spaces, sizeof(Space))
        return 0

    cdef double worth(self, const Extent* leftover, double floor) noexcept nogil:
        cdef Extent box = leftover[0]
        cdef const Extent* defect
        cdef whole length, width
        cdef int at, count = 1
        cdef double best = 0
        box.high[0] -= self.planner.saw.kerf
        box.high[1] -= self.planner.saw.kerf
        length, width = side(&box, 0), side(&box, 1)
        if min(length, width) <= 0 or <double>length * width <= floor:
            return 0
        length, width = max(1, <whole>(floor / width)), max(1, <whole>(floor / length))
        self.space[0] = Space(box.low[0], box.low[1], box.high[0], box.high[1])
        for at in range(self.laid.defects):
            defect = &self.laid.defect[at]
            if meets(defect, &box):
                count = subtract(self.space, count, self.most_spaces, Space(
                    defect.low[0], defect.low[1], defect.high[0], defect.high[1]), length, width)
                self.effort -= count // 8
        for at in range(count):
            length = self.space[at].x1 - self.space[at].x0
            width = self.space[at].y1 - self.space[at].y0
            if min(length, width) >= self.least[0] and max(length, width) >= self.least[1]:
                best = max(best, <double>length * width)
        return best if best > floor else 0

    cdef int best(self, double floor, double rate, whole effort, Spared* best) except -1 nogil:
        cdef int at, axis
        self.floor, self.rate, best.tree = floor, rate, NULL
        self.planner.scratch.open(&self.known, effort // 16)
        for at in range(self.planner.openings):
            self.effort, axis = effort, self.planner.opening[at].axis
            keep_better(best, self.cut(self.planner.clusters(&self.planner.everything, axis),
                                       &self.planner.room, axis, self.planner.opening[at].depth))
        return 0

    cdef const Spared* cut(self, const Clusters* clusters, const Extent* piece, int axis,
                           int depth) except NULL nogil:
        cdef const void** known = self.planner.scratch.slot(
            &self.known, piece, stance(&self.planner.saw, axis, depth), 0, 0)
        if known[0] != NULL:
            return <const Spared*>known[0]
        cdef Spared* best = <Spared*>self.planner.scratch.take(1, sizeof(Spared))
        cdef int blocks = joined(clusters.each, clusters.count).blocks
        best.tree = NULL
        if depth <= min(<int>DEEPEST,
                        self.planner.last_trim if blocks == 1 else self.planner.saw.stages):
            self.effort -= blocks
            self.try_gaps(clusters, piece, axis, depth, best)
            self.try_strips(clusters, piece, axis, depth, best)
            known[0] = best
        return best

    cdef int try_gaps(self, const Clusters* clusters, const Extent* piece, int axis, int depth,
                      Spared* best) except -1 nogil:
        cdef Focus* gap = <Focus*>self.planner.scratch.take(clusters.count + 1, sizeof(Focus))
        cdef int at, count = 0
        for at in range(clusters.count + 1):
            gap[count] = Focus(at, at, end_before(clusters, at, piece, axis),
                               start_of(clusters, at, piece, axis), NULL)
            count += <double>(gap[count].high - gap[count].low) * side(piece, 1 - axis) > self.floor
        qsort(gap, count, sizeof(Focus), wider)
        for at in range(count):
            self.around(gap[at], clusters, piece, axis, depth, best)
            if self.effort <= 0:
                break
        return 0

    cdef int try_strips(self, const Clusters* clusters, const Extent* piece, int axis, int depth,
                        Spared* best) except -1 nogil:
        cdef const Clusters* crossed
        cdef Cluster run
        cdef Extent strip
        cdef Focus focus
        cdef whole low[2]
        cdef whole high[2]
        cdef double taken, across = side(piece, 1 - axis)
        cdef int first, stop, at, way, stages = self.planner.saw.stages
        for first in range(clusters.count - 1, -1, -1):  # searches leave their waste at the far end
            run, taken = clusters.each[first], 0
            run.blocks = 0
            low[0], low[1] = end_before(clusters, first, piece, axis), run.bounds.low[axis]
            for stop in range(first + 1, clusters.count + 1):
                if self.effort <= 0:
                    return 0
                self.effort -= 1
                enclose(&run.bounds, &clusters.each[stop - 1].bounds)
                for at in range(run.blocks, run.blocks + clusters.each[stop - 1].blocks):
                    taken += <double>run.block[at].size[0] * run.block[at].size[1]
                run.blocks += clusters.each[stop - 1].blocks
                high[0], high[1] = start_of(clusters, stop, piece, axis), run.bounds.high[axis]
                if (high[0] - low[0]) * across - taken <= self.floor:
                    continue
                self.effort -= run.blocks
                if run.blocks > 1 and depth >= stages:
                    break
                crossed = self.planner.clusters(&run, 1 - axis)
                if ((depth + 1 == stages and crossed.count < run.blocks)
                        or (crossed.count == 1 and spans(&run.bounds, piece, 1 - axis))):
                    break  # this strip takes no crosscut, and so no wider one does
                for way in range(4):
                    focus = Focus(first, stop, low[way // 2], high[way % 2], NULL)
                    strip = resized(piece, axis, focus.low, focus.high)
                    if ((way // 2 and low[0] == low[1]) or (way % 2 and high[0] == high[1])
                            or same(&strip, piece)
                            or side(&strip, axis) * across - taken <= self.floor
                            or (depth == 1
                                and not is_strip(&self.planner.saw, side(&strip, axis)))):
                        continue
                    focus.inner = self.cut(crossed, &strip, 1 - axis, depth + 1)
                    if focus.inner.tree != NULL:
                        self.around(focus, clusters, piece, axis, depth, best)
        return 0

    cdef int around(self, Focus focus, const Clusters* clusters, const Extent* piece, int axis,
                    int depth, Spared* best) except -1 nogil:
        """Offers the piece's tree, given the strip that leads to the leftover."""
        cdef Spared spared
        if focus.inner != NULL:
            spared = focus.inner[0]
        else:
            spared.leftover = resized(piece, axis, focus.low, focus.high)
            spared.worth = self.worth(&spared.leftover, self.floor)
        if spared.worth <= self.floor:
            return 0
        cdef Tree* tree = new_tree(self.planner.scratch, 0, axis, 2 * clusters.count + 6,
                                   clusters.count + 1)
        cdef whole end = piece.low[axis]
        self.effort -= add_side(self.planner, tree, &end, clusters.each, focus.first, piece, depth)
        if focus.inner != NULL:
            add_stretch(self.planner, tree, &end, focus.low, focus.high, &self.planner.uncut)
            add_subtree(tree, focus.low, spared.tree)
            tree.cost += spared.tree.cost
        self.effort -= add_side(self.planner, tree, &end, clusters.each + focus.stop,
                                clusters.count - focus.stop, piece, depth)
        if end < piece.high[axis]:
            tree.cost += waste_cost(&self.planner.saw, self.planner.sliver, piece.high[axis] - end)
        else:
            tree.cuts, tree.all_cuts = tree.cuts - 1, tree.all_cuts - 1
        if tree.cost < INFINITY:
            spared.tree, spared.score = tree, spared.worth - self.rate * tree.cost
            keep_better(best, &spared)
        return 0


cdef int add_side(Planner planner, Tree* tree, whole* end, const Cluster* each, int count,
                  const Extent* piece, int depth) except -1 nogil:
    """Adds some clusters, cut for the least work. Returns their blocks."""
    if not count:
        return 0
    cdef Cluster run = joined(each, count)
    cdef const Tree* strips = planner.one_strip(&run, piece, tree.axis, depth)
    cdef const Tree* split = planner.split(&run, piece, tree.axis, depth) if count > 1 else strips
    add_stretch(planner, tree, end, run.bounds.low[tree.axis], run.bounds.high[tree.axis],
                split if split.cost <= strips.cost else strips)
    return run.blocks


cdef void add_stretch(Planner planner, Tree* tree, whole* end, whole low, whole high,
                      const Tree* strips) noexcept nogil:
    if low > end[0]:
        tree.cost += waste_cost(&planner.saw, planner.sliver, low - end[0])
        add_cut(tree, low)
    tree.cost += 1 + strips.cost
    add_strips(tree, strips)
    add_cut(tree, high)
    end[0] = high


cdef inline void keep_better(Spared* best, const Spared* other) noexcept nogil:
    if other.tree != NULL and (best.tree == NULL or other.score > best.score or (
            other.score == best.score and other.tree.cost < best.tree.cost)):
        best[0] = other[0]


cdef inline whole end_before(const Clusters* clusters, int at, const Extent* piece,
                             int axis) noexcept nogil:
    return clusters.each[at - 1].bounds.high[axis] if at else piece.low[axis]


cdef inline whole start_of(const Clusters* clusters, int at, const Extent* piece,
                           int axis) noexcept nogil:
    return clusters.each[at].bounds.low[axis] if at < clusters.count else piece.high[axis]


cdef int wider(const void* first, const void* second) noexcept nogil:
    cdef const Focus* a = <const Focus*>first
    cdef const Focus* b = <const Focus*>second
    if a.high - a.low != b.high - b.low:
        return -1 if a.high - a.low > b.high - b.low else 1
    return a.first - b.first
