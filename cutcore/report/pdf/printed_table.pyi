from ..content.text_table import TextTable
from ..drawing.shapes import Line, Rect, Text

class PrintedTable:
    table: TextTable
    row: float
    pitch: float
    lines: list[object]
    def __init__(self, table: TextTable, size: float, room: float) -> None: ...
    def spread(self, first: int, room: float, most: int) -> list[range]: ...
    def block(self, lines: range, left: float, y: float) -> list[Rect | Line | Text]: ...
