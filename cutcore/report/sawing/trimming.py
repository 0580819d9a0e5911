"""Puts the trim cuts among a layout's cuts, and picks the edge that rests on the fence.

Boxes are grown by one kerf, so a cut at `at` leaves two boxes that touch, and the blade takes the
kerf just below `at`.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...model.cutting.breakdown import Pass
from ...model.rules import X, Y
from ...model.spaces import Box

_EDGES = (("left", "right"), ("bottom", "top"))  # of each axis: the low edge, and the high one
# What becomes of a half. The one that ranks higher rests on the fence.
_WASTE, _SAWN_ON, _DONE = range(3)


class SawCut(NamedTuple):
    """One cut across a piece as it lies on the saw, with the factory edges that it still has."""

    piece: Box
    axis: int  # the axis that it divides
    at: int
    from_high_edge: bool
    trims: bool
    fenced: Box  # the half between fence and blade
    rest: Box

    def fence(self, kerf: int) -> int:
        """The distance from fence to blade."""
        return self.fenced[self.axis + 2] - self.fenced[self.axis] - kerf

    @property
    def fence_edge(self) -> str:
        return _EDGES[self.axis][self.from_high_edge]

    @property
    def free_edge(self) -> str:
        return _EDGES[self.axis][not self.from_high_edge]


def with_trims(
    sheet: Box, room: Box, passes: Sequence[Pass], kept: Collection[Box], kerf: int
) -> list[SawCut]:
    """The passes in their order, each after the trim that it needs.

    An edge is trimmed just before a size is measured from it, and never if it goes with waste.
    `kept` are the parts and offcuts; those that no pass has freed of the trim are trimmed last.
    """
    cuts: list[SawCut] = []
    next_axis = {each.piece: each.axis for each in passes}
    untrimmed = {room: sheet} if sheet != room else {}  # a piece inside the trim -> with its trim

    def fate(half: Box, axis: int) -> int:
        if (then := next_axis.get(half)) is None:
            return _DONE if half in kept else _WASTE
        return _SAWN_ON if then == axis else _DONE

    def cut(piece: Box, axis: int, at: int, from_high: bool, trims: bool = False) -> SawCut:
        low, high = _halves(piece, axis, at)
        fenced, rest = (high, low) if from_high else (low, high)
        cuts.append(SawCut(piece, axis, at, from_high, trims, fenced, rest))
        return cuts[-1]

    def trimmed(piece: Box, axis: int, high: bool, trims: bool = True) -> Box:
        side = axis + 2 * high
        if piece[side] != sheet[side] or sheet[side] == room[side]:
            return piece
        return cut(piece, axis, room[side], not high, trims).fenced

    for each in passes:
        axis, at = each.axis, each.at
        low, high = _halves(each.piece, axis, at)
        low_fate, high_fate = fate(low, axis), fate(high, axis)
        from_high = high_fate > low_fate or at - low[axis] <= kerf
        if (piece := untrimmed.pop(each.piece, None)) is None:
            cut(each.piece, axis, at, from_high)
            continue
        fenced, rest = (high, low) if from_high else (low, high)
        fenced_fate, rest_fate = (high_fate, low_fate) if from_high else (low_fate, high_fate)
        if fenced_fate == _DONE or rest_fate != _WASTE:
            piece = trimmed(piece, axis, from_high)
        made = cut(piece, axis, at, from_high)
        beyond = made.rest
        if rest_fate == _DONE:  # its size is one more setting of the fence, like those before it
            beyond = trimmed(beyond, axis, not from_high, trims=False)
        if made.fenced != fenced:
            untrimmed[fenced] = made.fenced
        if beyond != rest:
            untrimmed[rest] = beyond
    for inside, piece in untrimmed.items():
        for axis in (Y, X) if inside in kept else ():
            piece = trimmed(trimmed(piece, axis, high=False), axis, high=True)
    return cuts


def _halves(piece: Box, axis: int, at: int) -> tuple[Box, Box]:
    x0, y0, x1, y1 = piece
    if axis == X:
        return (x0, y0, at, y1), (at, y0, x1, y1)
    return (x0, y0, x1, at), (x0, at, x1, y1)
