"""A whole plan as one picture: every layout at one scale, on its own light ground."""

from __future__ import annotations

from operator import mul

from ...model.measures import extent
from ..content import overview
from ..content.plan_view import Page, PlanView
from ..wording import DOT, counted
from . import style
from .layout import Drafter
from .legend import legend
from .lettering import ems, shortened
from .shapes import INK, Drawing, Rect, Text

_MARGIN, _GUTTER, _CAPTION = 22, 20, 22
_WIDTH, _WIDEST = 1000, 2400
_ROOM_FOR_A_LABEL = 32  # the side of a square that holds a name and size; nine parts in ten get it
_KEY_COLUMN, _KEY_ROW = 250, 15


def poster(view: PlanView) -> Drawing:
    drafter = Drafter(view)
    columns, cell, scale = _grid(view, drafter)
    width = max(640, columns * (cell + _GUTTER) - _GUTTER)
    sheet = Drawing(width + 2 * _MARGIN, _MARGIN)
    _header(view, sheet)
    for first in range(0, len(view.pages), columns):
        top = sheet.height
        for column, page in enumerate(view.pages[first : first + columns]):
            x = _MARGIN + column * (cell + _GUTTER)
            _caption(view, page, sheet, x, top, cell if columns > 1 else width)
            picture = drafter.draw(page, cell, scale)
            sheet.place(picture, x, top + _CAPTION)
            sheet.height = max(sheet.height, top + _CAPTION + picture.height + 14)
    _key(view, sheet, "Key", dict.fromkeys(sorted(sheet.abridged), ""))
    missing = {left.part: f"{left.quantity:,} of " for left in view.plan.unplaced}
    _key(view, sheet, "Unplaced", missing)
    sheet.height += _MARGIN - 14
    ground = Rect(0.5, 0.5, sheet.width - 1, sheet.height - 1, style.PAPER, "#d0d7de", radius=8)
    sheet.shapes.insert(0, ground)
    return sheet


def _grid(view: PlanView, drafter: Drafter) -> tuple[int, float, float]:
    """Columns, their width and the scale. Small parts get larger drawings in fewer columns."""
    pages = view.pages
    if not pages:
        return 1, 0, 0
    columns = 1 if len(pages) == 1 else 2 if len(pages) <= 6 or view.slitting else 3
    cell = {1: 800, 2: (_WIDTH - _GUTTER) / 2, 3: 400}[columns]
    scales = [drafter.scale_to_fit(page, cell, cell) for page in pages]
    if view.slitting:  # as tall as the tallest that a run asks for, on the widest roll
        across = [view.extent(page)[1] for page in pages]
        return columns, cell, max(map(mul, scales, across)) / max(across)
    scale = min(scales)
    extents = [extent(view.job.parts[entry.part]) for page in pages for entry in page.entries]
    sides = sorted((length * width) ** 0.5 * scale for length, width in extents)
    small = sides[len(sides) // 10] if sides else _ROOM_FOR_A_LABEL
    zoom = max(1, min(_WIDEST / cell, _ROOM_FOR_A_LABEL / small))
    widest = max(340, scale * zoom * max(view.extent(page)[0] for page in pages))
    if len(pages) > 1:
        columns = max(1, min(len(pages), round(columns * cell / widest + 0.1)))
    return columns, widest, scale * zoom


def _header(view: PlanView, sheet: Drawing) -> None:
    facts, room = dict(overview.facts(view)), sheet.width - 2 * _MARGIN
    notes = [f"{name.lower()} {facts[name]}" for name in ("Cost", "Value") if name in facts]
    notes += counted(sum(view.produced), "part"), f"kerf {view.units.size(view.job.kerf)}"
    if view.sawn and view.plan.cut_count is not None:
        notes += counted(view.plan.cut_count, "cut"), counted(view.plan.turn_count or 0, "turn")
    title, colour = overview.headline(view), INK if view.plan.complete else style.ALERT
    head = shortened(view.title, room / 12 - 10) + DOT + view.date
    sheet.shapes += [
        Text(_MARGIN, _MARGIN + 3, head, 12),
        Text(_MARGIN, _MARGIN + 25, title, min(18, room / ems(title) / 1.1), colour, bold=True),
        Text(_MARGIN, _MARGIN + 47, shortened(DOT.join(notes), room / 11), 11, style.FAINT_INK),
    ]
    marks = legend(view, room)
    sheet.place(marks, _MARGIN, sheet.height + 59)
    sheet.height += 64 + marks.height


def _caption(view: PlanView, page: Page, sheet: Drawing, x: float, y: float, room: float) -> None:
    end, y = x + room, y + 10
    sheet.shapes.append(Text(x, y, page.title, 12, bold=True))
    x += 12.6 * ems(page.title) + 6
    if page.count > 1:
        repeat = f"x {page.count:,}"
        width = 11.5 * ems(repeat) + 10
        sheet.shapes += [
            Rect(x, y - 8, width, 16, INK, radius=8),
            Text(x + width / 2, y, repeat, 11, "#ffffff", "middle", bold=True),
        ]
        x += width + 7
    *name, size, used = view.caption(page)
    spare = (end - x) / 10.5 - ems(DOT.join(["", size, used]))
    if name and ems(name[0]) > spare:
        name = [shortened(view.material(page) or name[0], spare)]
    text = DOT.join([*name, size, used])
    sheet.shapes.append(Text(x, y, text, 10.5, style.FAINT_INK))


def _key(view: PlanView, sheet: Drawing, title: str, prefixes: dict[int, str]) -> None:
    if not prefixes:
        return
    sheet.shapes.append(Text(_MARGIN, sheet.height + 6, title, 11, bold=True))
    columns = int((sheet.width - 2 * _MARGIN) // _KEY_COLUMN)
    pitch = (sheet.width - 2 * _MARGIN) / columns
    for at, (part, prefix) in enumerate(prefixes.items()):
        row, column = divmod(at, columns)
        x, y = _MARGIN + column * pitch, sheet.height + 23 + row * _KEY_ROW
        size = DOT + view.part_sizes[part]
        name = shortened(prefix + view.part_tags[part], (pitch - 24) / 10 - ems(size))
        sheet.shapes += [
            Rect(x, y - 4.5, 12, 9, style.part_fill(part), style.EDGE),
            Text(x + 17, y, name + size, 10),
        ]
    sheet.height = y + 20
