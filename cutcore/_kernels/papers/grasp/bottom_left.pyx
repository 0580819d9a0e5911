"""Two-stage layouts strip by strip, and the bottom-left procedure (Alvarez-Valdes et al., 2007)."""

from libc.string cimport memcpy, memmove

import numpy as np

from ...core.base cimport Shape

cdef double MOST_PLACED = 1 << 26


cdef class RankedPieces:
    """A knapsack with horizontal strips, as the strip heuristics read it. They may share one."""

    def __init__(self, Shapes shapes, const double[::1] values, const whole[::1] quantities,
                 bint exact):
        cdef int at, shape
        cdef Shape lying
        if not values.shape[0] == quantities.shape[0] == shapes.kinds:
            raise ValueError("values and quantities need one entry for each part")
        if not np.isfinite(values).all() or (np.asarray(quantities) < 0).any():
            raise ValueError("values must be finite, and quantities at least 0")
        self.arena = Arena()
        self.kinds, self.exact = shapes.kinds, exact
        self.length, self.width = shapes.length, shapes.width
        self.piece = <RankedPiece*>self.arena.take(shapes.count, sizeof(RankedPiece))
        self.natural = <int*>self.arena.take(shapes.count, sizeof(int))
        self.quantity = <whole*>self.arena.take(shapes.kinds, sizeof(whole))
        for at in range(shapes.kinds):
            self.quantity[at] = quantities[at]
        widths = np.array([shapes.shape[at].width for at in range(shapes.count)], np.int64)
        parts = np.array([shapes.shape[at].part for at in range(shapes.count)], np.int64)
        areas = np.array([shapes.area[at] for at in range(shapes.kinds)], np.float64)
        self.count = 0
        for shape in np.lexsort((-(np.asarray(values) / areas)[parts], -widths)).tolist():
            lying = shapes.shape[shape]
            if values[lying.part] > 0:
                at = self.count
                self.piece[at] = RankedPiece(lying.length, lying.width, values[lying.part],
                                             lying.part, lying.rotated, at, 0)
                if at and self.piece[at - 1].width == lying.width:
                    self.piece[at].group = self.piece[at - 1].group
                self.natural[at] = at
                self.count += 1
        for at in range(self.count - 1, -1, -1):
            if at + 1 < self.count and (not exact or self.piece[at + 1].group <= at):
                self.piece[at].stop = self.piece[at + 1].stop
            else:
                self.piece[at].stop = at + 1
        self.most_placed = _most_placed(areas, np.asarray(quantities), self.length, self.width)


cdef int _most_placed(areas, quantities, whole length, whole width) except -1:
    """What the sheet's area holds, from the smallest part up, with a margin for rounding."""
    order = np.argsort(areas)
    taken = np.cumsum(areas[order] * quantities[order])
    room = <double>length * <double>width * (1 + 1e-9) - np.append(0, taken)[:len(taken)]
    cdef double most = np.clip(room / areas[order], 0, quantities[order]).sum() + 1
    if most > MOST_PLACED:
        raise ValueError("the sheet could hold more than 2**26 parts")
    return <int>most


