"""The parts of a grain group are one item to a search: their run."""

from __future__ import annotations

import numpy as np

from ..model.arrays.exact import exact
from .draft import Draft, Sketches, Stepped, Ways


def join_groups(draft: Draft) -> Stepped:
    if not draft.runs:
        return draft, None
    items, leader = draft.items, np.arange(draft.items.size)
    for run in draft.runs:
        leader[list(run)] = run[0]
    members = leader.argsort(kind="stable")  # run by run
    leaders, first, counts = np.unique(leader[members], return_index=True, return_counts=True)
    pitches = items.sizes[members, 0].astype(object) + draft.kerf
    starts = pitches.cumsum() - pitches
    offsets = exact(starts - starts[first].repeat(counts), 1).ravel()
    lengths = np.add.reduceat(pitches, first) - draft.kerf
    runs = items.taken(leaders)._replace(
        sizes=exact(np.column_stack([lengths, items.sizes[leaders, 1]]), 2),
        rotate=np.logical_and.reduceat(items.rotate[members], first),
        minimum=np.maximum.reduceat(items.minimum[members], first),
        required=np.add.reduceat(items.required[members], first),
        value=np.add.reduceat(items.value[members], first),
        area=np.add.reduceat(items.area[members], first),
    )

    def there(sketches: Sketches) -> Sketches:
        leading = sketches.placing(leader[sketches.item] == sketches.item)
        return leading._replace(item=leaders.searchsorted(leading.item))

    def back(sketches: Sketches) -> Sketches:
        each = counts[sketches.item]
        parts = sketches.placing(np.arange(len(each)).repeat(each))
        member = np.arange(len(parts.item)) + (first[sketches.item] - each.cumsum() + each).repeat(
            each
        )
        along = offsets[member, None] * np.column_stack([~parts.rotated, parts.rotated])
        return parts._replace(item=members[member], corner=parts.corner + along)

    return draft._replace(items=runs, runs=()), Ways(there, back)
