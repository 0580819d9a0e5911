"""Some sheets of a plan, to be rearranged while the others stay."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from .._kernels.core.bin_set import BinSet
from ..instances.layouts import Floats, GridLayout, Ints
from ..instances.parts import Rules
from ..instances.problems import OrderInstance
from ..race.findings import Solution
from ..sheet.bins import bins_for

_TRIFLE = 1e-7  # of the least price for its area: what free stock costs, so that it is spared


class Window:
    """Each of `singles` takes one sheet of that layout, and each of `runs` all that are left."""

    def __init__(
        self,
        instance: OrderInstance,
        plan: Solution,
        singles: Sequence[int],
        runs: Sequence[int] = (),
    ) -> None:
        self._instance, layouts = instance, plan.layouts
        left = [layout.repeats for layout in layouts]
        self.layouts: list[tuple[int, int, Ints]] = []  # stock, repeats, placements
        for turn, at in enumerate([*singles, *runs]):
            if repeats := 1 if turn < len(singles) else left[at]:
                self.layouts.append((layouts[at].stock, repeats, layouts[at].placements))
                left[at] -= repeats
        self.kept = [
            layout if repeats == layout.repeats else layout._replace(repeats=repeats)
            for layout, repeats in zip(layouts, left, strict=True)
            if repeats
        ]
        self.supply = instance.supply.copy()
        for layout in self.kept:
            self.supply[layout.stock] -= layout.repeats
        self.quantity = instance.parts.quantity - instance.produced(self.kept)

    def bins(
        self, seed: int, spare: int = 0, rules: Rules | None = None, price: Floats | None = None
    ) -> BinSet:
        instance = self._instance
        price = instance.price_if_free(_TRIFLE) if price is None else price
        stock = instance.length, instance.width, price, self.supply
        slots = max(1, len(self.layouts) + spare)
        rules = rules or instance.rules
        return bins_for(instance.parts, rules, stock, slots, seed, instance.for_bins)

    def plan(self, bins: Iterable[tuple[Any, ...]]) -> Solution:
        return self._instance.solution([*self.kept, *(GridLayout(*bin) for bin in bins)])


def one_bin(instance: OrderInstance, seed: int) -> BinSet:
    """For fitting layouts to any of the stock."""
    stock = instance.length, instance.width, instance.price, instance.supply
    return bins_for(instance.parts, instance.rules, stock, 1, seed, instance.for_bins)
