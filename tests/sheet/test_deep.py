"""Each search for three-stage and guillotine cuts, alone, against brute force and planted plans."""

import random
from itertools import islice

import numpy as np
import pytest

from cutcore import Knapsack, Part, Sheet, solve
from cutcore.sheet.deep import cells, segments
from cutcore.solving.kinds import prepare

from oracles.brute_force import best_value, tiny_knapsack
from oracles.rows import lone_context, solve_with


def weighted(seed, cuts, sheet=(60, 50), **rules):
    draw = random.Random(seed)
    sizes = [[draw.randint(side // 8, side // 2) for side in sheet] for _ in range(7)]
    parts = [
        Part(
            *size,
            quantity=draw.randint(1, 3),
            value=draw.randint(5, 9) * size[0] * size[1],
            rotate=seed % 2 == 0,
        )
        for size in sizes
    ]
    return Knapsack(parts, Sheet(*sheet), cuts=cuts, **rules)


SEARCHES = {
    "cells": ("guillotine", "sheet: cell proof"),
    "segments": ("three-stage", "sheet: segment beam"),
}


@pytest.mark.parametrize("name", SEARCHES)
def test_a_search_alone_proves_the_brute_force_optimum(name):
    cuts, search = SEARCHES[name]
    for seed in range(300):
        job = tiny_knapsack(seed, cuts, minimums=False)
        if not any(part.value != 0 for part in job.parts):
            continue
        plan = solve_with(job, 300, alone=search)
        assert (plan.status, plan.objective) == ("optimal", pytest.approx(best_value(job))), seed


@pytest.mark.parametrize("name", SEARCHES)
def test_its_proofs_agree_with_those_of_the_assemblies(name):
    (cuts, search), proofs = SEARCHES[name], 0
    for seed in range(12):
        job = weighted(seed, cuts, **{"exact": seed % 3 == 0} if name == "segments" else {})
        other = solve_with(job, 100, alone="sheet: bottom-up beam")
        plan = solve_with(job, 100, alone=search)
        assert other.objective <= plan.bound and plan.objective <= other.bound, seed
        proofs += plan.status == other.status == "optimal"
    assert proofs >= 6


@pytest.mark.parametrize(("cuts", "beam"), [("guillotine", "cell"), ("three-stage", "segment")])
@pytest.mark.parametrize("seed", range(6))
def test_refitting_improves_a_poor_layout_and_keeps_it_valid(cuts, beam, seed):
    job = weighted(seed, cuts, (120, 100))
    start = solve_with(job, 5, alone="sheet: shelves").objective
    assert solve_with(job, 60, alone=f"sheet: {beam} refit").objective > start


def test_a_table_that_rounds_sizes_gives_layouts_but_no_bound():
    for side, proves in [(4096, True), (4099, False)]:
        parts = [Part(1021, 997, quantity=9), Part(1531, 2003, quantity=3)]
        instance = prepare(Knapsack(parts, Sheet(side, 3001), cuts="three-stage"))[0].instance
        context = lone_context(True)
        context.record(instance.solution(np.empty((0, 4), np.int64)))
        for found in islice(segments.widening_passes(instance, context, 0), 200):
            context.record(found)
        assert context.incumbent.objective > 0 and (context.bound is not None) == proves


@pytest.mark.parametrize("sheet", [(440, 440), (460, 460)])
def test_a_planted_plan_is_found_on_either_side_of_the_size_for_cells(sheet):
    length, width = sheet
    rows = [(length - 171, 131), (171, 131), (97, width - 131), (length - 97, 203)]
    parts = [Part(*size, rotate=False) for size in [*rows, (length - 97, width - 334), (333, 251)]]
    job = Knapsack(parts, Sheet(*sheet), cuts="guillotine")
    assert cells.has_few_cells(prepare(job)[0].instance) == (length < 450)
    assert solve(job, iterations=200).objective == length * width
