cimport cython
from libc.string cimport memcpy, strlen


@cython.final
cdef class Tape:
    cdef char* data
    cdef Py_ssize_t size
    cdef Py_ssize_t room

    cdef int widen(self, Py_ssize_t more) except -1
    cpdef int write(self, str text) except -1
    cdef int escaped(self, str text) except -1  # as text in HTML and SVG
    cdef int whole(self, long long number) except -1
    cdef int decimal(self, double number) except -1  # to two places

    cdef inline int add(self, const char* letters, Py_ssize_t count) except -1:
        if self.size + count > self.room:
            self.widen(count)
        memcpy(self.data + self.size, letters, count)
        self.size += count
        return 0

    cdef inline int put(self, const char* letters) except -1:
        return self.add(letters, strlen(letters))
