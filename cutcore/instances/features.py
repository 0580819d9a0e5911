"""What makes a sheet or a saw less than perfect. Most searches ignore it."""

from __future__ import annotations

from typing import Any, NamedTuple

DEFECTS, MIN_WASTE, STRIP_LIMITS = "defects", "min_waste", "min_strip and max_strip"


def has_features(instance: Any) -> bool:
    return bool(instance.features)


class SawLimits(NamedTuple):
    """Widths between two cuts, or between a cut and the edge of the sheet. 0 is no limit."""

    sawdust: int = 0  # waste up to this wide goes with the cut beside a part, and is always allowed
    min_waste: int = 0  # of any other waste
    min_strip: int = 0  # of a first-stage strip that holds parts
    max_strip: int = 0

    @property
    def features(self) -> frozenset[str]:
        given = {MIN_WASTE: self.min_waste, STRIP_LIMITS: self.min_strip or self.max_strip}
        return frozenset(feature for feature, width in given.items() if width)


NO_LIMITS = SawLimits()
