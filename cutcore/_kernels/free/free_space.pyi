from ..core.bin import Geometry

class FreeSpace(Geometry):
    def __init__(
        self, most_pieces: int, least_length: int, least_width: int, defects: int = 0
    ) -> None: ...
