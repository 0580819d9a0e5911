from ...instances.layouts import Floats, Ints

class WidestFirst:
    def __init__(
        self, widths: Ints, pitches: Ints, parts: Ints, demands: Ints, rolls: Ints, max_lanes: int
    ) -> None: ...
    def runs(self, rooms: Ints, costs: Floats, worth: float) -> tuple[Ints, Ints]: ...
