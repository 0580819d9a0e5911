"""Separates deeply nested boxes in n log² n steps, where sorting each level would take n².

It looks for a cut from all four edges at once, so that finding one costs only as much as its
smaller side.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from cutcore.model.spaces import Box

from .tree import Tree, resized

_Slot = list[tuple[int, Tree]]  # the strips of the tree that a piece came from


class _Heap:
    """Boxes, linked in order of their distance from each edge: left, bottom, right, top."""

    def __init__(self, boxes: list[Box]) -> None:
        self.boxes, self.size, self.end = boxes, len(boxes), len(boxes)
        self.next = [[self.end] * (self.end + 1) for _ in range(4)]
        self.previous = [[self.end] * (self.end + 1) for _ in range(4)]
        for edge in range(4):
            sides = [box[edge] for box in boxes]
            order = sorted(range(self.end), key=sides.__getitem__, reverse=edge >= 2)
            for before, after in zip([self.end, *order], [*order, self.end], strict=True):
                self.next[edge][before], self.previous[edge][after] = after, before

    def reach(self, edge: int) -> int:
        return self.boxes[self.next[edge][self.end]][edge]

    def peel(self) -> tuple[int, int, list[Box]] | None:
        """Takes away the fewest boxes that a cut frees. Gives their edge and how far they go."""
        heads = [self.next[edge][self.end] for edge in range(4)]
        inner = [self.boxes[heads[edge]][edge ^ 2] for edge in range(4)]
        for count in range(1, self.size // 2 + 1):
            for edge in range(4):
                heads[edge] = self.next[edge][heads[edge]]
                box = self.boxes[heads[edge]]
                if box[edge] >= inner[edge] if edge < 2 else box[edge] <= inner[edge]:
                    return edge, inner[edge], [self._pop(edge) for _ in range(count)]
                inner[edge] = (max if edge < 2 else min)(inner[edge], box[edge ^ 2])
        return None

    def _pop(self, edge: int) -> Box:
        index = self.next[edge][self.end]
        for following, preceding in zip(self.next, self.previous, strict=True):
            before, after = preceding[index], following[index]
            following[before], preceding[after] = after, before
        self.size -= 1
        return self.boxes[index]


def peeled(
    boxes: list[Box], piece: Box, waste_cost: Callable[[int], float]
) -> tuple[float, Tree | None]:
    """Some guillotine tree with every cut beside a box, and about its work; infinite if none."""
    top: _Slot = []
    pending, cost = [(_Heap(boxes), piece, top, 0)], 0.0
    while pending:
        heap, piece, slot, within = pending.pop()
        bounds = [heap.reach(edge) for edge in range(4)]
        if heap.size > 1:
            if (found := heap.peel()) is None:
                return math.inf, None
            edge, inner, freed = found
            axis, rest = edge % 2, heap.reach(edge)
            if edge < 2:
                sides = [(_Heap(freed), bounds[axis], inner), (heap, rest, bounds[axis + 2])]
            else:
                sides = [(heap, bounds[axis], rest), (_Heap(freed), inner, bounds[axis + 2])]
        elif loose := [edge % 2 for edge in range(4) if bounds[edge] != piece[edge]]:
            axis = loose[0]
            sides = [(heap, bounds[axis], bounds[axis + 2])]
        else:
            continue
        edges = [piece[axis], *(at for side in sides for at in side[1:]), piece[axis + 2]]
        gaps = [high - low for low, high in zip(edges[::2], edges[1::2], strict=True)]
        cost += len(sides) + sum(waste_cost(gap) for gap in gaps if gap)
        strips: _Slot = []
        slot.append((within, (axis, sorted(set(edges))[1:-1], strips)))
        pending += [(side, resized(piece, axis, a, b), strips, a) for side, a, b in sides]
    return cost, top[0][1] if top else None
