cimport cython


@cython.final
cdef class Lying:
    cdef tuple box
    cdef int cut  # the one that divides it, or -1


@cython.final
cdef class SawCut:
    cdef readonly tuple piece
    cdef readonly int axis
    cdef readonly object at
    cdef readonly bint from_high_edge
    cdef readonly bint trims
    cdef Lying fenced  # the half between fence and blade
    cdef Lying rest

    cpdef object fence(self, kerf)
