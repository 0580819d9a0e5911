from collections.abc import Callable
from typing import Any, TypeVar

from numpy.typing import NDArray

_Record = TypeVar("_Record")

def in_nanos(numbers: list[int | float], nanos: Callable[[int | float], int]) -> NDArray[Any]: ...
def as_numbers(
    counts: NDArray[Any], from_nanos: Callable[[int], int | float]
) -> list[int | float]: ...
def records(kind: type[_Record], **columns: list[Any]) -> list[_Record]: ...
