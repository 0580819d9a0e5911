"""Gives layouts the figures that a preference judges them by."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...instances.layouts import GridLayout
from ...instances.problems import OrderInstance
from ..window import one_bin

_SAWING_A_PIECE = 3  # for a layout that no bin can hold


def appraised(
    order: OrderInstance, layouts: Iterable[GridLayout], seed: int
) -> Iterator[GridLayout | None]:
    """Each layout as its own stock takes it, or None where that would lose a part."""
    bin = one_bin(order, seed)
    for layout in layouts:
        found = bin.fitted(layout.stock, layout.placements)
        whole = found is not None and len(found[0]) == len(layout.placements)
        yield GridLayout(layout.stock, layout.repeats, *found) if found and whole else None


def appraised_or_kept(
    order: OrderInstance, layouts: tuple[GridLayout, ...], seed: int
) -> list[GridLayout]:
    """For layouts that are known to be valid."""
    return [
        found or layout._replace(sawing=_SAWING_A_PIECE * len(layout.placements))
        for layout, found in zip(layouts, appraised(order, layouts, seed), strict=True)
    ]
