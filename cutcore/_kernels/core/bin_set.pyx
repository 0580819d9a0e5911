"""The bins and the waiting parts that ruin and recreate changes."""

from libc.math cimport INFINITY
from libc.string cimport memcpy, memset

from .base cimport Shape, placements_array
from .bin cimport BinPiece
from .random cimport uniform

# How a place for a piece is judged. Each is a weight on an area.
cdef double GAP_WEIGHT = 0.2  # of the gap, so that small gaps fill first
cdef double MISMATCH_WEIGHT = 0.3  # of the room lost beside the group that it adjoins
cdef double HEADROOM_WEIGHT = 0.17  # of the room above a piece that is lower than that group
cdef double NOISE = 0.5  # the most that chance adds, as a share
cdef double HEEDLESS_NOISE = 30  # under saw limits the closest fit is often the one ruled out
cdef enum:
    TRIES = 6  # gaps for one piece, where a defect or a saw limit can be in the way


cdef class BinSet:
    def __init__(self, Geometry geometry not None, Shapes shapes not None,
                 const whole[::1] lengths, const whole[::1] widths, const double[::1] price,
                 const whole[::1] supply, int slots, Random seed, Features features=None):
        cdef int at, kinds = shapes.kinds
        if not lengths.shape[0] == widths.shape[0] == price.shape[0] == supply.shape[0] > 0:
            raise ValueError("each stock needs a length, a width, a price and a supply")
        if not 0 < slots <= 10000:
            raise ValueError("a set has 1 to 10,000 bins")
        if features is not None and features.stocks != lengths.shape[0]:
            raise ValueError("the features must be those of the same stock")
        self.features = features
        self.arena, self.geometry, self.shapes, self.random = Arena(), geometry, shapes, seed
        self.stocks, self.slots = <int>lengths.shape[0], slots
        self.stock = <Supply*>self.arena.take(self.stocks, sizeof(Supply))
        for at in range(self.stocks):
            if not (0 < lengths[at] <= shapes.length and 0 < widths[at] <= shapes.width):
                raise ValueError("the shapes must be those of a sheet as large as every stock")
            self.stock[at].size[0], self.stock[at].size[1] = lengths[at], widths[at]
            self.stock[at].supply, self.stock[at].price = supply[at], price[at]
            self.stock[at].barred = -1
        self.in_use = <whole*>self.arena.take(self.stocks, sizeof(whole))
        self.bin = <Bin*>self.arena.take(2 * slots, sizeof(Bin))
        self.backup = self.bin + slots
        cdef Py_ssize_t pieces = geometry.most_pieces, gaps = geometry.most_gaps
        cdef BinPiece* piece = <BinPiece*>self.arena.take(2 * slots * pieces,
                                                          sizeof(BinPiece))
        cdef Gap* gap = <Gap*>self.arena.take(2 * slots * gaps, sizeof(Gap))
        cdef Py_ssize_t cuts = geometry.most_cuts
        cdef Placed* cut = <Placed*>self.arena.take(2 * slots * cuts, sizeof(Placed))
        for at in range(2 * slots):
            self.bin[at].piece, self.bin[at].gap = piece + at * pieces, gap + at * gaps
            self.bin[at].cut, self.bin[at].stock = cut + at * cuts, -1
        self.touched = <int*>self.arena.take(slots, sizeof(int))
        self.is_touched = <char*>self.arena.take(slots, 1)
        self.left = <whole*>self.arena.take(kinds, sizeof(whole))
        self.waiting = <int*>self.arena.take(kinds, sizeof(int))
        self.waits_at = <int*>self.arena.take(kinds, sizeof(int))
        self.moved = <int*>self.arena.take(kinds, sizeof(int))
        self.left_before = <whole*>self.arena.take(kinds, sizeof(whole))
        for at in range(kinds):
            self.left_before[at] = -1

    def fitted(self, int stock, const whole[:, ::1] rows):
        """What a stock takes of a layout, as (placements, cuts, sawing, offcut), or None."""
        cdef Bin* bin = self.bin
        cdef whole[:, ::1] placed
        self.check_layout(stock, rows)
        while bin.pieces:
            self.take_off(0, bin.pieces - 1)
        if bin.stock >= 0:
            self.tidy(0)
        if not (self.load(0, stock, 1, <const Placed*>&rows[0, 0], <int>rows.shape[0])
                and bin.pieces):
            return None
        placed = placements = placements_array(<const Placed*>&rows[0, 0], bin.pieces)
        self.geometry.appraise(bin)
        self.geometry.place(bin, <Placed*>&placed[0, 0])
        cuts = placements_array(bin.cut, bin.cuts) if self.geometry.most_cuts else None
        return placements, cuts, bin.sawing, bin.offcut

    cdef void check_layout(self, int stock, const whole[:, ::1] rows) except *:
        cdef const int* first = self.shapes.first
        cdef whole at, part
        if not 0 <= stock < self.stocks or rows.shape[1] != 4 or rows.shape[0] == 0:
            raise ValueError("a bin needs a known stock and rows of four numbers")
        for at in range(rows.shape[0]):
            part = rows[at, 0]
            if not (0 <= part < self.shapes.kinds and first[part] < first[part + 1]):
                raise ValueError("a bin holds a part that is unknown or fits no stock")

    cdef void reset(self, const whole* quantity) noexcept nogil:
        cdef int at
        self.commit()
        self.cost = self.waiting_count = 0
        memset(self.in_use, 0, self.stocks * sizeof(whole))
        for at in range(self.slots):
            self.bin[at].stock = -1
            self.bin[at].pieces = self.bin[at].gaps = self.bin[at].repeats = 0
            self.bin[at].used = self.bin[at].largest = 0
        for at in range(self.shapes.kinds):
            self.left[at] = quantity[at]
            if quantity[at] > 0:
                self.waiting[self.waiting_count], self.waits_at[at] = at, self.waiting_count
                self.waiting_count += 1

    cdef bint load(self, int slot, int stock, whole repeats, const Placed* placed,
                   int count) noexcept nogil:
        cdef Bin* bin = &self.bin[slot]
        cdef int at, shape
        if not 0 < count <= self.geometry.most_pieces:
            return False
        self.assign(bin, stock, repeats)
        for at in range(count):
            shape = self.shapes.first[placed[at].part]
            shape += self.shapes.shape[shape].rotated != placed[at].rotated
            bin.piece[at] = piece_of(&self.shapes.shape[shape])
            bin.piece[at].corner[0], bin.piece[at].corner[1] = placed[at].x, placed[at].y
        bin.pieces = count
        if not self.geometry.load(bin):
            bin.pieces = 0
            self.tidy(slot)
            return False
        for at in range(count):
            bin.used += self.shapes.area[placed[at].part]
            self.adjust(<int>placed[at].part, -repeats)
        self.tidy(slot)
        self.commit()
        return True

    cdef void assign(self, Bin* bin, int stock, whole repeats) noexcept nogil:
        self.account(stock, repeats)
        bin.stock, bin.repeats, bin.barred = stock, repeats, self.stock[stock].barred
        bin.size[0], bin.size[1] = self.stock[stock].size[0], self.stock[stock].size[1]
        bin.used = bin.cuts = 0
        if self.features is not None:
            bin.defect = self.features.defect + self.features.first[stock]
            bin.defects = self.features.first[stock + 1] - self.features.first[stock]

    cdef bint place(self, int part) noexcept nogil:
        return self.place_among(part, 0, self.slots)

    cdef bint place_among(self, int part, int first, int stop) noexcept nogil:
        cdef int slot = 0, shape = 0, _
        cdef Gap* gap
        cdef Bin* bin
        cdef BinPiece piece
        cdef bint placed, changed
        for _ in range(TRIES):
            gap = self.best_gap(part, first, stop, &slot, &shape)
            if gap == NULL:
                break
            bin, piece = &self.bin[slot], piece_of(&self.shapes.shape[shape])
            changed = self.is_touched[slot]
            self.touch(slot)
            placed = self.geometry.insert(bin, gap[0], piece)
            self.work += 40 + 15 * bin.pieces + self.geometry.work
            self.geometry.work = 0
            if placed:
                bin.used += self.shapes.area[part]
                self.adjust(part, -bin.repeats)
                return True
            gap.refused[0], gap.refused[1] = piece.size[0], piece.size[1]
            if not changed:  # so the refusal outlasts this move
                self.is_touched[slot] = False
                self.touches -= 1
        return False

    cdef Gap* best_gap(self, int part, int first, int stop, int* best_slot,
                       int* best_shape) noexcept nogil:
        """Where a part spoils the least room, give or take some noise."""
        cdef const Bin* bin
        cdef Gap* gap
        cdef Gap* best_gap = NULL
        cdef double area = self.shapes.area[part], loss, best_loss = INFINITY
        cdef int slot, at, shape, seen = 0, most_pieces = self.geometry.most_pieces
        cdef whole size[2]
        cdef whole left = self.left[part]
        cdef double noise = HEEDLESS_NOISE if self.geometry.heedless else NOISE
        for slot in range(first, stop):
            bin = &self.bin[slot]
            if bin.largest < area or bin.pieces == most_pieces or bin.repeats > left:
                continue
            for shape in range(self.shapes.first[part], self.shapes.first[part + 1]):
                size[0], size[1] = self.shapes.shape[shape].length, self.shapes.shape[shape].width
                if size[0] > bin.longest[0] or size[1] > bin.longest[1]:
                    continue
                seen += bin.gaps
                for at in range(bin.gaps):
                    gap = &bin.gap[at]
                    if size[0] > gap.size[0] or size[1] > gap.size[1]:
                        continue
                    if gap.snug and size[1 - gap.axis] != gap.anchor[1 - gap.axis]:
                        continue
                    if <float>size[0] >= gap.refused[0] and <float>size[1] >= gap.refused[1]:
                        continue
                    loss = spoilage(gap, size, self.fuss)
                    loss *= 1 + noise * uniform(&self.random) ** 2
                    if bin.repeats > 1:
                        loss /= bin.repeats * (4.0 if bin.repeats == left else 1.0)
                    if loss < best_loss:
                        best_loss, best_gap, best_slot[0], best_shape[0] = loss, gap, slot, shape
        self.work += 20 + stop - first + 5 * seen
        return best_gap

    cdef bint open_for(self, int part, double limit, whole repeats) noexcept nogil:
        cdef int slot = 0, stock = self.stock_for(part, limit)
        if stock < 0:
            return False
        while slot < self.slots and self.bin[slot].stock >= 0:
            slot += 1
        if slot == self.slots:
            return False
        repeats = min(repeats, self.stock[stock].supply - self.in_use[stock])
        if repeats > 1 and self.cost + repeats * self.stock[stock].price > limit:
            repeats = max(1, <whole>((limit - self.cost) / self.stock[stock].price))
        self.touch(slot)
        self.assign(&self.bin[slot], stock, repeats)
        self.geometry.clear(&self.bin[slot], &self.random)
        self.geometry.survey(&self.bin[slot], &self.random)
        if self.place_among(part, slot, slot + 1):
            return True
        self.tidy(slot)
        return False

    cdef int stock_for(self, int part, double limit) noexcept nogil:
        """Any that holds the part, if the limit and the supply allow; the cleaner, the likelier."""
        cdef int stock, shape, chosen = -1
        cdef double odds = 1, all_odds = 0
        cdef const Shape* way
        for stock in range(self.stocks):
            if (self.in_use[stock] >= self.stock[stock].supply
                    or self.cost + self.stock[stock].price > limit):
                continue
            for shape in range(self.shapes.first[part], self.shapes.first[part + 1]):
                way = &self.shapes.shape[shape]
                if (way.length <= self.stock[stock].size[0]
                        and way.width <= self.stock[stock].size[1]):
                    if self.features is not None:
                        odds = 1 + self.features.first[stock + 1] - self.features.first[stock]
                        odds = 1 / (odds * odds * odds)
                    all_odds += odds
                    if uniform(&self.random) * all_odds < odds:
                        chosen = stock
                    break
        self.work += 2 * self.stocks
        return chosen

    cdef void take_off(self, int slot, int at) noexcept nogil:
        cdef Bin* bin = &self.bin[slot]
        cdef int part = bin.piece[at].part
        self.touch(slot)
        self.geometry.remove(bin, at)
        bin.used -= self.shapes.area[part]
        self.adjust(part, bin.repeats)

    cdef void tidy(self, int slot) noexcept nogil:
        cdef Bin* bin = &self.bin[slot]
        cdef int misfit
        while bin.pieces:
            misfit = self.geometry.survey(bin, &self.random)
            self.work += 25 * bin.pieces + self.geometry.work
            self.geometry.work = 0
            if misfit < 0:
                break
            self.take_off(slot, misfit)
        if not bin.pieces:
            self.account(bin.stock, -bin.repeats)
            bin.stock = -1
            bin.gaps = bin.repeats = 0
            bin.used = bin.largest = 0
        self.work += 40

    cdef void repeat(self, int slot, whole repeats) noexcept nogil:
        cdef Bin* bin = &self.bin[slot]
        cdef int at
        self.touch(slot)
        for at in range(bin.pieces):
            self.adjust(bin.piece[at].part, bin.repeats - repeats)
        self.account(bin.stock, repeats - bin.repeats)
        bin.repeats = repeats

    cdef void commit(self) noexcept nogil:
        cdef int at
        for at in range(self.touches):
            self.is_touched[self.touched[at]] = False
        for at in range(self.moves):
            self.left_before[self.moved[at]] = -1
        self.touches = self.moves = 0

    cdef void undo(self) noexcept nogil:
        cdef int at, part
        cdef Bin* bin
        cdef Bin* backup
        for at in range(self.touches):
            bin, backup = &self.bin[self.touched[at]], &self.backup[self.touched[at]]
            if bin.stock != backup.stock or bin.repeats != backup.repeats:
                self.account(bin.stock, -bin.repeats)
                self.account(backup.stock, backup.repeats)
            bin[0], backup[0] = backup[0], bin[0]
        for at in range(self.moves):
            part = self.moved[at]
            self.adjust(part, self.left_before[part] - self.left[part])
        self.commit()

    cdef void touch(self, int slot) noexcept nogil:
        cdef const Bin* bin = &self.bin[slot]
        cdef Bin* backup = &self.backup[slot]
        cdef BinPiece* piece = backup.piece
        cdef Gap* gap = backup.gap
        cdef Placed* cut = backup.cut
        if not self.is_touched[slot]:
            self.is_touched[slot] = True
            self.touched[self.touches] = slot
            self.touches += 1
            backup[0] = bin[0]
            backup.piece, backup.gap, backup.cut = piece, gap, cut
            memcpy(piece, bin.piece, bin.pieces * sizeof(BinPiece))
            memcpy(gap, bin.gap, bin.gaps * sizeof(Gap))
            if bin.cuts:
                memcpy(cut, bin.cut, bin.cuts * sizeof(Placed))

    cdef void adjust(self, int part, whole change) noexcept nogil:
        cdef int last
        cdef whole before = self.left[part]
        if self.left_before[part] < 0 <= before:
            self.left_before[part], self.moved[self.moves] = before, part
            self.moves += 1
        self.left[part] += change
        if self.left[part] <= 0 < before:
            self.waiting_count -= 1
            last = self.waiting[self.waiting_count]
            self.waiting[self.waits_at[part]], self.waits_at[last] = last, self.waits_at[part]
        elif before <= 0 < self.left[part]:
            self.waiting[self.waiting_count], self.waits_at[part] = part, self.waiting_count
            self.waiting_count += 1

    cdef void account(self, int stock, whole change) noexcept nogil:
        cdef int at
        if stock >= 0:
            self.in_use[stock] += change
            self.cost = 0  # added afresh, so that no error builds up
            for at in range(self.stocks):
                self.cost += self.in_use[at] * self.stock[at].price


cdef inline double spoilage(const Gap* gap, const whole* size, double fuss) noexcept nogil:
    """Small for a small gap, a close fit on one side, and a match with the group it adjoins."""
    cdef double length = gap.size[0], width = gap.size[1], mismatch
    cdef double sliver = min((length - size[0]) * size[1], (width - size[1]) * size[0])
    if gap.axis < 0:
        return GAP_WEIGHT * length * width + sliver
    mismatch = size[1 - gap.axis] - gap.anchor[1 - gap.axis]
    # Room above a low piece can still be used; room that a group must grow by mostly cannot.
    mismatch *= gap.anchor[gap.axis] if mismatch > 0 else -HEADROOM_WEIGHT * size[gap.axis]
    return (GAP_WEIGHT * length * width + MISMATCH_WEIGHT * mismatch + min(sliver, mismatch)
            + fuss * (mismatch != 0))


cdef inline BinPiece piece_of(const Shape* shape) noexcept nogil:
    cdef BinPiece piece
    piece.size[0], piece.size[1] = shape.length, shape.width
    piece.corner[0] = piece.corner[1] = 0
    piece.part, piece.rotated, piece.cut = shape.part, shape.rotated, 0
    return piece
