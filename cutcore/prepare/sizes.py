"""The steps that change sizes. After them, what is left is packing without gaps."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..instances.features import SawLimits
from ..model.arrays.exact import Nanos, exact, times
from .draft import Draft, Offer, Sketches, Stepped, Ways


def absorb_kerf(draft: Draft) -> Stepped:
    """Every piece grows by one kerf, and positions count from the corner of the trim."""
    kerf, corners = draft.kerf, [offer.corner for offer in draft.offers]
    if not kerf and not any(map(any, corners)):
        return draft, None
    origins = exact(corners, 2)

    def moved(sketches: Sketches, way: int) -> Sketches:
        cuts = [
            None
            if rows is None
            else rows + way * _shifts(corners[offer], kerf)[rows[:, 0].astype(int)]
            for rows, offer in zip(sketches.cuts, sketches.offer.tolist(), strict=True)
        ]
        corner = sketches.corner + way * origins[sketches.offer[sketches.layout]]
        return sketches._replace(corner=corner, cuts=cuts)

    items = draft.items._replace(sizes=draft.items.sizes + exact([kerf], 1))
    offers = [_grown(each, kerf) for each in draft.offers]
    limits = draft.limits
    if any(limits):
        limits = SawLimits(kerf, *(width and width + kerf for width in limits[1:]))
    ways = Ways(lambda sketches: moved(sketches, -1), lambda sketches: moved(sketches, 1))
    return draft._replace(items=items, offers=offers, limits=limits), ways


def _grown(offer: Offer, kerf: int) -> Offer:
    """The kerf that an item has gained may lie on a defect, so a defect starts that much later."""
    x, y = offer.corner
    defects = [(x0 + kerf - x, y0 + kerf - y, x1 - x, y1 - y) for x0, y0, x1, y1 in offer.defects]
    sides = offer.length and offer.length + kerf, offer.width + kerf
    return Offer(*sides, (0, 0), offer.supply, offer.cost, offer.area, defects)


def _shifts(corner: tuple[int, int], kerf: int) -> Nanos:
    """Of a cut that divides each axis."""
    x, y = corner
    return exact([(0, x - kerf, y, y - kerf), (0, y - kerf, x, x - kerf)], 4)


def coarsen(draft: Draft) -> Stepped:
    """Counts in the greatest common divisor of the sizes that a position can depend on.

    On a perfect sheet those are the items', and the stock loses what is left over. A position
    between two steps moves down to the first, which keeps every distance that the rules ask for.
    """
    sizes = [int(np.gcd.reduce(draft.items.sizes, axis=None))]
    if any(draft.limits) or any(offer.defects for offer in draft.offers):
        sizes += draft.limits
        for offer in draft.offers:
            sizes += [offer.length or 0, offer.width, *(n for box in offer.defects for n in box)]
    step = math.gcd(*sizes)

    def scaled(sketches: Sketches, scale: Callable[[Nanos], Nanos]) -> Sketches:
        cuts = [
            None if rows is None else np.column_stack([rows[:, 0], scale(rows[:, 1:])])
            for rows in sketches.cuts
        ]
        corner, length = scale(sketches.corner), scale(sketches.length)
        return sketches._replace(corner=corner, length=length, cuts=cuts)

    items = draft.items._replace(sizes=(draft.items.sizes // exact([step], 1)).astype(np.int64))
    offers = [_coarse(each, step) for each in draft.offers]
    limits = SawLimits(*[width // step for width in draft.limits])
    ways = Ways(
        lambda sketches: scaled(sketches, lambda nanos: nanos // exact([step], 1)[0]),
        lambda sketches: scaled(sketches, lambda steps: times(steps, step)),
    )
    return draft._replace(items=items, offers=offers, limits=limits, step=step), ways


def _coarse(offer: Offer, step: int) -> Offer:
    defects = [(x0 // step, y0 // step, x1 // step, y1 // step) for x0, y0, x1, y1 in offer.defects]
    sides = offer.length and offer.length // step, offer.width // step
    return Offer(*sides, offer.corner, offer.supply, offer.cost, offer.area, defects)
