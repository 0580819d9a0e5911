from collections.abc import Callable, Sequence

from ..drawing.shapes import Drawing

class Painter:
    def __init__(
        self,
        standard: Sequence[tuple[str, Sequence[int]]],
        typeset: Callable[[str, bool], tuple[str, float]],
    ) -> None: ...
    def operators(self, drawing: Drawing) -> bytes: ...
