from ...instances.layouts import Ints

class BeamPass:
    words: int
    complete: bool
    work: float
    best: float
    def advance(self, work: float, known: float) -> bool: ...
    def news(self) -> Ints | None: ...
