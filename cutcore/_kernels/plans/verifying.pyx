"""Checks the geometry of a plan's layouts, and tells what becomes of one."""

from ..core.base cimport whole
from ..core.bin cimport BinPiece
from ..core.clusters cimport sort_along
from ..core.features cimport Extent, meets
from .layouts cimport CutRow, Laid, Layouts, Saw, contains, extent_of
from .replay cimport Replay, Verdict, check_rules, follow, is_leftover
from .scratch cimport Scratch

import numpy as np


def first_fault(Layouts layouts not None, const whole[:, ::1] cuts, const whole[:, ::1] spans):
    """(layout, fault, number, size), or None. `spans` has each layout's first cut and count."""
    layouts.check_cuts(cuts, spans)
    cdef Scratch scratch = Scratch()
    cdef const CutRow* cut = <const CutRow*>&cuts[0, 0] if cuts.shape[0] else NULL
    cdef Verdict verdict = Verdict(NULL, 0, 0)
    cdef int at = 0
    with nogil:
        while at < layouts.count and verdict.fault == NULL:
            scratch.clear()
            judge(scratch, &layouts.laid[at], &layouts.saw, cut + spans[at, 0] if cut else cut,
                  <int>max(-1, spans[at, 1]), &verdict)
            at += 1
    return (at - 1, *told(verdict)) if verdict.fault else None


def pieces(Layouts layouts not None, int at, const whole[:, ::1] cuts):
    """(fault, number, size) or None; the turns; and for every piece that the cuts make, a row
    (x0, y0, x1, y1, depth, the cut that divides it or -1, whether it is a leftover)."""
    if not (0 <= at < layouts.count and cuts.shape[1] == 4 and cuts.shape[0] < 1 << 29):
        raise ValueError("needs one of the layouts, and cuts of four numbers")
    if cuts.shape[0] and np.abs(cuts).max() >> 59:
        raise ValueError("a coordinate must be within 2**59")
    cdef Scratch scratch = Scratch()
    cdef Replay replay
    cdef int number, axis, count = <int>cuts.shape[0]
    rows = np.empty((2 * count + 1, 7), np.int64)
    cdef whole[:, ::1] row = rows
    with nogil:
        follow(scratch, &layouts.laid[at], layouts.saw.kerf,
               <const CutRow*>&cuts[0, 0] if count else NULL, count, &replay)
        for number in range(2 * count + 1 if replay.verdict.fault == NULL else 0):
            for axis in range(2):
                row[number, axis] = replay.piece[number].box.low[axis]
                row[number, axis + 2] = replay.piece[number].box.high[axis]
            row[number, 4], row[number, 5] = replay.piece[number].depth, replay.piece[number].cut
            row[number, 6] = is_leftover(&replay.piece[number], layouts.saw.kerf)
    return told(replay.verdict) if replay.verdict.fault else None, replay.turns, rows


cdef tuple told(Verdict verdict):
    return (<bytes>verdict.fault).decode(), verdict.number, verdict.size


cdef int judge(Scratch scratch, const Laid* laid, const Saw* saw, const CutRow* cut, int cuts,
               Verdict* verdict) except -1 nogil:
    cdef Replay replay
    cdef Extent box
    cdef int at, defect
    for at in range(laid.pieces):
        box = extent_of(&laid.piece[at])
        if not contains(&laid.room, &box):
            verdict[0] = Verdict("off the sheet", at, 0)
            return 0
        box.high[0], box.high[1] = box.high[0] - saw.kerf, box.high[1] - saw.kerf
        for defect in range(laid.defects):
            if meets(&laid.defect[defect], &box):
                verdict[0] = Verdict("on a defect", at, 0)
                return 0
    if saw.stages and cuts >= 0:
        follow(scratch, laid, saw.kerf, cut, cuts, &replay)
        if replay.verdict.fault == NULL:
            check_rules(scratch, laid, saw, &replay)
        verdict[0] = replay.verdict
        return 0
    at = first_overlap(scratch, laid.piece, laid.pieces)
    if at < laid.pieces:
        verdict[0] = Verdict("overlap", at, 0)
    elif saw.stages:
        verdict[0] = Verdict("no sequence", 0, 0)
    return 0


cdef int first_overlap(Scratch scratch, const BinPiece* given, int count) except -1 nogil:
    """A piece that overlaps another, or `count`. It sweeps along x, with a tree of the highest tops
    among the pieces that the line crosses, in order of their bottoms."""
    cdef BinPiece* rising = <BinPiece*>scratch.take(3 * count, sizeof(BinPiece))
    cdef BinPiece* entering = rising + count
    cdef BinPiece* leaving = entering + count
    cdef whole* top = <whole*>scratch.take(2 * count, sizeof(whole))
    cdef int at, left = 0
    for at in range(count):
        rising[at] = given[at]
        rising[at].part = at
    sort_along(rising, count, 1)
    for at in range(count):
        rising[at].cut = at
        entering[at] = leaving[at] = rising[at]
        leaving[at].corner[0] += leaving[at].size[0]
        top[at] = top[count + at] = rising[0].corner[1]
    sort_along(entering, count, 0)
    sort_along(leaving, count, 0)
    for at in range(count):
        while leaving[left].corner[0] <= entering[at].corner[0]:
            set_top(top, count + leaving[left].cut, rising[0].corner[1])
            left += 1
        if reaches(top, rising, count, &entering[at]):
            return entering[at].part
        set_top(top, count + entering[at].cut, entering[at].corner[1] + entering[at].size[1])
    return count


cdef inline void set_top(whole* top, int node, whole height) noexcept nogil:
    top[node] = height
    while node > 1:
        node >>= 1
        top[node] = max(top[2 * node], top[2 * node + 1])


cdef bint reaches(const whole* top, const BinPiece* rising, int count,
                  const BinPiece* piece) noexcept nogil:
    """Whether one that starts below a piece's top ends above its bottom."""
    cdef int middle, low = 0, high = count
    while low < high:
        middle = (low + high) // 2
        if rising[middle].corner[1] < piece.corner[1] + piece.size[1]:
            low = middle + 1
        else:
            high = middle
    low, high = count, count + high
    while low < high:
        if (low & 1 and top[low] > piece.corner[1]) or (
                high & 1 and top[high - 1] > piece.corner[1]):
            return True
        low, high = (low + 1) >> 1, high >> 1
    return False
