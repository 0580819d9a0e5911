"""A job's parts, a column for each field."""

from __future__ import annotations

from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._kernels.plans.records import in_nanos
from ..fields import recall
from ..items import Material
from ..jobs import Job
from ..numbers import nanos
from .exact import Indices, Nanos


class PartColumns(NamedTuple):
    sizes: Nanos  # a row (length, width) for each
    rotate: NDArray[np.bool_]
    material: Indices
    materials: list[Material]


def part_columns(job: Job) -> PartColumns:
    return recall(job, _columns, "part_columns")


def _columns(job: Job) -> PartColumns:
    parts = job.parts
    sizes = in_nanos([part.length for part in parts] + [part.width for part in parts], nanos)
    of = attrgetter("material", "thickness")
    numbers = {each: number for number, each in enumerate(dict.fromkeys(map(of, parts)))}
    material = [numbers[of(part)] for part in parts] if len(numbers) > 1 else [0] * len(parts)
    rotate = np.array([part.rotate for part in parts])
    sizes = sizes.reshape(2, -1).T.copy()
    return PartColumns(sizes, rotate, np.array(material, np.int64), list(numbers))
