from ...model.spaces import Box
from .trimming import SawCut
from .workpieces import Workpiece

class SawStep:
    number: int
    piece: Workpiece
    cut: SawCut
    times: int
    gives: list[tuple[Workpiece | int | None, int]]
    rest: Workpiece | int | None

class SawOrder:
    cuts: list[SawCut]
    pieces: list[Workpiece]
    handlings: list[tuple[Workpiece, Workpiece | int | None, Workpiece | int | None]]
    steps: list[SawStep]
    step_of: list[int]
    kept: dict[Box, int]
    def __init__(self, cuts: list[SawCut], kept: dict[Box, int], on_roll: bool) -> None: ...
    def verb(self, piece: Workpiece) -> str: ...
    def noun(self, piece: Workpiece) -> str: ...
    def freed(self) -> list[int | Box]: ...
    def single_names(self) -> dict[Workpiece, str]: ...
