"""A job's parts, a column for each field."""

from __future__ import annotations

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
    parts, numbers = job.parts, dict[Material, int]()
    sizes = in_nanos([side for part in parts for side in (part.length, part.width)], nanos)
    material = [numbers.setdefault((part.material, part.thickness), len(numbers)) for part in parts]
    rotate = np.array([part.rotate for part in parts])
    return PartColumns(sizes.reshape(-1, 2), rotate, np.array(material, np.int64), list(numbers))
