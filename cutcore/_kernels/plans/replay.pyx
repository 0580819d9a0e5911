"""Follows a layout's cuts, and refuses those that break the job's rules."""

from libc.stdint cimport uint64_t

from ..core.bin cimport BinPiece
from ..core.random cimport scramble
from .layouts cimport UNSTAGED, enclose, extent_of, side
from .scratch cimport Memo, recall


# A treap of the pieces that a cut could divide. A piece that was cut the other way stays listed:
# no other piece can take its place.
cdef struct Listed:
    whole key[4]  # the axis that a cut would divide, its start and grown end, and the piece's low
    Listed* child[2]
    uint64_t priority
    int piece


cdef int follow(Scratch scratch, const Laid* laid, whole kerf, const CutRow* cut, int cuts,
                Replay* replay) except -1 nogil:
    cdef Sawn* piece = <Sawn*>scratch.take(2 * cuts + 1, sizeof(Sawn))
    cdef Listed* listed = <Listed*>scratch.take(3 * cuts + 2, sizeof(Listed))
    cdef Listed* root = NULL
    cdef Listed* found
    cdef Sawn* old
    cdef Sawn* half
    cdef Memo parts
    cdef int at, axis, number, depth, freed, entries = 2
    cdef whole position
    replay[0] = Replay(piece, <int*>scratch.take(cuts, sizeof(int)), cut, cuts, 0,
                       Verdict(NULL, 0, 0))
    index(scratch, &parts, laid.piece, laid.pieces)
    piece.box, piece.depth, piece.axis, piece.cut = laid.room, 0, -1, -1
    piece.is_part = recall(&parts, &laid.room) != NULL
    freed = piece.is_part
    for axis in range(2):
        root = inserted(root, entry(&listed[axis], piece, 0, axis))
    for at in range(cuts):
        axis, position = cut[at].axis != 0, cut[at].at + kerf
        found = last_before(root, axis, cut[at].start, cut[at].end + kerf, position)
        old = &piece[found.piece if found != NULL else 0]
        if (found == NULL or old.cut >= 0 or position >= old.box.high[axis]
                or side(&old.box, axis) <= kerf):
            return refuse(replay, "stray cut", at, 0)
        old.cut, replay.divided[at], depth = at, found.piece, old.depth + (old.axis != axis)
        replay.turns += 0 < old.depth < depth
        freed -= old.is_part
        for number in range(2 * at + 1, 2 * at + 3):
            half = &piece[number]
            half.box, half.depth, half.axis, half.cut = old.box, depth, axis, -1
            if number % 2:
                half.box.high[axis] = position
            else:
                half.box.low[axis] = position
            half.is_part = recall(&parts, &half.box) != NULL
            freed += half.is_part
            if not half.is_part and side(&half.box, axis) > kerf:
                root = inserted(root, entry(&listed[entries], piece, number, 1 - axis))
                entries += 1
        found.piece = 2 * at + 1
        root = inserted(root, entry(&listed[entries], piece, 2 * at + 2, axis))
        entries += 1
    return refuse(replay, "part not freed", 0, 0) if freed != laid.pieces else 0


cdef int check_rules(Scratch scratch, const Laid* laid, const Saw* saw,
                     Replay* replay) except -1 nogil:
    cdef int at, count = 2 * replay.cuts + 1
    cdef int* held = <int*>scratch.take(count, sizeof(int))  # blocks that each is or yields
    cdef bint* is_block = <bint*>scratch.take(count, sizeof(bint))
    cdef bint grouped = laid.blocks < laid.pieces
    cdef Memo blocks
    index(scratch, &blocks, laid.block, laid.blocks if grouped else 0)
    for at in range(count):
        held[at] = is_block[at] = (recall(&blocks, &replay.piece[at].box) != NULL if grouped
                                   else replay.piece[at].is_part)
    for at in range(replay.cuts - 1, -1, -1):
        held[replay.divided[at]] += held[2 * at + 1] + held[2 * at + 2]
    if held[0] != laid.blocks:
        return refuse(replay, "group divided", 0, 0)
    if saw.min_waste:
        check_waste(scratch, saw, replay)
    if saw.stages < UNSTAGED and replay.verdict.fault == NULL:
        check_stages(saw, replay, held, is_block)
    return 0


