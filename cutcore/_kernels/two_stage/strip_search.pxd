# The exact two-stage search in one direction, resumable: a layout, then multipliers, then the tree.
#
# The tree is searched for ever lower targets, starting just under the bound. Each pass that fails
# lowers the bound, and the passes before the last cost little beside it.

from ..core.base cimport Arena, whole
from ..core.random cimport Random
from .strip_fill cimport StripFill
from .strip_relaxation cimport StripRelaxation
from .strip_table cimport StripTable
from .strip_tree cimport StripTree


cdef class StripSearch:
    cdef Arena arena
    cdef StripTable table
    cdef StripRelaxation lagrangian
    cdef StripFill builder
    cdef StripTree tree  # None where its tables would be too large
    cdef Random random
    cdef Random seed

    cdef const double* values
    cdef const whole* limits
    cdef whole room
    cdef double unit  # the least step between two layouts' values: 1 if whole, otherwise 0

    cdef double best  # to beat; raise it when a better layout is found elsewhere
    cdef double bound  # on layouts better than `best`
    cdef int* order  # the best layout found here
    cdef int count
    cdef double value  # its value

    cdef double* multipliers  # the best so far
    cdef double* trial
    cdef double* scores
    cdef double stride  # of the subgradient steps; the tree begins when it has shrunk
    cdef int stalled
    cdef int patience
    cdef int steps
    cdef double dual_bound  # the bound at `multipliers`
    cdef double target
    cdef double descent

    # `values` and `limits` must outlive the search. `multipliers` is a start for them, or NULL.
    cdef void start(self, const double* values, const whole* limits, whole room, double best,
                    const double* multipliers) noexcept nogil
    # Does about this much work. True once no layout can be better than `best`.
    cdef bint advance(self, double effort) noexcept nogil
    cdef double work(self) noexcept nogil
    cdef double margin(self) noexcept nogil
    # Builds a layout from the multipliers, each disturbed by up to a share of its part's value.
    cdef void build(self, const double* multipliers, double noise) noexcept nogil

    cdef void offer(self, const int* order, int count, double value) noexcept nogil
    cdef void move_multipliers(self) noexcept nogil
    cdef void descend(self, double effort) noexcept nogil
