"""Splits pieces at their through-cuts."""

from libc.stdlib cimport qsort

from .base cimport Arena, whole

import numpy as np


cdef void sort_along(BinPiece* piece, int count, int axis) noexcept nogil:
    cdef int at
    for at in range(1, count):
        if compare(&piece[at - 1], &piece[at], axis) > 0:
            qsort(piece, count, sizeof(BinPiece), by_y if axis else by_x)
            return


cdef int cluster_stop(const BinPiece* piece, int start, int count, int axis) noexcept nogil:
    cdef whole end = piece[start].corner[axis] + 1
    while start < count and piece[start].corner[axis] < end:
        end = max(end, piece[start].corner[axis] + piece[start].size[axis])
        start += 1
    return start


def strips(const whole[:, ::1] placements, const whole[:, ::1] far_corners, int axis):
    """The placements' order along an axis, and for each strip (first, stop, low, high): its place
    in that order, and its extent."""
    cdef int at, side, start = 0, found = 0, count = <int>placements.shape[0]
    if not (placements.shape[1] == 4 and far_corners.shape[1] == 2 and axis in (0, 1)
            and far_corners.shape[0] == placements.shape[0] == count):
        raise ValueError("needs placements, a far corner for each, and an axis of 0 or 1")
    cdef Arena arena = Arena()
    cdef BinPiece* piece = <BinPiece*>arena.take(count, sizeof(BinPiece))
    arrays = np.empty(count, np.int64), np.zeros((count, 4), np.int64)
    cdef whole[::1] order = arrays[0]
    cdef whole[:, ::1] strip = arrays[1]
    with nogil:
        for at in range(count):
            piece[at].part = at
            for side in range(2):
                piece[at].corner[side] = placements[at, 1 + side]
                piece[at].size[side] = far_corners[at, side] - placements[at, 1 + side]
        sort_along(piece, count, axis)
        while start < count:
            strip[found, 0], strip[found, 2] = start, piece[start].corner[axis]
            strip[found, 1] = start = cluster_stop(piece, start, count, axis)
            for at in range(<int>strip[found, 0], start):
                order[at] = piece[at].part
                strip[found, 3] = max(strip[found, 3], far_corners[order[at], axis])
            found += 1
    return arrays[0], arrays[1][:found]


cdef inline int compare(const BinPiece* a, const BinPiece* b, int axis) noexcept nogil:
    if a.corner[axis] == b.corner[axis]:
        axis = 1 - axis
    return (a.corner[axis] > b.corner[axis]) - (a.corner[axis] < b.corner[axis])


cdef int by_x(const void* a, const void* b) noexcept nogil:
    return compare(<const BinPiece*>a, <const BinPiece*>b, 0)


cdef int by_y(const void* a, const void* b) noexcept nogil:
    return compare(<const BinPiece*>a, <const BinPiece*>b, 1)
