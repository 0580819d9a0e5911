"""A plan's edge bands, each with the letter that marks it in tables, drawings and labels."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...model.banding import EDGES, Band
from ...model.jobs import Job
from ...model.totals import band_lengths
from ..wording import Units, letters, safe

_SHORT_EDGES = ("L1", "L2", "W1", "W2")


class Bands:
    """Bands are numbered from 0, in the order that the job first names them."""

    def __init__(self, job: Job, produced: Sequence[int], units: Units) -> None:
        self._parts, self._units = job.parts, units
        wanted = [  # a roll's surplus is not banded
            count if part.quantity is None else min(count, part.quantity)
            for part, count in zip(job.parts, produced, strict=True)
        ]
        self.lengths = band_lengths(job, wanted)
        self.kinds: list[Band] = list(self.lengths)
        self._numbers = {band: number for number, band in enumerate(self.kinds)}

    def on(self, part: int) -> tuple[int | None, ...]:
        """The band on the bottom, top, left and right edge of the unturned part; () if none."""
        if not (edges := self._parts[part].edges):
            return ()
        return tuple(
            self._numbers.get((edges[edge].get("name"), edges[edge].get("thickness")))
            if edge in edges
            else None
            for edge in EDGES
        )

    def edges_by_band(self, part: int) -> dict[int, str]:
        """Such as {0: "L1 L2", 1: "W1"}."""
        found: dict[int, str] = {}
        for edge, band in zip(_SHORT_EDGES, self.on(part), strict=False):
            if band is not None:
                found[band] = f"{found.get(band, '')} {edge}".lstrip()
        return found

    def brief(self, part: int) -> str:
        if not self._parts[part].edges:
            return ""
        return ", ".join(
            f"{mark(band)}: {edges}" for band, edges in self.edges_by_band(part).items()
        )

    def name(self, band: int) -> str:
        return self.described(self.kinds[band])

    def described(self, band: Band) -> str:
        name, thickness = band
        words = [safe(name or ""), self._units.size(thickness) if thickness else ""]
        said = re.sub(r"(?<=\d) (?=\D)", "", words[0].replace(",", "."))
        if words[1] and words[1].replace(" ", "") in said.split():
            words.pop()  # "ABS 2mm" says its thickness already
        return ", ".join(filter(None, words)) or "band"


def mark(band: int) -> str:
    return letters(band + 1).lower()
