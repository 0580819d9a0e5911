"""The positions to try in each gap between clusters."""

from libc.string cimport memcpy, memmove

from ..core.bin cimport BinPiece
from .trees cimport Cluster

cdef enum:
    MOST_POSITIONS = 64  # in one gap, beyond which no edge of a strip is added


cdef int find_gaps(Scratch scratch, Gaps* gaps, const Extent* piece, int depth) except -1 nogil:
    cdef int at, axis = gaps.axis, count = gaps.clusters.count
    cdef const Cluster* each = gaps.clusters.each
    cdef bint strips = depth == 1 and gaps.saw.limits_strips
    cdef Interval* gap
    gaps.gap = <Interval*>scratch.take(count + 1, sizeof(Interval))
    for at in range(count + 1):
        gap = &gaps.gap[at]
        gap[0] = Interval(each[at - 1].bounds.high[axis] if at else piece.low[axis],
                          each[at].bounds.low[axis] if at < count else piece.high[axis],
                          <whole*>scratch.take(4, sizeof(whole)), 0, 4)
        add(scratch, gap, gap.low)
        add(scratch, gap, gap.high)
        # An outer gap is best left whole or cut off whole, unless that spoils a strip's width.
        if gap.positions > 1 and (strips or 0 < at < count):
            add_thresholds(scratch, gaps, at)
    return add_strip_edges(scratch, gaps) if strips else 0


cdef int cuts_across(const Gaps* gaps, int gap, whole end, whole start, whole* cut) noexcept nogil:
    cdef bint first = gap == 0, last = gap == gaps.clusters.count
    cdef bint beside_low = end == gaps.gap[gap].low, beside_high = start == gaps.gap[gap].high
    cdef whole size = start - end, kerf = gaps.saw.kerf
    cdef int count = 2 - first - last
    if size < 0 or (last and not beside_high):
        return -1
    cut[0], cut[1] = start if first else end, start
    if size == 0:
        return count - 1
    if size >= gaps.saw.min_waste + kerf or not gaps.saw.min_waste:
        return count
    # Waste within the kerf may go only by a cut beside a part, which must be the later one.
    if size <= kerf and beside_high and not last:
        return count
    if size <= kerf and beside_low and not first:
        cut[0], cut[1] = end if last else start, end
        return count
    if size <= 2 * kerf and beside_low and beside_high and count == 2:
        cut[0], cut[1], cut[2] = start - kerf, end, start
        return 3
    return -1


cdef bint is_harmless(const Gaps* gaps, int gap) noexcept nogil:
    cdef whole wide = gaps.saw.min_waste + gaps.saw.kerf
    cdef const BinPiece* block
    cdef int at, way, blocks
    if 0 < gaps.gap[gap].high - gaps.gap[gap].low < wide:
        return False
    for way in range(2):
        blocks = facing(gaps, gap, way, &block)
        for at in range(blocks):
            if 0 < distance(gaps, gap, way, &block[at]) < wide:
                return False
    return True


cdef int facing(const Gaps* gaps, int gap, bint after, const BinPiece** block) noexcept nogil:
    """The blocks of the clusters on one side of a gap that are too near it to leave waste."""
    cdef const Cluster* each = gaps.clusters.each
    cdef whole wide = gaps.saw.min_waste + gaps.saw.kerf
    cdef int first = gap, stop = gap, axis = gaps.axis
    while (after and stop < gaps.clusters.count
           and each[stop].bounds.low[axis] - gaps.gap[gap].high < wide):
        stop += 1
    while not after and first and gaps.gap[gap].low - each[first - 1].bounds.high[axis] < wide:
        first -= 1
    if first == stop:
        return 0
    block[0] = each[first].block
    return <int>(each[stop - 1].block + each[stop - 1].blocks - block[0])


cdef inline whole distance(const Gaps* gaps, int gap, bint after,
                           const BinPiece* block) noexcept nogil:
    if after:
        return block.corner[gaps.axis] - gaps.gap[gap].high
    return gaps.gap[gap].low - block.corner[gaps.axis] - block.size[gaps.axis]


cdef int add_thresholds(Scratch scratch, Gaps* gaps, int number) except -1 nogil:
    """Where some part's waste just vanishes in the kerf, or is just wide enough."""
    cdef Interval* gap = &gaps.gap[number]
    cdef whole inward, away, kerf = gaps.saw.kerf, wide = gaps.saw.min_waste + kerf
    cdef const BinPiece* block
    cdef int at, way, blocks, step
    add(scratch, gap, gap.low + wide)
    add(scratch, gap, gap.high - wide)
    for way in range(2 if kerf and gaps.saw.min_waste else 0):
        blocks = facing(gaps, number, way, &block)
        for at in range(blocks):
            away = distance(gaps, number, way, &block[at])
            for step in range(2):
                inward = (wide if step else kerf) - away
                if 0 <= inward <= kerf:
                    add(scratch, gap, gap.high - inward if way else gap.low + inward)
    return 0


cdef int add_strip_edges(Scratch scratch, Gaps* gaps) except -1 nogil:
    """Where a strip from a known position is just wide, or just narrow, enough."""
    cdef const Saw* saw = gaps.saw
    cdef const Interval* gap
    cdef int number, at
    for number in range(gaps.clusters.count, -1, -1):
        gap = &gaps.gap[number]
        for at in range(gap.positions):
            add_anywhere(scratch, gaps, gap.position[at] - saw.max_strip - saw.kerf, number)
    for number in range(gaps.clusters.count + 1 if saw.min_strip else 0):
        gap = &gaps.gap[number]
        for at in range(gap.positions - 1, -1, -1):  # so that none is met that this loop adds
            add_anywhere(scratch, gaps, gap.position[at] + saw.min_waste + saw.kerf, -1)
        for at in range(gap.positions):
            add_anywhere(scratch, gaps, gap.position[at] + saw.min_strip + saw.kerf, number)
    return 0


cdef int add_anywhere(Scratch scratch, Gaps* gaps, whole position, int barred) except -1 nogil:
    cdef int middle, low = 0, high = gaps.clusters.count + 1
    while high - low > 1:
        middle = (low + high) // 2
        if gaps.gap[middle].low <= position:
            low = middle
        else:
            high = middle
    if low != barred and gaps.gap[low].positions < MOST_POSITIONS:
        add(scratch, &gaps.gap[low], position)
    return 0


cdef int add(Scratch scratch, Interval* gap, whole position) except -1 nogil:
    cdef int at = gap.positions
    while at and gap.position[at - 1] > position:
        at -= 1
    if not gap.low <= position <= gap.high or (at and gap.position[at - 1] == position):
        return 0
    if gap.positions == gap.room:
        gap.room *= 2
        gap.position = <whole*>memcpy(scratch.take(gap.room, sizeof(whole)), gap.position,
                                      gap.positions * sizeof(whole))
    memmove(gap.position + at + 1, gap.position + at, (gap.positions - at) * sizeof(whole))
    gap.position[at] = position
    gap.positions += 1
    return 0
