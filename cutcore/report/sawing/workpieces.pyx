"""Names the pieces that are cut again, and finds those that are cut alike.

What a cut gives on one side of the blade is a `Workpiece`, a part's index, `OFFCUT` or None.
"""

cimport cython

from .trimming cimport Lying, SawCut

from ..wording import letters

OFFCUT = -1


@cython.final
@cython.no_gc
cdef class Workpiece:
    """The sheet, or a piece of it that is cut again. It keeps its name until it is turned."""


cdef Workpiece workpiece(SawCut first, Workpiece parent, int made):
    cdef Workpiece piece = Workpiece.__new__(Workpiece)
    piece.box, piece.axis, piece.parent, piece.made = first.piece, first.axis, parent, made
    piece.cuts, piece.kind, piece.name, piece.copies = [], -1, "", 1
    return piece


cdef inline bint goes_on(list cuts, Lying half, int axis) noexcept:
    return half.cut >= 0 and (<SawCut>cuts[half.cut]).axis == axis


cdef tuple handle(list cuts, dict kept):
    """Every workpiece in the order of its making, the sheet first; and for each cut, the piece
    that it divides and what it gives on the fence's side and on the other."""
    if not cuts:
        return [], []
    cdef SawCut cut
    cdef Workpiece piece = workpiece(cuts[0], None, -1)
    cdef list pieces = [piece], handlings = [], bench = [piece] * len(cuts)
    cdef dict children = {piece: []}
    cdef int number
    for number, cut in enumerate(cuts):
        piece, fenced, rest = bench[number], None, None
        piece.cuts.append(number)
        if goes_on(cuts, cut.rest, cut.axis):
            bench[cut.rest.cut] = piece
            fenced = given(cut.fenced, number, cuts, kept, bench, pieces, children)
        elif goes_on(cuts, cut.fenced, cut.axis) and cut.rest.cut < 0 and cut.rest.box not in kept:
            bench[cut.fenced.cut] = piece
        else:
            fenced = given(cut.fenced, number, cuts, kept, bench, pieces, children)
            rest = given(cut.rest, number, cuts, kept, bench, pieces, children)
        handlings.append((piece, fenced, rest))
    sort_into_kinds(pieces, children, cuts, handlings)
    for piece in pieces:
        match_children(piece, children)
    give_names(pieces, handlings)
    return pieces, handlings


cdef object given(Lying half, int number, list cuts, dict kept, list bench, list pieces,
                  dict children):
    if half.cut < 0:
        return kept.get(half.box)
    bench[half.cut] = child = workpiece(cuts[half.cut], bench[number], number)
    (<list>children[bench[number]]).append(child)
    children[child] = []
    pieces.append(child)
    return child


cdef int sort_into_kinds(list pieces, dict children, list cuts, list handlings) except -1:
    """A piece has a kind only if its cuts, then those of each piece of it, follow each other."""
    cdef dict kinds = {}
    cdef Workpiece piece, child
    cdef SawCut cut
    cdef bint unbroken
    cdef list recipe
    for piece in reversed(pieces):
        piece.end = piece.cuts[len(piece.cuts) - 1] + 1
        unbroken = piece.end - piece.cuts[0] == len(piece.cuts)
        for child in children[piece]:
            unbroken = unbroken and child.kind >= 0 and child.cuts[0] == piece.end
            piece.end = max(piece.end, child.end)
        if not unbroken:
            continue
        x0, y0, x1, y1 = piece.box
        recipe = [x1 - x0, y1 - y0, piece.axis]
        for number in piece.cuts:
            cut = cuts[number]
            _, fenced, rest = handlings[number]
            recipe.extend((cut.at - piece.box[cut.axis], cut.from_high_edge, cut.trims))
            recipe.extend((kind_of(fenced), kind_of(rest)))
        piece.kind = kinds.setdefault(tuple(recipe), len(kinds))
    return 0


cdef inline object kind_of(thing):
    """Numbers below `OFFCUT` stand for workpieces."""
    return -3 - (<Workpiece>thing).kind if isinstance(thing, Workpiece) else thing


cdef int match_children(Workpiece piece, dict children) except -1:
    cdef Workpiece child, like, before = None
    if piece.like is not None:
        for child, like in zip(children[piece], children[piece.like], strict=True):
            child.like = like
        return 0
    for child in children[piece]:
        if before is not None and 0 <= child.kind == before.kind and child.cuts[0] == before.end:
            child.like = before.like or before
            child.like.copies += 1
        before = child
    return 0


cdef int give_names(list pieces, list handlings) except -1:
    """Strips are A, B, C, and the pieces of A are A1, A2. Pieces that repeat share a name.

    A part that needs one more cut goes by its number, unless that would stand for two kinds of
    piece on the bench at once.
    """
    cdef dict counts = {}, strip_of = {}
    cdef dict waiting = {}  # part -> its oversize pieces' kind and end
    cdef Workpiece piece = pieces[0]
    piece.name = "sheet"
    for piece in pieces[1:]:
        if piece.like is not None:
            piece.name, piece.oversize = piece.like.name, piece.like.oversize
        elif (part := only_part(piece, handlings)) is not None:
            kind, end = waiting.get(part, (-1, 0))
            if kind == piece.kind or end <= piece.made:
                piece.name, piece.oversize = f"#{part + 1}", part
        if (part := piece.oversize) is not None:
            waiting[part] = piece.kind, max(piece.end, waiting.get(part, (-1, 0))[1])
        elif piece.like is None and piece.parent.parent is None:
            piece.name = strip_of[piece] = letters(len(counts) + 1)
            counts[piece.name] = 0
        elif piece.like is None:
            letter = strip_of[piece] = strip_of[piece.parent]
            counts[letter] += 1
            piece.name = f"{letter}{counts[letter]}"
    return 0


cdef object only_part(Workpiece piece, list handlings):
    _, fenced, rest = handlings[piece.cuts[0]]
    if len(piece.cuts) == 1 and rest is None and isinstance(fenced, int) and fenced != OFFCUT:
        return fenced
    return None
