"""Plans by sequential value correction (Belov and Scheithauer, 2007)."""

from __future__ import annotations

import math
from collections.abc import Generator

from .._kernels.orders.value_correction import ValueCorrection
from ..instances.problems import OrderInstance
from ..race.budget import STEP
from ..race.context import Context
from ..race.findings import Solution
from ..race.steps import Steps
from ..sheet.sequential import last_pass, passes_for, solvers_for

_CELLS = 512  # a side of the tables


def one_pass(instance: OrderInstance, passes: ValueCorrection) -> Generator[float, None, Solution]:
    while not passes.advance(STEP):
        yield STEP
    return last_pass(instance, passes)


def first_pass(instance: OrderInstance, context: Context) -> Steps:
    """In two stages for every class of cut, so that more freedom never starts worse."""
    passes = passes_for(instance, solvers_for(instance, _CELLS), context.seed(2))
    yield (yield from one_pass(instance, passes))


def correct_values(instance: OrderInstance, context: Context) -> Steps:
    passes = passes_for(instance, solvers_for(instance, _CELLS), context.seed(2))
    while True:
        best = context.incumbent
        to_beat = math.inf if best.missing else (best.objective - 0.5) / instance.price_unit
        yield [STEP, last_pass(instance, passes)] if passes.advance(STEP, to_beat) else STEP
