# The split at through-cuts: what every edge-to-edge cut along one axis divides some pieces into.

from .bin cimport BinPiece


cdef void sort_along(BinPiece* piece, int count, int axis) noexcept nogil
# Of sorted pieces, the first after `start` that a through-cut comes before; or `count`.
cdef int cluster_stop(const BinPiece* piece, int start, int count, int axis) noexcept nogil
