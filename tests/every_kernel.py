"""A plugin for `make sanitize`: the run fails unless it has loaded every kernel, sanitized."""

import sys
from pathlib import Path

import pytest

from oracles.places import ROOT

LOADED = set()


def _loaded():
    files = {name: getattr(module, "__file__", None) or "" for name, module in sys.modules.items()}
    return [name for name, file in files.items() if "sanitized" in Path(file).parts]


def pytest_testnodedown(node):
    LOADED.update(getattr(node, "workeroutput", {}).get("loaded", ()))


def pytest_sessionfinish(session):
    if hasattr(session.config, "workeroutput"):
        session.config.workeroutput["loaded"] = _loaded()
    elif not session.config.option.keyword:
        sources = (path.relative_to(ROOT) for path in (ROOT / "cutcore").rglob("*.pyx"))
        kernels = {".".join(path.with_suffix("").parts) for path in sources}
        if missed := sorted(kernels - LOADED - set(_loaded())):
            print(f"\nNo test has loaded {', '.join(missed)}")
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
