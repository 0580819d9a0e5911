# Memory for one layout at a time, whose need is not known ahead; and a hash table within it.

from libc.stdint cimport uint64_t

from ..core.base cimport Arena, whole
from ..core.features cimport Extent


cdef struct MemoEntry:
    Extent box
    whole tag[3]
    const void* value
    MemoEntry* next


cdef struct Memo:
    MemoEntry** bucket
    uint64_t mask


cdef class Scratch:
    cdef Arena arena
    cdef char* block
    cdef size_t used, size

    # Not zeroed. It takes the GIL only to double its block, which the next layout then has.
    cdef void* take(self, Py_ssize_t count, size_t size) except NULL nogil
    # Makes all that was taken free again.
    cdef void clear(self) noexcept nogil
    cdef int grow(self, size_t needed) except -1

    # Makes a table empty, for about so many entries.
    cdef int open(self, Memo* memo, Py_ssize_t entries) except -1 nogil
    # Where the value of a key is kept. It is NULL for a new key, and never moves.
    cdef const void** slot(self, Memo* memo, const Extent* box, whole first, whole second,
                           whole third) except NULL nogil


# The value of a key, or NULL.
cdef const void* recall(const Memo* memo, const Extent* box) noexcept nogil
