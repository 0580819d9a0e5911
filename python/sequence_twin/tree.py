"""Cutting trees, and the clusters of boxes that they separate. Positions are grown by one kerf."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from operator import itemgetter
from typing import TypeAlias

from cutcore.model.rules import X
from cutcore.model.sequence.cuts import Row
from cutcore.model.spaces import Box

# A piece's parallel cuts: the axis they divide, their positions in sawing order, and for each
# strip that is cut further, some position within it and its own tree.
Tree: TypeAlias = tuple[int, Sequence[int], Sequence[tuple[int, "Tree"]]]
Cluster: TypeAlias = tuple[Box, list[Box]]  # the bounding box of some boxes, and those

_START = itemgetter(0), itemgetter(1)


def cluster_of(boxes: list[Box]) -> Cluster:
    x0, y0, x1, y1 = zip(*boxes, strict=True)
    return (min(x0), min(y0), max(x1), max(y1)), boxes


def joined(clusters: Sequence[Cluster]) -> Cluster:
    if len(clusters) == 1:
        return clusters[0]
    bounds = cluster_of([cluster[0] for cluster in clusters])[0]
    return bounds, [box for cluster in clusters for box in cluster[1]]


def clusters_along(boxes: list[Box], axis: int) -> list[Cluster]:
    """What every edge-to-edge cut that divides an axis leaves, in order along it."""
    clusters: list[Cluster] = []
    ordered = iter(sorted(boxes, key=_START[axis]))
    bounds = next(ordered)
    members, end = [bounds], axis + 2
    for box in ordered:
        if box[axis] >= bounds[end]:
            clusters.append((bounds, members))
            bounds, members = box, [box]
            continue
        members.append(box)
        (a, b, c, d), (x0, y0, x1, y1) = bounds, box
        bounds = a if a < x0 else x0, b if b < y0 else y0, c if c > x1 else x1, d if d > y1 else y1
    clusters.append((bounds, members))
    return clusters


def resized(box: Box, axis: int, low: int, high: int) -> Box:
    return (low, box[1], high, box[3]) if axis == X else (box[0], low, box[2], high)


def rows_of(tree: Tree | None, room: Box, kerf: int) -> list[Row]:
    """The cuts as a sawyer makes them: all of a piece's strips, then each strip, like with like."""
    rows: list[Row] = []
    pending = [(tree, room)] if tree else []
    while pending:
        (axis, cuts, strips), piece = pending.pop()
        start, end = piece[1 - axis], piece[3 - axis] - kerf
        rows += [(axis, at - kerf, start, end) for at in cuts]
        if not strips:
            continue
        edges = [piece[axis], *sorted(cuts), piece[axis + 2]]
        by_size: dict[int, list[tuple[Tree, Box]]] = {}
        for within, subtree in strips:
            place = bisect_right(edges, within)
            low, high = edges[place - 1], edges[place]
            by_size.setdefault(high - low, []).append((subtree, resized(piece, axis, low, high)))
        for alike in reversed(by_size.values()):
            pending += reversed(alike)
    return rows
