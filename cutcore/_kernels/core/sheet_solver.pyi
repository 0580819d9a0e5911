from ...instances.layouts import Floats, Ints
from .base import Shapes

class SheetSolver:
    shapes: Shapes
    most_placed: int
    value: float
    bound: float
    work: float
    def solve(self, values: Floats, limits: Ints, effort: float) -> Ints: ...
    def disjoint(
        self,
        values: Floats,
        duals: Floats,
        limits: Ints,
        threshold: float,
        turns: int,
        effort: float,
        work: float,
    ) -> tuple[float, float, list[Ints]]: ...
    def placements(self) -> Ints: ...