cdef int check_waste(Scratch scratch, const Saw* saw, Replay* replay) except -1 nogil:
    cdef int at, number, axis, count = 2 * replay.cuts + 1
    cdef Extent* bounds = <Extent*>scratch.take(count, sizeof(Extent))  # of each piece's parts
    cdef bint* holds = <bint*>scratch.take(count, sizeof(bint))
    cdef const Extent* inside
    cdef whole size, position
    for at in range(count):
        bounds[at], holds[at] = replay.piece[at].box, replay.piece[at].is_part
    for at in range(replay.cuts - 1, -1, -1):
        axis, position = replay.piece[2 * at + 1].axis, replay.cut[at].at + saw.kerf
        inside = &bounds[2 * at + 1 + (not holds[2 * at + 1])]
        number = replay.divided[at]
        bounds[number], holds[number] = inside[0], holds[2 * at + 1] or holds[2 * at + 2]
        if holds[2 * at + 2]:
            enclose(&bounds[number], &bounds[2 * at + 2])
        for number in range(2 * at + 1, 2 * at + 3):
            size = side(&replay.piece[number].box, axis) - saw.kerf
            if holds[number] or size >= saw.min_waste:
                continue
            if size > 0:
                return refuse(replay, "narrow waste", at, size)
            if holds[replay.divided[at]] and inside.low[axis] != position != inside.high[axis]:
                return refuse(replay, "stray shaving", at, 0)
    return 0


cdef int check_stages(const Saw* saw, Replay* replay, const int* held,
                      const bint* is_block) noexcept nogil:
    """Cuts inside a run are in no stage, and one that only trims one block may be a stage later."""
    cdef const Sawn* piece = replay.piece
    cdef int at, number, axis, deepest = 0, first = piece[1].axis if replay.cuts else -1
    cdef whole size
    for at in range(replay.cuts):
        number = replay.divided[at]
        if held[number] and not is_block[number]:
            deepest = max(deepest, piece[2 * at + 1].depth - (held[number] == 1 and not saw.exact))
    refuse(replay, "too many stages", 0, 0)
    for axis in range(1, -1, -1):
        # Where the first cut is not on the first stage's axis, that stage leaves one strip.
        if not saw.may_divide[axis] or deepest + (axis != first) > saw.stages:
            continue
        replay.verdict.fault = NULL
        for at in range(2 * replay.cuts + 1 if axis == first else 1):
            size = side(&piece[at].box, axis) - saw.kerf
            if (held[at] and piece[at].depth <= 1 and not saw.min_strip <= size <= saw.max_strip
                    and (axis != first or is_block[at] or (at and not is_ripped(piece, at)))):
                refuse(replay, "strip width", 0, size)
                break
        if replay.verdict.fault == NULL:
            break
    return 0


cdef inline bint is_ripped(const Sawn* piece, int at) noexcept nogil:
    return piece[at].cut >= 0 and piece[2 * piece[at].cut + 1].depth == 1


cdef inline int refuse(Replay* replay, const char* fault, whole number, whole size) noexcept nogil:
    replay.verdict = Verdict(fault, number, size)
    return 0


cdef int index(Scratch scratch, Memo* memo, const BinPiece* piece, int count) except -1 nogil:
    cdef Extent box
    cdef int at
    scratch.open(memo, count)
    for at in range(count):
        box = extent_of(&piece[at])
        scratch.slot(memo, &box, 0, 0, 0)[0] = &piece[at]
    return 0


cdef Listed* entry(Listed* new, const Sawn* piece, int number, int axis) noexcept nogil:
    cdef const Extent* box = &piece[number].box
    new.key[0], new.key[3] = axis, box.low[axis]
    new.key[1], new.key[2] = box.low[1 - axis], box.high[1 - axis]
    new.child[0] = new.child[1] = NULL
    new.priority, new.piece = scramble(2 * <uint64_t>number + axis + 1), number
    return new


cdef inline bint is_below(const whole* key, const whole* other) noexcept nogil:
    cdef int at
    for at in range(3):
        if key[at] != other[at]:
            return key[at] < other[at]
    return key[3] < other[3]


cdef Listed* inserted(Listed* root, Listed* new) noexcept nogil:
    if root == NULL:
        return new
    cdef int way = is_below(root.key, new.key)
    cdef Listed* child = inserted(root.child[way], new)
    if child.priority <= root.priority:
        root.child[way] = child
        return root
    root.child[way], child.child[1 - way] = child.child[1 - way], root
    return child


cdef Listed* last_before(Listed* node, int axis, whole start, whole end,
                         whole position) noexcept nogil:
    """Of the pieces that such a cut would span, the last that starts before it."""
    cdef Listed* last = NULL
    cdef whole key[4]
    key[0], key[1], key[2], key[3] = axis, start, end, position
    while node != NULL:
        if is_below(node.key, key):
            last, node = node, node.child[1]
        else:
            node = node.child[0]
    if last == NULL or last.key[0] != axis or last.key[1] != start or last.key[2] != end:
        return NULL
    return last
