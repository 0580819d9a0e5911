"""From a job to whole numbers and back: kerf, trim, decimals, like parts and materials."""

import random
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

from cutcore import (
    CuttingStock,
    Knapsack,
    Layout,
    Part,
    Placement,
    Roll,
    RollSlitting,
    Sheet,
    StripPacking,
    Unplaced,
    solve,
    verify,
)
from cutcore.model.cutting.sequences import with_sequences
from cutcore.model.measures import Rooms
from cutcore.solving.kinds import prepare

from oracles.brute_force import CUTS
from oracles.verdicts import shop_knapsack, shop_order, shop_rolls


def cut_counts(plan):
    counts = Counter()
    for layout in plan.layouts:
        for placed in layout.placements:
            counts[placed.part] += layout.count
    return [counts[part] for part in range(len(plan.job.parts))]


def test_kerf_and_trim_become_a_packing_without_gaps():
    parts = [Part(5.9, 2.9, rotate=False), Part(8.9, 8.9)]
    [grid] = prepare(CuttingStock(parts, Sheet(31.9, 13.8, trim=1), kerf=0.1))
    order = grid.instance
    assert (order.parts.length.tolist(), order.parts.width.tolist()) == ([2, 3], [1, 3])
    assert (order.length.tolist(), order.width.tolist()) == ([10], [3])


@pytest.mark.parametrize("cuts", CUTS)
@pytest.mark.parametrize("unit", [Decimal("1e-8"), Decimal("0.1"), Fraction(127, 5), 10**4])
def test_a_billionth_decides_what_fits(cuts, unit):
    def plan(length):
        parts = [Part(n * unit, 5 * unit, rotate=False) for n in (3, 7)]
        sheet = Sheet(length, 9 * unit, trim=2 * unit, cost=1)
        return solve(CuttingStock(parts, sheet, kerf=unit, cuts=cuts), iterations=5)

    tight = plan(15 * unit)
    assert (tight.objective, plan(Fraction(15 * unit) - Fraction(1, 10**9)).objective) == (1, 2)
    assert sorted(p.x for p in tight.layouts[0].placements) in [
        [float(2 * unit), float(second * unit)] for second in (6, 10)
    ]


def test_floats_mean_their_decimals():
    job = CuttingStock([Part(0.1, 1), Part(0.2, 1), Part(0.1 + 0.2, 1)], Sheet(0.3, 1, cost=0.1))
    assert solve(job).objective == 0.2


@pytest.mark.parametrize("cuts", CUTS)
def test_the_largest_sizes_stay_exact(cuts):
    half = 10**12 // 2
    parts = [Part(half + 1, 10**12, quantity=3), Part(half - 1, 10**12, quantity=3)]
    plan = solve(CuttingStock(parts, Sheet(10**12, 10**12), cuts=cuts), iterations=20)
    assert plan.objective == 3 * 10**24


def test_values_too_fine_for_a_double_keep_a_true_bound():
    parts = [Part(2, 2, value=10**20 + n) for n in (0, 1, 2)]
    plan = solve(Knapsack(parts, Sheet(4, 2)), iterations=20)
    assert plan.objective > 2 * 10**20 and plan.bound >= 2 * 10**20 + 3


def test_a_run_too_long_for_a_float_is_not_cut_short():
    job = RollSlitting([Part(1000.000000001, 3, quantity=10**8 + 7, rotate=False)], Roll(4))
    assert solve(job, iterations=3).complete


@pytest.mark.parametrize("seed", range(25))
def test_like_parts_are_one_kind_and_get_their_names_back(seed):
    draw = random.Random(seed)
    parts = [
        Part(*draw.choice([(3, 2), (2, 3), (4, 4)]), quantity=count, rotate=draw.random() < 0.7)
        for count in draw.choices([0, 1, 2, 7, 1000], k=12)
    ]
    job = CuttingStock(parts, Sheet(11, 7))
    assert len(prepare(job)[0].instance.parts) <= 4
    plan = solve(job, iterations=2)
    assert cut_counts(plan) == [part.quantity for part in parts]
    assert len({layout.placements for layout in plan.layouts}) == len(plan.layouts) < 40


def test_like_parts_that_run_out_of_stock_are_unplaced_by_name():
    parts = [Part(5, 5, quantity=3, name="door"), Part(5, 5, quantity=3, name="lid")]
    plan = solve(CuttingStock(parts, Sheet(10, 10, quantity=1)), iterations=5)
    assert (plan.status, plan.unplaced) == ("infeasible", (Unplaced(1, 2),))


