"""A cut tree for a layout whose saw limits forbid cutting beside every part.

`min_waste` can force a cut to move out from a part, and `min_strip` a strip to be padded or joined
to the next. The positions that suit one side of a cut form a few ranges, so it is enough to try
their ends. Wherever cuts beside the parts do, they are used.
"""

from libc.math cimport INFINITY

from ..core.features cimport Extent
from .gaps cimport Gaps, Interval, cuts_across, find_gaps, is_harmless
from .layouts cimport UNSTAGED, enclose, resized, same, spans
from .least_work cimport is_strip, stance
from .scratch cimport Memo
from .trees cimport Cluster, add_cut, add_subtree, new_tree

cdef enum:
    FEW = 5  # clusters, among which joining is tried even where it is not needed
    DEEPEST = 500  # turns, which bounds the stack


cdef struct Mover:
    Memo known
    whole effort


# How a piece is cut up to some position: the route before, and the cuts or the strip that it adds.
cdef struct Route:
    double cost
    Route* before
    whole cut[3]
    int cuts
    whole within
    const Tree* tree


cdef const Tree* with_moved_cuts(Planner planner, whole effort) except NULL nogil:
    cdef const Tree* best = &planner.impossible
    cdef const Tree* tree
    cdef Mover mover
    cdef int at
    mover.effort = effort
    planner.scratch.open(&mover.known, 16 * planner.everything.blocks)
    for at in range(planner.openings):
        tree = search(planner, &mover, &planner.everything, &planner.room,
                      planner.opening[at].axis, planner.opening[at].depth)
        if tree.cost < best.cost:
            best = tree
    return best


cdef const Tree* strip_tree(Planner planner, Mover* mover, const Cluster* cluster, Extent piece,
                            int axis, int depth) except NULL nogil:
    cdef whole far = planner.saw.min_waste + planner.saw.kerf + 1
    cdef int each
    for each in range(2):  # all margins that are wide enough to cut off are alike
        piece.low[each] = max(piece.low[each], cluster.bounds.low[each] - far)
        piece.high[each] = min(piece.high[each], cluster.bounds.high[each] + far)
    cdef const void** known = planner.scratch.slot(&mover.known, &piece,
                                                   stance(&planner.saw, axis, depth), 0, 0)
    cdef const Tree* tree = <const Tree*>known[0]
    if tree == NULL:
        mover.effort -= cluster.blocks
        tree = planner.cut(cluster, &piece, axis, depth)
        if (tree.cost == INFINITY and cluster.blocks > 1
                and depth <= min(planner.saw.stages, <int>DEEPEST)):
            tree = search(planner, mover, cluster, &piece, axis, depth)
        known[0] = tree
    return tree


cdef const Tree* search(Planner planner, Mover* mover, const Cluster* cluster, const Extent* piece,
                        int axis, int depth) except NULL nogil:
    cdef whole kerf = planner.saw.kerf, wide = planner.saw.min_waste + kerf
    cdef const Tree* tree = &planner.impossible
    cdef int each
    for each in range(2):
        if (kerf < cluster.bounds.low[each] - piece.low[each] < wide
                or kerf < piece.high[each] - cluster.bounds.high[each] < wide):
            return tree
    cdef Gaps gaps = Gaps(&planner.saw, planner.clusters(cluster, axis), NULL, axis)
    find_gaps(planner.scratch, &gaps, piece, depth)
    if gaps.clusters.count > FEW:
        tree = chain(planner, mover, &gaps, piece, depth, False)
    return tree if tree.cost < INFINITY else chain(planner, mover, &gaps, piece, depth, True)


