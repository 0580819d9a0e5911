from ..core.bin_set import BinSet
from ..core.ruin import Ruin

class Easing(Ruin):
    heat: float
    def __init__(
        self,
        bins: BinSet,
        cut_loss: float,
        area_gain: float,
        offcut_elsewhere: float,
        fuss: float,
        lenient: bool,
        most_removed: int,
    ) -> None: ...
