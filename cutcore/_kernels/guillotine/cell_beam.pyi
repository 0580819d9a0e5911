from ...instances.layouts import Floats, Ints
from .beam_pass import BeamPass
from .guillotine_table import GuillotineTable

class CellBeam(BeamPass):
    out_of_memory: bool
    def __init__(
        self, table: GuillotineTable, values: Floats, limits: Ints, most_bytes: float
    ) -> None: ...
    def relax(
        self, number: int, table: GuillotineTable, multipliers: Floats, credit: float
    ) -> None: ...
    def begin(
        self, width: int, quota: float, drift: float, goal: float, canonical: bool
    ) -> None: ...
