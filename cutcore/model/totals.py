"""What a job's layouts add up to, exactly."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import compress
from operator import lt
from typing import Any

from . import measures
from .banding import Band
from .fields import recall
from .items import NO_MATERIAL, Material, Roll, Sheet
from .jobs import Job
from .layouts import Layout, Run, Unplaced, contents
from .numbers import nanos


def produced(job: Job, layouts: Sequence[Layout | Run]) -> list[int]:
    """Copies cut of each part."""
    if job._traits.in_lanes:
        return _slit(job, layouts)
    counts = [0] * len(job.parts)
    for layout in layouts:
        repeats = _repeats(layout)
        for placement in contents(layout):
            counts[placement.part] += repeats
    return counts


def _slit(job: Job, runs: Sequence[Any]) -> list[int]:
    counts, kerf = [0] * len(job.parts), nanos(job.kerf)
    sides = [side for part in job.parts for side in (part.length, part.width)]
    pitches = list(map({side: nanos(side) + kerf for side in set(sides)}.__getitem__, sides))
    for run in runs:
        length = nanos(run.length)
        for lane in run.lanes:
            counts[lane.part] += length // pitches[2 * lane.part + lane.rotated]
    return counts


def required(job: Job) -> list[int]:
    """Copies of each part that a complete plan cuts, at least."""
    return recall(job, _required, "required")


def _required(job: Job) -> list[int]:
    if job._traits.maximises:
        return [part.minimum for part in job.parts]
    return [part.quantity or 0 for part in job.parts]


def supply_of(job: Job, stock: Sheet | Roll) -> int | None:
    """None is no limit."""
    quantity: int | None = getattr(stock, "quantity", None)
    return job._traits.supply if quantity is None else quantity


def unplaced(job: Job, counts: Sequence[int]) -> tuple[Unplaced, ...]:
    needs = required(job)
    short = compress(range(len(needs)), map(lt, counts, needs))
    return tuple([Unplaced(part, needs[part] - counts[part]) for part in short])


def objective(job: Job, layouts: Sequence[Layout | Run]) -> int:
    """The value of a knapsack's parts, or the cost of an order's stock, in square nanos."""
    if job._traits.maximises:
        counts = zip(job.parts, produced(job, layouts), strict=True)
        return sum(measures.value(part) * count for part, count in counts if count)
    taken: dict[int, int] = {}
    for layout in layouts:
        taken[layout.stock] = taken.get(layout.stock, 0) + _taken(layout)
    return sum(_unit_cost(job.stock[stock]) * amount for stock, amount in taken.items())


def layout_cost(job: Job, layout: Layout | Run) -> int:
    return _unit_cost(job.stock[layout.stock]) * _taken(layout)


def _unit_cost(stock: Sheet | Roll) -> int:
    return measures.sheet_cost(stock) if isinstance(stock, Sheet) else measures.roll_cost(stock)


def _taken(layout: Layout | Run) -> int:
    """Sheets, or nanos of a roll."""
    if isinstance(layout, Run):
        return nanos(layout.length)
    return layout.count * (1 if layout.length is None else nanos(layout.length))


def stock_area(job: Job, layout: Layout | Run) -> int:
    """The untrimmed area that a layout uses up, its repeats included."""
    stock = job.stock[layout.stock]
    length = stock.length if isinstance(stock, Sheet) else layout.length or 0
    return nanos(length) * nanos(stock.width) * _repeats(layout)


def _repeats(layout: Layout | Run) -> int:
    return layout.count if isinstance(layout, Layout) else 1


def material_cut(job: Job, layout: Layout | Run) -> Material:
    """Stock that names no material is of whatever its parts are."""
    own, entries = measures.material_of(job.stock[layout.stock]), contents(layout)
    if own == NO_MATERIAL and entries:
        return measures.material_of(job.parts[entries[0].part])
    return own


def material_yield(job: Job, layouts: Sequence[Layout | Run], counts: Sequence[int]) -> float:
    """The share of the stock used that becomes wanted parts. A roll's surplus is waste."""
    used = sum(stock_area(job, layout) for layout in layouts)
    wanted = sum(
        measures.area(part) * (count if part.quantity is None else min(count, part.quantity))
        for part, count in zip(job.parts, counts, strict=True)
    )
    return wanted / used if used else 0.0


def band_lengths(job: Job, counts: Sequence[int]) -> dict[Band, int]:
    """The nanos of each band on `counts` of each part: finished sides, plus overlengths."""
    lengths: Counter[Band] = Counter()
    for part, count in zip(job.parts, counts, strict=True):
        if part.edges and count:
            length, width = part.finished or (part.length, part.width)
            for edge, band in part.edges.items():
                side = length if edge.startswith("length") else width
                taken = nanos(side) + nanos(band.get("overlength", 0))
                lengths[band.get("name"), band.get("thickness")] += count * taken
    return dict(lengths)
