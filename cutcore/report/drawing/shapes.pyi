from .lettering import Label

INK: str
BASELINE: float
OUTLINE: float

class Rect:
    def __init__(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        fill: str,
        stroke: str | None = None,
        dashed: bool = False,
        part: int | None = None,
        tip: str | None = None,
        radius: float = 0,
    ) -> None: ...

class Line:
    def __init__(
        self,
        points: tuple[tuple[float, float], ...],
        stroke: str,
        weight: float = ...,
        fill: str | None = None,
        dashes: str | None = None,
    ) -> None: ...

class Text:
    x: float
    y: float
    size: float
    def __init__(
        self,
        x: float,
        y: float,
        text: str,
        size: float,
        fill: str = ...,
        anchor: str = "start",
        bold: bool = False,
    ) -> None: ...

class Inset: ...

class Drawing:
    width: float
    height: float
    shapes: list[Rect | Line | Text | Inset]
    abridged: set[int]
    def __init__(
        self, width: float, height: float, shapes: list[Rect | Line | Text | Inset] | None = None
    ) -> None: ...
    def write(self, label: Label | None, x: float, y: float, fill: str = ...) -> None: ...
    def place(self, other: Drawing, x: float, y: float) -> None: ...
