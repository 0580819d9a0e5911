"""Writes tables as an xlsx workbook, so that text stays text and numbers stay numbers.

The XML is written here, since a library's object for each cell takes ten times as long, and its
temporary files are one more way to fail.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from functools import cache
from html import escape
from io import BytesIO
from itertools import chain, islice
from zipfile import ZIP_DEFLATED, ZipFile

from ...model.errors import InputError
from ..content.records import Cell, DataTable, Inches
from ..wording import decimal, letters

_MOST_ROWS, _MOST_LETTERS = 2**20, 32_767  # of a worksheet, and of a cell
_ROWS_AT_ONCE = 2_000  # the first of these batches sets the columns' widths
_WIDEST_COLUMN = 48
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPES = "application/vnd.openxmlformats-"
_BOLD, _FRACTION = 1, 2  # among the cell formats below; 13 is the built-in "# ??/??"
_STYLES = f"""<styleSheet {_MAIN}><fonts count="2">
<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font>
</fonts><fills count="2"><fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
<xf numFmtId="13" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>"""


def as_xlsx(tables: Sequence[DataTable], title: str, made: datetime) -> bytes:
    """One worksheet a table."""
    file, cells = BytesIO(), _Cells()
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:

        def add(name: str, pieces: Iterator[str] | list[str]) -> None:
            with archive.open(name, "w") as part:  # this way it gets a fixed date
                part.write(b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n')
                for piece in pieces:
                    part.write(piece.encode())

        for name, content in _frame(tables, title, made).items():
            add(name, [content])
        for number, table in enumerate(tables, 1):
            add(f"xl/worksheets/sheet{number}.xml", _worksheet(table, cells))
        add("xl/sharedStrings.xml", [f"<sst {_MAIN}>", "".join(cells.texts), "</sst>"])
    return file.getvalue()


class _Cells:
    """Gives the XML that follows a cell's address, and keeps the workbook's texts."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.ending = cache(self._ending)

    def _ending(self, cell: Cell) -> str:
        if cell is None or cell == "":
            return "/>"
        if isinstance(cell, Inches):
            return f' s="{_FRACTION}"><v>{decimal(cell.nanos)}</v></c>'
        if not isinstance(cell, str):
            return f"><v>{cell!r}</v></c>"
        text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", cell[:_MOST_LETTERS])  # not a code
        self.texts.append(f'<si><t xml:space="preserve">{escape(text, quote=False)}</t></si>')
        return f' t="s"><v>{len(self.texts) - 1}</v></c>'


def _worksheet(table: DataTable, cells: _Cells) -> Iterator[str]:
    columns, rows = [letters(at + 1) for at in range(len(table.columns))], iter(table.rows)
    first = list(islice(rows, _ROWS_AT_ONCE))
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" '
        'topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>'
    )
    for at, (name, *values) in enumerate(zip(table.columns, *first, strict=True), 1):
        shown = (decimal(v.nanos) if isinstance(v, Inches) else str(v or "") for v in set(values))
        width = min(max(len(name) + 4, max(map(len, shown), default=0) + 3), _WIDEST_COLUMN)
        yield f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>'
    line = "".join(f'<c r="{column}{{0}}"{{{at}}}' for at, column in enumerate(columns, 1))
    written, ending = f'<row r="{{0}}">{line}</row>'.format, cells.ending
    heads = (f' s="{_BOLD}"{ending(name)}' for name in table.columns)
    yield "</cols><sheetData>" + written(1, *heads)
    count = 1
    for batch in chain([first], iter(lambda: list(islice(rows, _ROWS_AT_ONCE)), [])):
        yield "".join(written(str(n), *map(ending, row)) for n, row in enumerate(batch, count + 1))
        count += len(batch)
        if count > _MOST_ROWS:
            raise InputError(
                f"the plan has more rows of {table.name} than the {_MOST_ROWS:,} that a worksheet "
                "holds; write a CSV file instead"
            )
    yield f'</sheetData><autoFilter ref="A1:{columns[-1]}{count}"/></worksheet>'


def _frame(tables: Sequence[DataTable], title: str, made: datetime) -> dict[str, str]:
    """The parts of the package that say what the others are."""
    numbers = range(1, len(tables) + 1)
    parts = {f"worksheets/sheet{number}.xml": "worksheet" for number in numbers}
    parts |= {"styles.xml": "styles", "sharedStrings.xml": "sharedStrings"}
    types = "".join(
        f'<Override PartName="/xl/{name}" '
        f'ContentType="{_TYPES}officedocument.spreadsheetml.{kind}+xml"/>'
        for name, kind in {"workbook.xml": "sheet.main", **parts}.items()
    )
    sheets = "".join(
        f'<sheet name="{table.name.capitalize()}" sheetId="{number}" r:id="rId{number}"/>'
        for number, table in enumerate(tables, 1)
    )
    stamp = made.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds")
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPES}package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/><Override PartName='
        f'"/docProps/core.xml" ContentType="{_TYPES}package.core-properties+xml"/>{types}</Types>',
        "_rels/.rels": _links(
            {
                "xl/workbook.xml": f"{_RELATIONS}/officeDocument",
                "docProps/core.xml": f"{_SCHEMAS}/package/2006/relationships/metadata/"
                "core-properties",
            }
        ),
        "docProps/core.xml": f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/'
        'core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://'
        'purl.org/dc/terms/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'
        f"<dc:title>{escape(title)}</dc:title><dc:creator>cutcore</dc:creator><dcterms:created "
        f'xsi:type="dcterms:W3CDTF">{stamp}Z</dcterms:created></cp:coreProperties>',
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/>'
        f"</bookViews><sheets>{sheets}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _links({n: f"{_RELATIONS}/{k}" for n, k in parts.items()}),
        "xl/styles.xml": _STYLES,
    }


def _links(targets: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{kind}" Target="{target}"/>'
        for number, (target, kind) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'
