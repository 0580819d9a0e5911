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
from ..tape import Tape
from ..wording import DOT
from .markup import write_svg, write_table

_WIDTH, _HEIGHT = 940, 640
_ZOOM = 1.4  # of the lettering, where the parts have room for it
_MOST_DETAIL = 4  # a crowded layout is drawn this much finer, to be enlarged
_PHONE = 330  # the width that a phone leaves for the legend


def web_page(view: PlanView) -> list[bytes]:
    title, headline = escape(view.title), escape(overview.headline(view))
    facts = "".join(
        f"<dt>{name}</dt><dd>{escape(text)}</dd>" for name, text in overview.facts(view)
    )
    style, script = (
        files(__package__).joinpath(f"page.{end}").read_text("utf-8") for end in ("css", "js")
    )
    drafter, tape, digest = Drafter(view, cuts=True), Tape(), sha256(title.encode())
    sections = [_section(tape, view, drafter, page) for page in view.pages]
    for section in sections:
        digest.update(section)
    identity = digest.hexdigest()[:16]  # under which ticks are kept
    tape.write(f"""<!DOCTYPE html>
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
""")
    _write_tables(tape, [*overview.tables(view), overview.parts(view)])
    tape.write(f"\n<p>{escape(instructions.how_to_read(view))}</p>\n")
    write_svg(tape, legend(view, _PHONE), "legend", margin=1)
    tape.write("</section>\n")
    return [tape.take(), *sections, f"<script>\n{script}</script>\n</body>\n</html>\n".encode()]


def _section(tape: Tape, view: PlanView, drafter: Drafter, page: Page) -> bytes:
    scale = drafter.scale_to_fit(page, _WIDTH / _ZOOM, _HEIGHT / _ZOOM)
    zoom = _ZOOM / min(_MOST_DETAIL, drafter.zoom_wanted(page, scale))
    width, height = _WIDTH / zoom, _HEIGHT / zoom
    picture = drafter.draw(page, width, drafter.scale_to_fit(page, width, height))
    tables = instructions.tables(view, page)
    rows = 2 + max((len(each.rows) + len(each.headings or ()) for each in tables), default=0)
    repeat = f' <span class="repeat">x {page.count:,}</span>' if page.count > 1 else ""
    sizes = f"--rows:{rows};--enlarged:{1.6 * picture.width:.0f}px"
    tape.write(f"""<section class="layout" id="layout-{page.number}" style="{sizes}">
<h2>{page.title}{repeat}</h2>
<p>{escape(DOT.join(view.caption(page) + view.workload(page)))}</p>
<figure title="Tap to enlarge">\
""")
    write_svg(tape, picture, page.title, 1, zoom)
    tape.write("</figure>")
    _write_tables(tape, tables)
    tape.write("\n</section>\n")
    return tape.take()


def _write_tables(tape: Tape, tables: list[TextTable]) -> None:
    tape.write('<div class="tables">')
    for table in tables:
        if table.rows:
            write_table(tape, table)
    tape.write("</div>")
