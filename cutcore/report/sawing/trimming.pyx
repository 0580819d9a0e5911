"""Puts the trim cuts among a layout's cuts, and picks the edge that rests on the fence.

Boxes are grown by one kerf, so a cut at `at` leaves two boxes that touch, and the blade takes the
kerf just below `at`. They hold Python's integers, since nanos can pass 64 bits.
"""

cimport cython

_EDGES = (("left", "right"), ("bottom", "top"))  # of each axis: the low edge, and the high one

# What becomes of a half. The one that ranks higher rests on the fence.
cdef enum:
    WASTE
    SAWN_ON
    DONE


@cython.final
@cython.no_gc
cdef class Lying:
    """A piece as it lies on the saw, with the factory edges that it still has."""


@cython.final
@cython.no_gc
cdef class SawCut:
    """One cut across a piece. Its `axis` is the one that it divides."""

    cpdef object fence(self, kerf):
        """The distance from fence to blade."""
        return self.fenced.box[self.axis + 2] - self.fenced.box[self.axis] - kerf

    @property
    def beyond(self):
        """The distance from blade to free edge, kerf included."""
        return self.rest.box[self.axis + 2] - self.rest.box[self.axis]

    @property
    def fence_edge(self):
        return _EDGES[self.axis][self.from_high_edge]

    @property
    def free_edge(self):
        return _EDGES[self.axis][not self.from_high_edge]


cdef inline Lying as_it_lies(tuple box):
    cdef Lying lying = Lying.__new__(Lying)
    lying.box, lying.cut = box, -1
    return lying


cdef inline tuple halves_of(tuple box, int axis, at):
    x0, y0, x1, y1 = box
    if axis == 0:
        return (x0, y0, at, y1), (at, y0, x1, y1)
    return (x0, y0, x1, at), (x0, at, x1, y1)


cdef SawCut divide(list cuts, Lying lying, tuple halves, int axis, bint from_high, bint trims):
    cdef SawCut cut = SawCut.__new__(SawCut)
    cut.piece, cut.axis, cut.at = lying.box, axis, (<tuple>halves[1])[axis]
    cut.from_high_edge, cut.trims = from_high, trims
    cut.fenced, cut.rest = as_it_lies(halves[from_high]), as_it_lies(halves[not from_high])
    lying.cut = len(cuts)
    cuts.append(cut)
    return cut


cdef Lying trimmed(list cuts, Lying lying, tuple sheet, tuple room, int axis, bint high,
                   bint trims):
    cdef int side = axis + 2 * high
    if sheet[side] == room[side] or lying.box[side] != sheet[side]:
        return lying
    return divide(cuts, lying, halves_of(lying.box, axis, room[side]), axis, not high, trims).fenced


@cython.boundscheck(True)
def with_trims(tuple sheet, tuple room, list axes, list places, list divided_by, dict kept, kerf):
    """A sequence's cuts in their order, each after the trim that it needs.

    Cut n divides `axes[n]` at `places[n]`, into the pieces 2n + 1 and 2n + 2. An edge is trimmed
    just before a size is measured from it, and never if it goes with waste. `kept` are the parts
    and offcuts; those that no cut has freed of the trim are trimmed last.
    """
    cdef list cuts = [], ends = [] if axes else [(room, as_it_lies(sheet))]
    cdef list awaited = [None] * len(axes) if axes else [None]  # its piece, with and without trim
    cdef int number, axis, high, then
    cdef int[2] fate
    cdef bint from_high
    cdef Lying lying, beyond
    cdef tuple inside, halves
    cdef SawCut cut
    awaited[0] = room, as_it_lies(sheet)
    for number in range(len(axes)):
        inside, lying = awaited[number]
        awaited[number] = None
        axis, at = axes[number], places[number] + kerf
        halves = halves_of(inside, axis, at)
        for high in range(2):
            then = divided_by[2 * number + 1 + high]
            if then < 0:
                fate[high] = DONE if halves[high] in kept else WASTE
            else:
                fate[high] = SAWN_ON if axes[then] == axis else DONE
        from_high = fate[1] > fate[0] or places[number] <= inside[axis]
        if fate[from_high] == DONE or fate[not from_high] != WASTE:
            lying = trimmed(cuts, lying, sheet, room, axis, from_high, True)
        own = halves if lying.box == inside else halves_of(lying.box, axis, at)
        cut = divide(cuts, lying, own, axis, from_high, False)
        beyond = cut.rest
        if fate[not from_high] == DONE:  # its size is one more setting of the fence
            beyond = trimmed(cuts, beyond, sheet, room, axis, not from_high, False)
        for high in (from_high, not from_high):
            then = divided_by[2 * number + 1 + high]
            lying = cut.fenced if high == from_high else beyond
            if then >= 0:
                awaited[then] = halves[high], lying
            elif fate[high] == DONE and lying.box != halves[high]:
                ends.append((halves[high], lying))
    for inside, lying in ends:
        if inside in kept:
            for axis in (1, 0):
                lying = trimmed(cuts, lying, sheet, room, axis, False, True)
                lying = trimmed(cuts, lying, sheet, room, axis, True, True)
    return cuts
