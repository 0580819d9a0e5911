# Depth-first search over two-stage layouts in one direction, resumable at any node.
#
# Strips go from thick to thin, and the members in a strip likewise. Of layouts that are equally
# good only the lexicographically greatest is sought, which is why a strip must be full, must not
# gain by an exchange, and must not exceed the strip before it.

from ..core.base cimport Arena, whole
from .strip_relaxation cimport StripRelaxation
from .strip_table cimport Rows, StripTable


# The bounds for a strip and those after it. They stay true, if looser, further down the tree.
cdef struct Level:
    double* multipliers
    Rows rows


# One placed part. The first node is the empty sheet.
cdef struct TreeNode:
    double value  # of all parts so far
    double reach  # within a strip: the bound, less the rest of the strip; after it: the credit
    whole length  # left in the strip
    whole room  # left above the strip
    int member
    int next  # the next member to try, counting down
    int leader  # the node that began the strip
    int twin  # the node at this place in the strip before, while the two strips agree; or 0
    int level
    bint closed  # the strip is finished, and children begin the next


cdef class StripTree:
    cdef Arena arena
    cdef StripTable table
    cdef StripRelaxation lagrangian
    cdef Level* level
    cdef int levels
    cdef TreeNode* node
    cdef int depth  # the top node; -1 when the tree is exhausted
    cdef const double* values
    cdef whole* left
    cdef double need  # nodes whose bound is below this are cut off
    cdef double margin  # how much more than the best a layout must be worth to be sought
    cdef double best  # raise it when a better layout is found elsewhere
    cdef int* order  # the best layout found here
    cdef int count
    cdef bint improved

    # Seeks layouts worth at least `need` and more than `best`. `values` must outlive the search.
    cdef void start(self, const double* values, const whole* limits, whole room,
                    const double* multipliers, double need) noexcept nogil
    # Searches until the table's work reaches `until`. True when the tree is exhausted.
    cdef bint advance(self, double until) noexcept nogil

    cdef bint extend_strip(self, TreeNode* top) noexcept nogil
    cdef bint is_greatest(self, const TreeNode* top) noexcept nogil
    cdef bint close_strip(self, TreeNode* top) noexcept nogil
    cdef bint begin_strip(self, TreeNode* top) noexcept nogil
    cdef void open_level(self, TreeNode* top) noexcept nogil
