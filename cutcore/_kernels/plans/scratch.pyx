"""Scratch memory, and tables keyed by a box."""

from libc.string cimport memcmp, memset

from ..core.random cimport scramble

cdef size_t FIRST_SIZE = 1 << 15


cdef class Scratch:
    def __init__(self):
        self.arena = Arena()
        self.grow(FIRST_SIZE)

    cdef void* take(self, Py_ssize_t count, size_t size) except NULL nogil:
        size = (count * size + 7) & ~<size_t>7
        if self.used + size > self.size:
            with gil:
                self.grow(size)
        self.used += size
        return self.block + self.used - size

    cdef void clear(self) noexcept nogil:
        self.used = 0

    cdef int grow(self, size_t needed) except -1:
        needed = max(needed, 2 * self.size)
        self.block = <char*>self.arena.reserve(needed, 1)
        self.used, self.size = 0, needed
        return 0

    cdef int open(self, Memo* memo, Py_ssize_t entries) except -1 nogil:
        memo.mask = 15
        while <Py_ssize_t>memo.mask < entries:
            memo.mask = 2 * memo.mask + 1
        memo.bucket = <MemoEntry**>self.take(memo.mask + 1, sizeof(MemoEntry*))
        memset(memo.bucket, 0, (memo.mask + 1) * sizeof(MemoEntry*))
        return 0

    cdef const void** slot(self, Memo* memo, const Extent* box, whole first, whole second,
                           whole third) except NULL nogil:
        cdef MemoEntry** link = find(memo, box, first, second, third)
        if link[0] == NULL:
            link[0] = <MemoEntry*>self.take(1, sizeof(MemoEntry))
            link[0].box, link[0].value, link[0].next = box[0], NULL, NULL
            link[0].tag[0], link[0].tag[1], link[0].tag[2] = first, second, third
        return &link[0].value


cdef const void* recall(const Memo* memo, const Extent* box) noexcept nogil:
    cdef const MemoEntry* entry = find(memo, box, 0, 0, 0)[0]
    return entry.value if entry != NULL else NULL


cdef inline MemoEntry** find(const Memo* memo, const Extent* box, whole first, whole second,
                             whole third) noexcept nogil:
    """The link to a key's entry, or the one at the end of its chain."""
    cdef uint64_t key = scramble(scramble(box.low[0]) + box.low[1]) + first
    key = scramble(scramble(key + box.high[0]) + box.high[1])
    cdef MemoEntry** link = &memo.bucket[scramble(key + second + 31 * <uint64_t>third) & memo.mask]
    while link[0] != NULL and (link[0].tag[0] != first or link[0].tag[1] != second
                               or link[0].tag[2] != third
                               or memcmp(&link[0].box, box, sizeof(Extent))):
        link = &link[0].next
    return link
