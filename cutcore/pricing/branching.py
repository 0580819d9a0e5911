"""Any pricing under the branching rules of Ryan and Foster (1981), by branch and bound."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..instances.layouts import Flags, Ints
from ..race.steps import Steps
from .interface import AnyColumn, Priced, Pricing, Query

_MOST_NODES = 500  # for one stock; the bounds of those left open count


class _Node(NamedTuple):
    bound: float
    limits: Ints
    forced: Flags  # kinds that a column must hold up to their limits

    def fixing(self, kinds: list[int], copies: int) -> _Node:
        limits, forced = self.limits.copy(), self.forced.copy()
        limits[kinds], forced[kinds] = copies, copies > 0
        return _Node(self.bound, limits, forced)


class Branched(Pricing[AnyColumn]):
    """Its columns hold both or neither of each pair `together`, and never both of a pair `apart`.

    A kind is forced into a column by a bonus that outweighs all value, so it is exact wherever the
    pricing that it wraps is.
    """

    def __init__(
        self,
        pricing: Pricing[AnyColumn],
        together: Sequence[tuple[int, int]],
        apart: Sequence[tuple[int, int]],
    ) -> None:
        self._pricing, self._apart = pricing, apart
        self._needs = [*together, *(pair[::-1] for pair in together)]

    def _on_stock(self, stock: int, query: Query, priced: Priced[AnyColumn]) -> Steps:
        values, kinds, threshold = query.values, len(query.values), query.above[stock]
        above = np.where(np.arange(len(query.above)) == stock, 0, math.inf)
        pending, bound, unruled = [_Node(math.inf, query.limits, np.zeros(kinds, bool))], 0.0, 0.0
        for _ in range(_MOST_NODES):
            enough = max(threshold, priced.values[stock])
            while pending and pending[-1].bound <= enough:
                bound = max(bound, pending.pop().bound)
            if not pending:
                break
            node, found = pending.pop(), Priced[AnyColumn](len(above))
            required = node.limits * node.forced
            bonus = 2 * (unruled + float((abs(values) * required).sum())) or 1.0
            raised = values + bonus * node.forced
            yield from self._pricing.price(
                Query(raised, node.limits, above, 1, query.effort), found
            )
            credit = bonus * float(required.sum()) * (1 - 1e-13)
            node = node._replace(bound=min(node.bound, found.bounds[stock] - credit))
            held = [(each.counts(kinds), each) for each in found.columns]
            counts, column = max(
                held, key=lambda each: (each[0] * raised).sum(), default=(0 * required, None)
            )
            value, children = float((counts * values).sum()), self._children(node, counts)
            unruled = max(unruled, value)
            if children is not None and (counts >= required).all():
                pending += children
                continue
            bound = max(bound, node.bound)
            if column is not None and children is None:
                priced.note(stock, value)
                priced.columns += [column] * bool((counts * query.worths).sum() > threshold)
        priced.note(
            stock, bound=max(bound, priced.values[stock], *(each.bound for each in pending))
        )

    def _children(self, node: _Node, counts: Ints) -> list[_Node] | None:
        """They shut out a column with these counts; None if it breaks no rule."""
        for pair in self._apart:
            if counts[pair[0]] and counts[pair[1]]:
                return [node.fixing([kind], 0) for kind in pair if not node.forced[kind]]
        for kind, partner in self._needs:
            if counts[kind] and not counts[partner]:
                # More copies than there are nodes leave one open, which keeps the bound true.
                most = min(int(node.limits[partner]), _MOST_NODES + 1)
                both = [node.fixing([partner], copies) for copies in range(most, 0, -1)]
                return both if node.forced[kind] else [*both, node.fixing([kind, partner], 0)]
        return None
