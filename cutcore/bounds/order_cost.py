"""Lower bounds on the cost of an order.

All rest on one argument. Give each part a worth, such that no sheet of stock s holds more than
`holds[s]` of it. The sheets bought must together hold the worth of the whole order, so the
cheapest fractional purchase that does is a bound. With an LP's duals as worths this is Farley's.
"""

from __future__ import annotations

import math

import numpy as np

from ..instances.layouts import Floats
from ..instances.problems import OrderInstance
from ..race.findings import Bound, Infeasible, at_least
from .dual_feasible import rescaled_areas

_MARGIN = 1 + 1e-11  # covers the rounding of the sums behind a worth
_MOST_TOTALS = 2000


def purchase(instance: OrderInstance, worth: float, holds: Floats) -> float:
    """The least price of sheets that hold a worth; infinite if the whole stock does not."""
    offers = zip(instance.price.tolist(), holds.tolist(), instance.supply.tolist(), strict=True)
    useful = [(price / each, each * supply) for price, each, supply in offers if each and supply]
    paid, worth = 0.0, worth / _MARGIN
    for rate, available in sorted(useful):
        paid += rate * min(worth, available)
        worth -= min(worth, available)
    return math.inf if worth > 0 else paid


def proof(instance: OrderInstance, price: float) -> Bound | Infeasible:
    """Rounds a bound on the price up to a cost that sheets can add up to."""
    if price == math.inf:
        return Infeasible()
    least = at_least(price * instance.price_unit).value
    *others, cheapest = sorted({cost for cost in instance.cost if cost} or {1}, reverse=True)
    totals = {0}
    for cost in others:
        if len(totals) * (least // cost + 2) > _MOST_TOTALS:
            return Bound(least)
        totals = {total + n * cost for total in totals for n in range(least // cost + 2)}
    return Bound(min(t if t >= least else least + (t - least) % cheapest for t in totals))


def area_bound(instance: OrderInstance) -> Bound | Infeasible:
    worth = float((instance.parts.area * instance.parts.quantity).sum())
    return proof(instance, purchase(instance, worth, instance.stock_area))


def dual_feasible_bound(instance: OrderInstance) -> Bound | Infeasible:
    """The best bound from areas rescaled by dual feasible functions."""
    usual = np.array([cost in instance.usual_costs for cost in instance.cost])
    sizes = {
        instance.envelope,
        (int(instance.length[usual].max()), int(instance.width[usual].max())),
    }
    return proof(instance, max(_by_sheets_of(instance, *size) for size in sizes))


def _by_sheets_of(instance: OrderInstance, length: int, width: int) -> float:
    """Worths are shares of a sheet of this size, which no smaller sheet holds more than one of."""
    parts = instance.parts
    areas, sheet = rescaled_areas(parts, length, width)
    shares = np.where(np.isinf(areas), 0, areas) / sheet[:, None]
    worth = shares[(shares @ parts.quantity).argmax()]
    total = float(worth @ parts.quantity) / _MARGIN
    within = (instance.length <= length) & (instance.width <= width)
    by_area = (worth / parts.area).max() * instance.stock_area * _MARGIN
    price = purchase(instance, total, np.where(within, np.minimum(by_area, 1), by_area))
    return max(price, purchase(instance, math.ceil(total), np.where(within, 1, np.ceil(by_area))))
