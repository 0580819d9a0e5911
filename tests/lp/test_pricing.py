"""The pricing interface, with thresholds and under branching, against brute force."""

import math
import random
from itertools import product

import numpy as np
import pytest

from cutcore import CuttingStock, Part, Sheet
from cutcore.instances.layouts import GridLayout
from cutcore.lp.master import Master
from cutcore.pricing.branching import Branched
from cutcore.pricing.interface import Priced, Query
from cutcore.pricing.racing import RacedPricing
from cutcore.pricing.relaxed import relaxed_pricing
from cutcore.pricing.segments import SegmentPricing
from cutcore.pricing.solvers import SolverPricing
from cutcore.race.context import KnownPlanExcluded
from cutcore.race.findings import Solution
from cutcore.race.scheduler import race
from cutcore.race.steps import WHOLE, Search
from cutcore.sheet.sequential import solvers_for
from cutcore.solving.kinds import prepare

from oracles.brute_force import CUTS, fits
from oracles.rows import lone_context

PRICINGS = {
    "raced": lambda order, context: RacedPricing(order, order.sizes, context),
    "solvers": lambda order, _: SolverPricing(solvers_for(order, 64, seed=0, proving=True)),
    "segments": lambda order, _: SegmentPricing(order),
    "relaxed": lambda order, _: relaxed_pricing(order),
}
EXACT = [("raced", cuts) for cuts in CUTS] + [("solvers", "two-stage")]
OTHERS = [("solvers", "guillotine"), ("segments", "three-stage")]
OTHERS += [("relaxed", cuts) for cuts in CUTS[:3]]


def posed(seed, cuts):
    """An order, values for its four kinds, and every vector of counts that its sheet holds."""
    draw = random.Random(seed)
    sizes = draw.sample(list(product(range(2, 7), repeat=2)), 4)
    parts = [Part(*size, quantity=draw.randint(1, 2), rotate=False) for size in sizes]
    job = CuttingStock(parts, Sheet(9, 8), cuts=cuts)
    every = product(*(range(part.quantity + 1) for part in parts))
    held = [each for each in every if not any(each) or fits(job, job.stock[0], each)]
    values = np.array([draw.choice([-3, 1, 2, 4, 5, 7]) for _ in parts], float)
    return prepare(job)[0].instance, values, held


def answer(make, order, query):
    context, priced = lone_context(False), Priced(1)
    context.record(Solution((), 1))
    try:
        race([Search("", make(order, context).price(query, priced), context)], context.setting)
    finally:
        context.threads.close()
    return priced


@pytest.mark.parametrize(("name", "cuts"), EXACT + OTHERS)
def test_columns_pass_their_threshold_and_none_passes_the_bound(name, cuts):
    found = 0
    for seed in range(12):
        order, values, held = posed(seed, cuts)
        values = values.clip(0)
        best = max(values @ each for each in held)
        for above in (0.6 * best, best + 0.5, math.inf):
            query = Query(values, order.parts.quantity, np.array([above]), 2, 1e8)
            priced = answer(PRICINGS[name], order, query)
            counts = [each.counts(4) for each in priced.columns]
            assert priced.bounds[0] >= best - 1e-9 and all(values @ c > above for c in counts)
            assert name == "relaxed" or all(tuple(each) in held for each in counts)
            if (name, cuts) in EXACT and above < math.inf:
                assert counts if above < best else priced.bounds[0] <= above
            found += len(counts)
    assert found >= 10


@pytest.mark.parametrize(("name", "cuts"), EXACT)
def test_branching_finds_the_best_column_that_keeps_its_rules(name, cuts):
    binding = 0
    for seed in range(25):
        order, values, held = posed(seed, cuts)
        a, b, c, d = random.Random(seed).sample(range(4), 4)
        together, apart = [(a, b)], [(b, c) if seed % 2 else (c, d)]
        allowed = [
            each
            for each in held
            if bool(each[a]) == bool(each[b]) and not all(each[kind] for kind in apart[0])
        ]

        def make(order, context, rules=(together, apart)):
            return Branched(PRICINGS[name](order, context), *rules)

        priced = answer(make, order, Query(values, order.parts.quantity, np.zeros(1), 1, WHOLE))
        best = max(values @ each for each in allowed)
        assert all(tuple(each.counts(4)) in allowed for each in priced.columns), seed
        assert priced.values[0] == best and priced.bounds[0] == pytest.approx(best, abs=1e-3), seed
        binding += best < max(values @ each for each in held)
    assert binding >= 8


def test_the_debug_mode_catches_a_pricing_bound_that_excludes_a_known_column():
    order = prepare(CuttingStock([Part(5, 5, quantity=2), Part(1, 1)], Sheet(9, 8)))[0].instance
    query = Query(np.ones(2), np.array([2, 0]), np.zeros(1), 1, 1e8)

    def knowing(copies):
        pricing = PRICINGS["solvers"](order, None)
        pricing.known = [GridLayout(0, 1, np.zeros((copies, 4), np.int64))]
        return lambda *_: pricing

    assert answer(knowing(1), order, query).bounds[0] == pytest.approx(1)
    with pytest.raises(KnownPlanExcluded):
        answer(knowing(2), order, query)


def test_the_master_takes_new_rows_and_then_columns_that_have_entries_in_them():
    def optimum():
        steps = master.relax()
        with pytest.raises(StopIteration) as end:
            while True:
                next(steps)
        return end.value.value

    master = Master(np.ones(3), np.full(3, math.inf), lone_context(False))
    master.add(np.ones(3), np.array([[1, 1, 0], [0, 1, 1], [1, 0, 1]]))
    assert optimum().cost == pytest.approx(1.5)
    master.add_rows(np.array([2.0]), np.array([math.inf]), np.ones((1, 3)))
    assert optimum().cost == pytest.approx(2) and len(optimum().duals) == 4
    master.add(np.array([1.25]), np.array([[1, 1, 1, 2]]))
    assert optimum().cost == pytest.approx(1.25)
