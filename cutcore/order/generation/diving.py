"""Whole plans from the LP, by dives with limited discrepancy that price each residual order
(Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019)."""

from __future__ import annotations

import math
import random
from collections import Counter
from dataclasses import dataclass
from functools import partial
from itertools import count

from ..._kernels.orders.value_correction import ValueCorrection
from ...instances.layouts import GridLayout
from ...instances.problems import OrderInstance
from ...lp.order_lp import NOISE
from ...race.budget import STEP
from ...race.context import Context
from ...race.steps import Steps
from ...sheet.sequential import solvers_for
from ..correction import one_pass
from ..ruin import Rearrangement
from .columns import FEW_KINDS, ColumnGeneration
from .pool_mip import solve_pool
from .residual import Residual


@dataclass(frozen=True)
class DiveParameters:
    """Prices are in sheets of the dearest usual stock."""

    tail: float = 0.005  # a gain in the LP's price that is too small to go on pricing for
    mixed_tail: float = 0.001  # the same where costs differ
    root_rounds: int = 3  # over which that gain is measured
    node_rounds: int = 2
    far_tail: float = 0.15  # of the first LP's distance from a whole number of sheets
    loss_a_sheet: float = 0.003  # what whole sheets usually cost a dive beyond its LP
    loss_at_the_end: float = 0.12
    discrepancies: int = 2
    noise: float = 0.3  # on the LP's amounts, after the first dive
    spare_nodes: int = 30  # in a dive, beyond two for each kind
    sheets_a_choice: int = 12  # one more layout is fixed at once for so many sheets left
    finish_below: float = 3  # an LP price at which a dive is also finished greedily
    finish_lost_below: float = 10  # the same for a dive that can no longer win
    finish_cells: int = 1024  # a side of the tables for that
    finish_steps: int = 25  # of ruin and recreate without a gain
    more_redone: int = 8  # layouts before the greedy ones that it takes too, at most
    most_redone: int = 30
    harder_period: int = 4  # turns between rises in the effort on deeper cuts
    mip_period: int = 3  # turns between MIPs over the pool, where costs differ
    mip_nodes: int = 50  # for each turn so far
    most_mip_nodes: int = 500
    most_mip_kinds: int = 100


_TUNED = DiveParameters()


def price_and_dive(instance: OrderInstance, context: Context) -> Steps:
    columns = ColumnGeneration(instance, context)
    diver = _Diver(columns, context)
    mixed = len(instance.usual_costs) > 1 and len(instance.parts) <= _TUNED.most_mip_kinds
    proven = False
    start: list[GridLayout] = []  # the last root's columns, which a dive may have dropped
    for turn in count():
        columns.restrict(instance.parts.quantity, instance.supply)
        columns.add([*context.incumbent.layouts, *start])
        if turn == 0 and len(instance.parts) > FEW_KINDS and not context.incumbent.missing:
            yield from columns.warm_up(context.incumbent.objective / instance.price_unit)
        root = yield from columns.generate(partial(diver.root_is_done, turn), root=True)
        if root is None:
            return
        start = [columns.layout(at, 1) for _, at in columns.support()]
        promising = root.cost <= diver.goal
        if not proven and (turn or not promising):
            proven = True
            yield from columns.prove()
        elif mixed and (turn + 1) % _TUNED.mip_period == 0:
            nodes = min(_TUNED.mip_nodes * turn, _TUNED.most_mip_nodes)
            yield [2e6 * nodes, solve_pool(columns, context, root, nodes)]
        else:
            yield from diver.dive(root.cost, turn)
            if not promising and not columns.try_harder():
                return
            due = (turn + 1) % _TUNED.harder_period == 0
            if promising and due and not instance.rules.two_stage:
                columns.try_harder()


def _has_tailed_off(prices: list[float], rounds: int, tail: float) -> bool:
    return len(prices) > rounds and prices[-1 - rounds] - prices[-1] < tail


