"""`auto` on one sheet with free placement, and its kernels, against brute force."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from cutcore import Knapsack, Part, Sheet, solve
from cutcore._kernels.free.beam import Beam
from cutcore._kernels.free.staircase import Staircase
from cutcore.model.measures import SQUARE_NANO
from cutcore.sheet.free.evaluation import Evaluation
from cutcore.sheet.free.view import FreeView
from cutcore.solving.kinds import prepare

from oracles.brute_force import best_partial, best_value, tiny_knapsack

NOTHING = np.empty((0, 4), np.int64)


def free(parts, length, width):
    return Knapsack(parts, [Sheet(length, width)], cuts="free")


def jigsaw(seed, pieces, length, width):
    """Parts that tile the sheet, by straight cuts and pinwheels."""
    draw, sizes = random.Random(seed), [(length, width)]
    while len(sizes) < pieces:
        sizes.sort(key=min)
        a, b = sizes.pop()
        x0, x1, y0, y1 = (at for side in (a, b) for at in sorted(draw.sample(range(1, side), 2)))
        pinwheel = [(x1, y0), (a - x1, y1), (a - x0, b - y1), (x0, b - y0), (x1 - x0, y1 - y0)]
        sizes += draw.choice([pinwheel, [(x0, b), (a - x0, b)], [(a, y0), (a, b - y0)]])
    parts = [Part(*size, quantity=n, rotate=False) for size, n in Counter(sizes).items()]
    return free(parts, length, width)


def scattered(seed, kinds, side, length, width):
    draw = random.Random(seed)
    sizes = [(draw.randint(side // 4, side), draw.randint(side // 4, side)) for _ in range(kinds)]
    return free([Part(*size, rotate=draw.random() < 0.5) for size in sizes], length, width)


def beam_for(job, breadth):
    view = FreeView(prepare(job)[0].instance)
    arguments = view.parts.quantity, view.merit, view.rate, view.pieces
    beam = Beam(view.frames[0].shapes, *arguments, breadth, 1)
    evaluation = Evaluation(view, beam.options)
    return view, beam, evaluation.round(beam.draw(evaluation.draws), breadth, None)[:2]


def assert_can_be_cut(view, rows):
    parts, (part, x, y, rotated) = view.parts, rows.T
    assert (np.bincount(part, minlength=len(parts)) <= parts.quantity).all()
    assert parts.rotate[part[rotated == 1]].all()
    right = x + np.where(rotated, parts.width[part], parts.length[part])
    top = y + np.where(rotated, parts.length[part], parts.width[part])
    assert min(x.min(), y.min()) >= 0
    assert right.max() <= view.instance.length and top.max() <= view.instance.width
    before = (right[:, None] <= x) | (top[:, None] <= y)
    assert (before | before.T | np.eye(len(rows), dtype=bool)).all()


@pytest.mark.parametrize("seed", range(60))
def test_tiny_jobs_are_solved_and_proven(seed):
    job = tiny_knapsack(seed, "free")
    plan, best = solve(job, iterations=300, threads=1), best_value(job)
    assert plan.status == ("infeasible" if best is None else "optimal")
    assert plan.objective == pytest.approx(best_partial(job)[1] if best is None else best)


@pytest.mark.parametrize("seed", range(80, 140))
def test_the_exact_search_alone_finds_the_optimum(seed):
    job = tiny_knapsack(seed, "free", minimums=False)
    grid, best = prepare(job)[0], best_value(job)
    view = FreeView(grid.instance)
    search = Staircase(view.frames[0].shapes, view.parts.quantity, view.merit, view.pieces)
    while not search.finished:
        if (found := search.advance(0, 500)) is not None:
            assert_can_be_cut(view, rows := found)
    assert view.solution(rows).objective * grid.worth / SQUARE_NANO == pytest.approx(best)


@pytest.mark.parametrize("seed", range(12))
def test_a_beam_is_worth_what_it_says_also_on_top_of_kept_parts(seed):
    job = scattered(seed, 12, 30, 100, 80)
    job = replace(job, parts=[replace(part, quantity=1 + 4 * seed) for part in job.parts])
    view, beam, guidance = beam_for(job, 20)
    kept = NOTHING
    for _ in range(2):
        beam.start(kept, *guidance, 20, 0, view.needed(0))
        while not beam.advance(1000):
            pass
        rows = beam.layout()
        assert_can_be_cut(view, rows)
        assert view.merit[rows[:, 0]].sum() == beam.best
        assert (rows[: len(kept)] == kept).all() and len(rows) > len(kept)
        kept = rows[rows[:, 2] == 0]


def test_a_state_that_strands_a_needed_part_is_dropped():
    parts = [Part(10, 6, rotate=False, value=50), Part(2, 5, quantity=4, rotate=False, value=1)]
    view, beam, guidance = beam_for(free(parts, 10, 10), 4)
    assert view.needed(5).tolist() == [0]
    for needed, best in ((view.needed(0), 4), (view.needed(5), 1)):
        beam.start(np.array([[1, 0, 0, 0]]), *guidance, 4, 0, needed)
        beam.advance(10**6)
        assert beam.best == best


def test_kernels_refuse_what_would_corrupt_them():
    view, beam, (gain, style) = beam_for(scattered(0, 5, 30, 100, 80), 4)
    for row in ([5, 0, 0, 0], [0, 100, 0, 0], [0, 0, -1, 0]):
        with pytest.raises(ValueError, match="kept row 0"):
            beam.start(np.array([row]), gain, style, 4, 0, view.needed(0))
    with pytest.raises(ValueError, match="one entry for each option"):
        beam.start(NOTHING, gain[1:], style, 4, 0, view.needed(0))
    search = Staircase(view.frames[0].shapes, view.parts.quantity, view.merit, 1)
    with pytest.raises(ValueError, match="more than the pieces"):
        search.advance(0, 10**6)


@pytest.mark.parametrize("seed", range(4))
def test_jigsaws_are_put_together_again(seed):
    plan = solve(jigsaw(seed, 25, 60, 50), iterations=400, threads=1)
    assert (plan.status, plan.objective) == ("optimal", 3000)


def test_one_size_mixes_its_ways_up():
    plan = solve(free([Part(24, 18, quantity=None, value=1)], 114, 120), iterations=200)
    assert (plan.status, plan.objective) == ("optimal", 31)


def test_a_pinwheel_is_found_at_huge_coordinates():
    unit = 10**11
    arms = Part(6 * unit + 1, 4 * unit - 1, quantity=None, value=3, minimum=3)
    plan = solve(free([arms, Part(7 * unit, 7 * unit, value=4)], 10**12, 10**12), iterations=50)
    assert (plan.status, plan.objective) == ("optimal", 12)


def test_worthless_parts_are_cut_only_when_required():
    assert solve(free([Part(2, 3, value=0)], 9, 9), iterations=9).status == "optimal"
    parts = [Part(3, 2, value=0, quantity=9, minimum=4), Part(1, 1, value=0)]
    plan = solve(free(parts, 5, 5), iterations=50)
    assert (plan.status, plan.objective) == ("optimal", 0)


def test_a_partial_plan_places_the_most_required_area_whatever_its_value():
    parts = [Part(9, 9, value=1, minimum=1), Part(10, 8, value=99, minimum=1), Part(1, 9, value=2)]
    plan = solve(free(parts, 10, 10), iterations=100)
    assert (plan.status, plan.objective) == ("infeasible", 3)


def test_many_small_copies_nearly_fill_the_sheet():
    parts = [Part(17, 11, quantity=None), Part(23, 13, quantity=900)]
    plan = solve(free(parts, 1201, 997), iterations=60, threads=1)
    assert plan.objective >= 0.998 * 1201 * 997


def test_thousands_of_kinds_get_a_tight_plan():
    plan = solve(scattered(1, 2000, 100, 2500, 2400), iterations=150, threads=1)
    assert plan.objective >= 0.99 * plan.bound


def test_one_seed_gives_one_plan_on_any_thread_count():
    job = scattered(2, 60, 300, 1000, 1000)
    plans = [solve(job, iterations=40, seed=5, threads=n).layouts for n in (1, 2, 3)]
    assert plans[0] == plans[1] == plans[2]
