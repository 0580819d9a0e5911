# Plans the cuts of one layout at a time. A depth is the stage of a cut: 1 for the first.

from ..core.base cimport whole
from ..core.bin cimport BinPiece
from ..core.features cimport Extent
from .layouts cimport Saw, UNSTAGED
from .scratch cimport Memo, Scratch
from .trees cimport Cluster, Clusters, Tree


cdef struct Opening:
    int axis
    int depth  # 2 if the sheet is one strip


cdef class Planner:
    cdef Scratch scratch
    cdef Saw saw
    cdef Extent room
    cdef Cluster everything
    cdef Opening opening[4]  # the ways to make the first cut
    cdef int openings
    cdef whole effort  # the blocks that it may yet handle in trying alternatives
    cdef whole sliver
    cdef int last_trim  # the depth at which one block is trimmed
    cdef Memo clustered, splits
    cdef Tree impossible, uncut, turned_run, too_wide

    # The blocks, at least one, must outlive the plan.
    cdef int begin(self, const Saw* saw, const Extent* room, BinPiece* block, int blocks,
                   whole effort) except -1 nogil
    # The sheet's tree. Its cost counts the first cut as a turn, like any piece's.
    cdef const Tree* best(self) except NULL nogil
    cdef const Clusters* clusters(self, const Cluster* cluster, int axis) except NULL nogil
    # A piece's tree, whose first cuts divide `axis` at `depth`.
    cdef const Tree* cut(self, const Cluster* cluster, const Extent* piece, int axis,
                         int depth) except NULL nogil
    # The cluster as one strip, which is then turned; and as two strips or more. The cuts at the
    # cluster's ends are the caller's.
    cdef const Tree* one_strip(self, const Cluster* cluster, const Extent* piece, int axis,
                               int depth) except NULL nogil
    cdef const Tree* split(self, const Cluster* cluster, const Extent* piece, int axis,
                           int depth) except NULL nogil

    cdef const Tree* chain(self, const Clusters* clusters, const Extent* piece, int axis,
                           int depth) except NULL nogil
    cdef int gather(self, const Clusters* clusters, const Tree** strip, int* first_of,
                    const Extent* piece, int axis, int depth) except -1 nogil
    cdef const Tree* joined_strip(self, const Cluster* run, int count, const Extent* piece,
                                  int axis, int depth, double to_beat) except NULL nogil


cdef inline bint is_strip(const Saw* saw, whole size) noexcept nogil:
    return saw.min_strip <= size - saw.kerf <= saw.max_strip


# What the cuts of a piece depend on, beside its box and its blocks.
cdef inline whole stance(const Saw* saw, int axis, int depth) noexcept nogil:
    return axis + 2 * depth * (saw.stages < UNSTAGED)
