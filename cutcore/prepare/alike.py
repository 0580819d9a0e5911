"""Items of an order that differ in name alone are one kind to a search."""

from __future__ import annotations

import numpy as np

from ..instances.layouts import Ints
from .draft import Draft, Sketches, Stepped, Ways


def merge_alike(draft: Draft) -> Stepped:
    items, numbers = draft.items, dict[tuple[int, int, bool], int]()
    found = [
        numbers.setdefault(
            (max(length, width), min(length, width), True)
            if rotate or length == width
            else (length, width, False),
            len(numbers),
        )
        for length, width, rotate in zip(
            *items.sizes.T.tolist(), items.rotate.tolist(), strict=True
        )
    ]
    if len(numbers) == items.size:
        return draft, None
    kind = np.array(found)
    members = kind.argsort(kind="stable")  # kind by kind
    first = kind[members].searchsorted(np.arange(len(numbers)))
    kinds = items.taken(members[first])._replace(
        quantity=np.add.reduceat(items.quantity[members], first),
        required=np.add.reduceat(items.required[members], first),
    )
    flipped = items.sizes[:, 0] != kinds.sizes[kind, 0]

    def there(sketches: Sketches) -> Sketches:
        turned = sketches.rotated != flipped[sketches.item]
        return sketches._replace(item=kind[sketches.item], rotated=turned)

    def back(sketches: Sketches) -> Sketches:
        ends = items.quantity[members].cumsum()
        sheets, copy = _dealt(sketches, kinds.quantity, ends)
        item = members[ends.searchsorted(copy, "right")]
        return sheets._replace(item=item, rotated=sheets.rotated != flipped[item])

    return draft._replace(items=kinds), Ways(there, back)


def _dealt(sketches: Sketches, quantity: Ints, ends: Ints) -> tuple[Sketches, Ints]:
    """The copies stand in one line, in which each item's reach up to its end. Every placement
    takes a stretch of its kind's, and its layout splits where that passes an end.

    Returns the layouts, and the first copy of each placement.
    """
    order, repeats = sketches.item.argsort(kind="stable"), sketches.repeats[sketches.layout]
    kind, taken = sketches.item[order], repeats[order].cumsum() - repeats[order]
    copy = np.empty_like(taken)
    copy[order] = (quantity.cumsum() - quantity)[kind] + taken - taken[kind.searchsorted(kind)]
    low, high = ends.searchsorted(copy, "right"), ends.searchsorted(copy + repeats)
    if (low == high).all():
        return sketches, copy
    splits = {(layout, 0) for layout in range(len(sketches.offer))}
    for at in np.flatnonzero(low < high).tolist():
        sheets = (ends[low[at] : high[at]] - copy[at]).tolist()
        splits.update((int(sketches.layout[at]), sheet) for sheet in sheets)
    layout, first = np.array(sorted(splits)).T
    stop = np.where(np.append(first[1:], 0), np.append(first[1:], 0), sketches.repeats[layout])
    split, source = sketches.taken(layout)
    return split._replace(repeats=stop - first), copy[source] + first[split.layout]
