"""Separates deeply nested blocks in n log² n steps, where sorting each level would take n².

It looks for a cut from all four edges at once, so that finding one costs only as much as its
smaller side.
"""

from libc.math cimport INFINITY
from libc.stdlib cimport qsort

from .layouts cimport extent_of, resized, same, spans
from .trees cimport Subtree, add_cut, new_tree, waste_cost


# A block, linked to the others of its pile in order from each edge: left, bottom, right, top.
cdef struct Linked:
    whole depth[4]  # of its near side, from that edge; the far edges' are negated
    Linked* next[4]
    Linked* previous[4]


cdef struct Pile:
    Linked* ends  # before the first, and after the last
    Extent piece
    Tree* parent
    int blocks


cdef struct Depth:
    whole depth
    Linked* block


cdef const Tree* peeled(Scratch scratch, const Cluster* cluster, const Extent* piece,
                        const Saw* saw, whole sliver) except NULL nogil:
    cdef Linked* linked = <Linked*>scratch.take(cluster.blocks, sizeof(Linked))
    cdef Depth* listed = <Depth*>scratch.take(cluster.blocks, sizeof(Depth))
    cdef Pile* pending = <Pile*>scratch.take(cluster.blocks + 1, sizeof(Pile))
    cdef Tree* top = new_tree(scratch, 0, 0, 0, 1)
    cdef Tree* tree
    cdef Pile pile
    cdef Extent box
    cdef whole edge, all_cuts = 0
    cdef int at, axis, sides, waiting = 1
    for at in range(cluster.blocks):
        box, listed[at].block = extent_of(&cluster.block[at]), &linked[at]
        for axis in range(2):
            linked[at].depth[axis], linked[at].depth[axis + 2] = box.low[axis], -box.high[axis]
    pending.ends, pending.piece = link(scratch, listed, cluster.blocks), piece[0]
    pending.parent, pending.blocks = top, cluster.blocks
    while waiting:
        waiting -= 1
        pile, sides = pending[waiting], 1
        box = bounds(pile.ends)
        if pile.blocks > 1:
            axis, sides = peel(scratch, &pending[waiting], listed), 2
            if axis == 2:
                return new_tree(scratch, INFINITY, 0, 0, 0)
        elif same(&box, &pile.piece):
            continue
        else:
            axis = spans(&box, &pile.piece, 0)
        tree, edge = new_tree(scratch, 0, axis, 4, 2), pile.piece.low[axis]
        pile.parent.subtree[pile.parent.subtrees] = Subtree(box.low[pile.parent.axis], tree)
        pile.parent.subtrees += 1
        for at in range(waiting, waiting + sides):
            box = bounds(pending[at].ends)
            if box.low[axis] > edge:
                top.cost += waste_cost(saw, sliver, box.low[axis] - edge)
                add_cut(tree, box.low[axis])
            edge = box.high[axis]
            if edge < pile.piece.high[axis]:
                add_cut(tree, edge)
            pending[at].piece = resized(&pile.piece, axis, box.low[axis], edge)
            pending[at].parent = tree
        if edge < pile.piece.high[axis]:
            top.cost += waste_cost(saw, sliver, pile.piece.high[axis] - edge)
        top.cost += sides
        all_cuts, waiting = all_cuts + tree.cuts, waiting + sides
    if not top.subtrees:
        return top
    tree = <Tree*>top.subtree[0].tree
    tree.cost, tree.all_cuts = top.cost, all_cuts
    return tree


cdef int peel(Scratch scratch, Pile* pile, Depth* listed) except -1 nogil:
    """Takes the fewest blocks that a cut frees off a pile, which becomes two in order along an
    axis. Returns that axis, or 2 if there is no such cut."""
    cdef Linked* head[4]
    cdef whole inner[4]
    cdef int edge, count, at
    for edge in range(4):
        head[edge] = pile.ends.next[edge]
        inner[edge] = -head[edge].depth[edge ^ 2]
    for count in range(1, pile.blocks // 2 + 1):
        for edge in range(4):
            head[edge] = head[edge].next[edge]
            if head[edge].depth[edge] >= inner[edge]:
                for at in range(count):
                    listed[at].block = unlink(pile.ends.next[edge])
                pile.blocks -= count
                pile[1] = pile[0]
                pile[edge // 2].ends = link(scratch, listed, count)
                pile[edge // 2].blocks = count
                return edge % 2
            inner[edge] = max(inner[edge], -head[edge].depth[edge ^ 2])
    return 2


cdef Linked* link(Scratch scratch, Depth* listed, int count) except NULL nogil:
    cdef Linked* ends = <Linked*>scratch.take(1, sizeof(Linked))
    cdef Linked* last
    cdef int edge, at
    for edge in range(4):
        for at in range(count):
            listed[at].depth = listed[at].block.depth[edge]
        qsort(listed, count, sizeof(Depth), shallower)
        last = ends
        for at in range(count):
            last.next[edge], listed[at].block.previous[edge] = listed[at].block, last
            last = listed[at].block
        last.next[edge], ends.previous[edge] = ends, last
    return ends


cdef Linked* unlink(Linked* block) noexcept nogil:
    cdef int edge
    for edge in range(4):
        block.previous[edge].next[edge] = block.next[edge]
        block.next[edge].previous[edge] = block.previous[edge]
    return block


cdef Extent bounds(const Linked* ends) noexcept nogil:
    cdef Extent box
    cdef int axis
    for axis in range(2):
        box.low[axis] = ends.next[axis].depth[axis]
        box.high[axis] = -ends.next[axis + 2].depth[axis + 2]
    return box


cdef int shallower(const void* first, const void* second) noexcept nogil:
    cdef const Depth* a = <const Depth*>first
    cdef const Depth* b = <const Depth*>second
    if a.depth != b.depth:
        return -1 if a.depth < b.depth else 1
    return (a.block > b.block) - (a.block < b.block)
