"""Subgradient steps on Lagrangian multipliers (Held, Wolfe and Crowder, 1974)."""

from .sheet_solver cimport critical_density

import numpy as np


cdef void fluid_multipliers(Shapes shapes, double* multipliers, const double* values,
                            const whole* limits, double area) noexcept nogil:
    cdef double density = critical_density(shapes, values, limits, area)
    cdef int part
    for part in range(shapes.kinds):
        multipliers[part] = max(0.0, values[part] - density * shapes.area[part])


cdef bint subgradient_step(Shapes shapes, double* multipliers, double* direction,
                           const double* values, const whole* used, const whole* limits,
                           double drop, double memory) noexcept nogil:
    # Steps are scaled by area, since a part's multiplier is likely to grow with it.
    cdef double excess, norm = 0
    cdef int part
    for part in range(shapes.kinds):
        excess = memory * direction[part] + (1 - memory) * (used[part] - limits[part])
        if limits[part] == 0 or (excess < 0 and multipliers[part] <= 0):
            excess = 0
        direction[part] = excess
        norm += excess * excess * shapes.area[part]
    if norm <= 0:
        return False
    for part in range(shapes.kinds):
        multipliers[part] += drop / norm * direction[part] * shapes.area[part]
        multipliers[part] = max(0.0, min(multipliers[part], values[part]))
    return True


def stepped(Shapes shapes not None, const double[::1] multipliers, double[::1] direction,
            const double[::1] values, const whole[::1] used, const whole[::1] limits, double drop,
            double memory):
    """The multipliers after one step, which also turns the direction."""
    if not (0 < shapes.kinds == multipliers.shape[0] == direction.shape[0] == values.shape[0]
            == used.shape[0] == limits.shape[0]):
        raise ValueError("each array needs one entry for each part")
    moved = np.array(multipliers)
    cdef double[::1] view = moved
    subgradient_step(shapes, &view[0], &direction[0], &values[0], &used[0], &limits[0], drop,
                     memory)
    return moved
