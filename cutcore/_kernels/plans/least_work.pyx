"""The cut tree of least work: cuts plus turns.

Waste that a cut leaves on a strip costs at least one cut later, so some best tree has every cut
beside a part. What is left to choose is the first axis, and which neighbouring strips come off as
one piece, to share a crosscut. A dynamic program tries those choices while its effort lasts, and
afterwards cuts every strip off singly.
"""

from libc.math cimport INFINITY

from .layouts cimport resized, same, side, spans
from .peeling cimport peeled
from .trees cimport (
    add_cut, add_strips, add_subtree, cluster_of, clusters_along, joined, new_tree, waste_cost)

cdef enum:
    SLIVER_SHARE = 60  # waste under a sixtieth of the sheet's shorter side: 20 mm of 1220
    DEEPEST = 40  # turns, past which a piece is peeled without recursion


cdef class Planner:
    def __init__(self, Scratch scratch not None):
        self.scratch = scratch
        self.impossible.cost = self.too_wide.cost = INFINITY
        self.turned_run.cost = 1

    cdef int begin(self, const Saw* saw, const Extent* room, BinPiece* block, int blocks,
                   whole effort) except -1 nogil:
        cdef int axis
        self.saw, self.room, self.effort = saw[0], room[0], effort
        self.everything, self.last_trim = cluster_of(block, blocks), saw.stages + (not saw.exact)
        self.sliver = saw.kerf + min(side(room, 0), side(room, 1)) // SLIVER_SHARE
        self.scratch.open(&self.clustered, blocks + effort // 32)
        self.scratch.open(&self.splits, blocks + effort // 32)
        self.openings = 0
        for axis in range(1, -1, -1):
            if saw.may_divide[axis]:
                self.opening[self.openings] = Opening(axis, 1)
                self.opening[self.openings + 1] = Opening(1 - axis, 2)
                self.openings += 1 + ((saw.limits_strips or not saw.may_divide[1 - axis])
                                      and is_strip(saw, side(room, axis)))
        return 0

    cdef const Tree* best(self) except NULL nogil:
        cdef const Tree* best = &self.impossible
        cdef const Tree* tree
        cdef int at
        for at in range(self.openings):
            tree = self.cut(&self.everything, &self.room, self.opening[at].axis,
                            self.opening[at].depth)
            if tree.cost < best.cost:
                best = tree
        return best

    cdef const Clusters* clusters(self, const Cluster* cluster, int axis) except NULL nogil:
        cdef const void** known = self.scratch.slot(&self.clustered, &cluster.bounds, axis, 0, 0)
        if known[0] == NULL:
            known[0] = clusters_along(self.scratch, cluster, axis)
        return <const Clusters*>known[0]

    cdef const Tree* cut(self, const Cluster* cluster, const Extent* piece, int axis,
                         int depth) except NULL nogil:
        cdef bint lone = cluster.blocks == 1
        if lone and same(&cluster.bounds, piece):
            if depth == 1 and not is_strip(&self.saw, side(piece, axis)):
                return &self.impossible
            return &self.turned_run if cluster.block.cut == axis else &self.uncut
        if depth > (self.last_trim if lone else self.saw.stages):
            return &self.impossible
        if depth > DEEPEST:
            return peeled(self.scratch, cluster, piece, &self.saw, self.sliver)
        cdef whole before = cluster.bounds.low[axis] - piece.low[axis]
        cdef whole after = piece.high[axis] - cluster.bounds.high[axis]
        cdef double cost = 1 + (waste_cost(&self.saw, self.sliver, before) if before else 0)
        cost += waste_cost(&self.saw, self.sliver, after) if after else 0
        if cost == INFINITY:
            return &self.impossible
        cdef const Tree* inner = &self.impossible
        cdef const Tree* single
        if not lone:
            inner = self.split(cluster, piece, axis, depth)
        if (before or after) and (inner.cost == INFINITY or self.effort > 0 or depth == 1):
            self.effort -= 0 if inner.cost == INFINITY else cluster.blocks
            single = self.one_strip(cluster, piece, axis, depth)
            if single.cost < inner.cost:
                inner = single
        if inner.cost == INFINITY:
            return &self.impossible
        cdef Tree* tree = new_tree(self.scratch, cost + inner.cost, axis, inner.cuts + 2,
                                   inner.subtrees)
        if before:
            add_cut(tree, cluster.bounds.low[axis])
        add_strips(tree, inner)
        if after:
            add_cut(tree, cluster.bounds.high[axis])
        return tree

    cdef const Tree* one_strip(self, const Cluster* cluster, const Extent* piece, int axis,
                               int depth) except NULL nogil:
        cdef Extent strip = resized(piece, axis, cluster.bounds.low[axis],
                                    cluster.bounds.high[axis])
        if depth == 1 and not is_strip(&self.saw, side(&strip, axis)):
            return &self.impossible
        cdef const Tree* inner = self.cut(cluster, &strip, 1 - axis, depth + 1)
        if not inner.cuts:
            return inner
        cdef Tree* tree = new_tree(self.scratch, inner.cost, axis, 0, 1)
        add_subtree(tree, strip.low[axis], inner)
        return tree

    cdef const Tree* split(self, const Cluster* cluster, const Extent* piece, int axis,
                           int depth) except NULL nogil:
        cdef const void** known = self.scratch.slot(
            &self.splits, &cluster.bounds, stance(&self.saw, axis, depth), piece.low[1 - axis],
            piece.high[1 - axis])
        cdef const Clusters* clusters
        if known[0] == NULL:
            clusters = self.clusters(cluster, axis)
            if clusters.count < (cluster.blocks if depth == self.saw.stages else 2):
                known[0] = &self.impossible
            else:
                known[0] = self.chain(clusters, piece, axis, depth)
        return <const Tree*>known[0]

    cdef const Tree* chain(self, const Clusters* clusters, const Extent* piece, int axis,
                           int depth) except NULL nogil:
        # For each cluster, the best strip that ends with it, and the first cluster of that strip.
        cdef const Tree** strip = <const Tree**>self.scratch.take(clusters.count, sizeof(Tree*))
        cdef int* first_of = <int*>self.scratch.take(2 * clusters.count, sizeof(int))
        cdef int* last_of = first_of + clusters.count
        cdef const Cluster* each = clusters.each
        cdef double singly = 0
        cdef whole gap
        cdef int first, last
        for last in range(clusters.count):
            strip[last], first_of[last] = self.one_strip(&each[last], piece, axis, depth), last
            singly += strip[last].cost
        if depth < self.saw.stages and clusters.count > 2 and self.effort > 0 and singly >= 2:
            self.gather(clusters, strip, first_of, piece, axis, depth)
        last = clusters.count - 1
        while last >= 0:
            last_of[first_of[last]], last = last, first_of[last] - 1
        cdef Tree* tree = new_tree(self.scratch, -1, axis, 2 * clusters.count, clusters.count)
        first = 0
        while first < clusters.count:
            last = last_of[first]
            gap = gap_before(each, first, axis)
            if gap:
                tree.cost += waste_cost(&self.saw, self.sliver, gap)
                add_cut(tree, each[first].bounds.low[axis])
            if last + 1 < clusters.count:
                add_cut(tree, each[last].bounds.high[axis])
            tree.cost += 1 + strip[last].cost
            add_strips(tree, strip[last])
            first = last + 1
        return tree if tree.cost < INFINITY else &self.impossible

    cdef int gather(self, const Clusters* clusters, const Tree** strip, int* first_of,
                    const Extent* piece, int axis, int depth) except -1 nogil:
        """Finds the best way to join neighbours into strips, short of joining all."""
        cdef const Cluster* each = clusters.each
        cdef int first, last, at, starts = 0, count = clusters.count
        cdef double* entry = <double*>self.scratch.take(count, sizeof(double))  # cost up to each
        cdef int* start = <int*>self.scratch.take(count, sizeof(int))
        cdef double best = 0, blocks = each[count - 1].block + each[count - 1].blocks - each.block
        cdef bint anywhere = <double>count * count * blocks <= 6.0 * self.effort
        cdef const Tree* together
        cdef whole gap
        for last in range(count):
            gap = gap_before(each, last, axis)
            entry[last] = best + 1 + (waste_cost(&self.saw, self.sliver, gap) if gap else 0)
            best = entry[last] + strip[last].cost
            # Short of effort, like stays with like.
            if anywhere or last + 1 == count or differ(&each[last], &each[last + 1], 1 - axis):
                for at in range(starts - 1, -1, -1):
                    first = start[at]
                    if self.effort <= 0 or last - first + 1 == count:
                        break
                    together = self.joined_strip(each + first, last - first + 1, piece, axis,
                                                 depth, best - entry[first])
                    if together == &self.too_wide:
                        break
                    if entry[first] + together.cost < best:
                        best, strip[last], first_of[last] = (entry[first] + together.cost,
                                                             together, first)
            if anywhere or last == 0 or differ(&each[last - 1], &each[last], 1 - axis):
                start[starts] = last
                starts += 1
        return 0

    cdef const Tree* joined_strip(self, const Cluster* run, int count, const Extent* piece,
                                  int axis, int depth, double to_beat) except NULL nogil:
        """`too_wide` if neither these clusters nor any more of them can be cut as one strip."""
        cdef int at, across = 1 - axis, spared = 0
        if (depth + 1 == self.saw.stages
                and run[0].bounds.low[across] == run[1].bounds.low[across]):
            return &self.too_wide
        cdef Cluster cluster = joined(run, count)
        self.effort -= count
        if to_beat <= cluster.blocks:  # a turn, and a cut between every two blocks
            return &self.impossible
        self.effort -= cluster.blocks
        cdef bint low = cluster.bounds.low[across] != piece.low[across]
        cdef bint high = cluster.bounds.high[across] != piece.high[across]
        if self.clusters(&cluster, across).count == 1:
            # Only their common waste can be cut off: that takes two turns, and spares a cut in
            # each strip that reaches it, or for a lone block a turn as well.
            if not (low or high) or depth + 2 > self.saw.stages:
                return &self.too_wide
            for at in range(count):
                spared += (1 + (run[at].blocks == 1) * (1 + (run[at].block.cut >= 0))) * (
                    (low and run[at].bounds.low[across] == cluster.bounds.low[across])
                    + (high and run[at].bounds.high[across] == cluster.bounds.high[across]))
            if spared <= 2 + low + high:
                return &self.impossible
        cdef const Tree* strip = self.one_strip(&cluster, piece, axis, depth)
        if strip.cost < INFINITY or self.saw.limits_strips or self.saw.min_waste:
            return strip
        return &self.too_wide


cdef inline whole gap_before(const Cluster* each, int at, int axis) noexcept nogil:
    return each[at].bounds.low[axis] - each[at - 1].bounds.high[axis] if at else 0


cdef inline bint differ(const Cluster* one, const Cluster* other, int across) noexcept nogil:
    return one.blocks != other.blocks or not spans(&one.bounds, &other.bounds, across)
