"""Draws the start of a run, to scale, with its knife positions."""

from __future__ import annotations

from ...model.layouts import Lane, Run
from ...model.measures import extent, trims
from ...model.numbers import nanos
from ..content.plan_view import Page, PlanView
from ..wording import counted
from . import lettering, style
from .shapes import Drawing, Line, Rect, Text

_KNIFE_SIZE = 9.0
_CLOSEST_CROSS_CUTS = 4  # any closer, and they would blot the lane


def draw_run(view: PlanView, page: Page, run: Run, width: float, scale: float) -> Drawing:
    length, across = view.extent(page)
    drawing = Drawing(width, across * scale)
    left = _mark_knives(view, run, drawing, scale)
    shown = min(length * scale, width - left)
    edges = [trim * scale for trim in trims(view.stock(page))]
    drawing.shapes += style.bare_stock(left, shown, drawing.height, edges)
    for lane in run.lanes:
        strip = _lane(view, page, lane, shown, scale)
        drawing.place(strip, left, drawing.height - nanos(lane.y) * scale - strip.height)
    if shown < length * scale:
        teeth = max(2, round(drawing.height / 6))
        zigzag = [(width - 1 - 4 * (n % 2), n * drawing.height / teeth) for n in range(teeth + 1)]
        torn_off = ((width + 1, -1), (width - 1, -1), *zigzag, (width + 1, drawing.height + 1))
        drawing.shapes += [
            Line(torn_off, style.PAPER, fill=style.PAPER),
            Line(tuple(zigzag), style.EDGE),
        ]
    return drawing


def _lane(view: PlanView, page: Page, lane: Lane, shown: float, scale: float) -> Drawing:
    along, across = extent(view.job.parts[lane.part], lane.rotated)
    pieces, pitch = view.pieces(page, lane), (along + view.kerf) * scale
    w, h = min(pieces * pitch, shown), across * scale
    detail = f"{view.part_sizes[lane.part]}, {counted(pieces, 'piece')}"
    tip, fill = f"{view.part_tags[lane.part]}, {detail}", style.part_fill(lane.part)
    strip = Drawing(w, h, [Rect(0, 0, w, h, fill, style.EDGE, part=lane.part, tip=tip)])
    label, full = lettering.part_label(
        f"#{lane.part + 1}", view.part_names[lane.part], detail, w, h
    )
    if not full:
        strip.abridged.add(lane.part)
    label_width, label_height = label.extent if label else (0, 0)
    for piece in range(1, int(w / pitch) + 1 if pitch >= _CLOSEST_CROSS_CUTS else 0):
        x, stub = piece * pitch, (h - label_height) / 2 - 1
        spans = [(0.0, h)]
        if abs(x - w / 2) < label_width / 2 + 3:  # cross cuts pass behind the label
            spans = [(0, stub), (h - stub, h)] if stub > 0 else []
        strip.shapes += [Line(((x, top), (x, end)), style.EDGE, 0.4) for top, end in spans]
    strip.write(label, w / 2, h / 2)
    return strip


def _mark_knives(view: PlanView, run: Run, drawing: Drawing, scale: float) -> float:
    """Writes knife positions down the left, spread where they crowd. Returns the room taken."""
    knives = view.knives(run)[::-1]
    size = min(_KNIFE_SIZE, drawing.height / max(1, len(knives)))
    texts = [view.units.bare(knife) for knife in knives]
    left = max(46, size * max(map(lettering.ems, texts), default=0) + 16)
    levels = [drawing.height - (knife + view.kerf / 2) * scale for knife in knives]
    rows = levels.copy()
    for at in range(1, len(rows)):
        rows[at] = max(rows[at], rows[at - 1] + size)
    for at, (text, level, row) in enumerate(zip(texts, levels, rows, strict=True)):
        row = min(row, drawing.height - (len(rows) - 1 - at) * size)
        drawing.shapes += [
            Text(left - 14, row, text, size, style.ALERT, "end"),
            Line(((left - 12, row), (left - 5, level), (left, level)), style.ALERT),
        ]
    return left
