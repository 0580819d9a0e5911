from ..core.base cimport whole
from .least_work cimport Planner
from .trees cimport Tree


# The tree for the layout that a planner has begun. It gives up when it has handled `effort` blocks
# and positions.
cdef const Tree* with_moved_cuts(Planner planner, whole effort) except NULL nogil