cdef const Tree* chain(Planner planner, Mover* mover, const Gaps* gaps, const Extent* piece,
                       int depth, bint joining) except NULL nogil:
    """Goes along the axis, with the best route to end a strip at each position of each gap."""
    cdef int first, stop, crossed, across = 1 - gaps.axis, count = gaps.clusters.count
    cdef Route** ended = <Route**>planner.scratch.take(count + 1, sizeof(Route*))
    cdef Route* started
    cdef Cluster run
    for first in range(count + 1):
        ended[first] = no_routes(planner, &gaps.gap[first])
    ended[0].cost = 0
    for first in range(count):
        started = no_routes(planner, &gaps.gap[first])
        if not cross(mover, gaps, first, ended[first], started):
            continue
        run, stop = gaps.clusters.each[first], first + 1
        while True:
            if add_strips(planner, mover, gaps, first, stop, &run, started, ended[stop], piece,
                          depth):
                return &planner.impossible
            if (stop == count or not joining or depth >= planner.saw.stages or mover.effort < 0
                    or (planner.saw.stages == UNSTAGED and is_harmless(gaps, stop))):
                break
            enclose(&run.bounds, &gaps.clusters.each[stop].bounds)
            run.blocks += gaps.clusters.each[stop].blocks
            mover.effort -= run.blocks
            crossed, stop = planner.clusters(&run, across).count, stop + 1
            if ((crossed == 1 and spans(&run.bounds, piece, across))
                    or (depth + 1 == planner.saw.stages and crossed < run.blocks)):
                break
    started = no_routes(planner, &gaps.gap[count])
    cross(mover, gaps, count, ended[count], started)
    return tree_of(planner, gaps.axis, &started[gaps.gap[count].positions - 1])


cdef int add_strips(Planner planner, Mover* mover, const Gaps* gaps, int first, int stop,
                    const Cluster* run, Route* started, Route* ended, const Extent* piece,
                    int depth) except -1 nogil:
    """Tries a run of clusters as a strip between any two positions. 1 if the effort is spent."""
    cdef const Tree* tree
    cdef Extent strip
    cdef int low, high, axis = gaps.axis
    for low in range(gaps.gap[first].positions):
        for high in range(gaps.gap[stop].positions if started[low].cost < INFINITY else 0):
            mover.effort -= 1
            strip = resized(piece, axis, gaps.gap[first].position[low],
                            gaps.gap[stop].position[high])
            if same(&strip, piece) or (
                    depth == 1 and not is_strip(&planner.saw, strip.high[axis] - strip.low[axis])):
                continue
            if mover.effort < 0:
                return 1
            tree = strip_tree(planner, mover, run, strip, 1 - axis, depth + 1)
            if started[low].cost + tree.cost < ended[high].cost:
                ended[high].cost, ended[high].before = started[low].cost + tree.cost, &started[low]
                ended[high].within, ended[high].tree = run.bounds.low[axis], tree
    return 0


cdef bint cross(Mover* mover, const Gaps* gaps, int number, Route* ended,
                Route* started) noexcept nogil:
    """Finds the best route to start the next strip at each position of a gap. False if none."""
    cdef const Interval* gap = &gaps.gap[number]
    cdef int end, start
    cdef bint crossed = False
    cdef Route route
    route.within, route.tree = 0, NULL
    for end in range(gap.positions):
        for start in range(gap.positions if ended[end].cost < INFINITY else 0):
            mover.effort -= 1
            route.cuts = cuts_across(gaps, number, gap.position[end], gap.position[start],
                                     route.cut)
            route.cost, route.before = ended[end].cost + route.cuts, &ended[end]
            if route.cuts >= 0 and route.cost < started[start].cost:
                started[start], crossed = route, True
    return crossed


cdef Route* no_routes(Planner planner, const Interval* gap) except NULL nogil:
    cdef Route* route = <Route*>planner.scratch.take(gap.positions, sizeof(Route))
    cdef int at
    for at in range(gap.positions):
        route[at].cost, route[at].before, route[at].cuts, route[at].tree = INFINITY, NULL, 0, NULL
    return route


cdef const Tree* tree_of(Planner planner, int axis, Route* last) except NULL nogil:
    if last.cost == INFINITY:
        return &planner.impossible
    cdef Route* route = NULL
    cdef Route* before
    cdef double cost = 1 + last.cost
    cdef int at, routes = 0
    while last != NULL:  # turns the links round
        before, last.before = last.before, route
        route, last, routes = last, before, routes + 1
    cdef Tree* tree = new_tree(planner.scratch, cost, axis, 3 * routes, routes)
    while route != NULL:
        for at in range(route.cuts):
            add_cut(tree, route.cut[at])
        if route.tree != NULL:
            add_subtree(tree, route.within, route.tree)
        route = route.before
    return tree
