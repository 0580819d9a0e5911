"""Cuts rectangles from sheets and rolls with the least waste."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from . import _launch as _launch  # it hears Ctrl-C during the command's imports

__version__ = "0.2.0"

# Each module is imported on the first use of one of its names, so `import cutcore` is cheap.
_NAMES = {
    "batch": ["solve_many"],
    "io.cut_list": ["CutList", "read_parts", "read_stock"],
    "io.formats.job_files": ["read_job", "read_plan"],
    "kernels": ["get_include", "kernels"],
    "methods": ["methods"],
    "model.errors": ["InputError", "InvalidPlanError"],
    "model.items": ["Part", "Roll", "Sheet"],
    "model.jobs": ["CuttingStock", "Job", "Knapsack", "RollSlitting", "StripPacking"],
    "model.layouts": ["Lane", "Layout", "Placement", "Run", "Unplaced"],
    "model.plan": ["Plan"],
    "model.sequence.cuts": ["Cut"],
    "model.verification.plan": ["verify"],
    "pricer": ["Pattern", "Pricer"],
    "solving.outcome": ["Progress"],
    "solving.solve": ["solve"],
}
_LAZY = {name: module for module, names in _NAMES.items() for name in names}

if TYPE_CHECKING:
    from . import kernels, methods
    from .batch import solve_many
    from .io.cut_list import CutList, read_parts, read_stock
    from .io.formats.job_files import read_job, read_plan
    from .kernels import get_include
    from .model.errors import InputError, InvalidPlanError
    from .model.items import Part, Roll, Sheet
    from .model.jobs import CuttingStock, Job, Knapsack, RollSlitting, StripPacking
    from .model.layouts import Lane, Layout, Placement, Run, Unplaced
    from .model.plan import Plan
    from .model.sequence.cuts import Cut
    from .model.verification.plan import verify
    from .pricer import Pattern, Pricer
    from .solving.outcome import Progress
    from .solving.solve import solve
else:

    def __getattr__(name: str) -> Any:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = _import_module(f"{__name__}.{_LAZY[name]}")
        globals()[name] = module if name == _LAZY[name] else getattr(module, name)
        return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


__all__ = [
    "Cut",
    "CutList",
    "CuttingStock",
    "InputError",
    "InvalidPlanError",
    "Job",
    "Knapsack",
    "Lane",
    "Layout",
    "Part",
    "Pattern",
    "Placement",
    "Plan",
    "Pricer",
    "Progress",
    "Roll",
    "RollSlitting",
    "Run",
    "Sheet",
    "StripPacking",
    "Unplaced",
    "get_include",
    "kernels",
    "methods",
    "read_job",
    "read_parts",
    "read_plan",
    "read_stock",
    "solve",
    "solve_many",
    "verify",
]
