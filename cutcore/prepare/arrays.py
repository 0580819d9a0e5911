"""The last step: a draft becomes an instance, with the square nanos in a unit of its objective."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..instances.features import SawLimits
from ..instances.layouts import Ints
from ..instances.lengths import OpenLengthInstance
from ..instances.parts import FREE, GUILLOTINE, Parts, Rules
from ..instances.problems import KnapsackInstance, OrderInstance, RollInstance
from ..model.jobs import CuttingStock, Knapsack, LayoutJob, RollSlitting, StripPacking
from ..model.measures import SQUARE_NANO
from .draft import Draft

_STAGES = {"two-stage": 2, "three-stage": 3, "guillotine": GUILLOTINE, "free": FREE}
_BEYOND_ANY_SIZE = 2**52
_EXACT_SUM = 2**52  # whole doubles add without error below this


def order(job: CuttingStock, draft: Draft) -> tuple[OrderInstance, int]:
    parts, offers = _parts(draft), draft.offers
    costs, unit = _reduced([offer.cost for offer in offers])
    plenty = int(parts.quantity.sum())
    supply = _ints(min(plenty, offer.supply or plenty) for offer in offers)
    sizes = _ints(offer.length for offer in offers), _ints(offer.width for offer in offers)
    wanted, (areas, _) = job.min_offcut is not None, _reduced([offer.area for offer in offers])
    return OrderInstance(
        parts, *sizes, costs, supply, _rules(job), wanted, areas, **_features(draft)
    ), unit


def knapsack(job: Knapsack, draft: Draft) -> tuple[KnapsackInstance, int]:
    parts, items = _parts(draft), draft.items
    length, width = draft.offers[0].length or 0, draft.offers[0].width
    room = np.array([length * width], object)
    parts.quantity[:] = np.minimum(room // items.sizes.astype(object).prod(axis=1), items.quantity)
    (values, unit), most = _reduced(items.value.tolist()), parts.quantity.tolist()
    # Values too fine to add exactly are rounded up, so that a bound on them is still a bound.
    total = sum(value * count for value, count in zip(values, most, strict=True))
    coarser = total // _EXACT_SUM + 1
    value = np.array([-(-value // coarser) for value in values], np.float64)
    minimum = np.minimum(items.minimum, parts.quantity)
    sheet = length, width, _rules(job)
    return KnapsackInstance(parts, value, minimum, *sheet, **_features(draft)), unit * coarser


def slitting(job: RollSlitting, draft: Draft) -> tuple[RollInstance, int]:
    parts, widths = _parts(draft), _ints(offer.width for offer in draft.offers)
    costs, unit = _reduced([offer.cost for offer in draft.offers])
    narrowest = np.where(parts.rotate, np.minimum(parts.length, parts.width), parts.width).min()
    held = int(widths.max() // narrowest)
    return RollInstance(parts, widths, costs, min(held, job.max_lanes or held)), unit * draft.step


def open_length(job: StripPacking, draft: Draft) -> tuple[OpenLengthInstance, int]:
    widths = _ints(offer.width for offer in draft.offers)
    costs, unit = _reduced([offer.cost for offer in draft.offers])
    (pitch, overhang), nanos = _reduced([draft.step, draft.kerf])
    return OpenLengthInstance(
        _parts(draft), widths, costs, _rules(job), pitch, overhang, **_features(draft)
    ), unit * nanos


def _parts(draft: Draft) -> Parts:
    items = draft.items
    length, width = items.sizes.T.copy()
    weight = (items.area / SQUARE_NANO).astype(np.float64)
    return Parts(length, width, items.rotate & (length != width), items.quantity.copy(), weight)


def _features(draft: Draft) -> dict[str, Any]:
    flawed = draft.offers if any(offer.defects for offer in draft.offers) else ()
    defects = tuple(np.array(offer.defects, np.int64).reshape(-1, 4) for offer in flawed)
    # No strip is wider than its sheet, so a limit beyond every size says the same as one at it.
    limits = SawLimits(*[min(width, _BEYOND_ANY_SIZE) for width in draft.limits])
    return {"limits": limits, "defects": defects}


def _rules(job: LayoutJob) -> Rules:
    stages = _STAGES[job.cuts]
    if stages in (GUILLOTINE, FREE):
        return Rules(stages)
    return Rules(stages, job.first_cut != "vertical", job.first_cut != "horizontal", job.exact)


def _reduced(prices: list[int]) -> tuple[tuple[int, ...], int]:
    unit = math.gcd(*prices) or 1
    return tuple(price // unit for price in prices), unit


def _ints(numbers: Iterable[int | None]) -> Ints:
    return np.array(list(numbers), np.int64)
