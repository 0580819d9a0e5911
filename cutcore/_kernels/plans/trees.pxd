# Cut trees under construction, and the clusters of blocks that they separate.
#
# Positions are grown by one kerf: a cut splits its piece into two boxes that touch.

from libc.math cimport INFINITY

from ..core.base cimport whole
from ..core.bin cimport BinPiece
from ..core.features cimport Extent
from .layouts cimport CutRow, Saw
from .scratch cimport Scratch


cdef struct Cluster:
    Extent bounds
    BinPiece* block
    int blocks


# Neighbours' blocks are adjacent, so that any run of them is a cluster too.
cdef struct Clusters:
    Cluster* each
    int count


cdef struct Tree


cdef struct Subtree:
    whole within  # some position in its strip
    const Tree* tree


# A piece's parallel cuts, in sawing order, and the trees of the strips that are cut further.
cdef struct Tree:
    double cost  # cuts and turns; infinite if the piece cannot be cut
    whole all_cuts  # with those of its subtrees
    whole* cut
    Subtree* subtree
    int axis  # that the cuts divide
    int cuts
    int subtrees


cdef Cluster cluster_of(BinPiece* block, int blocks) noexcept nogil
cdef Cluster joined(const Cluster* each, int count) noexcept nogil
cdef const Clusters* clusters_along(Scratch scratch, const Cluster* cluster,
                                    int axis) except NULL nogil

# With room for so many cuts and subtrees.
cdef Tree* new_tree(Scratch scratch, double cost, int axis, whole cuts,
                    whole subtrees) except NULL nogil
# Adds the cuts and the subtrees of some strips along the same axis.
cdef void add_strips(Tree* tree, const Tree* strips) noexcept nogil
# The cuts as a sawyer makes them: all of a piece's strips, then each strip, like with like.
cdef int write_cuts(Scratch scratch, const Tree* tree, const Extent* room, whole kerf,
                    CutRow* row) except -1 nogil


cdef inline void add_cut(Tree* tree, whole at) noexcept nogil:
    tree.cut[tree.cuts] = at
    tree.cuts += 1
    tree.all_cuts += 1


cdef inline void add_subtree(Tree* tree, whole within, const Tree* subtree) noexcept nogil:
    if subtree.cuts:
        tree.subtree[tree.subtrees] = Subtree(within, subtree)
        tree.subtrees += 1
        tree.all_cuts += subtree.all_cuts


# Of the further cut that a gap needs. One under `sliver` decides only at equal work.
cdef inline double waste_cost(const Saw* saw, whole sliver, whole size) noexcept nogil:
    if size <= saw.kerf:
        return 1
    if size < saw.min_waste + saw.kerf:
        return INFINITY
    return 1 + 2.0 ** -20 if size < sliver else 1
