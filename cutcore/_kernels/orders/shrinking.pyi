from ..core.bin_set import BinSet
from ..core.ruin import Ruin

class Shrinking(Ruin):
    length: int
    def __init__(
        self, bins: BinSet, axis: int, stride: int, shortest: int, whole_end: bool = False
    ) -> None: ...
