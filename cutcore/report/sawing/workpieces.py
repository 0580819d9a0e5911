"""Names the pieces that are cut again, and finds those that are cut alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from ...model.spaces import Box
from ..wording import letters
from .trimming import SawCut

OFFCUT = -1  # stands where a part's index would


class Workpiece:
    """The sheet, or a piece of it that is cut again. It keeps its name until it is turned."""

    __slots__ = ("axis", "box", "children", "copies", "cuts", "end", "kind", "like", "made",
                 "name", "oversize", "parent")  # fmt: skip

    def __init__(self, box: Box, axis: int, parent: Workpiece | None, made: int) -> None:
        self.box, self.axis, self.parent = box, axis, parent
        self.made = made  # the cut that made it
        self.cuts: list[int] = []
        self.children: list[Workpiece] = []
        self.end = 0  # one past the last cut of it, or of any piece of it
        self.kind: int | None = None  # equal for pieces that are cut alike, without a break
        self.oversize: int | None = None  # the part that one more cut makes of it
        self.name = ""
        self.like: Workpiece | None = None  # the earlier piece whose steps it repeats
        self.copies = 1  # itself, and the siblings that repeat it


Given: TypeAlias = Workpiece | int | None  # a piece to cut again, a part, OFFCUT, or nothing


class Handling(NamedTuple):
    """The piece that a cut divides, and what it gives on each side of the blade."""

    piece: Workpiece
    fenced: Given
    rest: Given


def handle(
    cuts: Sequence[SawCut], kept: Mapping[Box, int]
) -> tuple[list[Workpiece], list[Handling]]:
    """Every workpiece in the order of its making, the sheet first; and each cut's handling."""
    if not cuts:
        return [], []
    next_axis = {cut.piece: cut.axis for cut in cuts}
    pieces = [Workpiece(cuts[0].piece, cuts[0].axis, None, -1)]
    bench = {cuts[0].piece: pieces[0]}
    handlings: list[Handling] = []

    def given(half: Box, parent: Workpiece) -> Given:
        if (axis := next_axis.get(half)) is None:
            return kept.get(half)
        bench[half] = child = Workpiece(half, axis, parent, len(handlings))
        parent.children.append(child)
        pieces.append(child)
        return child

    for box, axis, _, _, _, fenced, rest in cuts:
        piece = bench.pop(box)
        piece.cuts.append(len(handlings))
        if next_axis.get(rest) == axis:
            bench[rest] = piece
            handlings.append(Handling(piece, given(fenced, piece), None))
        elif next_axis.get(fenced) == axis and rest not in next_axis and rest not in kept:
            bench[fenced] = piece
            handlings.append(Handling(piece, None, None))
        else:
            handlings.append(Handling(piece, given(fenced, piece), given(rest, piece)))
    _sort_into_kinds(pieces, cuts, handlings)
    _name(pieces, handlings)
    return pieces, handlings


def _sort_into_kinds(
    pieces: list[Workpiece], cuts: Sequence[SawCut], handlings: list[Handling]
) -> None:
    """A piece has a kind only if its cuts, then those of each piece of it, follow each other."""
    kinds: dict[tuple[object, ...], int] = {}
    for piece in reversed(pieces):
        piece.end = piece.cuts[-1] + 1
        unbroken = piece.end - piece.cuts[0] == len(piece.cuts)
        for child in piece.children:
            unbroken = unbroken and child.kind is not None and child.cuts[0] == piece.end
            piece.end = max(piece.end, child.end)
        if not unbroken:
            continue
        x0, y0, x1, y1 = piece.box
        recipe: list[object] = [x1 - x0, y1 - y0, piece.axis]
        for number in piece.cuts:
            cut, (_, fenced, rest) = cuts[number], handlings[number]
            recipe += cut.at - piece.box[cut.axis], cut.from_high_edge, cut.trims
            recipe += [(fenced.kind,) if isinstance(fenced, Workpiece) else fenced]
            recipe += [(rest.kind,) if isinstance(rest, Workpiece) else rest]
        piece.kind = kinds.setdefault(tuple(recipe), len(kinds))


def _name(pieces: list[Workpiece], handlings: list[Handling]) -> None:
    """Strips are A, B, C, and the pieces of A are A1, A2. Pieces that repeat share a name.

    A part that needs one more cut goes by its number, unless that would stand for two kinds of
    piece on the bench at once.
    """
    for piece in pieces:
        _match_children(piece)
    strips = 0
    counts: Counter[str] = Counter()
    waiting: dict[int, tuple[int | None, int]] = {}  # part -> its oversize pieces' kind and end
    strip_of: dict[Workpiece, str] = {}
    pieces[0].name = "sheet"
    for piece in pieces[1:]:
        assert piece.parent is not None
        if like := piece.like:
            piece.name, piece.oversize = like.name, like.oversize
        elif (part := _only_part(piece, handlings)) is not None:
            kind, end = waiting.get(part, (None, 0))
            if kind == piece.kind or end <= piece.made:
                piece.name, piece.oversize = f"#{part + 1}", part
        if (part := piece.oversize) is not None:
            waiting[part] = piece.kind, max(piece.end, waiting.get(part, (None, 0))[1])
        elif like is None and piece.parent.parent is None:
            strips += 1
            piece.name = strip_of[piece] = letters(strips)
        elif like is None:
            letter = strip_of[piece] = strip_of[piece.parent]
            counts[letter] += 1
            piece.name = f"{letter}{counts[letter]}"


def _match_children(piece: Workpiece) -> None:
    if piece.like:
        for child, like in zip(piece.children, piece.like.children, strict=True):
            child.like = like
        return
    for before, child in zip(piece.children, piece.children[1:], strict=False):
        if child.kind is not None and child.kind == before.kind and child.cuts[0] == before.end:
            child.like = before.like or before
            child.like.copies += 1


def _only_part(piece: Workpiece, handlings: list[Handling]) -> int | None:
    _, fenced, rest = handlings[piece.cuts[0]]
    if len(piece.cuts) == 1 and rest is None and isinstance(fenced, int) and fenced != OFFCUT:
        return fenced
    return None
