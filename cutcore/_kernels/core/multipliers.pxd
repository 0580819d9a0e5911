# Lagrangian multipliers on the parts' limits, for any relaxation that ignores those limits.

from .base cimport Shapes, whole


# The duals of the fluid knapsack in an area: a good start.
cdef void fluid_multipliers(Shapes shapes, double* multipliers, const double* values,
                            const whole* limits, double area) noexcept nogil
# A step that aims to lower the bound by `drop`, given the copies that the relaxation `used`.
# `memory` is the share of the last `direction` to keep. False if no step can help.
cdef bint subgradient_step(Shapes shapes, double* multipliers, double* direction,
                           const double* values, const whole* used, const whole* limits,
                           double drop, double memory) noexcept nogil
