"""Whether a plan keeps to its job's quantities and stock, and reports itself truly."""

from __future__ import annotations

import math
from collections import Counter

from .. import totals
from ..cutting.faults import LIMITS
from ..errors import InputError, InvalidPlanError, label, shown
from ..jobs import Job
from ..layouts import Layout
from ..measures import SQUARE_NANO
from ..numbers import Number, from_nanos
from ..plan import Plan
from .layouts import check_layouts, named


def verify(plan: Plan) -> None:
    """Raises `InvalidPlanError` unless the plan can be cut and reports itself truly.

    The bound is checked for agreeing with the plan; proving it again would be solving again.
    """
    if not isinstance(plan, Plan):
        raise InputError(f"plan is {shown(plan)}; give a Plan, such as one from read_plan")
    job = plan.job
    for index in sorted(plan._saved_bare):
        raise InvalidPlanError(
            f"layout {index}: it has no sequence, which a file needs under {LIMITS}"
        )
    check_layouts(job, plan.layouts)
    counts = plan._produced
    if not job._traits.in_lanes:
        _check_surplus(job, counts)
        _check_supply(job, plan)
    if job._traits.open_length:
        _check_lengths(job, plan)
    _check_report(plan, counts)


def _check_surplus(job: Job, counts: list[int]) -> None:
    for index, (part, count) in enumerate(zip(job.parts, counts, strict=True)):
        if part.quantity is not None and count > part.quantity:
            raise InvalidPlanError(
                f"{named(job, index)} is cut {count} times, but its quantity is {part.quantity}"
            )


def _check_lengths(job: Job, plan: Plan) -> None:
    materials = set()
    for index, layout in enumerate(plan.layouts):
        assert isinstance(layout, Layout)
        material = totals.material_cut(job, layout)
        if layout.count > 1 or material in materials:
            raise InvalidPlanError(f"layout {index}: its material is cut from more than one length")
        materials.add(material)


def _check_supply(job: Job, plan: Plan) -> None:
    used: Counter[int] = Counter()
    for layout in plan.layouts:
        assert isinstance(layout, Layout)
        used[layout.stock] += layout.count
    for index, count in used.items():
        supply = totals.supply_of(job, job.stock[index])
        if supply is not None and count > supply:
            sheet = label("sheet", index, job.stock[index].name)
            raise InvalidPlanError(f"{sheet} is used {count} times, but the stock holds {supply}")


def _same(a: Number, b: Number) -> bool:
    """Totals are written as floats, and other programs add them up in another order."""
    return math.isclose(a, b, rel_tol=1e-12)


def _check_report(plan: Plan, counts: list[int]) -> None:
    objective = from_nanos(plan._exact_objective, SQUARE_NANO)
    if not _same(plan.objective, objective):
        raise InvalidPlanError(f"objective is {plan.objective}, but the layouts give {objective}")
    left = totals.unplaced(plan.job, counts)
    if plan.complete and left:
        raise InvalidPlanError(
            f"status is {plan.status!r}, but {left[0].quantity} of "
            f"{named(plan.job, left[0].part)} are not cut"
        )
    if not plan.complete and not left:
        raise InvalidPlanError(f"status is {plan.status!r}, but every required part is cut")
    if plan.unplaced != left and Counter(plan.unplaced) != Counter(left):
        raise InvalidPlanError("unplaced does not list the parts that the layouts leave out")
    if (plan.bound is None) == plan.complete:
        raise InvalidPlanError("a complete plan has a bound, and a partial one has none")
    if plan.bound is None or _same(plan.bound, objective):
        return
    if (objective > plan.bound) == plan.job._traits.maximises:
        raise InvalidPlanError(f"objective {objective} is better than its own bound {plan.bound}")
    if plan.status == "optimal":
        raise InvalidPlanError(f"status is 'optimal', but the bound is {plan.bound}")
