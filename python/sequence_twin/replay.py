"""Follows a sequence cut by cut, as a saw would, and refuses one that breaks the job's rules.

Pieces are boxes, grown by one kerf like parts. A cut therefore splits a piece into two boxes that
touch, and a half no larger than the kerf is sawdust.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Sequence
from typing import NamedTuple, TypeAlias

from cutcore.model.errors import InvalidPlanError
from cutcore.model.numbers import from_nanos, plain
from cutcore.model.rules import SawRules, X
from cutcore.model.sequence.cuts import Row
from cutcore.model.spaces import Box

_Span: TypeAlias = tuple[int, int, int]  # the axis that a cut divides, its start and its grown end


class Pieces(NamedTuple):
    """Every piece that a sequence makes. The sheet is piece 0; cut n makes 2n + 1 and 2n + 2."""

    boxes: list[Box]
    depths: list[int]  # of the cut that made each: 1 for the first cut and those parallel to it
    divided: list[int]  # for each cut, its piece
    turns: int
    waste: list[Box]  # the pieces left at the end that are not parts


def follow(room: Box, parts: Collection[Box], rows: Sequence[Row], kerf: int) -> Pieces:
    """Makes the cuts, which must leave each part as a piece of its own.

    That also proves that no cut runs through a part, and that no parts overlap.
    """
    wanted = set(parts)
    boxes, depths, axes, turns = [room], [0], [-1], 0
    divided: list[int] = []
    # For each span that a cut could have, where its pieces start, in order, and which they are.
    # A piece that was cut the other way stays listed: no other piece can take its place.
    across: dict[_Span, tuple[list[int], list[int]]] = {
        (axis, room[1 - axis], room[3 - axis]): ([room[axis]], [0]) for axis in (0, 1)
    }
    cut_up: set[int] = set()
    for axis, at, start, end in rows:
        at += kerf
        starts, listed = across.get((axis, start, end + kerf)) or ([], [])
        place = bisect_left(starts, at) - 1
        piece = listed[place] if place >= 0 else 0
        x0, y0, x1, y1 = box = boxes[piece]
        if place < 0 or piece in cut_up or at >= box[axis + 2] or box[axis + 2] - box[axis] <= kerf:
            raise InvalidPlanError(f"cut {len(divided)} does not run from edge to edge of a piece")
        cut_up.add(piece)
        divided.append(piece)
        depth, made = depths[piece], len(boxes)
        if axes[piece] != axis:
            turns += depth > 0
            depth += 1
        low, high = (
            ((x0, y0, at, y1), (at, y0, x1, y1))
            if axis == X
            else ((x0, y0, x1, at), (x0, at, x1, y1))
        )
        boxes += low, high
        depths += depth, depth
        axes += axis, axis
        listed[place] = made
        listed.insert(place + 1, made + 1)
        starts.insert(place + 1, at)
        for half in low, high:
            if half not in wanted and half[axis + 2] - half[axis] > kerf:
                span = 1 - axis, half[axis], half[axis + 2]
                if (alike := across.get(span)) is None:
                    across[span] = [start], [made]
                else:
                    place = bisect_left(alike[0], start)
                    alike[0].insert(place, start)
                    alike[1].insert(place, made)
            made += 1
    left = [box for piece, box in enumerate(boxes) if piece not in cut_up]
    rest = [box for box in left if box not in wanted]
    if len(left) - len(rest) != len(parts):
        raise InvalidPlanError("its sequence cuts through a part, or does not free every part")
    waste = [box for box in rest if box[2] - box[0] > kerf and box[3] - box[1] > kerf]
    return Pieces(boxes, depths, divided, turns, waste)


def check_rules(
    rules: SawRules, pieces: Pieces, rows: Sequence[Row], parts: list[Box], blocks: list[Box]
) -> None:
    """`blocks` are the parts with each group's run as one. Cuts inside a run are in no stage."""
    held = _holdings(pieces, blocks)
    if blocks is not parts and held[0] != len(blocks):
        raise InvalidPlanError("its sequence divides a group before the run is cut out whole")
    if rules.min_waste:
        _check_waste(rules, pieces, rows, parts, held if blocks is parts else None)
    if rules.stages <= 3:
        _check_stages(rules, pieces, rows, held, set(blocks))


def _holdings(pieces: Pieces, boxes: Collection[Box]) -> list[int]:
    """How many of the boxes each piece is or comes to yield."""
    wanted = set(boxes)
    held = [1 if box in wanted else 0 for box in pieces.boxes]
    made = len(held)
    for piece in reversed(pieces.divided):
        made -= 2
        held[piece] += held[made] + held[made + 1]
    return held


def _check_waste(
    rules: SawRules, pieces: Pieces, rows: Sequence[Row], parts: list[Box], held: list[int] | None
) -> None:
    held, boxes, kerf = held or _holdings(pieces, parts), pieces.boxes, rules.kerf
    bounds = list(boxes)  # of the parts in each piece that holds some
    for cut in reversed(range(len(rows))):
        axis, halves = rows[cut][0], (2 * cut + 1, 2 * cut + 2)
        inside = [bounds[half] for half in halves if held[half]]
        if inside:
            x0, y0, x1, y1 = zip(*inside, strict=True)
            bounds[pieces.divided[cut]] = min(x0), min(y0), max(x1), max(y1)
        for half in halves:
            size = boxes[half][axis + 2] - boxes[half][axis] - kerf
            if held[half] or size >= rules.min_waste:
                continue
            limit = f"the min_waste of {plain(from_nanos(rules.min_waste))}"
            if size > 0:
                raise InvalidPlanError(
                    f"cut {cut} leaves waste of {plain(from_nanos(size))}, under {limit}"
                )
            if inside and rows[cut][1] + kerf not in inside[0][axis::2]:
                raise InvalidPlanError(f"cut {cut} shaves off waste under {limit} beside no part")


def _check_stages(
    rules: SawRules, pieces: Pieces, rows: Sequence[Row], held: list[int], blocks: set[Box]
) -> None:
    boxes, depths = pieces.boxes, pieces.depths
    deepest, spare = 0, not rules.exact  # a cut that only trims one block may be a stage later
    for cut, piece in enumerate(pieces.divided):
        depth = depths[2 * cut + 1]
        if depth > deepest and held[piece] and boxes[piece] not in blocks:
            deepest = max(deepest, depth - (spare and held[piece] == 1))
    # Where the first cut is not on the first stage's axis, that stage leaves the sheet one strip.
    first = rows[0][0] if rows else None
    axes = [axis for axis in rules.first_axes if deepest + (axis != first) <= rules.stages]
    if not axes:
        raise InvalidPlanError("its sequence has more stages than the job's cuts allow")
    if not held[0] or not (rules.min_strip or rules.max_strip < float("inf")):
        return
    ripped = {piece for cut, piece in enumerate(pieces.divided) if depths[2 * cut + 1] == 1}
    strips = [
        box
        for piece, box in enumerate(boxes)
        if depths[piece] <= 1 and held[piece] and (box in blocks or (piece and piece not in ripped))
    ]
    for axis in axes:
        sizes = [
            s[axis + 2] - s[axis] - rules.kerf for s in (strips if axis == first else boxes[:1])
        ]
        if odd := [size for size in sizes if not rules.min_strip <= size <= rules.max_strip]:
            fault = "under min_strip" if odd[0] < rules.min_strip else "over max_strip"
            width = plain(from_nanos(odd[0]))
        else:
            return
    raise InvalidPlanError(f"a strip is {width} wide, which is {fault}")
