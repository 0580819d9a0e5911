from ..core.bin_set import BinSet
from ..core.ruin import Ruin

class Repeating(Ruin):
    def __init__(self, bins: BinSet) -> None: ...
