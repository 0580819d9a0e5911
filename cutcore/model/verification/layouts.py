"""Whether each layout can be cut: its parts, its material and its geometry."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..._kernels.plans.verifying import first_fault
from ..arrays.layouts import LayoutTable, cuts_of
from ..arrays.parts import part_columns
from ..cutting.faults import refusal
from ..cutting.sequences import with_missing_sequences, with_sequences
from ..errors import InvalidPlanError, label, located
from ..jobs import Job
from ..layouts import Layout, Run, contents
from ..measures import material_of, serves


def check_layouts(job: Job, layouts: Sequence[Layout | Run]) -> None:
    """A layout without a sequence is given one, and then that is followed."""
    sequenced = with_missing_sequences(job, layouts)
    table = LayoutTable(job, layouts, cuts_of(sequenced))
    _check_parts(job, layouts, table)
    if job._traits.in_lanes:
        _check_runs(job, layouts)
    if found := first_fault(table.kernel, table.cuts, table.spans):
        index, fault, number, size = found
        entries = contents(layouts[index])
        part = named(job, entries[number].part) if number < len(entries) else ""
        if job._traits.in_lanes:
            fault = "stray lane"
        elif fault == "no sequence" and job._rules.has_limits:
            lenient = replace(job, min_waste=0, min_strip=None, max_strip=None)  # type: ignore[call-arg]
            fault += " within limits" * (
                with_sequences(lenient, [layouts[index]])[0].sequence is not None
            )
        with located(f"layout {index}"):
            raise refusal(job, fault, number, int(table.in_nanos(np.array([size]))[0]), part)


def named(job: Job, part: int) -> str:
    return label("part", part, job.parts[part].name)


def _check_parts(job: Job, layouts: Sequence[Layout | Run], table: LayoutTable) -> None:
    parts, part, first = part_columns(job), table.placements[:, 0], table.first

    def refuse(placement: Any, fault: str) -> None:
        raise InvalidPlanError(f"layout {bisect_right(first, placement) - 1}: {fault}")

    if not job._traits.maximises and len(set(first)) < len(first):
        empty = [not contents(layout) for layout in layouts].index(True)
        raise InvalidPlanError(f"layout {empty}: it holds no part")
    for at in (table.placements[:, 3] > parts.rotate[part]).nonzero()[0]:
        refuse(at, f"{named(job, part[at])} is rotated, but may not be")
    if len({*parts.materials, *map(material_of, job.stock)}) == 1:
        return
    material = parts.material[part]
    for at in np.setdiff1d(np.flatnonzero(np.diff(material)) + 1, first):
        refuse(at, "parts of different materials share it")
    held = [(at, each.stock) for at, each in zip(first, layouts, strict=False) if contents(each)]
    uses = {(stock, material[at]): at for at, stock in reversed(held)}
    for (stock, own), placement in uses.items():
        if not serves(job.stock[stock], parts.materials[own], only_sheet=job._traits.maximises):
            refuse(placement, "its parts are of another material than its stock")


def _check_runs(job: Any, runs: Sequence[Any]) -> None:
    most = job.max_lanes
    for index, run in enumerate(runs):
        if run.length <= 0:
            raise InvalidPlanError(f"layout {index}: its length is {run.length}, not above zero")
        if most is not None and len(run.lanes) > most:
            raise InvalidPlanError(
                f"layout {index}: it has {len(run.lanes)} lanes, but max_lanes is {most}"
            )
