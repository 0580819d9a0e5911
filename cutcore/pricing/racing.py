"""Prices sheets by the searches that `auto` races on one sheet, so under every rule of a job."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..instances.layouts import PART, Floats, GridLayout, Ints
from ..instances.problems import KnapsackInstance, OrderInstance
from ..instances.sub_knapsack import SubKnapsack
from ..race.context import Context, Relay
from ..race.findings import Bound, Finding, Found, Solution
from ..race.steps import Steps
from ..sheet.portfolio import SEARCHES
from .interface import Priced, Pricing, Query

_FINEST = 2.0**44  # steps of value in all the parts together


class RacedPricing(Pricing[GridLayout]):
    """Each column of a stock is better than the one before."""

    def __init__(
        self,
        source: KnapsackInstance | OrderInstance,
        sizes: Sequence[tuple[int, int]],
        context: Context,
        relay: Relay = lambda finding: None,
    ) -> None:
        """The context hears nothing of the races, but for what `relay` passes on."""
        self._source, self._sizes, self._context, self._relay = source, sizes, context, relay
        self._races = 0

    def _on_stock(self, stock: int, query: Query, priced: Priced[GridLayout]) -> Steps:
        values, threshold = query.values, query.above[stock]
        copies = np.minimum(self._source.parts.quantity, query.limits) * (values > 0)
        worth, unit = _in_whole_units(values * (copies > 0), copies)
        sheet = SubKnapsack(self._source, self._sizes[stock], worth, copies)

        def relay(finding: Finding) -> Found:
            if isinstance(finding, Bound):
                priced.note(stock, bound=finding.value * unit)
            elif isinstance(finding, Solution) and finding is inner.incumbent:
                layout = sheet.restored(finding, stock)
                held = layout.placements[:, PART]
                priced.note(stock, math.fsum(values[held].tolist()))
                priced.columns += [layout] * bool(query.worths[held].sum() > threshold)
            return self._relay(finding)

        self._races += 1
        inner = self._context.inner(True, 6, self._races, relay=relay)
        if len(sheet.kinds):
            yield SEARCHES.start(
                sheet.instance, inner, lambda: priced.bounds[stock] <= threshold, query.effort
            )
        else:
            yield [relay(Bound(0)), self._relay(Solution((), 0))]


def _in_whole_units(values: Floats, copies: Ints) -> tuple[Floats, float]:
    """The values, rounded up, and their unit. Coarse units let a search end sooner."""
    if (values == np.floor(values)).all() and (values * copies).sum() < _FINEST:
        unit = float(np.gcd.reduce(values.astype(np.int64))) or 1.0
        return values / unit, unit
    largest = values.max()
    steps = 2.0 ** math.floor(math.log2(_FINEST / (values / largest * copies).sum()))
    rounded = np.ceil(values / largest * steps * (1 + 1e-15))
    return np.maximum(values > 0, rounded), float(largest / steps)
