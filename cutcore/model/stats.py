"""How a solve went."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from .numbers import Number


class Gain(NamedTuple):
    """A better plan or bound, and the search that found it. A partial plan has no `bound`."""

    seconds: float
    objective: Number
    bound: Number | None
    search: str


@dataclass(frozen=True)
class Stats:
    """`stopped_by` is "proof", "time_limit", "iterations", "on_progress" or "exhaustion"."""

    seconds: float
    iterations: int
    stopped_by: str
    history: tuple[Gain, ...]
