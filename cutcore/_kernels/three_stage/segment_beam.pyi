from ...instances.layouts import Floats, Ints
from ..guillotine.beam_pass import BeamPass
from .segment_table import SegmentTable

class SegmentBeam(BeamPass):
    def __init__(self, table: SegmentTable, values: Floats, limits: Ints) -> None: ...
    def begin(
        self,
        width: int,
        multipliers: Floats,
        credit: float,
        lean: float,
        slip: float,
        most_bytes: float,
    ) -> None: ...
