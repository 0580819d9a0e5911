"""Runs the examples of the README and the manual, and follows their links.

A page's Python blocks run in order, in one namespace. `<!-- not run -->` on the line before a block
leaves it out.
"""

import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

import cutcore
from cutcore import CuttingStock, Job, Knapsack, Part, Plan, Roll, RollSlitting, Sheet

from oracles.places import ROOT

PAGES = sorted(
    path.relative_to(ROOT).as_posix() for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
)
SELF_CONTAINED = ("README.md", "docs/api.md")

PARTS, SHEET = [Part(6, 4, quantity=3), Part(5, 3, quantity=2)], Sheet(12, 9)
ORDER = CuttingStock(PARTS, SHEET, min_offcut=(1, 1))
FREE = Knapsack(PARTS, SHEET, cuts="free")
JOBS = {  # for the pages that are not about orders
    "auto-free": FREE,
    "brkga": FREE,
    "tabu": FREE,
    "grasp": Knapsack(PARTS, SHEET),
    "rolls": RollSlitting(PARTS, Roll(12)),
}


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"(?<!<!-- not run -->\n)^```{language}\n(.*?)^```", text, re.M | re.S)


def taken_as_read(page, pool):
    """The names that a reference page may use without making them."""
    job = JOBS.get(Path(page).stem, ORDER)
    return {name: getattr(cutcore, name) for name in cutcore.__all__} | {
        "cutcore": cutcore,
        "parts": PARTS,
        "stock": [SHEET],
        "job": job,
        "jobs": [job],
        "plan": cutcore.solve(job, iterations=1),
        "pool": pool,
        "client": SimpleNamespace(get_executor=lambda: pool),  # a real Dask is in test_batch
    }


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")])
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    with ThreadPoolExecutor(2) as pool:
        names = {} if page in SELF_CONTAINED else taken_as_read(page, pool)
        for block in blocks(page, "python"):
            code = compile(block, page, "exec")
            if "setuptools" not in block:  # test_public_kernels builds a real consumer
                exec(code, names)


def test_the_architecture_lists_every_row_and_no_other():
    pattern = r'Portfolio\(\s*"([a-z ]+)"|Entry\(\s*"([a-z -]+)"'
    rows = set()
    for source in (ROOT / "cutcore").rglob("*.py"):
        for opened, row in re.findall(pattern, source.read_text(encoding="utf-8")):
            if opened:
                portfolio = opened
            else:
                rows.add(f"{portfolio}: {row}")
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    assert len(rows) > 30
    assert set(re.findall(r"^\| ([a-z ]+: [a-z -]+) \| .+ \| .+ \|$", page, re.M)) == rows


def test_the_sample_files_agree_with_the_solver():
    job, plan = map(json.loads, blocks("docs/formats.md", "json"))
    cutcore.verify(Plan.from_dict(plan))
    assert cutcore.solve(Job.from_dict(job), iterations=20).bound == plan["bound"]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files_and_headings(page):
    path = ROOT / page
    for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", path.read_text("utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
