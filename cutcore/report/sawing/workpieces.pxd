cimport cython


@cython.final
cdef class Workpiece:
    cdef readonly tuple box
    cdef readonly int axis
    cdef readonly Workpiece parent
    cdef int made  # the cut that made it
    cdef readonly list cuts
    cdef readonly int end  # one past the last cut of it, or of any piece of it
    cdef int kind  # equal for pieces that are cut alike, without a break; else -1
    cdef readonly object oversize  # the part that one more cut makes of it
    cdef readonly str name
    cdef readonly Workpiece like  # the earlier piece whose steps it repeats
    cdef readonly int copies  # itself, and the siblings that repeat it


cdef tuple handle(list cuts, dict kept)
