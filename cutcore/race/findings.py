"""What a search finds: solutions and proofs."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, TypeAlias


class Solution(NamedTuple):
    """Layouts with their score. An instance's `solution` method makes one."""

    layouts: tuple[Any, ...]  # the race only counts them
    objective: int  # cost, or a knapsack's value, in the instance's own unit
    missing: float = 0.0  # the area of required parts left out; zero only when complete
    drawbacks: tuple[float, ...] = ()  # between equal objectives the least win, first to last
    size: int = 0  # its placements


class Bound(NamedTuple):
    """A proof that no complete solution is better than `value`, in the instance's own unit."""

    value: int


class Infeasible(NamedTuple):
    """A proof that no complete solution exists. `settled`: nor does a better partial one."""

    settled: bool = False


Finding: TypeAlias = Solution | Bound | Infeasible
Found: TypeAlias = Finding | float | list[Any] | None  # a float is work done; a list holds any

_LP_NOISE = 1e-9  # far above the rounding error of a sum of doubles, far below one unit


def at_least(cost: float) -> Bound:
    """The whole-number bound that a cost bound computed in floats proves."""
    return Bound(max(0, math.ceil(cost * (1 - _LP_NOISE))))
