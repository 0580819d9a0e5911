"""What the papers' methods share: checked parameters, and a search that takes them."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any, ClassVar

from ..model.errors import InputError, located, shown
from ..model.fields import flag, store
from ..model.numbers import rounded, whole
from ..race.budget import ITERATION
from ..race.context import Context
from ..race.steps import WHOLE, Search, Start, Steps


@dataclass(frozen=True, kw_only=True)
class _Method:
    """Counts are whole and at least 1; every float parameter is a share from 0 to 1."""

    name: ClassVar[str]

    def __init_subclass__(cls) -> None:
        cls.__module__ = "cutcore.methods"  # so that pickles name the public module

    def __post_init__(self) -> None:
        with located(f"method {self.name}"):
            for field in fields(self):
                value = getattr(self, field.name)
                if field.type == "bool":
                    value = flag(value, field.name)
                elif field.type == "float":
                    value = float(rounded(value, field.name))
                    if not 0 <= value <= 1:
                        raise InputError(f"{field.name} is {shown(value)}; give 0 to 1")
                elif value is not None or field.default is not None:
                    value = whole(value, field.name, least=1)
                store(self, **{field.name: value})

    def _search(self, instance: Any, context: Context) -> Steps:
        """Its first step yields a solution. Each step is an iteration."""
        raise NotImplementedError

    def _opening(self, instance: Any, context: Context) -> Search:
        steps = self._search(instance, context)
        return Search(self.name, steps, context, opening=WHOLE, step_work=ITERATION)

    def _on_threads(self, context: Context, *drivers: Steps) -> Start:
        """For those that use HiGHS."""
        return Start([Search(self.name, each, context, step_work=ITERATION) for each in drivers])