class _Diver:
    def __init__(self, columns: ColumnGeneration, context: Context) -> None:
        self._columns, self._context = columns, context
        self._instance = instance = columns.instance
        self._solvers = solvers_for(instance, _TUNED.finish_cells)
        self._uniform = len(instance.usual_costs) == 1
        self.tail = _TUNED.tail if self._uniform else _TUNED.mixed_tail

    @property
    def goal(self) -> float:
        """The most that a better plan can cost, as a price."""
        best = self._context.incumbent
        return (
            math.inf if best.missing else (best.objective - 1) / self._instance.price_unit + NOISE
        )

    def root_is_done(self, turn: int, prices: list[float]) -> bool:
        price, tail = prices[-1], self.tail / (1 + turn)
        if self._uniform and turn == 0:
            # Far from a whole number of sheets, a small gain changes nothing.
            tail = max(tail, _TUNED.far_tail * abs(price - round(price)))
        return _has_tailed_off(prices, _TUNED.root_rounds, tail)

    def _node_is_done(self, ample: float, prices: list[float]) -> bool:
        expected = prices[-1] * (1 + _TUNED.loss_a_sheet) + _TUNED.loss_at_the_end
        return expected < ample or _has_tailed_off(prices, _TUNED.node_rounds, self.tail)

    def dive(self, price: float, turn: int) -> Steps:
        """Starts from the LP just solved, which has this price."""
        draw, columns = random.Random(self._context.seed(1, turn, 0)), self._columns
        discrepancies = min(turn, _TUNED.discrepancies)
        # The first dive is in a hurry: it prices only while it has little room to spare.
        hurried = self._uniform and turn == 0
        whole, noise = Residual.whole(self._instance), _TUNED.noise if discrepancies else 0.0
        pending = self._children(whole, discrepancies, draw, noise)
        for _ in range(2 * len(whole.demand) + _TUNED.spare_nodes):
            if not pending:
                return
            node, allowed = pending.pop()
            if not node.demand.any():
                yield self._instance.solution(node.layouts)
                continue
            columns.restrict(node.demand, node.supply)
            ample = math.ceil(price - NOISE) - node.price if hurried else 0.0
            lp = yield from columns.generate(partial(self._node_is_done, ample))
            if lp is None:
                return
            price = node.price + lp.cost
            lost = price > self.goal
            if not lost:
                pending += self._children(node, allowed, draw, noise)
            salvage = lost and (allowed == discrepancies or lp.cost < _TUNED.finish_lost_below)
            if salvage or lp.cost < _TUNED.finish_below:
                yield from self._finish(node, draw.getrandbits(64))
            yield STEP

    def _children(
        self, node: Residual, allowed: int, draw: random.Random, noise: float
    ) -> list[tuple[Residual, int]]:
        """The nodes below one, each with the discrepancies left to it; the most promising last."""
        instance, columns = self._instance, self._columns
        support = columns.support()
        # Some sheets are held back at random, which leaves the residual order more freedom.
        sure = [(int(amount + NOISE) - (draw.random() < noise), at) for amount, at in support]
        if sure := [(repeats, at) for repeats, at in sure if repeats > 0]:
            for repeats, at in sure:
                node = node.after(instance, columns.layout(at, repeats))
            return [(node, allowed)]
        support.sort(key=lambda entry: -entry[0] - noise * draw.random())
        # Far from the end a wrong choice is easily made good, so several are made at once.
        if (several := int(sum(amount for amount, _ in support) / _TUNED.sheets_a_choice)) > 1:
            for _, at in support[:several]:
                layout = columns.layout(at, 1)
                if (layout.counts(len(node.demand)) <= node.demand).all():
                    node = node.after(instance, layout)
            return [(node, allowed)]
        return [
            (node.after(instance, columns.layout(at, 1)), allowed - rank)
            for rank, (_, at) in enumerate(support[: allowed + 1])
        ][::-1]

    def _finish(self, node: Residual, seed: int) -> Steps:
        """Completes a dive greedily; ruin and recreate then tries to empty the last sheet."""
        instance = self._instance
        passes = ValueCorrection(self._solvers, instance.price, node.supply, node.demand, seed)
        rest = yield from one_pass(instance, passes)
        layouts = (*node.layouts, *rest.layouts)
        plan = instance.solution(layouts)
        yield plan
        if plan.objective <= self._context.incumbent.objective + instance.price_unit:
            redone = min(len(rest.layouts) + seed % _TUNED.more_redone, _TUNED.most_redone)
            last = range(len(layouts) - 1, -1, -1)[:redone]
            taken = Counter({at: min(layouts[at].repeats, 2) for at in last})
            search = Rearrangement(
                instance, plan._replace(layouts=layouts), taken, instance.rules, seed
            )
            yield from search.steps(_TUNED.finish_steps)
