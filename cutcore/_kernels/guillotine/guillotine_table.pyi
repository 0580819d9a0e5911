from ..core.base import Shapes
from .relaxed_table import RelaxedTable

class GuillotineTable(RelaxedTable):
    def __init__(self, shapes: Shapes, cells: int) -> None: ...
