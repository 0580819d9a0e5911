from ...model.spaces import Box

OFFCUT: int

class Workpiece:
    box: Box
    axis: int
    parent: Workpiece | None
    cuts: list[int]
    end: int
    oversize: int | None
    name: str
    like: Workpiece | None
    copies: int
