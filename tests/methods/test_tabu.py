"""Block construction and the tabu search, with their kernels."""

import random
from itertools import product

import numpy as np
import pytest

from cutcore import Knapsack, Part, Sheet, solve
from cutcore._kernels.papers.tabu.block_layout import BlockLayout
from cutcore._kernels.papers.tabu.block_moves import TabuWalk
from cutcore._kernels.papers.tabu.block_path import BlockPath
from cutcore.methods import Tabu
from cutcore.methods.constructive import part_list
from cutcore.methods.tabu import adjusted_bounds
from cutcore.solving.kinds import prepare

from oracles.brute_force import best_partial, tiny_knapsack

PLENTY = 10**12


def free(parts, length, width):
    return Knapsack(parts, [Sheet(length, width)], cuts="free")


def random_job(seed, kinds=12):
    rng = random.Random(seed)
    parts = [
        Part(
            rng.randint(2, 14),
            rng.randint(2, 14),
            quantity=rng.choice([1, 2, 5, None]),
            minimum=int(rng.random() < 0.2),
            value=rng.randint(0, 90),
            rotate=rng.random() < 0.5,
        )
        for _ in range(kinds)
    ]
    return free(parts, 37, 29)


def constructed(instance, parts=None):
    layout = BlockLayout(parts or part_list(instance))
    assert layout.construct(PLENTY)
    return layout


def assert_consistent(layout, instance):
    """Pieces and empty rectangles tile the sheet, and the running totals are true."""
    parts, rows = instance.parts, layout.placements()
    cover = np.zeros((2 * instance.length, 2 * instance.width), int)
    for part, x, y, rotated in rows:
        assert parts.rotate[part] or not rotated
        length, width = (parts.length[part], parts.width[part])[:: -1 if rotated else 1]
        cover[x : x + length, y : y + width] += 1
    for x0, y0, x1, y1 in layout.empties():
        cover[x0:x1, y0:y1] += 1
    assert (cover[: instance.length, : instance.width] == 1).all()
    assert cover.sum() == instance.length * instance.width
    solution = instance.solution(rows)
    assert (solution.objective, solution.missing) == (layout.value, layout.missing)
    assert (solution.layouts[0].counts(len(parts)) <= parts.quantity).all()


def corners(job):
    return sorted((p.part, p.x, p.y) for p in solve(job, "constructive").layouts[0].placements)


def test_construction_cuts_the_most_valuable_block_not_the_most_valuable_piece():
    plan = solve(
        free([Part(7, 7, value=50), Part(3, 3, quantity=9, value=8)], 9, 9), "constructive"
    )
    assert plan.objective == 72


def test_construction_cuts_required_parts_first():
    assert corners(free([Part(9, 9, value=50), Part(2, 2, value=1, minimum=1)], 9, 9)) == [
        (1, 0, 0)
    ]


def test_empty_rectangles_merge_for_a_piece_that_fits_neither():
    for turn in (1, -1):  # so that neither way of splitting the sheet is enough
        parts = [Part(*size[::turn], rotate=False) for size in [(7, 6), (3, 10)]]
        assert len(corners(free(parts, 10, 10))) == 2


def test_a_block_goes_to_the_nearest_corner_of_the_sheet():
    assert corners(free([Part(6, 10, rotate=False), Part(3, 3)], 10, 10)) == [(0, 0, 0), (1, 7, 0)]


@pytest.mark.parametrize("seed", range(10))
def test_construction_ends_with_no_room_for_any_part_left(seed):
    instance = prepare(random_job(seed))[0].instance
    layout, parts = BlockLayout(part_list(instance)), instance.parts
    while not layout.construct(1):  # the least work still makes progress
        assert_consistent(layout, instance)
    spare = np.bincount(layout.placements()[:, 0], minlength=len(parts)) < parts.quantity
    for x0, y0, x1, y1 in layout.empties():
        upright = (parts.length <= x1 - x0) & (parts.width <= y1 - y0)
        turned = parts.rotate & (parts.width <= x1 - x0) & (parts.length <= y1 - y0)
        assert not (spare & (upright | turned)).any()


@pytest.mark.parametrize("seed", range(10))
def test_every_move_leaves_a_consistent_layout_however_the_study_is_divided(seed):
    instance = prepare(random_job(seed))[0].instance
    layouts = constructed(instance), constructed(instance)
    walks = [
        TabuWalk(layout, seed % 2 == 0, seed, sliding=seed % 4 == 0, refilling=True)
        for layout in layouts
    ]
    seen = set()
    for _ in range(12):
        for walk, work in zip(walks, (PLENTY, 20_000), strict=True):
            while not walk.study(work):
                pass
            walk.move()
        assert_consistent(layouts[0], instance)
        assert np.array_equal(layouts[0].placements(), layouts[1].placements())
        seen.add(layouts[0].placements().tobytes())
    assert len(seen) > 6 or not layouts[0].empties()


