"""Leaves out the items that fit no stock, and the stock that no item fits."""

from __future__ import annotations

import numpy as np

from ..instances.layouts import Flags
from ..model.arrays.exact import Nanos, exact
from .draft import Draft, Sketches, Stepped, Ways


def keep_fitting(draft: Draft) -> Stepped:
    sizes, rotate = draft.items.sizes, draft.items.rotate
    length, width = sizes.max(axis=0).tolist()
    sides = [(offer.length or max(length, width), offer.width) for offer in draft.offers]
    if sides and all(along >= length and across >= width for along, across in sides):
        return draft, None
    rooms, turned = exact(sides, 2), sizes[:, ::-1]
    items = np.flatnonzero(_are_held(sizes, rooms) | rotate & _are_held(turned, rooms))
    # With every size negated, an item that fits a room holds it.
    offers = np.flatnonzero(_are_held(-rooms, -np.concatenate([sizes, turned[rotate]])))

    def there(sketches: Sketches) -> Sketches:
        numbers = offers.searchsorted(sketches.offer), items.searchsorted(sketches.item)
        return sketches._replace(offer=numbers[0], item=numbers[1])

    def back(sketches: Sketches) -> Sketches:
        return sketches._replace(offer=offers[sketches.offer], item=items[sketches.item])

    kept = [draft.offers[at] for at in offers.tolist()]
    return draft._replace(items=draft.items.taken(items), offers=kept), Ways(there, back)


def _are_held(sizes: Nanos, rooms: Nanos) -> Flags:
    """Whether some room holds each size."""
    if not len(rooms):
        return np.zeros(len(sizes), np.bool_)
    rooms = rooms[rooms[:, 0].argsort()]
    widest = np.maximum.accumulate(rooms[::-1, 1])[::-1]
    long_enough = rooms[:, 0].searchsorted(sizes[:, 0])
    held: Flags = (long_enough < len(rooms)) & (
        widest.take(long_enough, mode="clip") >= sizes[:, 1]
    )
    return held
