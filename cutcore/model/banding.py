"""Edge banding: how a part describes it, and how much of each band a plan takes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from .errors import located
from .fields import FrozenDict, known_keys, text
from .limits import MAX_SIZE
from .numbers import Number, amount

Edges: TypeAlias = Mapping[str, Mapping[str, Any]]
Band: TypeAlias = tuple[str | None, Number | None]  # name, thickness

EDGES = ("length1", "length2", "width1", "width2")  # bottom, top, left, right
_BAND_KEYS = ("name", "thickness", "overlength")


def checked_edges(value: object) -> Edges | None:
    """The stored form of a part's `edges`. An edge or a key that is None is left out."""
    bands: dict[str, Mapping[str, Any]] = {}
    for edge, band in known_keys(value, "edges", EDGES).items():
        keys = known_keys(band, f"edges: {edge}", _BAND_KEYS)
        with located(f"edges: {edge}"):
            bands[edge] = FrozenDict(
                (key, text(given, key) if key == "name" else amount(given, key, MAX_SIZE))
                for key, given in keys.items()
            )
    return FrozenDict(bands) or None
