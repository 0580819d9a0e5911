# What parts are worth in each of several Lagrangian relaxations.
#
# The loops are of fixed length and without branches, so compilers turn them into vectors.

from libc.stdint cimport int32_t

cdef enum:
    RELAXATIONS = 8


cdef struct Worths:
    int32_t to[RELAXATIONS]  # each: value less multipliers, rounded up to whole units


cdef inline int32_t least_sum(const Worths* these, const Worths* those) noexcept nogil:
    cdef int32_t least = 0x7FFFFFFF
    cdef int at
    for at in range(RELAXATIONS):
        least = min(least, these.to[at] + those.to[at])
    return least


# Quicker than `least_sum`. Neither the sums nor the bar may be negative.
cdef inline bint any_sum_below(const Worths* these, const Worths* those,
                               int32_t bar) noexcept nogil:
    cdef int32_t signs = 0
    cdef int at
    for at in range(RELAXATIONS):
        signs |= these.to[at] + those.to[at] - bar
    return signs < 0