def test_materials_keep_to_their_stock():
    parts = [Part(5, 5, material=m, thickness=t) for m, t in [("oak", 18), ("oak", 9), ("ash", 18)]]
    stock = [
        Sheet(10, 10, cost=5),
        Sheet(10, 10, cost=2, material="oak", thickness=18),
        Sheet(10, 10, cost=0, quantity=9),  # limited, so it serves only parts that name nothing
    ]
    plan = solve(CuttingStock(parts, stock))
    assert [(each.placements[0].part, each.stock) for each in plan.layouts] == [
        (0, 1),
        (1, 0),
        (2, 0),
    ]
    assert (plan.status, plan.objective) == ("optimal", 12)


@pytest.mark.parametrize(
    ("minimums", "status", "counts"),
    [((0, 0), "optimal", [0, 2]), ((1, 0), "optimal", [2, 0]), ((2, 1), "infeasible", [2, 0])],
)
def test_materials_compete_for_a_knapsack(minimums, status, counts):
    parts = [
        Part(5, 5, quantity=2, value=value, minimum=minimum, material=material)
        for value, minimum, material in zip((1, 3), minimums, ("oak", "ash"), strict=True)
    ]
    plan = solve(Knapsack(parts, Sheet(10, 10)), iterations=20)
    assert (plan.status, cut_counts(plan)) == (status, counts)


def test_each_material_lists_its_fullest_sheet_first():
    job = shop_order(0)
    parts = [Part(p.length, p.width, quantity=3, material="ab"[p.width % 2]) for p in job.parts]
    plan = solve(CuttingStock(parts, job.stock), iterations=3)

    def rank(layout):
        cut, sheet = [parts[placed.part] for placed in layout.placements], job.stock[layout.stock]
        filled = sum(part.length * part.width for part in cut) / (sheet.length * sheet.width)
        return cut[0].material != parts[0].material, -filled

    assert len(plan.layouts) > 4
    assert list(plan.layouts) == sorted(plan.layouts, key=rank)


@pytest.mark.parametrize("seed", range(10))
def test_only_stock_that_some_part_fits_reaches_the_search(seed):
    draw = random.Random(seed)
    rooms, sizes = ([(draw.randint(1, 9), draw.randint(1, 9)) for _ in range(n)] for n in (9, 30))
    for length, width in sizes:
        held = any(length <= room[0] and width <= room[1] for room in rooms)
        assert Rooms(rooms).hold([(length, width)]) == held
    parts = [Part(*room, rotate=False) for room in rooms[:2]]
    [grid] = prepare(CuttingStock(parts, [Sheet(*room) for room in rooms]))
    assert [offer.area // 10**18 for offer in grid.draft.offers] == [
        length * width
        for length, width in rooms
        if any(p.length <= length and p.width <= width for p in parts)
    ]


def awkward_jobs(seed):
    """Between them they take every step: materials, groups, misfits, like parts, kerf and scale."""
    order, cuts = shop_order(seed, CUTS[seed % 4], kinds=6), CUTS[seed % 4]
    first = order.parts[0]
    parts = [
        *order.parts,
        replace(first, length=first.width, width=first.length, name="the same, turned"),
        *(Part(length, 300, quantity=2, group="run", material="oak") for length in (150, 250)),
    ]
    flawed = Sheet(2000, 1300, cost=30, trim={"left": 7.5}, defects=[(700, 400, 25, 10)])
    stock = [Sheet(20, 20, cost=1), *order.stock]
    limits = {} if cuts == "free" else {"min_waste": 15}
    yield replace(order, parts=parts, stock=stock)
    yield replace(order, stock=[flawed], **limits)
    yield StripPacking(parts, [Roll(10), Roll(1500, trim=5)], kerf=3.2, cuts=cuts)
    yield replace(shop_knapsack(seed, cuts, kinds=8), parts=[Part(9000, 1), *parts], stock=flawed)
    yield shop_rolls(seed)


@pytest.mark.parametrize("seed", range(4))
def test_a_plan_goes_in_by_the_steps_that_a_solution_comes_out(seed):
    for job in awkward_jobs(seed):
        plan, layouts, cuts, objective = solve(job, iterations=2), [], [], 0
        for prepared in prepare(job):
            if on_the_grid := prepared.on_the_grid(plan.layouts):
                solution = prepared.instance.solution_of(on_the_grid)
                assert not solution.missing
                objective += solution.objective * prepared.worth
                layouts += (restored := prepared.restore(on_the_grid))[0]
                cuts += restored[1]
        assert objective / 10**18 == plan.objective
        verify(replace(plan, layouts=with_sequences(job, layouts, cuts)))


def test_a_position_between_two_steps_of_the_grid_moves_down_to_the_first():
    job = CuttingStock([Part(39, 19, quantity=2, rotate=False)], Sheet(100, 30, trim=2), kerf=1)
    layout = Layout(0, 1, [Placement(0, 5.25, 8), Placement(0, 59, 2)])
    [on_the_grid] = prepare(job)[0].on_the_grid([layout])
    assert on_the_grid.placements.tolist() == [[0, 0, 0, 0], [0, 2, 0, 0]]
