from ...instances.layouts import Floats, Ints
from .base import Shapes

def stepped(
    shapes: Shapes,
    multipliers: Floats,
    direction: Floats,
    values: Floats,
    used: Ints,
    limits: Ints,
    drop: float,
    memory: float,
) -> Floats: ...
