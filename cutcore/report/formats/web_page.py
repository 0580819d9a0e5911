"""A plan as one self-contained HTML page, for a desk, a phone at the saw and a printer."""

from __future__ import annotations

from hashlib import sha256
from html import escape
from importlib.resources import files

from ..content import instructions, overview
from ..content.plan_view import Page, PlanView
from ..content.text_table import TextTable
from ..drawing.layout import Drafter
from ..drawing.legend import legend
from ..drawing.shapes import part_fill
from ..wording import DOT
from . import svg

_WIDTH, _HEIGHT = 940, 640
_ZOOM = 1.4  # of the lettering, where the parts have room for it
_MOST_DETAIL = 4  # a crowded layout is drawn this much finer, to be enlarged
_PHONE = 330  # the width that a phone leaves for the legend


def web_page(view: PlanView) -> str:
    title, headline = escape(view.title), escape(overview.headline(view))
    facts = "".join(
        f"<dt>{name}</dt><dd>{escape(text)}</dd>" for name, text in overview.facts(view)
    )
    style, script = (
        files(__package__).joinpath(f"page.{end}").read_text("utf-8") for end in ("css", "js")
    )
    drafter = Drafter(view, cuts=True)
    sections = "".join(_section(view, drafter, page) for page in view.pages)
    identity = sha256((title + sections).encode()).hexdigest()[:16]  # under which ticks are kept
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}: {headline}</title>
<style>
{style}</style>
</head>
<body data-plan="{identity}">
<section class="overview">
<h1>{title}</h1>
<p><time>{view.date}</time></p>
<h2 class="{"complete" if view.plan.complete else "incomplete"}">{headline}</h2>
<dl>{facts}</dl>
{_tables([*overview.tables(view), overview.parts(view)])}
<p>{escape(instructions.how_to_read(view))}</p>
{svg.element(legend(view, _PHONE), "legend", margin=1)}</section>
{sections}<script>
{script}</script>
</body>
</html>
"""


def _section(view: PlanView, drafter: Drafter, page: Page) -> str:
    scale = drafter.scale_to_fit(page, _WIDTH / _ZOOM, _HEIGHT / _ZOOM)
    zoom = _ZOOM / min(_MOST_DETAIL, drafter.zoom_wanted(page, scale))
    width, height = _WIDTH / zoom, _HEIGHT / zoom
    picture = drafter.draw(page, width, drafter.scale_to_fit(page, width, height))
    tables = instructions.tables(view, page)
    rows = 2 + max((len(each.rows) + len(each.headings or ()) for each in tables), default=0)
    repeat = f' <span class="repeat">x {page.count:,}</span>' if page.count > 1 else ""
    sizes = f"--rows:{rows};--enlarged:{1.6 * picture.width:.0f}px"
    return f"""<section class="layout" id="layout-{page.number}" style="{sizes}">
<h2>{page.title}{repeat}</h2>
<p>{escape(DOT.join(view.caption(page) + view.workload(page)))}</p>
<figure title="Tap to enlarge">{svg.element(picture, page.title, 1, zoom)}</figure>{_tables(tables)}
</section>
"""


def _tables(tables: list[TextTable]) -> str:
    return f'<div class="tables">{"".join(_table(each) for each in tables if each.rows)}</div>'


def _table(table: TextTable) -> str:
    aligns = [' class="n"' * numeric for numeric in table.numeric]
    head = "".join(f"<th{a}>{escape(c)}</th>" for a, c in zip(aligns, table.columns, strict=True))
    cells = "".join(f"<td{align}>{{}}</td>" for align in aligns).format
    named, rows = table.columns.index("Part") if table.parts else 0, []
    for at, row in enumerate(table.rows):
        texts, about = list(map(escape, row)), ""
        if (part := table.part_in(at)) is not None:
            about = f' data-part="{part}"'
            texts[named] = f'<i style="background:{part_fill(part)}"></i>{texts[named]}'
        if table.headings is not None:
            if heading := table.headings.get(at):
                rows.append(
                    f'<tr class="piece"><th colspan="{len(row)}">{escape(heading)}</th></tr>'
                )
            about = f' data-step="{row[0]}"'
            texts[0] = f'<label><input type="checkbox">{texts[0]}</label>'
        rows.append(f"<tr{about}>{cells(*texts)}</tr>\n")
    clear = '<button type="button">Clear ticks</button>' * table.holds_steps
    return (
        f'<div class="{table.title.lower().replace(" ", "-")}"><table>'
        f"<caption>{escape(table.title)}</caption>\n"
        f"<thead><tr>{head}</tr></thead><tbody>\n{''.join(rows)}</tbody></table>{clear}</div>\n"
    )
