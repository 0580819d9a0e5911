"""Each roll, with each direction of staged cuts, is a problem of its own. The cheapest wins."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ...bounds.length import plain_bound
from ...instances.lengths import LengthInstance, OpenLengthInstance
from ...instances.parts import FREE, GUILLOTINE
from ...race.context import Context
from ...race.findings import Bound, Finding, Found, Infeasible, Solution
from ...race.portfolio import Portfolio
from ...race.steps import WHOLE, Search, Start, Steps

_LEAST_SHARE = 0.1  # that a choice keeps, however far behind it starts


class Choices:
    """Races a portfolio on each."""

    def __init__(self, instance: OpenLengthInstance, context: Context) -> None:
        self._instance, self._context = instance, context
        self._choices: list[_Choice] = []
        for stock, each in _problems(instance):
            relay = partial(self._relay, stock)
            inner = context.inner(False, stock, each.rules.vertical, relay=relay)
            inner.bound = plain_bound(each).value
            if (known := context.known) and each.rules == instance.rules:
                layout = known.layouts[0]
                inner.known = Solution((layout,), layout.repeats) if layout.stock == stock else None
            self._choices.append(_Choice(stock, each, inner))
        self._choices.sort(key=lambda each: (self._least_cost(each), instance.width[each.stock]))

    def steps(self, searches: Portfolio) -> Steps:
        def search(choice: _Choice) -> Search:
            start = searches.start(
                choice.instance, choice.context, partial(self._is_beaten, choice)
            )
            return Search("", iter([start]), choice.context, partial(self._share, choice), WHOLE)

        yield self._relay(0, Bound(0))
        yield Start(search(each) for each in self._choices if not self._is_beaten(each))

    def _least_cost(self, choice: _Choice) -> int:
        return self._instance.cost_of(choice.stock, choice.context.bound or 0)

    def _is_beaten(self, choice: _Choice) -> bool:
        return self._context.has_incumbent and self._least_cost(choice) >= self._context.cutoff

    def _share(self, choice: _Choice) -> float:
        """How much of the way from its first plan to its bound it would win on, squared."""
        own, best, least = (
            choice.context.incumbent,
            self._context.incumbent,
            self._least_cost(choice),
        )
        if own.missing or best.missing:
            return 1.0
        way = max(1, self._instance.cost_of(choice.stock, own.objective) - least)
        return max(_LEAST_SHARE, ((best.objective - least) / way) ** 2)

    def _relay(self, stock: int, finding: Finding) -> Found:
        if isinstance(finding, Solution):
            layouts = tuple(each._replace(stock=stock) for each in finding.layouts)
            cost = self._instance.cost_of(stock, finding.objective)
            return finding._replace(layouts=layouts, objective=cost)
        if costs := [self._least_cost(e) for e in self._choices if not e.context.infeasible]:
            return Bound(min(costs))
        return Infeasible(all(each.context.closed for each in self._choices))


class _Choice(NamedTuple):
    stock: int
    instance: LengthInstance
    context: Context


def _problems(instance: OpenLengthInstance) -> Iterator[tuple[int, LengthInstance]]:
    parts, rules = instance.parts, instance.rules
    directions = [rules]
    if rules.stages not in (FREE, GUILLOTINE) and rules.horizontal and rules.vertical:
        directions = [rules._replace(horizontal=False), rules._replace(vertical=False)]
    for stock, width in enumerate(instance.width.tolist()):
        if ((parts.width <= width) | (parts.rotate & (parts.length <= width))).all():
            for each in directions:
                yield stock, LengthInstance(parts, width, each, limits=instance.limits)
