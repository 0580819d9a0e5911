"""A bound for several sizes of sheet, from a mix of dual feasible functions for each size (after
Caprara and Monaci, 2009).

    maximise    sum(quantity[i] * worth[i])
    such that   worth[i] <= sum(weight[s][f] * share[s][f][i])   for each stock s that part i fits
                sum(weight[s][f] for each function f) <= price[s]   for each stock s

A part's share is its rescaled area over the sheet's, and the shares of a layout add up to 1 at
most. So a sheet holds no more worth than the sum of its weights, whatever the cuts.
"""

from __future__ import annotations

import math

import numpy as np

from ..bounds import order_cost
from ..bounds.dual_feasible import rescaled_areas
from ..instances.problems import OrderInstance
from ..lp.master import Master
from ..race.budget import STEP
from ..race.context import Context
from ..race.steps import Steps

_MOST_ROWS = 3000
_FUNCTIONS = 14  # on each axis
_NEW_COLUMNS = 4  # for each stock, in a round
_GAIN = 1e-6


def has_few_sizes(instance: OrderInstance) -> bool:
    stocks = len(instance.cost)
    return stocks > 1 and stocks * len(instance.parts) <= _MOST_ROWS


def covering_bound(instance: OrderInstance, context: Context) -> Steps:
    parts, stocks = instance.parts, len(instance.cost)
    fitting, shares = [], []
    for size in instance.sizes:
        areas, sheet = rescaled_areas(parts, *size, _FUNCTIONS)
        fitting.append(np.flatnonzero(np.isfinite(areas[0])))
        shares.append(areas[:, fitting[-1]] / sheet[:, None])
        yield STEP
    part_of = np.concatenate(fitting)  # each row; the stocks' rows follow
    first_row = np.cumsum([0, *map(len, fitting)])
    upper = np.concatenate([np.zeros(len(part_of)), instance.price])
    master = Master(np.full(len(upper), -math.inf), upper, context)
    by_part = np.argsort(part_of, kind="stable")
    master.add_sparse(
        -parts.quantity.astype(float), part_of[by_part], by_part, np.ones(len(by_part))
    )
    # A stock's weights may pass its price, at the cost of its whole supply for each unit.
    every = np.arange(stocks)
    master.add_sparse(instance.supply.astype(float), every, len(part_of) + every, -np.ones(stocks))
    first_weight, owners, columns = master.size, [], []
    new = [(stock, 0) for stock in range(stocks)]  # plain areas
    while new:
        added = np.zeros((len(new), len(upper)))
        for column, (stock, function) in zip(added, new, strict=True):
            column[first_row[stock] : first_row[stock + 1]] = -shares[stock][function]
            column[len(part_of) + stock] = 1
            owners.append(stock)
            columns.append(-column[: len(part_of)])
        master.add(np.zeros(len(new)), added)
        if (lp := (yield from master.relax())) is None:
            return
        weights = np.maximum(lp.amounts[first_weight:], 0)
        worth = np.full(len(parts), math.inf)
        np.minimum.at(worth, part_of, (weights[:, None] * columns).sum(axis=0))
        holds = np.bincount(owners, weights, stocks).astype(float)
        price = order_cost.purchase(instance, float((worth * parts.quantity).sum()), holds)
        yield order_cost.proof(instance, price)
        new = []
        for stock in range(stocks):
            placed = -lp.duals[first_row[stock] : first_row[stock + 1]]
            gains = (shares[stock] * placed).sum(axis=1) + lp.duals[len(part_of) + stock]
            best = np.argsort(-gains, kind="stable")[:_NEW_COLUMNS]
            new += [(stock, function) for function in best[gains[best] > _GAIN].tolist()]
