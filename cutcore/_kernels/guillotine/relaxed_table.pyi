from ...instances.layouts import Floats, Ints
from ..core.base import Shapes

class RelaxedTable:
    shapes: Shapes
    fine: bool
    work: float
    def pose(self, values: Floats) -> None: ...
    def advance(self, work: float, around: bool = False) -> bool: ...
    def optimum(self) -> tuple[float, Ints]: ...
