# The Lagrangian relaxation of the parts' limits in a two-stage layout.
#
# For any multipliers p >= 0, sum(p * limits) plus the table's optimum at values - p is a bound.
# Subgradient steps move the multipliers toward those that make it least.

from ..core.base cimport Arena, whole
from .strip_table cimport Rows, StripTable


cdef class StripRelaxation:
    cdef Arena arena
    cdef StripTable table  # rounds inward
    cdef double* reduced  # values less multipliers, at the last `evaluate`
    cdef double* direction
    cdef whole* usable  # the limits of the parts that could be placed, at the last `evaluate`
    cdef whole* used

    # Multipliers from the fluid knapsack: a good start.
    cdef void guess(self, double* multipliers, const double* values, const whole* limits,
                    whole room) noexcept nogil
    # The bound for members below `top` in a thickness of `room`.
    cdef double evaluate(self, const double* multipliers, const double* values, const whole* limits,
                         int top, whole room, Rows* rows) noexcept nogil
    # After `evaluate`, one step of `subgradient_step`.
    cdef bint step(self, double* multipliers, const double* values, double drop,
                   double memory) noexcept nogil
