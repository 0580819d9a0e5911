"""The optimum of a tiny order with staged or guillotine cuts, from all the sets of its parts (Held
and Karp, 1962, on the assemblies of Wang, 1983)."""

from __future__ import annotations

import math

from .._kernels.orders.subsets import Subsets
from ..bounds import order_cost
from ..instances.layouts import GridLayout, Ints
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.findings import Bound
from ..race.steps import Steps

_MOST_OFFERS = 12
_MOST_PIECES = 60  # with more, even of a few kinds, the time is better spent on the LP


def splits_of(instance: OrderInstance) -> float:
    """The ways to split a set of the parts in two, which the work grows with; or infinity."""
    quantity = instance.parts.quantity
    if instance.rules.free or quantity.sum() > _MOST_PIECES:
        return math.inf
    return math.prod((count + 1) * (count + 2) // 2 for count in quantity.tolist())


def _offers(instance: OrderInstance, cutoff: float) -> list[tuple[int, bool]]:
    """The stock of each sheet that a cheaper plan could use, and whether it stands for many."""
    pieces, offers = int(instance.parts.quantity.sum()), []
    for stock, cost in enumerate(instance.cost):
        supply = int(instance.supply[stock])
        most = pieces if cutoff == math.inf or not cost else min(pieces, int(cutoff - 1) // cost)
        offers += [(stock, True)] if supply >= most > 1 else [(stock, False)] * min(supply, most)
    return offers


def _slack(instance: OrderInstance, cutoff: float) -> float:
    """The most area that a cheaper plan can waste."""
    if cutoff == math.inf:
        return math.inf
    areas = (instance.length.astype(float) * instance.width).tolist()
    sheets = list(zip(areas, instance.cost, instance.supply.tolist(), strict=True))
    free = sum(area * supply for area, cost, supply in sheets if not cost)
    bought = [area * ((cutoff - 1) / cost) for area, cost, _ in sheets if cost]
    needed = float((instance.parts.area * instance.parts.quantity).sum())
    return float((free + max(bought, default=0)) * (1 + 1e-11) - needed)


def all_subsets(instance: OrderInstance, context: Context) -> Steps:
    cutoff, parts, rules = context.cutoff, instance.parts, instance.rules
    offers = _offers(instance, cutoff)
    if len(offers) > _MOST_OFFERS:
        return
    price = math.inf
    sheets: list[tuple[int, Ints]] = []
    if offers:
        shapes = parts.shapes_on(int(instance.length.max()), int(instance.width.max()))
        priced = [
            (int(instance.length[at]), int(instance.width[at]), float(instance.price[at]), plenty)
            for at, plenty in offers
        ]
        search = Subsets(shapes, parts.quantity, *rules, priced, _slack(instance, cutoff))
        while not search.advance(STEP):
            yield STEP
        if search.gave_up:
            return
        price, sheets = search.plan()
    proof = order_cost.proof(instance, price)
    plan = instance.solution(GridLayout(offers[at][0], 1, rows) for at, rows in sheets)
    if cutoff == math.inf:
        yield [proof, plan]
    else:  # only cheaper plans were sought, and only they are sure to keep to the supply
        least = proof.value if isinstance(proof, Bound) else cutoff
        bound = Bound(int(min(least, cutoff)))
        yield [bound, plan] if plan.objective < cutoff else bound
