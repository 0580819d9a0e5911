"""Bytes that grow at their end. A document has too many small pieces to make strings of."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.math cimport fabs, llrint, signbit


@cython.final
cdef class Tape:
    def __cinit__(self):
        self.widen(4096)

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int widen(self, Py_ssize_t more) except -1:
        cdef Py_ssize_t room = self.room + max(more, self.room)
        cdef char* data = <char*>PyMem_Realloc(self.data, room)
        if data == NULL:
            raise MemoryError()
        self.data, self.room = data, room
        return 0

    def take(self):
        """All that was written since the last call, as UTF-8."""
        cdef bytes written = self.data[:self.size]
        self.size = 0
        return written

    cpdef int write(self, str text) except -1:
        cdef Py_ssize_t count
        cdef const char* letters = PyUnicode_AsUTF8AndSize(text, &count)
        return self.add(letters, count)

    cdef int escaped(self, str text) except -1:
        cdef Py_ssize_t at, count, done = 0
        cdef const char* letters = PyUnicode_AsUTF8AndSize(text, &count)
        cdef const char* entity
        for at in range(count):
            if letters[at] == b"&":
                entity = "&amp;"
            elif letters[at] == b"<":
                entity = "&lt;"
            elif letters[at] == b">":
                entity = "&gt;"
            elif letters[at] == b'"':
                entity = "&quot;"
            elif letters[at] == b"'":
                entity = "&#x27;"
            else:
                continue
            self.add(letters + done, at - done)
            self.put(entity)
            done = at + 1
        return self.add(letters + done, count - done)

    cdef int whole(self, long long number) except -1:
        """Of zero or more."""
        cdef char[20] digits
        cdef int first = 20
        while number > 0 or first == 20:
            first -= 1
            digits[first], number = <char>(48 + number % 10), number // 10
        return self.add(&digits[first], 20 - first)

    cdef int decimal(self, double number) except -1:
        if not fabs(number) < 1e15:
            return self.write(f"{number:.2f}")
        cdef long long hundredths = llrint(fabs(number) * 100)
        cdef char[3] places = [46, <char>(48 + hundredths // 10 % 10), <char>(48 + hundredths % 10)]
        if signbit(number):
            self.put("-")
        self.whole(hundredths // 100)
        return self.add(places, 3)
