"""Explains the marks that a plan's drawings use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...model.measures import defects
from ..content.bands import mark
from ..content.plan_view import PlanView
from . import style
from .lettering import ems, shortened
from .shapes import Drawing, Line, Rect, Text

_ROW, _SIZE, _SAMPLE = 15, 10, 24


def legend(view: PlanView, room: float) -> Drawing:
    """In rows no wider than `room`."""
    drawing, x = Drawing(0, _ROW), 0.0
    for text, sample in _entries(view):
        text = shortened(text, (room - _SAMPLE) / _SIZE)
        width = _SAMPLE + _SIZE * ems(text)
        if x and x + width > room:
            x, drawing.height = 0, drawing.height + _ROW
        caption = Text(_SAMPLE, 6, text, _SIZE, style.FAINT_INK)
        drawing.place(Drawing(width, _ROW, [*sample, caption]), x, drawing.height - _ROW)
        drawing.width = max(drawing.width, x + width)
        x += width + 12
    return drawing


def _entries(view: PlanView) -> Iterator[tuple[str, Sequence[Rect | Line]]]:
    box, ends = (1, 1.5, 18, 9), ((1, 6), (19, 6))
    yield "waste", [Rect(*box, style.WASTE, style.EDGE)]
    if any(map(view.is_trimmed, view.pages)):
        yield "trim", [Rect(*box, style.TRIM, style.EDGE)]
    if view.slitting:
        yield "knife position", [Line(ends, style.ALERT)]
        return
    if any(map(view.offcuts, view.pages)):
        yield "offcut", [Rect(*box, style.WHITE, style.OFFCUT_INK, dashed=True)]
    if any(defects(view.stock(page)) for page in view.pages):
        yield "defect", style.defect(*box)
    if not all(part.rotate for part in view.job.parts):
        yield "grain", [style.grain_arrow(3, 6)]
    if view.run_places:
        yield "matched grain", [style.run_outline(*box)]
    for band in range(len(view.bands.kinds)):
        yield f"{mark(band)}: {view.bands.name(band)}", [style.band_line(band, *ends)]
