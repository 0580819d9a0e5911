"""An order whose cost is settled, and what decides between its plans."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..race.findings import Solution
from .problems import OrderInstance


class Weights(NamedTuple):
    """A plan's loss is `cut` for each cut or turn, less `sheet` for an offcut of a whole sheet."""

    cut: float
    sheet: float


# The lesser weight of `sawing` and of `offcut` only breaks ties.
SAWING, OFFCUT, BALANCED = Weights(1, 0.5), Weights(1e-4, 100), Weights(1, 100)
_WEIGHTS = {"sawing": SAWING, "offcut": OFFCUT}


@dataclass(frozen=True, eq=False)
class PreferenceInstance:
    order: OrderInstance
    start: Solution  # complete
    prefer: str

    @property
    def features(self) -> frozenset[str]:
        return self.order.features

    @property
    def weights(self) -> Weights:
        return OFFCUT if self.order.rules.free else _WEIGHTS.get(self.prefer, BALANCED)

    @property
    def sheet_area(self) -> float:
        """Of the largest sheet in use."""
        return max(float(self.order.stock_area[layout.stock]) for layout in self.start.layouts)

    def judged(self, plan: Solution) -> Solution:
        """The plan with its drawbacks. Its layouts must have been appraised."""
        layouts, weights = plan.layouts, self.weights
        loss = weights.cut * sum(layout.sawing * layout.repeats for layout in layouts)
        loss -= weights.sheet * max(layout.offcut for layout in layouts) / self.sheet_area
        runs = len(layouts) if self.prefer == "layouts" else 0
        return plan._replace(drawbacks=(plan.drawbacks[0], runs, round(loss, 9)))
