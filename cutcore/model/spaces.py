"""The empty rectangles among boxes. Like boxes, they are grown by one kerf."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush
from typing import TypeAlias

Box: TypeAlias = tuple[int, int, int, int]  # x0, y0, x1, y1, in nanos
Wanted: TypeAlias = Callable[[Box], bool]  # if true of a space, true of any that holds it


def sides(box: Box, kerf: int) -> tuple[int, int]:
    """The true length and width of a grown box."""
    return box[2] - box[0] - kerf, box[3] - box[1] - kerf


def area(box: Box, kerf: int) -> int:
    length, width = sides(box, kerf)
    return length * width if length > 0 and width > 0 else 0


def maximal(room: Box, boxes: Iterable[Box], wanted: Wanted) -> list[Box]:
    """Every wanted empty rectangle that cannot grow, by a sweep along x."""
    passed: list[Box] = []
    crossed = [room] if wanted(room) else []
    for box in sorted(boxes):
        untouched: list[Box] = []
        pieces: set[Box] = set()
        for space in crossed:
            if space[2] < box[0]:
                passed.append(space)
            elif overlap(space, box):
                pieces.update(filter(wanted, _around(space, box)))
            else:
                untouched.append(space)
        rivals = [*pieces, *untouched]
        crossed = untouched + [
            piece for piece in pieces if not any(_inside(piece, rival) for rival in rivals)
        ]
    return passed + crossed


def largest_first(room: Box, boxes: Iterable[Box], wanted: Wanted, kerf: int) -> list[Box]:
    """Disjoint wanted rectangles, each the largest that the earlier ones leave."""
    seen = set(maximal(room, boxes, wanted))
    queue = [(-area(space, kerf), space) for space in seen]
    heapify(queue)
    taken: list[Box] = []
    while queue:
        space = heappop(queue)[1]
        clash = next((other for other in taken if overlap(space, other)), None)
        if clash is None:
            taken.append(space)
            continue
        for piece in _around(space, clash):
            if piece not in seen and wanted(piece):
                seen.add(piece)
                heappush(queue, (-area(piece, kerf), piece))
    return taken


def overlap(a: Box, b: Box) -> bool:
    return a[1] < b[3] and b[1] < a[3] and a[0] < b[2] and b[0] < a[2]


def _inside(a: Box, b: Box) -> bool:
    return b[1] <= a[1] and a[3] <= b[3] and b[0] <= a[0] and a[2] <= b[2] and a != b


def _around(space: Box, box: Box) -> list[Box]:
    x0, y0, x1, y1 = space
    four = (x0, y0, box[0], y1), (box[2], y0, x1, y1), (x0, y0, x1, box[1]), (x0, box[3], x1, y1)
    return [piece for piece in four if piece[0] < piece[2] and piece[1] < piece[3]]
