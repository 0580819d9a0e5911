from ...instances.layouts import Ints
from .layouts import Layouts

def first_fault(layouts: Layouts, cuts: Ints, spans: Ints) -> tuple[int, str, int, int] | None: ...
def pieces(
    layouts: Layouts, at: int, cuts: Ints
) -> tuple[tuple[str, int, int] | None, int, Ints]: ...
