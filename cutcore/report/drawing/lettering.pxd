cimport cython


@cython.final
cdef class Label:
    cdef readonly tuple lines
    cdef readonly double size
    cdef readonly bint turned


cpdef double ems(str text) except -1
cpdef list wrapped(str text, double room)
cpdef tuple part_label(str number, str name, str size, double width, double height,
                       double largest=*)
