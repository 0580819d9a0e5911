from typing import Any

from ...instances.layouts import Floats, Ints
from .bin_set import BinSet

class Ruin:
    def __init__(self, bins: BinSet, most_removed: int = ...) -> None: ...
    def start(
        self,
        quantity: Ints,
        worth: Floats,
        layouts: list[tuple[int, int, Ints]],
        selecting: bool = False,
    ) -> bool: ...
    def advance(self, work: float) -> bool: ...
    def news(self) -> list[tuple[Any, ...]] | None: ...
