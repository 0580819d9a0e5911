from ..core.bin import Geometry

class CutTree(Geometry):
    def __init__(
        self,
        most_pieces: int,
        least_length: int,
        least_width: int,
        stages: int,
        horizontal: bool,
        vertical: bool,
        exact: bool,
    ) -> None: ...
