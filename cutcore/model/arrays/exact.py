"""Arrays of nanos. Most are of int64; those of vast sheets hold Python's integers."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._kernels.plans.records import magnitude

Nanos: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.int64]

_SAFE = 2**57  # a few such add without overflow


def exact(rows: Any, columns: int) -> Nanos:
    """An array of some rows of integers."""
    try:
        array = np.asarray(rows, np.int64).reshape(-1, columns)
        if magnitude(array.ravel()) < _SAFE:
            return array
    except OverflowError:
        pass
    return np.array(rows, object).reshape(-1, columns)


def times(array: Nanos, factor: int) -> Nanos:
    if array.dtype != object and max(1, magnitude(array.ravel())) * factor >= _SAFE:
        array = array.astype(object)
    return array * factor


class Grid:
    """Whole numbers for the kernels, where nanos are too large.

    A coordinate becomes its whole steps, and the rank of what is left among all such remainders.
    That keeps how the distance between any two compares with any multiple of the step.
    """

    def __init__(self, step: int, coordinates: Nanos) -> None:
        self._step = step
        self._remainders = np.unique(np.append(coordinates.astype(object) % step, 0))
        self.per_nano = len(self._remainders) / step

    def there(self, nanos: Nanos) -> Indices:
        """What lies beyond any sheet stays so."""
        nanos = nanos.astype(object)
        ranks = self._remainders.searchsorted(nanos % self._step)
        numbers = nanos // self._step * len(self._remainders) + ranks
        return np.array(numbers.clip(-3 * _SAFE, 3 * _SAFE), np.int64)

    def back(self, numbers: Indices) -> Nanos:
        steps, ranks = np.divmod(numbers, len(self._remainders))
        nanos: Nanos = steps.astype(object) * self._step + self._remainders[ranks]
        return nanos

    def holds(self, nanos: Nanos) -> bool:
        return bool(self.there(nanos).max() < 2 * _SAFE)
