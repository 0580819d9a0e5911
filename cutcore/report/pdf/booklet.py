"""A plan laid out on paper: an overview, then each layout on a page of its own."""

from __future__ import annotations

from ..content import instructions, overview
from ..content.plan_view import Page, PlanView
from ..content.text_table import TextTable
from ..drawing import style
from ..drawing.layout import Drafter
from ..drawing.legend import legend
from ..drawing.lettering import ems, shortened, wrapped
from ..drawing.shapes import INK, Drawing, Text
from ..wording import DOT
from .painter import PdfFile, PdfPage
from .printed_table import PrintedTable

_MARGIN, _FOOT = 36, 44
_SIZE, _SMALL = 8.5, 7.0  # of tables: small letters keep a long one on its layout's page
_TITLE = 20  # the height of a table's title
_LOWEST, _TALLEST, _AROUND_PICTURE = 290, 420, 10  # heights of a drawing, and of its margins
_CROWDED = 1.4  # a drawing that wants this zoom takes a whole page
_MOST_LINES = 4  # of a paragraph that holds users' text


def booklet(view: PlanView, paper: tuple[float, float], file: PdfFile) -> None:
    pages, drafter = _Pages(paper, file), Drafter(view, cuts=True)
    _overview(view, pages)
    for page in view.pages:
        _layout(view, drafter, page, pages)
    pages.turn()
    count, ink = len(pages.done), style.FAINT_INK
    for number, (title, done) in enumerate(pages.done, 1):
        foot, width, height = f"{title}{DOT}page {number} of {count}", done.width, done.height
        name = shortened(view.title, (width - 2 * _MARGIN) / 8 - ems(foot) - 10)
        left = Text(_MARGIN, height - 28, name + DOT + view.date, 8, ink)
        right = Text(width - _MARGIN, height - 28, foot, 8, ink, "end")
        file.paint(done, Drawing(width, height, [left, right]))


def _overview(view: PlanView, pages: _Pages) -> None:
    pages.start("Overview")
    pages.paragraph(view.title, 18, bold=True)
    pages.paragraph(view.date, 10, style.FAINT_INK)
    pages.y += 6
    colour = INK if view.plan.complete else style.ALERT
    pages.paragraph(overview.headline(view), 13, colour, bold=True)
    pages.y += 4
    for name, text in overview.facts(view):
        pages.page.shapes.append(Text(_MARGIN, pages.y + 5, name, 10, style.FAINT_INK))
        pages.paragraph(text, 10, indent=52)
    pages.y += 8
    for line in wrapped(instructions.how_to_read(view), pages.room / _SIZE):
        pages.paragraph(line, _SIZE, style.FAINT_INK)
    pages.picture(legend(view, pages.room))
    for table in [*overview.tables(view), overview.parts(view)]:
        if table.rows:
            pages.table(pages.grid(table, _SIZE if len(table.columns) < 7 else _SMALL))


def _layout(view: PlanView, drafter: Drafter, page: Page, pages: _Pages) -> None:
    length, width = view.extent(page)
    scale = drafter.scale_to_fit(page, pages.upright_room, _TALLEST)
    zoom = drafter.zoom_wanted(page, scale)
    crowded, lowest = zoom > _CROWDED, _TALLEST if zoom > 1 else _LOWEST
    pages.start(page.title, landscape=crowded and length > width)
    pages.paragraph(page.title + (f"    x {page.count:,}" if page.count > 1 else ""), 15, bold=True)
    pages.paragraph(DOT.join(view.caption(page) + view.workload(page)), 9, style.FAINT_INK)
    tables, tallest = instructions.tables(view, page), pages.bottom - pages.y - _AROUND_PICTURE
    grids = [pages.grid(table, _SIZE) for table in tables]
    if not crowded:  # the drawing and the letters give way, to keep the tables on its page
        if tallest - pages.height(grids) < lowest:
            grids = [pages.grid(table, _SMALL) for table in tables]
        tallest = max(lowest, min(_TALLEST, tallest - pages.height(grids) - 1))
    pages.picture(drafter.draw(page, pages.room, drafter.scale_to_fit(page, pages.room, tallest)))
    for grid in grids:
        pages.table(grid)


class _Pages:
    """Sets things one below another, and turns the page when it is full."""

    def __init__(self, paper: tuple[float, float], file: PdfFile) -> None:
        self._paper, self.upright_room, self._file = paper, paper[0] - 2 * _MARGIN, file
        self.done: list[tuple[str, PdfPage]] = []  # they lack only their feet
        self._title = ""

    def turn(self) -> None:
        self.done.append((self._title, self._file.add(self.page)))

    def start(self, title: str, landscape: bool = False) -> None:
        if self._title:
            self.turn()
        width, height = self._paper[::-1] if landscape else self._paper
        self.page: Drawing = Drawing(width, height)
        self.y: float = _MARGIN
        self.room, self.bottom, self._title = width - 2 * _MARGIN, height - _FOOT, title

    def paragraph(
        self, text: str, size: float, fill: str = INK, bold: bool = False, indent: float = 0
    ) -> None:
        room = (self.room - indent) / size / (1.06 if bold else 1)
        lines = wrapped(text, room)
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = [shortened(" ".join(lines[_MOST_LINES - 1 :]), room)]
        for line in lines:
            x, y = _MARGIN + indent, self.y + size / 2
            self.page.shapes.append(Text(x, y, line, size, fill, bold=bold))
            self.y += 1.4 * size

    def picture(self, picture: Drawing) -> None:
        self.page.place(picture, _MARGIN, self.y + 6)
        self.y += picture.height + _AROUND_PICTURE

    def grid(self, table: TextTable, size: float) -> PrintedTable:
        return PrintedTable(table, size, self.upright_room)

    def height(self, grids: list[PrintedTable]) -> float:
        return sum(
            _TITLE + grid.row * (1 + max(map(len, grid.spread(0, self.room, len(grid.lines)))))
            for grid in grids
        )

    def table(self, grid: PrintedTable) -> None:
        title, done = grid.table.title, 0
        while (left := len(grid.lines) - done) > 0:
            if done or self.y + _TITLE + (1 + min(left, 3)) * grid.row > self.bottom:
                self.start(self._title)
                title = f"{self._title}: {grid.table.title}{', continued' * bool(done)}"
            self.y += _TITLE - 1.4 * 9
            self.paragraph(title, 9, bold=True)
            blocks = grid.spread(done, self.room, int((self.bottom - self.y) // grid.row) - 1)
            for at, lines in enumerate(blocks):
                self.page.shapes += grid.block(lines, _MARGIN + at * grid.pitch, self.y)
            self.y += (max(map(len, blocks)) + 1) * grid.row
            done = blocks[-1].stop
