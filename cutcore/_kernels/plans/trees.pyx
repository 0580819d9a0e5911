"""Builds cut trees, and writes them out as sequences."""

from libc.string cimport memcpy

from ..core.clusters cimport cluster_stop, sort_along
from ..core.selection cimport Ranked, number_of, ranked, sort_falling
from .layouts cimport enclose, extent_of, resized
from .scratch cimport Memo


cdef struct Uncut:
    const Tree* tree
    Extent piece


cdef Cluster cluster_of(BinPiece* block, int blocks) noexcept nogil:
    cdef Cluster cluster
    cdef Extent box
    cdef int at
    cluster.bounds, cluster.block, cluster.blocks = extent_of(block), block, blocks
    for at in range(1, blocks):
        box = extent_of(&block[at])
        enclose(&cluster.bounds, &box)
    return cluster


cdef Cluster joined(const Cluster* each, int count) noexcept nogil:
    cdef Cluster run = each[0]
    cdef int at
    for at in range(1, count):
        enclose(&run.bounds, &each[at].bounds)
        run.blocks += each[at].blocks
    return run


cdef const Clusters* clusters_along(Scratch scratch, const Cluster* cluster,
                                    int axis) except NULL nogil:
    cdef Clusters* found = <Clusters*>scratch.take(1, sizeof(Clusters))
    cdef BinPiece* block = <BinPiece*>scratch.take(cluster.blocks, sizeof(BinPiece))
    cdef int at, stop, start = 0
    memcpy(block, cluster.block, cluster.blocks * sizeof(BinPiece))
    sort_along(block, cluster.blocks, axis)
    found.count = 0
    while start < cluster.blocks:
        start = cluster_stop(block, start, cluster.blocks, axis)
        found.count += 1
    found.each, start = <Cluster*>scratch.take(found.count, sizeof(Cluster)), 0
    for at in range(found.count):
        stop = cluster_stop(block, start, cluster.blocks, axis)
        found.each[at], start = cluster_of(block + start, stop - start), stop
    return found


cdef Tree* new_tree(Scratch scratch, double cost, int axis, whole cuts,
                    whole subtrees) except NULL nogil:
    cdef Tree* tree = <Tree*>scratch.take(1, sizeof(Tree))
    tree.cut = <whole*>scratch.take(cuts, sizeof(whole))
    tree.subtree = <Subtree*>scratch.take(subtrees, sizeof(Subtree))
    tree.cost, tree.axis = cost, axis
    tree.all_cuts = tree.cuts = tree.subtrees = 0
    return tree


cdef void add_strips(Tree* tree, const Tree* strips) noexcept nogil:
    cdef int at
    for at in range(strips.cuts):
        add_cut(tree, strips.cut[at])
    for at in range(strips.subtrees):
        add_subtree(tree, strips.subtree[at].within, strips.subtree[at].tree)


cdef int write_cuts(Scratch scratch, const Tree* tree, const Extent* room, whole kerf,
                    CutRow* row) except -1 nogil:
    cdef Uncut* pending = <Uncut*>scratch.take(tree.all_cuts + 1, sizeof(Uncut))
    cdef Extent piece
    cdef int at, waiting = 1
    pending.tree, pending.piece = tree, room[0]
    while waiting:
        waiting -= 1
        tree, piece = pending[waiting].tree, pending[waiting].piece
        for at in range(tree.cuts):
            row[at] = CutRow(tree.axis, tree.cut[at] - kerf, piece.low[1 - tree.axis],
                             piece.high[1 - tree.axis] - kerf)
        row += tree.cuts
        if tree.subtrees:
            stack_strips(scratch, tree, &piece, pending + waiting)
            waiting += tree.subtrees
    return 0


cdef int stack_strips(Scratch scratch, const Tree* tree, const Extent* piece,
                      Uncut* pending) except -1 nogil:
    """The first strip comes last, just after the others of its size."""
    cdef whole* edge = <whole*>scratch.take(tree.cuts + 2, sizeof(whole))
    cdef Uncut* strip = <Uncut*>scratch.take(tree.subtrees, sizeof(Uncut))
    cdef Ranked* order = <Ranked*>scratch.take(tree.subtrees, sizeof(Ranked))
    cdef const void** first
    cdef Memo firsts
    cdef int at, to, low, high
    edge[0], edge[tree.cuts + 1] = piece.low[tree.axis], piece.high[tree.axis]
    for at in range(tree.cuts):  # nearly always in order
        to = at + 1
        while edge[to - 1] > tree.cut[at]:
            edge[to] = edge[to - 1]
            to -= 1
        edge[to] = tree.cut[at]
    scratch.open(&firsts, tree.subtrees)
    for at in range(tree.subtrees):
        low, high = 0, tree.cuts + 1
        while high - low > 1:
            to = (low + high) // 2
            if edge[to] <= tree.subtree[at].within:
                low = to
            else:
                high = to
        strip[at].tree = tree.subtree[at].tree
        strip[at].piece = resized(piece, tree.axis, edge[low], edge[high])
        first = scratch.slot(&firsts, piece, edge[high] - edge[low], 0, 0)
        if first[0] == NULL:
            first[0] = &strip[at]
        order[at] = ranked(<int>(<const Uncut*>first[0] - strip), at)
    sort_falling(order, tree.subtrees)
    for at in range(tree.subtrees):
        pending[at] = strip[number_of(order[at])]
    return 0
