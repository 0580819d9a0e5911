"""A plan in a screenful of plain text."""

from __future__ import annotations

from ...model.plan import Plan
from ..content import overview
from ..content.plan_view import PlanView
from ..content.text_table import TextTable
from ..drawing.lettering import columns_taken

_MOST_ROWS = 20
_WIDEST_CELL = 48


def summary(plan: Plan) -> str:
    view = PlanView(plan, times="x")  # any terminal can show it
    lines = [*filter(None, [view.name]), overview.headline(view), ""]
    lines += [f"{name:<8} {value}" for name, value in overview.facts(view)]
    for table in overview.tables(view):
        lines += ["", table.title, *aligned(table)]
    return "\n".join(lines)


def aligned(table: TextTable, most: int = _MOST_ROWS) -> list[str]:
    rows = [
        [cell if len(cell) <= _WIDEST_CELL else cell[: _WIDEST_CELL - 3] + "..." for cell in row]
        for row in [table.columns, *table.rows[:most]]
    ]
    widths = [max(map(columns_taken, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        line = ""
        for cell, width, numeric in zip(row, widths, table.numeric, strict=True):
            padding = " " * (width - columns_taken(cell))
            line += "  " + (padding + cell if numeric else cell + padding)
        lines.append(line.rstrip())
    if len(table.rows) > most:
        lines.append(f"  and {len(table.rows) - most:,} more, listed in the HTML and PDF")
    return lines
