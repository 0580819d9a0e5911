"""The first step: a job becomes one draft for each material, in exact nanos."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._kernels.plans.records import as_numbers, grouped, in_nanos, records
from ..instances.features import SawLimits
from ..instances.layouts import Ints
from ..model import measures, totals
from ..model.arrays.exact import Nanos, exact
from ..model.arrays.layouts import cuts_of
from ..model.arrays.parts import part_columns
from ..model.items import Material, Roll, Sheet
from ..model.jobs import Job
from ..model.layouts import Lane, Layout, Placement, Run, contents
from ..model.numbers import NANO, Number, from_nanos, nanos
from ..model.spaces import overlap
from .draft import UNLIMITED, Draft, Items, Offer, Sketches


class Share(NamedTuple):
    """The parts and the stock of a job that one draft stands for."""

    job: Job
    parts: Ints
    stock: Ints

    def there(self, layouts: Sequence[Layout | Run]) -> Sketches:
        """Those of the job's layouts that hold these parts."""
        job, own = self.job, set(self.parts.tolist())
        held: list[Any] = [e for e in layouts if contents(e) and contents(e)[0].part in own]
        entries = [entry for layout in held for entry in contents(layout)]
        corners = [n for entry in entries for n in (getattr(entry, "x", 0), entry.y)]
        overhang = job._rules.kerf * job._traits.open_length
        cuts = cuts_of(held) if job._rules.has_limits and not job._groups else [None] * len(held)
        return Sketches(
            self.stock.searchsorted([layout.stock for layout in held]),
            np.array([getattr(layout, "count", 1) for layout in held], np.int64),
            exact([nanos(layout.length or 0) + overhang for layout in held], 1).ravel(),
            [None if rows is None else exact(rows, 4) for rows in cuts],
            np.arange(len(held)).repeat([len(contents(layout)) for layout in held]),
            self.parts.searchsorted([entry.part for entry in entries]),
            in_nanos(corners, nanos).reshape(-1, 2),
            np.array([entry.rotated for entry in entries], np.bool_),
        )

    def back(self, sketches: Sketches) -> list[Any]:
        """The job's layouts, without their cuts."""
        job, stock, count = self.job, self.stock[sketches.offer].tolist(), len(sketches.offer)
        columns = {"part": self.parts[sketches.item].tolist()}
        for axis in ("y",) if job._traits.in_lanes else ("x", "y"):
            columns[axis] = as_numbers(sketches.corner[:, "xy".index(axis)], from_nanos)
        kind = Lane if job._traits.in_lanes else Placement
        entries = records(kind, **columns, rotated=sketches.rotated.tolist())
        held = grouped(entries, sketches.layout.searchsorted(np.arange(count + 1)).tolist())
        if job._traits.in_lanes:
            return records(Run, stock=stock, length=_at_least(sketches.length), lanes=held)
        lengths: list[Any] = [None] * count
        if job._traits.open_length:
            lengths = [from_nanos(each - job._rules.kerf) for each in sketches.length.tolist()]
        own = {"count": sketches.repeats.tolist(), "placements": held, "sequence": [None] * count}
        return records(Layout, stock=stock, **own, length=lengths)


def by_material(job: Job) -> Iterator[tuple[Draft, Share]]:
    """The independent drafts of an order; or of a knapsack, the rival ones for its sheet."""
    items, columns, rules = _items(job), part_columns(job), job._rules
    limits = SawLimits(0, rules.min_waste, rules.min_strip, rules.widest_strip)
    offers = [_offer(stock) for stock in job.stock]
    named: dict[Material | None, list[int]] = {}  # None for stock that serves any
    for index, each in enumerate(job.stock):
        if offers[index].supply != 0:
            any_material = measures.serves_any(each, only_sheet=job._traits.maximises)
            named.setdefault(None if any_material else measures.material_of(each), []).append(index)
    shares: dict[int, list[int]] = {}
    wanted = items.quantity.nonzero()[0]
    for index, material in zip(wanted.tolist(), columns.material[wanted].tolist(), strict=True):
        shares.setdefault(material, []).append(index)
    runs: dict[int, list[tuple[int, ...]]] = {}
    for group in job._groups.values():
        if items.quantity[group.members[0]]:
            runs.setdefault(columns.material[group.members[0]], []).append(group.members)
    for material, members in shares.items():
        stock = sorted(named.get(columns.materials[material], []) + named.get(None, []))
        parts = np.array(members)
        own = items if len(parts) == items.size else items.taken(parts)
        grouped = [parts.searchsorted(run).tolist() for run in runs.get(material, ())]
        draft = Draft(own, [offers[at] for at in stock], rules.kerf, limits, runs=grouped)
        yield draft, Share(job, parts, np.array(stock, np.int64))


def _items(job: Job) -> Items:
    parts, (sizes, rotate, *_) = job.parts, part_columns(job)
    area = value = sizes.astype(object).prod(axis=1)
    if job._traits.maximises and any(part.value is not None for part in parts):
        pairs = zip(parts, area.tolist(), strict=True)
        value = np.array(
            [a if p.value is None else nanos(p.value) * NANO for p, a in pairs], object
        )
    quantity = [UNLIMITED if part.quantity is None else part.quantity for part in parts]
    counts = np.array([quantity, [part.minimum for part in parts], totals.required(job)], np.int64)
    return Items(np.arange(len(parts)), sizes, rotate, counts[0], counts[1], counts[2], value, area)


def _offer(stock: Sheet | Roll) -> Offer:
    length, width = measures.usable(stock)
    left, _, bottom, _ = measures.trims(stock)
    if isinstance(stock, Roll):
        return Offer(None, width, (left, bottom), None, measures.roll_cost(stock), 0)
    room = left, bottom, left + int(length), bottom + width
    defects = [box for box in measures.defects(stock) if overlap(box, room)]
    price = measures.sheet_cost(stock), measures.area(stock)
    return Offer(int(length), width, (left, bottom), stock.quantity, *price, defects)


def _at_least(lengths: Nanos) -> list[Number]:
    """A length of roll can be too long for a float to keep every decimal; it must not be short."""
    numbers = as_numbers(lengths, from_nanos)
    for at in np.flatnonzero(lengths >= 10**15).tolist():
        while nanos(numbers[at]) < lengths[at]:
            numbers[at] = math.nextafter(numbers[at], math.inf)
    return numbers
