from ...model.spaces import Box

class SawCut:
    piece: Box
    axis: int
    at: int
    from_high_edge: bool
    trims: bool
    beyond: int
    fence_edge: str
    free_edge: str
    def fence(self, kerf: int) -> int: ...

def with_trims(
    sheet: Box,
    room: Box,
    axes: list[int],
    places: list[int],
    divided_by: list[int],
    kept: dict[Box, int],
    kerf: int,
) -> list[SawCut]: ...
