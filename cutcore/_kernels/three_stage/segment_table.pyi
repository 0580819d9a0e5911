from ..core.base import Shapes
from ..guillotine.relaxed_table import RelaxedTable

class SegmentTable(RelaxedTable):
    def __init__(self, shapes: Shapes, horizontal: bool, exact: bool, cells: int) -> None: ...