def test_a_bias_steers_the_walk():
    parts = [Part(5, 4, value=value) for value in (30, 20, 10)]
    instance = prepare(free(parts, 7, 7))[0].instance
    for bias, part in [((-50, -50, 0), 2), ((-50, 0, 0), 1)]:
        layout = constructed(instance)
        walk = TabuWalk(layout, True, 0, refilling=True)
        walk.set_bias(np.array(bias, float))
        assert walk.study(PLENTY) and not walk.move()
        assert layout.parts_cut()[part]


@pytest.mark.parametrize("seed", range(10))
def test_a_path_ends_with_every_piece_of_its_guide(seed):
    instance = prepare(random_job(seed))[0].instance
    parts = part_list(instance)
    layout, guide = constructed(instance, parts), constructed(instance, parts)
    walk = TabuWalk(guide, False, seed)
    for _ in range(5):
        walk.study(PLENTY)
        walk.move()
    layout.mirror(True, False)
    path = BlockPath(layout, guide)
    while path.advance():
        assert_consistent(layout, instance)
    assert {*map(tuple, guide.placements())} <= {*map(tuple, layout.placements())}


@pytest.mark.parametrize("seed", range(20))
def test_adjusted_bounds_exclude_no_better_choice_of_parts(seed):
    rng = random.Random(seed)
    sizes = [(rng.randint(2, 7), rng.randint(2, 7)) for _ in range(4)]
    parts = [Part(*size, quantity=rng.randint(1, 3), value=rng.randint(1, 40)) for size in sizes]
    instance = prepare(free(parts, 11, 11))[0].instance
    choices = np.array(list(product(*map(range, instance.parts.quantity + 1))))
    choices = choices[choices @ instance.parts.area <= instance.length * instance.width]
    values = choices @ instance.value
    for best in np.unique(values):
        lower, upper = adjusted_bounds(instance, best)
        assert ((lower <= choices) & (choices <= upper))[values > best].all()


def test_adjusted_bounds_by_hand():
    parts = [Part(5, 3, quantity=4, value=30), Part(2, 2, quantity=5, value=1)]
    lower, upper = adjusted_bounds(prepare(free(parts, 8, 8))[0].instance, 110)
    # Three of the first part and all the second make 95. Each of the second wastes 7 of 128.
    assert (lower.tolist(), upper.tolist()) == ([4, 0], [4, 2])


@pytest.mark.parametrize("seed", range(30))
def test_tiny_jobs_reach_the_brute_force_optimum(seed):
    job = tiny_knapsack(seed, "free")
    assert solve(job, Tabu(moves=200)).objective == pytest.approx(best_partial(job)[1])


def test_a_sheet_without_waste_still_has_neighbours():
    job = free([Part(6, 6, value=30), Part(3, 3, value=20), Part(3, 6, value=20)], 6, 6)
    assert [solve(job, method).objective for method in ("constructive", "tabu")] == [30, 40]


def test_tabu_finds_a_pinwheel_that_construction_misses():
    parts = [Part(3, 2, quantity=4), Part(1, 1)]
    assert solve(free(parts, 5, 5), "constructive").objective < 25
    assert solve(free(parts, 5, 5), "tabu").status == "optimal"


def test_relinking_only_adds_to_the_search():
    gains = [
        solve(job, Tabu(moves=2, relink=True)).objective - solve(job, Tabu(moves=2)).objective
        for job in map(random_job, range(28, 36))
    ]
    assert min(gains) >= 0 and max(gains) > 0


def test_one_seed_gives_one_plan_on_any_thread_count():
    plans = [solve(random_job(1), "tabu", iterations=40, threads=count) for count in (1, 3)]
    assert plans[0].layouts == plans[1].layouts


@pytest.mark.parametrize("method", ["constructive", "tabu", "brkga"])
def test_sizes_of_fifteen_digits_do_not_overflow(method):
    parts = [Part(333_333.000000001, 250_000.000000003, quantity=5), Part(199_999.7, 410_000.1)]
    assert (
        len(solve(free(parts, 999_999, 900_001), method, iterations=20).layouts[0].placements) == 6
    )
