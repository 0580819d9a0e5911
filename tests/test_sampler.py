"""A brief use of the methods, the Pricer and the documents, for the sanitizers' short form."""

import pytest

from cutcore import Pricer, read_plan, solve, verify
from cutcore.methods import Brkga

from oracles import planted
from oracles.brute_force import CUTS

METHODS = {
    "rccg": planted.order(0, "two-stage", repeats=(30,)),
    **dict.fromkeys(["gblp", "grasp-piece", "path-relinking"], planted.knapsack(0, "two-stage")),
    **dict.fromkeys([Brkga(generations=3), "tabu"], planted.knapsack(0, "free")),
    **dict.fromkeys(["lp-rounding", "combined"], planted.slitting(0, 2)),
}


@pytest.mark.parametrize("method", METHODS, ids=str)
def test_a_method_comes_near_a_planted_plan(method):
    known = METHODS[method]
    plan = solve(known.job, method, iterations=30, threads=1)
    assert plan.complete and plan.objective == pytest.approx(known.objective, rel=0.3)


@pytest.mark.parametrize("cuts", CUTS)
def test_the_pricers_bound_allows_a_planted_plan(cuts):
    known = planted.knapsack(1, cuts)
    pattern = Pricer(known.job).best([part.value for part in known.job.parts])
    assert 0.8 * known.objective <= pattern.value and known.objective <= pattern.bound


@pytest.mark.parametrize("cuts", CUTS)
def test_a_plan_under_every_feature_is_written_and_read_back(cuts, tmp_path):
    plan = solve(planted.order(2, cuts, features=["defects", "limits"]).job, iterations=3)
    for extension in ("json", "html", "pdf", "svg", "csv"):
        plan.save(tmp_path / f"plan.{extension}")
    verify(again := read_plan(tmp_path / "plan.json"))
    assert again == plan and "#1" in (tmp_path / "plan.html").read_text("utf-8")
