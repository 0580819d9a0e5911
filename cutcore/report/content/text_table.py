"""Rows of text for people, before any format has set them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple


class TextTable(NamedTuple):
    title: str
    columns: list[str]
    numeric: list[bool]
    rows: Sequence[Sequence[str]]
    parts: Sequence[int]  # the part that each of the first rows is about
    bands: Sequence[int]  # or the band
    headings: Mapping[int, str] | None  # of steps: a row's index -> the line that stands over it

    @property
    def holds_steps(self) -> bool:
        return self.headings is not None


def table(
    title: str,
    columns: list[str],
    rows: Sequence[Sequence[str]],
    parts: Sequence[int] = (),
    *,
    bands: Sequence[int] = (),
    headings: Mapping[int, str] | None = None,
) -> TextTable:
    """A column whose name starts with `>` is set flush right. Empty columns are left out."""
    used = [at for at in range(len(columns)) if any(map(itemgetter(at), rows))]
    if len(used) < len(columns):
        rows = list(zip(*(map(itemgetter(at), rows) for at in used), strict=True))
    return TextTable(
        title,
        [columns[at].removeprefix(">") for at in used],
        [columns[at].startswith(">") for at in used],
        rows,
        parts,
        bands,
        headings,
    )