cdef class StripLayout:
    """An empty sheet."""

    def __init__(self, RankedPieces pieces):
        self.arena, self.pieces, self.piece = Arena(), pieces, pieces.piece
        self.strip = <LaidStrip*>self.arena.take(pieces.most_placed + 1, sizeof(LaidStrip))
        self.placed = <int*>self.arena.take(pieces.most_placed, sizeof(int))
        self.left = <whole*>self.arena.take(pieces.kinds, sizeof(whole))
        self.clear()

    cdef void clear(self) noexcept nogil:
        memcpy(self.left, self.pieces.quantity, self.pieces.kinds * sizeof(whole))
        self.strips, self.count, self.free, self.value = 0, 0, self.pieces.width, 0
        self.work += self.pieces.kinds + 8

    cdef void become(self, StripLayout other) noexcept nogil:
        memcpy(self.left, other.left, self.pieces.kinds * sizeof(whole))
        memcpy(self.strip, other.strip, other.strips * sizeof(LaidStrip))
        memcpy(self.placed, other.placed, other.count * sizeof(int))
        self.strips, self.count = other.strips, other.count
        self.free, self.value = other.free, other.value
        self.work += self.pieces.kinds + self.count + 8

    cdef void open(self, whole width) noexcept nogil:
        self.strip[self.strips] = LaidStrip(width, self.pieces.length, 0, self.count, 0)
        self.strips += 1
        self.free -= width

    cdef void put(self, int piece, whole most) noexcept nogil:
        cdef LaidStrip* top = &self.strip[self.strips - 1]
        cdef const RankedPiece* what = &self.piece[piece]
        while most > 0 and self.left[what.part] > 0 and what.length <= top.room:
            self.placed[self.count] = piece
            self.count += 1
            self.left[what.part] -= 1
            self.value += what.value
            self.work += 4
            top.count += 1
            top.room -= what.length
            top.value += what.value
            most -= 1

    cdef void shrink(self) noexcept nogil:
        cdef LaidStrip* top = &self.strip[self.strips - 1]
        cdef whole widest = 0
        cdef int at
        for at in range(top.start, self.count):
            widest = max(widest, self.piece[self.placed[at]].width)
        self.free += top.width - widest
        top.width = widest

    cdef void remove(self, int strip) noexcept nogil:
        cdef LaidStrip gone = self.strip[strip]
        cdef int at, stop = gone.start + gone.count
        for at in range(gone.start, stop):
            self.left[self.piece[self.placed[at]].part] += 1
        memmove(self.placed + gone.start, self.placed + stop, (self.count - stop) * sizeof(int))
        self.work += self.count - gone.start
        self.count -= gone.count
        self.strips -= 1
        for at in range(strip, self.strips):
            self.strip[at] = self.strip[at + 1]
            self.strip[at].start -= gone.count
        self.free += gone.width
        self.value -= gone.value

    cdef bint adopt(self, StripLayout other, int strip) noexcept nogil:
        cdef const LaidStrip* model = &other.strip[strip]
        cdef int at
        if model.width > self.free:
            return False
        self.open(model.width)
        for at in range(model.start, model.start + model.count):
            self.put(other.placed[at], 1)
        if self.strip[self.strips - 1].count == model.count:
            return True
        self.remove(self.strips - 1)
        return False

    cdef int fill_strip(self, const int* order, int start) noexcept nogil:
        cdef const RankedPiece* piece
        cdef int at, count = self.pieces.count
        cdef bint exact = self.pieces.exact
        self.work += 2 * (count - start)
        while start < count:
            piece = &self.piece[order[start]]
            if piece.width <= self.free and self.left[piece.part]:
                break
            start += 1
        else:
            return -1
        self.open(piece.width)
        cdef const LaidStrip* top = &self.strip[self.strips - 1]
        for at in range(start, count):  # the pieces that follow, and then REMAIN
            piece = &self.piece[order[at]]
            if (piece.length <= top.room) & suits(piece, top.width, exact):
                self.put(order[at], self.pieces.most_placed)
        return start

    def copy(self):
        cdef StripLayout twin = StripLayout(self.pieces)
        twin.become(self)
        return twin

    def fill(self):
        """Fills the free width by the bottom-left procedure."""
        cdef int start = 0
        with nogil:
            while start >= 0:
                start = self.fill_strip(self.pieces.natural, start)

    def placements(self):
        """A row (part, x, y, rotated) for each piece, strip after strip."""
        rows = np.empty((self.count, 4), np.int64)
        cdef whole[:, ::1] row = rows
        cdef const RankedPiece* piece
        cdef whole x, y = 0
        cdef int strip, at
        for strip in range(self.strips):
            x = 0
            for at in range(self.strip[strip].start,
                            self.strip[strip].start + self.strip[strip].count):
                piece = &self.piece[self.placed[at]]
                row[at, 0], row[at, 1], row[at, 2], row[at, 3] = piece.part, x, y, piece.rotated
                x += piece.length
            y += self.strip[strip].width
        return rows
