"""The papers' methods by name, and the jobs that each is for."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ..model.errors import InputError, shown, suggestion
from ..model.jobs import CuttingStock, Job, Knapsack, RollSlitting

if TYPE_CHECKING:
    from ..methods import _Method
    from ..race.context import Context
    from ..race.steps import Search

# A paper's method -> the job and cuts it is for.
METHODS: dict[str, tuple[type[Job], str | None]] = {
    "rccg": (CuttingStock, "two-stage"),
    "blp": (Knapsack, "two-stage"),
    "gblp": (Knapsack, "two-stage"),
    "grasp-piece": (Knapsack, "two-stage"),
    "grasp-strip": (Knapsack, "two-stage"),
    "path-relinking": (Knapsack, "two-stage"),
    "brkga": (Knapsack, "free"),
    "constructive": (Knapsack, "free"),
    "tabu": (Knapsack, "free"),
    "lp-rounding": (RollSlitting, None),
    "sequential": (RollSlitting, None),
    "combined": (RollSlitting, None),
}


def parameters_of(name: object) -> type[_Method]:
    """The dataclass of the paper's method with this name."""
    from .. import methods

    if not isinstance(name, str) or name not in METHODS:
        raise InputError(f"method is {shown(name)}; {suggestion(name, ['auto', *METHODS])}")
    parameters: type[_Method] = getattr(methods, name.title().replace("-", ""))
    return parameters


def paper_search(job: Job, method: str | _Method) -> tuple[str, Callable[[Any, Context], Search]]:
    """The method's name, and its search for an instance."""
    from ..methods import _Method

    parameters = method if isinstance(method, _Method) else parameters_of(method)()
    kind, cuts = METHODS[parameters.name]
    if job.kind != kind.kind or cuts != getattr(job, "cuts", None):
        wanted = kind.kind + (f" jobs with {cuts} cuts" if cuts else " jobs")
        raise InputError(f"method {parameters.name!r} is for {wanted}; use 'auto' for this job")
    return parameters.name, partial(_on_perfect_sheets, parameters)


def _on_perfect_sheets(method: _Method, instance: Any, context: Context) -> Search:
    if instance.features:
        features = " or ".join(sorted(instance.features))
        raise InputError(f"method {method.name!r} cannot honour {features}; use 'auto'")
    return method._opening(instance, context)
