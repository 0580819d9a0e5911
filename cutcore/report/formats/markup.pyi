from ..content.text_table import TextTable
from ..drawing.shapes import Drawing
from ..tape import Tape

def write_svg(
    tape: Tape, drawing: Drawing, title: str, margin: float = 0, zoom: float = 1
) -> None: ...
def write_table(tape: Tape, table: TextTable) -> None: ...
