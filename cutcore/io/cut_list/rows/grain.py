"""Reads which way each row's grain runs, from its cells, their legend and the user's codes."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ....model.errors import InputError, shown
from .. import cells
from .. import vocabulary as words
from ..orientation import sense_of, senses_of_copies
from ..tables.table import Row
from .cell_reader import CellReader

CODES = ("length", "width", "none")  # what a user may say that a code means

_ANGLES = re.compile(r"(?:0|90|180|270|360)(?: (?:0|90|180|270|360))*")
_LEGEND = re.compile(r"(\w+) ?[=:] ?([^\W\d][^=:,;/|)\]]*?)(?=\s*(?:[,;/|)\]]|\w+ ?[=:]|$))")


class Orienter:
    """Says of each row whether its grain runs along "x" or "y", or "" if the part may turn."""

    def __init__(self, reader: CellReader, codes: Mapping[str, str]) -> None:
        self._reader, self._sides = reader, reader.columns.sides
        self._codes = {cells.word(code): sense for code, sense in codes.items()}
        self._legends: dict[str, dict[str, str]] = {}
        self._said: dict[str, set[str | None]] = {}
        self._in_degrees = False  # so that 0 is a direction, and not "no"
        for field in reader.index.keys() & {"grain", "rotate"}:
            pairs = _LEGEND.findall(reader.table.title(reader.index[field]))
            self._legends[field] = {
                cells.word(code): text for code, text in pairs if sense_of(text)
            }
            texts = set(reader.table.filled(reader.index[field]))
            self._said[field] = {self._meaning(field, text) for text in texts}
            self._in_degrees |= field == "grain" and "90" in map(cells.word, texts)

    def _meaning(self, field: str, text: str) -> str | None:
        said = cells.word(text)
        if said in self._codes:
            return {"length": "x", "width": "y", "none": "none"}[self._codes[said]]
        return sense_of(self._legends[field].get(said, text))

    def axis(self, row: Row) -> str:
        parsed = self._reader.parsed
        grain = parsed(row, "grain", self._grain, row) if "grain" in self._said else None
        lock = parsed(row, "rotate", self._lock, row) if "rotate" in self._said else None
        return grain or lock or ""

    def _grain(self, text: str, row: Row) -> str | None:
        sense = self._meaning("grain", text)
        if sense == "no" and cells.word(text) == "0" and self._in_degrees:
            return "x"
        if sense in ("no", "none", "nothing"):
            return None
        if sense is None and re.fullmatch("(?:2|90)(?: 0+)?", cells.word(text)):
            self._doubt(row, text, "along the width", "length")
            return "y"
        return self._direction(sense, text, row, f"write yes, no, {' or '.join(self._sides)}")

    def _lock(self, text: str, row: Row) -> str | None:
        sense, said = self._meaning("rotate", text), self._said["rotate"]
        if not text and said == {"yes"}:
            self._reader.note(row, "an empty rotation beside ones that say yes is taken as no")
            return "x"
        if not text or sense in ("yes", "none"):
            return None
        if sense is None and _ANGLES.fullmatch(angles := words.plain_words(text)):
            return None if {"90", "270", "360"} & {*angles.split()} else "x"
        if sense is None and text == "2":  # one program's "same as material"
            sense = "by material"
        if sense == "by material" and "grain" in self._said:
            return None
        if sense in ("no", "nothing"):
            if text and said & {"length", "width"}:
                self._doubt(row, text, "as not turning", "none")
            return "x"
        return self._direction(sense, text, row, "write yes or no")

    def _direction(self, sense: str | None, text: str, row: Row, remedy: str) -> str:
        sides = self._sides
        if sense in ("x", "y"):
            return sense
        if sense in ("yes", "fixed", "across"):
            return "xy"[sense == "across"]
        if sense == "by material":
            self._reader.note(
                row,
                "rotation is left to the material, which is not in the file: not turned; "
                f"--grain-code {shown(text + '=none')} lets it turn",
            )
            return "x"
        if sense in ("horizontal", "vertical"):
            return self._by_bearing(sense, text, row)
        if sense in sides:
            return "xy"[sides.index(sense)]
        if sense:
            raise InputError(f"write {sides[0]} or {sides[1]}, since the list has no {sense}")
        if senses_of_copies(text):
            raise InputError("the copies differ, so give each a row of its own")
        raise InputError(f"{remedy}, or say what it means: --grain-code CODE=length, width or none")

    def _by_bearing(self, sense: str, text: str, row: Row) -> str:
        if "height" in self._sides:
            upright = self._sides.index("height")
            return "xy"[upright if sense == "vertical" else 1 - upright]
        if sense == "vertical" and any("horizontal" in said for said in self._said.values()):
            self._doubt(row, text, "along the width", "length")
            return "y"
        self._doubt(row, text, "along the length", "width")
        return "x"

    def _doubt(self, row: Row, text: str, taken: str, other: str) -> None:
        self._reader.note(
            row,
            f"{shown(text)} is taken {taken}, but programs differ; "
            f"--grain-code {shown(f'{text}={other}')} says otherwise",
        )
