"""For each portfolio, tiny jobs with their optimum and large ones with a planted plan."""

import random
from dataclasses import replace
from functools import cache
from itertools import count
from typing import NamedTuple

from cutcore import CuttingStock, Knapsack, Part, Plan, Roll, Sheet, StripPacking, solve

from . import brute_force, every_cut, planted, tiny_rolls
from .brute_force import CUTS
from .verdicts import optimum


class Case(NamedTuple):
    job: object
    best: object  # the optimum, or None if there is no plan
    known: Plan | None


def _tiny_length(seed, cuts):
    draw = random.Random(seed)
    parts = [
        Part(draw.randint(2, 7), draw.randint(2, 7), rotate=draw.random() < 0.5) for _ in range(5)
    ]
    rules = {"cuts": cuts, "first_cut": draw.choice(["horizontal", "vertical", "any"])}
    width, every = draw.randint(8, 12), (1,) * len(parts)
    sheets = (Knapsack(parts, Sheet(length, width), **rules) for length in count(2))
    least = next(e.stock[0].length for e in sheets if brute_force.fits(e, e.stock[0], every))
    return StripPacking(parts, Roll(width, cost=1), **rules), least


def _with_features(kind, best):
    for cuts in CUTS:
        own = ["defects"] + ["min_waste"] * (cuts != "free") + ["max_strip"] * ("stage" in cuts)
        for feature in own:
            jobs = (every_cut.tiny_job(seed, kind, cuts, [feature]) for seed in count())
            job = next(each for each in jobs if not each.kerf)  # the oracle is then exact
            yield job, best(job)


def _plentiful():
    """No more than five copies of either part fit."""
    for seed in range(6):
        job = replace(every_cut.tiny_job(seed, Knapsack, "guillotine", ["defects"]), kerf=0)
        sheet, parts = job.stock[0], [Part(4, 3, value=5), Part(3, 5, value=6)]
        single = Knapsack([each for each in parts for _ in range(5)], sheet, cuts="guillotine")
        unlimited = [replace(each, quantity=None) for each in parts]
        yield replace(single, parts=unlimited), every_cut.best_value(single)


def _tiny(portfolio):
    if portfolio == "rolls":
        return [(job, tiny_rolls.least_cost(job)) for job in map(tiny_rolls.tiny, range(20))]
    if portfolio == "length":
        return [_tiny_length(seed, cuts) for cuts in CUTS for seed in range(6)]
    if portfolio == "sheet":
        plain = [brute_force.tiny_knapsack(seed, cuts) for cuts in CUTS for seed in range(14)]
        others = [*_with_features(Knapsack, every_cut.best_value), *_plentiful()]
    else:
        plain = [brute_force.tiny_order(seed, cuts) for cuts in CUTS for seed in range(14)]
        others = list(_with_features(CuttingStock, every_cut.least_cost))
    return [(job, optimum(job)) for job in plain] + others


@cache
def tiny(portfolio):
    plans = [(job, best, solve(job, iterations=10, threads=1)) for job, best in _tiny(portfolio)]
    return [Case(job, best, plan if plan.complete else None) for job, best, plan in plans]


@cache
def large(portfolio):
    if portfolio == "rolls":
        return [planted.slitting(seed, runs) for seed, runs in enumerate((2, 4, 12))]
    make = {"sheet": planted.knapsack, "order": planted.order, "length": planted.open_length}
    variants = [{"most": 2}, {"most": 4}, {"features": ["limits"]}]
    if portfolio == "sheet":
        variants += [{"features": ["defects"]}, {"features": ["defects"], "plentiful": True}]
        variants += [{"features": ["coarse"], "most": most} for most in (2, 3)]
    elif portfolio == "order":
        variants += [{"features": ["defects"]}, {"repeats": (7, 30)}, {"repeats": (1,)}]
    else:
        variants += [{"features": ["vertical"], "repeats": 3}]
    each = enumerate(variants)
    return [make[portfolio](seed, cuts, **keys) for seed, keys in each for cuts in CUTS]
