"""Draws one sheet, length or run, to scale."""

from __future__ import annotations

from ...model.layouts import Run
from ...model.measures import defects, extent, trims
from ...model.spaces import Box, sides
from ..content.plan_view import Page, PlanView
from . import lettering, style
from .cut_marks import MARGIN, with_cuts
from .parts import draw_parts
from .run import draw_run
from .shapes import Drawing, Rect

_LETTERS_BESIDE_CUTS = 9.0
_LANE_HEIGHT = 9.0
_SMALL_PART = 28  # the side of a square that holds a part's number and size


class Drafter:
    """Draws the pages of one plan. With `cuts`, it numbers them and names the pieces."""

    def __init__(self, view: PlanView, *, cuts: bool = False) -> None:
        self._view, self._cuts = view, cuts and view.sawn
        self._letters = _LETTERS_BESIDE_CUTS if cuts else lettering.LARGEST

    def draw(self, page: Page, width: float, scale: float) -> Drawing:
        """`scale` is drawing units a nano. A run is shown for as far as `width` reaches."""
        if isinstance(page.layout, Run):
            return draw_run(self._view, page, page.layout, width, scale)
        drawing = self._sheet(page, scale)
        return with_cuts(self._view, page, drawing, scale) if self._cuts else drawing

    def scale_to_fit(self, page: Page, width: float, height: float) -> float:
        """A run takes half the height, or more if its narrow lanes need it for their labels."""
        view, margin = self._view, MARGIN * self._cuts
        length, across = view.extent(page)
        if not view.slitting:
            return min((width - margin) / max(length, 1), (height - margin) / across)
        lanes = [extent(view.job.parts[lane.part], lane.rotated)[1] for lane in page.entries]
        legible = _LANE_HEIGHT / min(lanes, default=across)
        return min(height / across, max(height / 2 / across, legible))

    def zoom_wanted(self, page: Page, scale: float) -> float:
        """How much larger the page must be drawn for three parts in four to be legible."""
        if self._view.slitting or not page.entries:
            return 1
        known = self._view.areas
        areas = sorted([known[entry.part] for entry in page.entries])
        return float(max(1, _SMALL_PART / (areas[len(areas) // 4] ** 0.5 * scale)))

    def _sheet(self, page: Page, scale: float) -> Drawing:
        view, kerf = self._view, self._view.kerf
        length, width = view.extent(page)
        drawing = Drawing(length * scale, width * scale)

        def placed(box: Box, grown: int = kerf) -> tuple[float, float, float, float]:
            along, across = sides(box, grown)
            return box[0] * scale, (width - box[1] - across) * scale, along * scale, across * scale

        edges = [trim * scale for trim in trims(view.stock(page))]
        drawing.shapes += style.bare_stock(0, drawing.width, drawing.height, edges)
        for box in view.offcuts(page):
            x, y, w, h = placed(box)
            size, ink = view.units.pair(*sides(box, kerf)), style.OFFCUT_INK
            drawing.shapes.append(Rect(x, y, w, h, style.WHITE, ink, True, tip=f"offcut {size}"))
            wordings: list[tuple[str, ...]] = [("offcut", size), (f"offcut {size}",), (size,)]
            drawing.write(lettering.fit(wordings, w, h, self._letters), x + w / 2, y + h / 2, ink)
        draw_parts(drawing, view, page, scale, self._letters)
        if view.run_places:
            drawing.shapes += [style.run_outline(*placed(box)) for box in view.grain_runs(page)]
        for box in defects(view.stock(page)):
            tip = f"defect {view.units.pair(*sides(box, 0))}"
            drawing.shapes += style.defect(*placed(box, 0), tip)
        return drawing
