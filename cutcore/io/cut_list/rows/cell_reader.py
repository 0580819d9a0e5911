"""Reads single cells by field, and files what is wrong with them under their row and column."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from ....model.errors import InputError, shown
from ...typed_numbers import Notation, decimal_mark
from ...typed_sizes import Size, parse_size
from .. import vocabulary as words
from ..columns.choosing import ChosenColumns
from ..findings import Findings
from ..headings import EDGE_TRIMS
from ..tables.table import UNCALCULATED, ListTable, Row, cell

SIDE_FIELDS = ("length", "width", "size")
THICKEST = 100  # millimetres: no sheet is thicker

_NUMERIC = (*SIDE_FIELDS, "third", "thickness", "trim", *EDGE_TRIMS, "cost", "value")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?-[A-Z][a-z]{2}$")
_FOREIGN_UNIT = re.compile(r"(?<=[\d ])[^\W\d]{1,12}(?:[\"\u05f4][^\W\d])?")


class CellReader:
    def __init__(
        self, table: ListTable, columns: ChosenColumns, decimal: str | None, findings: Findings
    ) -> None:
        self.table, self.columns, self.index = table, columns, columns.index
        self.findings = findings
        numbers = (
            text for f in _NUMERIC if f in self.index for text in table.column(self.index[f])
        )
        usual = table.separator in (",", "|")
        self.notation = Notation(decimal or decimal_mark(numbers), bool(decimal), usual)
        sides = (t for f in SIDE_FIELDS if f in self.index for t in table.column(self.index[f]))
        self.in_hundreds = any(re.match("[0-9]{3}", text) for text in sides)

    def text(self, row: Row, field: str) -> str:
        return cell(row, self.index[field]) if field in self.index else ""

    def note(self, row: Row, text: str) -> None:
        self.findings.note(text, row.number)

    def fault(self, row: Row, field: str, remedy: str) -> None:
        text, title = self.text(row, field), self.table.title(self.index[field])
        if text == UNCALCULATED:
            said = (
                "a formula that was never calculated; recalculate the workbook in a spreadsheet "
                "and save it, or type the value"
            )
        else:
            said = f"{shown(text) if text else 'empty'}; {remedy}"
        name = "a side" if field == "third" else field
        place = f"row {row.number}, column {shown(title)}"
        self.findings.faults.append((row.number, f"{place}: {name} is {said}"))

    def parsed(self, row: Row, field: str, parse: Callable[..., Any], *more: Any) -> Any:
        """None for a cell that is at fault."""
        try:
            return parse(self.text(row, field), *more)
        except InputError as error:
            self.fault(row, field, str(error))
            return None

    def size(self, text: str, field: str, row_unit: str | None, small: bool = False) -> Size:
        """A side, or with `small` a thickness or trim, which may be 0."""
        if not text:
            raise InputError("fill it in, or remove the row")
        if _DATE.match(text):
            raise InputError("a spreadsheet made it a date, so format it as text and type it again")
        table = self.table
        own = table.heading(self.index[field]).unit or row_unit
        is_thickness = field == "thickness"
        stated = (is_thickness and table.thickness_unit) or table.unit
        size = parse_size(
            with_symbols(text),
            self.notation,
            own or stated,
            small=small,
            millimetre_scale=self.in_hundreds,
        )
        if not size.amount and not small:
            raise InputError("give a size above zero")
        if is_thickness and not own and stated and size.to("mm") > THICKEST:
            return parse_size(with_symbols(text), self.notation, "mm", small=True)
        return size


def with_symbols(text: str) -> str:
    """With the units of other languages written as mm, cm and in."""
    if not _FOREIGN_UNIT.search(text):
        return text
    return _FOREIGN_UNIT.sub(lambda m: words.UNITS.get(words.plain_words(m[0]), m[0]), text)
