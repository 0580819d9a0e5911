from ...instances.layouts import Floats, Ints
from ..core.base import Shapes
from .beam_pass import BeamPass
from .guillotine_table import GuillotineTable

class BottomUp(BeamPass):
    def __init__(
        self,
        shapes: Shapes,
        values: Floats,
        limits: Ints,
        stages: int,
        horizontal: bool,
        vertical: bool,
        exact: bool,
    ) -> None: ...
    def begin(
        self,
        width: int,
        multipliers: Floats,
        credit: float,
        lean: float,
        table: GuillotineTable | None = None,
    ) -> None: ...
