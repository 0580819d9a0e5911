"""What to do with one sheet or run: its parts, its cuts in order, its knives."""

from __future__ import annotations

from collections import Counter

from ...model.layouts import Layout, Run
from ...model.measures import defects, extent
from ...model.numbers import nanos
from ...model.spaces import sides
from .plan_view import Page, PlanView
from .step_table import step_table
from .text_table import TextTable, table


def tables(view: PlanView, page: Page) -> list[TextTable]:
    if isinstance(page.layout, Run):
        found = [_lanes(view, page, page.layout), _knives(view, page.layout)]
    else:
        work = step_table(view, page) if view.sawn else _positions(view, page.layout)
        found = [work, _parts(view, page), _defects(view, page)]
    return [each for each in found if each.rows]


def _parts(view: PlanView, page: Page) -> TextTable:
    counts = sorted(view.counts(page).items())
    turned = Counter([entry.part for entry in page.entries if entry.rotated])
    tags, sizes, bands = view.part_tags, view.part_sizes, view.bands.brief
    rows = [
        (tags[part], sizes[part], f"{pieces:,}", str(turned.get(part, "")), bands(part))
        for part, pieces in counts
    ]
    if offcuts := [view.units.pair(*sides(box, view.kerf)) for box in view.offcuts(page)]:
        rows += [("offcut", size, f"{n:,}", "", "") for size, n in Counter(offcuts).items()]
    columns = ["Part", view.units.heading("Size"), ">Pieces", ">Turned", "Banding"]
    source = "this length" if view.on_rolls else "each sheet" if page.count > 1 else "this sheet"
    return table(f"From {source}", columns, rows, [part for part, _ in counts])


def _defects(view: PlanView, page: Page) -> TextTable:
    units = view.units
    rows = [
        [units.bare(box[0]), units.bare(box[1]), units.pair(*sides(box, 0))]
        for box in defects(view.stock(page))
    ]
    return table("Defects", [*map(units.heading, (">From left", ">From bottom", "Size"))], rows)


def _positions(view: PlanView, layout: Layout) -> TextTable:
    entries, units = sorted(layout.placements, key=lambda entry: (entry.y, entry.x)), view.units
    rows = [
        [view.part_tags[e.part], units.bare(nanos(e.x)), units.bare(nanos(e.y)), "yes" * e.rotated]
        for e in entries
    ]
    columns = ["Part", units.heading(">From left"), units.heading(">From bottom"), "Turned"]
    return table("Positions", columns, rows, [entry.part for entry in entries])


def _lanes(view: PlanView, page: Page, run: Run) -> TextTable:
    lanes, units, rows = sorted(run.lanes, key=lambda lane: lane.y), view.units, []
    for number, lane in enumerate(lanes, 1):
        along, across = extent(view.job.parts[lane.part], lane.rotated)
        measures = map(units.bare, (nanos(lane.y), across, along))
        pieces = f"{view.pieces(page, lane):,}"
        rows.append(
            [str(number), view.part_tags[lane.part], *measures, pieces, "yes" * lane.rotated]
        )
    sizes = map(units.heading, (">From edge", ">Width", ">Cut length"))
    columns = [">Lane", "Part", *sizes, ">Pieces", "Turned"]
    return table("Lanes", columns, rows, [lane.part for lane in lanes])


def _knives(view: PlanView, run: Run) -> TextTable:
    rows = [[str(n), view.units.bare(knife)] for n, knife in enumerate(view.knives(run), 1)]
    return table("Knives", [">Knife", view.units.heading(">From edge")], rows)


def how_to_read(view: PlanView) -> str:
    if view.slitting:
        text = (
            "Positions are measured from the bottom edge of the untrimmed roll. A knife's kerf "
            "starts at its position. Each drawing shows the start of its run."
        )
    elif not view.sawn:
        text = "A position is a part's bottom left corner, measured on the untrimmed stock."
    else:
        text = (
            "Take up the piece that a heading names. For each step, put the edge named under From "
            "against the fence, set the fence that far from the blade, and cut; "
            f"3 {view.units.times} 564 is three cuts at one setting. An oversize part is recut "
            "once. Edges are as drawn, and each cut is drawn with its step's number."
        )
    if view.bands.kinds:
        text += (
            " L1 and L2 are the bottom and top of an unturned part, W1 and W2 its left and right."
        )
    return text
