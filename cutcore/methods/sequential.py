"""Heuristic H2 (Mellouli, Masmoudi and Haddar): the run of least trim, again and again."""

from __future__ import annotations

from dataclasses import dataclass

from ..instances.problems import RollInstance
from ..instances.slitter import Slitter
from ..race.context import Context
from ..race.steps import Steps
from ..rolls.widest_first import widest_first_runs
from .base import _Method


@dataclass(frozen=True, kw_only=True)
class Sequential(_Method):
    """Heuristic H2 (Mellouli, Masmoudi and Haddar), for rolls."""

    name = "sequential"

    def _search(self, instance: RollInstance, context: Context) -> Steps:
        slitter = Slitter(instance)
        yield [slitter.tabled(widest_first_runs(slitter)), slitter.plain_bound()]
