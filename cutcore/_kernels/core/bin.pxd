# One sheet being rearranged, and what a class of cuts must know how to do with it.

from .base cimport Arena, Placed, whole
from .features cimport Extent
from .random cimport Random


# Pairs are indexed by axis: 0 is x and 1 is y.
cdef struct BinPiece:
    whole size[2]
    whole corner[2]  # unless the geometry finds it only in `place`
    int part
    int rotated
    int cut  # cut trees only: the stage of the cut before this piece; 0 for the first


# Room for one more piece. Gaps may overlap.
cdef struct Gap:
    whole size[2]
    whole anchor[2]  # free placement: its corner; cut trees: the size of the group it adjoins
    float refused[2]  # the size of a piece that did not go in after all; none as large is tried
    short position  # cut trees: the new piece's place in the sequence
    short cut  # and the stage of the cut before it; 0 to cut the whole tree off
    short axis  # that this cut divides
    short snug  # the piece must match the group across that axis


cdef struct Bin:
    whole size[2]
    whole longest[2]  # of any gap
    double used  # area
    double largest  # the area of the largest gap
    double offcut  # the area of the largest leftover; `appraise` sets it
    double sawing  # cuts and turns, likewise
    whole repeats  # sheets that are cut this way
    BinPiece* piece
    Gap* gap
    Placed* cut  # under saw limits, rows (axis divided, at, start, end) in the saw's order
    const Extent* defect
    int pieces
    int gaps
    int cuts
    int defects
    int stock  # -1 while the bin is not in use
    int first_axis  # cut trees: the axis that the first stage divides
    int barred  # an axis that it must not divide, or -1


cdef class Geometry:
    cdef Arena arena
    cdef readonly int most_pieces
    cdef int most_gaps
    cdef int most_cuts
    cdef bint heedless  # while set, defects and limits are ignored; `survey` must check later
    cdef double work  # on searching for positions, since the owner last collected it
    cdef whole least[2]  # gaps smaller than this hold no part

    # Makes the bin empty. `survey` must follow this, `remove` and `load`.
    cdef void clear(self, Bin* bin, Random* random) noexcept nogil
    # Finds the gaps and returns -1; or returns a piece to take off, if they do not all fit.
    cdef int survey(self, Bin* bin, Random* random) noexcept nogil
    # Puts a piece into a gap that holds it, and finds the gaps again. False, with nothing
    # changed, if a defect or a saw limit is in the way.
    cdef bint insert(self, Bin* bin, Gap gap, BinPiece piece) noexcept nogil
    cdef void remove(self, Bin* bin, int at) noexcept nogil
    # Takes over pieces whose corners are set. False if these cuts cannot separate them.
    cdef bint load(self, Bin* bin) noexcept nogil
    cdef void place(self, Bin* bin, Placed* placed) noexcept nogil
    cdef void appraise(self, Bin* bin) noexcept nogil


cdef inline void forget_gaps(Bin* bin) noexcept nogil:
    bin.gaps = 0
    bin.longest[0] = bin.longest[1] = 0
    bin.largest = 0


# Counts in the gap that was just written after the bin's last.
cdef inline void admit_gap(Bin* bin) noexcept nogil:
    cdef Gap* gap = &bin.gap[bin.gaps]
    gap.refused[0] = gap.refused[1] = 1e30
    bin.longest[0] = max(bin.longest[0], gap.size[0])
    bin.longest[1] = max(bin.longest[1], gap.size[1])
    bin.largest = max(bin.largest, <double>gap.size[0] * <double>gap.size[1])
    bin.gaps += 1
