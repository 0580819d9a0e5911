"""What the beams for three stages and for guillotine cuts share."""

from ..core.base cimport placements_array, whole
from ..core.sheet_solver cimport most_parts


cdef class BeamPass:
    def __init__(self, Shapes shapes not None, const double[::1] values, const whole[::1] limits):
        self.most_placed = most_parts(shapes, limits)
        if values.shape[0] != shapes.kinds:
            raise ValueError("values need one entry for each part")
        self.arena, self.shapes, self.values = Arena(), shapes, values
        self.fields = Copies(limits, self.most_placed)
        self.words = self.fields.words
        self.placed = <Placed*>self.arena.take(self.most_placed, sizeof(Placed))

    cdef int clear(self, int width) except -1:
        if not 0 < width <= 1 << 16:
            raise ValueError("needs a width from 1 to 65,536")
        self.running, self.pass_arena, self.width, self.complete = False, Arena(), width, True
        return 0

    cdef bint step(self) noexcept nogil:
        return False

    cdef void improve(self, double value) noexcept nogil:
        self.best, self.improved, self.placed_count = value, True, 0

    def advance(self, double work, double known):
        """Whether the pass has ended. Only layouts worth 1 more than `known` are sought."""
        cdef double until = self.work + work
        self.best = max(self.best, known)
        with nogil:
            while self.running and self.work < until:
                self.running = self.step()
        return not self.running

    def news(self):
        """A layout better than at the last call, or None."""
        if self.improved:
            self.improved = False
            return placements_array(self.placed, self.placed_count)
