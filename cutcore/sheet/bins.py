"""Builds the bins that ruin and recreate works on, and runs it on them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .._kernels.core.bin import Geometry
from .._kernels.core.bin_set import BinSet
from .._kernels.core.features import Features
from .._kernels.core.ruin import Ruin
from .._kernels.free.free_space import FreeSpace
from .._kernels.guillotine.cut_tree import CutTree
from .._kernels.guillotine.positioned_tree import PositionedTree
from ..instances.features import DEFECTS, MIN_WASTE, STRIP_LIMITS
from ..instances.layouts import Floats, Ints
from ..instances.parts import Parts, Rules
from ..race.budget import STEP
from ..race.findings import Found

HONOURED = frozenset({DEFECTS, MIN_WASTE, STRIP_LIMITS})  # by positioned trees and free spaces
MOST_PIECES = 2000  # on a bin, since every move surveys them all


def _geometry(parts: Parts, rules: Rules, pieces: int, features: Features | None) -> Geometry:
    length, width = parts.least_sides
    if rules.free:
        return FreeSpace(pieces, length, width, features.most_defects if features else 0)
    if features:
        return PositionedTree(pieces, length, width, *rules, features)
    return CutTree(pieces, length, width, *rules)


def bins_for(
    parts: Parts,
    rules: Rules,
    stock: tuple[Ints, Ints, Floats, Ints],  # lengths, widths, prices, supplies
    slots: int,
    seed: int,
    features: Features | None = None,
) -> BinSet:
    length, width = max(stock[0].tolist()), max(stock[1].tolist())
    geometry = _geometry(parts, rules, min(MOST_PIECES, parts.most_on(length, width)), features)
    return BinSet(geometry, parts.shapes_on(length, width), *stock, slots, seed, features)


def lone_sheet(
    parts: Parts, length: int, width: int, rules: Rules, seed: int, features: Features | None = None
) -> BinSet:
    stock = np.array([length]), np.array([width]), np.ones(1), np.ones(1, np.int64)
    return bins_for(parts, rules, stock, 1, seed, features)


def until_stalled(
    search: Ruin, patience: float, found: Callable[[Any], Found], work: float = STEP
) -> Iterator[Found]:
    """Runs a search that has started, until so many steps in a row gain nothing.

    `found` turns its better bins into a finding.
    """
    alive, idle = True, 0
    while alive and idle < patience:
        alive, bins = search.advance(work), search.news()
        idle = 0 if bins else idle + 1
        yield [work, found(bins)] if bins else work
