"""The shape of the package: imports point one way, and a name means one thing."""

import re
from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import takewhile
from operator import eq

import pytest

from oracles.places import ROOT

PACKAGE = ROOT / "cutcore"
SOURCES = sorted(path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".pyx", ".pxd"))

ENGINE = [
    {"methods", "order", "rolls"},
    {"lp"},
    {"pricing"},
    {"sheet"},
    {"bounds"},
    {"instances"},
    {"race"},
    {"_kernels"},
]
# From the top down. A place may import those of lower rows, and no other of its own.
ROWS = [
    {"__main__"},
    {"cli"},
    {"batch", "pricer", "kernels"},
    {"io", "report", "solving"},
    {"prepare"},
    *ENGINE,
    {"_launch"},
]
ROW_OF = {place: row for row, places in enumerate(ROWS) for place in places}
DRIVERS = set().union(*ENGINE)
ARGUMENT_CHECKS = ("model.errors", "model.fields", "model.numbers")  # for methods' parameters
WRITERS = ("model.plan", "report.outputs")  # `plan.save` loads its writer when it is called


def imports(path):
    """The modules of the package that a file names, without `cutcore.`."""
    folder = path.relative_to(PACKAGE).parts[:-1]
    pattern = r"^\s*from (\.+|cutcore\.?)([\w.]*) c?import \(?\s*([\w, ]+)"
    for dots, module, names in re.findall(pattern, path.read_text(encoding="utf-8"), re.M):
        base = folder[: len(folder) + 1 - len(dots)] if dots[0] == "." else ()
        for tail in [module] if module else re.findall(r"\w+", names):
            yield ".".join([*base, tail])


def may_import(source, target):
    place, other = source.split(".")[0], target.split(".")[0]
    if place in (other, "__init__") or target == "__version__":
        return True
    if place == "model":
        return (source, target) == WRITERS or target.startswith("_kernels.plans")
    if other == "model":
        return place not in DRIVERS or (place == "methods" and target in ARGUMENT_CHECKS)
    if place == "methods" and other in (
        "sheet",
        "rolls",
        "pricing",
    ):  # constructions, but no search
        return target in ("sheet.shelves", "rolls.widest_first")
    if target.startswith("_kernels.papers"):
        return place in ("methods", "kernels")
    if place in ("io", "report") and other in DRIVERS:
        return False
    return ROW_OF[place] < ROW_OF[other]


PAIRS = [
    (".".join(path.relative_to(PACKAGE).with_suffix("").parts), target)
    for path in SOURCES
    for target in imports(path)
]


def circle_among(pairs):
    """Among the files and folders of any one folder, with imports in functions and for types."""
    sorter = TopologicalSorter()
    for pair in pairs:
        source, target = (name.split(".") for name in pair)
        shared = sum(takewhile(bool, map(eq, source, target)))
        if shared < min(len(source), len(target)):
            sorter.add(".".join(source[: shared + 1]), ".".join(target[: shared + 1]))
    try:
        sorter.prepare()
    except CycleError as error:
        return set(error.args[1])
    return None


def test_imports_point_one_way():
    assert ("order.portfolio", "race.portfolio") in PAIRS
    assert [pair for pair in PAIRS if not may_import(*pair)] == []


def test_imports_make_no_circle():
    pairs = [pair for pair in PAIRS if pair != WRITERS]
    assert circle_among(pairs) is None
    back = ("io.cut_list.columns.contents", "io.cut_list.rows.grain")
    assert circle_among([*pairs, back]) == {"io.cut_list.columns", "io.cut_list.rows"}


@pytest.mark.parametrize(
    "pair",
    [
        ("sheet.solvers", "order.ruin"),
        ("race.context", "instances.parts"),
        ("order.diving", "model.jobs"),
        ("order.diving", "_kernels.papers.decoder"),
        ("methods.rccg", "order.columns"),
        ("model.totals", "report.outputs"),
    ],
)
def test_an_import_the_wrong_way_is_caught(pair):
    assert not may_import(*pair)


def test_no_two_types_share_a_name():
    homes = defaultdict(set)
    for path in SOURCES:
        text = path.read_text(encoding="utf-8")
        for name in re.findall(r"^(?:cdef )?(?:class|struct) ([A-Z]\w*)", text, re.M):
            homes[name].add(path.with_suffix(""))
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}


def test_folders_stay_small():
    modules = {path.with_suffix("") for path in SOURCES if path.stem != "__init__"}
    sizes = Counter(module.parent for module in modules)
    assert {folder: size for folder, size in sizes.items() if size > 16} == {}
