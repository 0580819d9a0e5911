from ...instances.layouts import Floats, Ints
from .base import Shapes
from .bin import Geometry
from .features import Features

class BinSet:
    def __init__(
        self,
        geometry: Geometry,
        shapes: Shapes,
        lengths: Ints,
        widths: Ints,
        price: Floats,
        supply: Ints,
        slots: int,
        seed: int,
        features: Features | None = None,
    ) -> None: ...
    def fitted(self, stock: int, rows: Ints) -> tuple[Ints, Ints | None, float, float] | None: ...
