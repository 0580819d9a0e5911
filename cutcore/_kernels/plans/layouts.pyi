from ...instances.layouts import Ints

class Layouts:
    count: int
    def __init__(
        self,
        saw: tuple[int, ...],
        layouts: Ints,
        placements: Ints,
        sizes: Ints,
        defects: Ints,
        following: Ints,
    ) -> None: ...
