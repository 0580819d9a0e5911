import numpy as np
from numpy.typing import NDArray

from ...instances.layouts import Flags, Floats, Ints
from ..core.ruin import Ruin
from ..core.sheet_solver import SheetSolver

class ColumnPool:
    size: int
    def __init__(self, kinds: int) -> None: ...
    def add_layout(self, stock: int, rows: Ints) -> None: ...
    def add_relaxed(self, stock: int, counts: Ints) -> None: ...
    def price(
        self,
        stock: int,
        solver: SheetSolver,
        values: Floats,
        duals: Floats,
        demand: Ints,
        threshold: float,
        turns: int,
        effort: float,
    ) -> tuple[float, float]: ...
    def refine(
        self,
        columns: Ints,
        ruin: Ruin,
        values: Floats,
        demand: Ints,
        threshold: float,
        effort: float,
    ) -> int: ...
    def restrict(self, demand: Ints, wanted: Ints) -> Flags: ...
    def export(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int32], Floats]: ...
    def shortfalls(self, duals: Floats, thresholds: Floats) -> Floats: ...
    def keep(self, wanted: Flags) -> None: ...
    def stocks(self, columns: Ints) -> Ints: ...
    def layout(self, at: int) -> tuple[int, Ints]: ...
