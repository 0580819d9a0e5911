"""Three-stage layouts of one sheet, part by part, in a beam that the table bounds.

A row starts with its highest part, and a segment with its longest row. A partial layout's bound is
its value less multipliers, plus the table's best for what is left. Layouts compete with those that
have covered about as much of the sheet. A pass that drops none for want of width is a proof.
"""

from libc.math cimport floor
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcpy, memset

from ..core.base cimport Placed, whole
from ..core.copies cimport is_used_up
from ..core.random cimport scramble
from ..core.selection cimport Ranked, number_of, rank_of, ranked, select_highest, sort_falling
from ..guillotine.beam_pass cimport BeamPass
from .segment_table cimport NO_FIT, Piece, SegmentTable

cdef enum:
    BANDS = 64
    SEEN = 1 << 14


cdef struct Partial:
    double value
    uint64_t key  # of its copies of each part
    int32_t worth  # value less multipliers, in the table's unit
    int32_t lean  # what counts in its favour beyond that
    int parent
    int piece  # the last placed
    short sheet_left  # beyond its segment
    short segment_width
    short segment_left  # above its row
    short row_height
    short row_left
    short first_row  # of its segment, which must be filled to the end


cdef struct AreaBand:
    Partial* offered
    Ranked* chosen
    int offers
    int32_t bar
    bint culled  # so its slots are shuffled


