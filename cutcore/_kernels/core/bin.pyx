"""The base of the geometries that ruin and recreate works on."""


cdef class Geometry:
    def __init__(self, int most_pieces, whole least_length, whole least_width):
        if not 0 < most_pieces <= 10000 or min(least_length, least_width) < 1:
            raise ValueError("a bin holds 1 to 10,000 pieces, each of a size above 0")
        self.arena = Arena()
        self.most_pieces = most_pieces
        self.least[0], self.least[1] = least_length, least_width

    cdef void clear(self, Bin* bin, Random* random) noexcept nogil:
        bin.pieces = 0

    cdef int survey(self, Bin* bin, Random* random) noexcept nogil:
        forget_gaps(bin)
        return -1

    cdef bint insert(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil:
        return False

    cdef void remove(self, Bin* bin, int at) noexcept nogil:
        pass

    cdef bint load(self, Bin* bin) noexcept nogil:
        return False

    cdef void place(self, Bin* bin, Placed* placed) noexcept nogil:
        pass

    cdef void appraise(self, Bin* bin) noexcept nogil:
        bin.sawing, bin.offcut = 0, bin.largest