cdef class SegmentBeam(BeamPass):
    cdef SegmentTable table
    cdef int32_t* lean  # of each piece
    cdef int* usable  # the pieces that the layout in hand has copies of
    cdef AreaBand band[BANDS + 1]  # a ring

    cdef int room, count, expanded, level, waiting
    cdef double credit, slip, per_area
    cdef int32_t least  # the score that a successor of the layout in hand needs
    cdef int32_t cutoff  # the last band's bar, less the slip
    cdef Partial* partial
    cdef uint64_t* copies
    cdef Partial* seen

    def __init__(self, SegmentTable table not None, const double[::1] values,
                 const whole[::1] limits):
        BeamPass.__init__(self, table.shapes, values, limits)
        self.table = table
        self.lean = <int32_t*>self.arena.take(table.count, sizeof(int32_t))
        self.usable = <int*>self.arena.take(table.count, sizeof(int))

    def begin(self, int width, const double[::1] multipliers, double credit, double lean,
              double slip, double most_bytes):
        """Starts a pass. The table is full for the values less the multipliers, and `credit` is the
        multipliers times the limits. A layout's score is its upper bound, and `lean` of its
        multipliers. No layout is made that is `slip` below a full band's last."""
        cdef SegmentTable table = self.table
        cdef int at
        if not (0 <= most_bytes < 4e9 and 0 <= lean <= 1
                and multipliers.shape[0] == table.shapes.kinds):
            raise ValueError("needs under 4 GB, a lean from 0 to 1 and a multiplier for each part")
        if table.widths_done < table.last[0] or not table.has_openers:
            raise ValueError("the table is not full yet")
        self.count = self.expanded = self.waiting = self.level = 0
        self.clear(width)
        self.room = 1 + width + <int>(most_bytes / (sizeof(Partial) + 8 * self.words))
        self.partial = <Partial*>self.pass_arena.reserve(self.room, sizeof(Partial))
        self.copies = <uint64_t*>self.pass_arena.reserve(self.room, 8 * self.words)
        memset(self.copies, 0, 8 * self.words)
        memset(self.partial, 0, sizeof(Partial))
        self.seen = <Partial*>self.pass_arena.take(SEEN, sizeof(Partial))
        for at in range(BANDS + 1):
            self.band[at] = AreaBand(<Partial*>self.pass_arena.reserve(2 * width, sizeof(Partial)),
                                     <Ranked*>self.pass_arena.reserve(2 * width, sizeof(Ranked)),
                                     0, NO_FIT, False)
        for at in range(table.count):  # no more than the sheet's worth in all
            self.lean[at] = <int32_t>max(0.0, min(
                lean * multipliers[table.piece[at].part] / table.unit,
                4e8 * table.piece[at].length * table.piece[at].height / table.last[0]
                / table.last[1]))
        self.slip, self.cutoff = min(1e9, max(0.0, slip) / table.unit), NO_FIT
        self.per_area = <double>BANDS / table.last[0] / table.last[1]
        self.credit, self.count, self.running = credit, 1, True
        self.partial[0].sheet_left, self.partial[0].parent = table.last[0], -1

    cdef bint step(self) noexcept nogil:
        if self.expanded < self.count:
            self.expand(self.expanded)
            self.expanded += 1
        elif self.count + self.width > self.room:
            self.waiting, self.complete = 0, False
        else:
            self.admit_band()
        return self.expanded < self.count or self.waiting

    cdef void expand(self, int number) noexcept nogil:
        cdef const Partial* old = &self.partial[number]
        cdef const uint64_t* copies = self.copies + <Py_ssize_t>number * self.words
        cdef int at, usable = 0
        self.work -= self.table.work  # it fills in the segments that are asked for
        self.least = <int32_t>max(0.0, min(1e9, floor(
            (self.best + 1 - self.credit) / self.table.unit - 1)))
        self.least = max(self.least, self.cutoff - old.lean)
        for at in range(self.table.count):
            self.usable[usable] = at
            usable += not is_used_up(self.fields, copies, self.table.piece[at].part)
        self.work += 30 + 6 * self.table.count
        if number:
            self.lengthen_row(number, usable)
        if not (old.first_row and old.row_left):
            self.open_row(number, usable)
            self.open_segment(number, usable)
        self.work += self.table.work

    cdef inline void lengthen_row(self, int number, int usable) noexcept nogil:
        cdef Partial new = self.partial[number]
        cdef int index, at, left = new.row_left, last = new.piece, across = self.table.last[0] + 1
        cdef const int32_t* rows = self.table.filled if new.first_row else self.table.row
        cdef const Piece* piece = self.table.piece
        cdef int32_t rest, beyond = new.worth + self.table.sheet[new.sheet_left] + (
            self.table.segments(new.segment_width)[new.segment_left])
        for index in range(usable):
            at = self.usable[index]
            if piece[last].lowest <= at <= last and piece[at].length <= left:
                rest = beyond + piece[at].gain + rows[at * across + left - piece[at].length]
                if rest >= self.least:
                    new.row_left = left - piece[at].length
                    self.offer(&new, number, at, rest)

    cdef inline void open_row(self, int number, int usable) noexcept nogil:
        cdef Partial new = self.partial[number]
        cdef int index, at, left = new.segment_left, x = new.segment_width
        cdef const int32_t* stack = self.table.segments(x)
        cdef const Piece* piece = self.table.piece
        cdef int32_t rest, beyond = new.worth + self.table.sheet[new.sheet_left]
        if beyond + stack[left] < self.least:
            return
        new.first_row = False
        for index in range(usable):
            at = self.usable[index]
            if piece[at].height > left:
                break
            if piece[at].length <= x:
                rest = (beyond + piece[at].gain + stack[left - piece[at].height]
                        + self.table.row[at * (self.table.last[0] + 1) + x - piece[at].length])
                if rest >= self.least:
                    new.row_height, new.row_left = piece[at].height, x - piece[at].length
                    new.segment_left = left - piece[at].height
                    self.offer(&new, number, at, rest)

    cdef inline void open_segment(self, int number, int usable) noexcept nogil:
        cdef Partial new = self.partial[number]
        cdef int index, at, x, left = new.sheet_left
        cdef const Piece* piece = self.table.piece
        cdef int32_t rest, beyond
        if new.worth + self.table.sheet[left] < self.least:
            return
        new.first_row = True
        self.work += left
        for x in range(1, left + 1):
            beyond = new.worth + self.table.sheet[left - x]
            if beyond + self.table.opening[x] < self.least:
                continue
            new.sheet_left, new.segment_width = left - x, x
            self.work += 4 * usable
            for index in range(usable):
                at = self.usable[index]
                rest = beyond + self.table.opener[x * self.table.count + at]
                if rest >= self.least:
                    new.row_height, new.row_left = piece[at].height, x - piece[at].length
                    new.segment_left = self.table.last[1] - piece[at].height
                    self.offer(&new, number, at, rest)

    cdef inline void offer(self, const Partial* new, int parent, int at,
                           int32_t score) noexcept nogil:
        """`new` has the new layout's sizes, and the rest of its parent."""
        cdef double left = (<double>new.sheet_left * self.table.last[1] + new.row_height
                            * new.row_left + new.segment_width * new.segment_left)
        cdef unsigned int level = max(self.level + 1, <int>(BANDS - left * self.per_area))
        cdef AreaBand* band = &self.band[level % (BANDS + 1)]
        cdef int part = self.table.piece[at].part, slot = band.offers
        self.work += 8
        score += new.lean + self.lean[at]
        if new.value + self.values[part] > self.best:
            self.record(new, parent, at)
        if score < band.bar:
            return
        if band.culled:
            slot = number_of(band.chosen[slot])
        cdef Partial* kept = &band.offered[slot]
        kept[0] = new[0]
        kept.value, kept.key = new.value + self.values[part], new.key + scramble(part + 1)
        kept.worth, kept.lean = new.worth + self.table.piece[at].gain, new.lean + self.lean[at]
        kept.parent, kept.piece = parent, at
        self.work += 40
        if not self.is_new(kept):
            return
        band.chosen[band.offers] = ranked(score, slot)
        band.offers += 1
        self.waiting += 1
        if band.offers == 2 * self.width:
            self.cull(band)

    cdef inline bint is_new(self, const Partial* new) noexcept nogil:
        """Whether no layout of the same parts has had the same choices left."""
        cdef Partial* seen = &self.seen[scramble(
            new.key + new.sheet_left + (new.segment_left << 13)) & (SEEN - 1)]
        if (seen.key == new.key and seen.sheet_left == new.sheet_left
                and seen.segment_width == new.segment_width
                and seen.segment_left == new.segment_left and seen.row_left == new.row_left
                and seen.piece == new.piece and seen.first_row == new.first_row
                and self.same_parts(seen.parent, new.parent)):
            return False
        seen[0] = new[0]
        return True

    cdef inline bint same_parts(self, int one, int other) noexcept nogil:
        cdef Py_ssize_t at, words = self.words
        for at in range(words):
            if self.copies[one * words + at] != self.copies[other * words + at]:
                return False
        return True

    cdef inline void cull(self, AreaBand* band) noexcept nogil:
        select_highest(band.chosen, band.offers, self.width)
        self.waiting -= band.offers - self.width
        band.offers, band.culled, self.complete = self.width, True, False
        band.bar = rank_of(band.chosen[self.width - 1]) + 1

    cdef void admit_band(self) noexcept nogil:
        cdef Py_ssize_t at, words = self.words
        cdef const Partial* new
        cdef uint64_t* copies
        cdef int part
        self.level += 1
        cdef AreaBand* band = &self.band[self.level % (BANDS + 1)]
        if band.offers > self.width:
            self.cull(band)
        sort_falling(band.chosen, band.offers)  # so the later bars rise soon
        for at in range(band.offers):
            new = &band.offered[number_of(band.chosen[at])]
            self.partial[self.count], part = new[0], self.table.piece[new.piece].part
            copies = self.copies + self.count * words
            memcpy(copies, self.copies + new.parent * words, words * sizeof(uint64_t))
            copies[self.fields.word_of[part]] += self.fields.one_of[part]
            self.count += 1
        self.work += 20 + 80 * band.offers
        self.cutoff = <int32_t>(band.bar - self.slip) if band.culled else NO_FIT
        self.waiting -= band.offers
        band.offers, band.bar, band.culled = 0, NO_FIT, False

    cdef void record(self, const Partial* partial, int parent, int at) noexcept nogil:
        cdef const Piece* piece
        cdef whole x, y
        self.improve(partial.value + self.values[self.table.piece[at].part])
        while parent >= 0:
            piece = &self.table.piece[at]
            x = self.table.step[0] * (self.table.last[0] - partial.sheet_left - partial.row_left
                                      - piece.length)
            y = self.table.step[1] * (self.table.last[1] - partial.segment_left
                                      - partial.row_height)
            if self.table.transposed:
                x, y = y, x
            self.placed[self.placed_count] = Placed(piece.part, x, y, piece.rotated)
            self.placed_count += 1
            partial = &self.partial[parent]
            parent, at = partial.parent, partial.piece
