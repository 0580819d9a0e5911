"""A plan as closed outlines at full size, for CAD and CAM."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from datetime import datetime
from hashlib import sha256
from io import StringIO
from uuid import UUID

from ezdxf import zoom
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits, TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from ezdxf.tools.juliandate import juliandate

from ...model.layouts import Run
from ...model.measures import defects, extent, trims
from ...model.numbers import NANO, nanos
from ...model.spaces import Box, sides
from ..content.plan_view import Page, PlanView
from ..drawing.lettering import ems

_LAYERS = {"SHEET": 8, "TRIM": 9, "PARTS": 150, "OFFCUTS": 3, "KNIVES": 1, "TEXT": 7}  # colours
_UNITS = {
    "mm": InsertUnits.Millimeters,
    "cm": InsertUnits.Centimeters,
    "dm": InsertUnits.Decimeters,
    "m": InsertUnits.Meters,
    "in": InsertUnits.Inches,
    "ft": InsertUnits.Feet,
    "yd": InsertUnits.Yards,
}
_CAPITALS = 0.72  # DXF measures text by its capitals, which are this many ems high
_TITLE_SHARE = 14  # a layout's length, over the height of its title


def dxf(view: PlanView, pages: Sequence[Page]) -> bytes:
    """Layouts stand in a grid that starts at the origin and grows rightward and downward."""
    document = new("R2010", units=int(_UNITS.get(view.units.known or "", 0)))
    document.styles.get("Standard").dxf.font = "arial.ttf"
    flawed = any(defects(view.stock(page)) for page in pages)
    for name, colour in (_LAYERS | ({"DEFECTS": 6} if flawed else {})).items():
        document.layers.add(name, color=colour)
    sizes = [_drawn_size(view, page) for page in pages] or [(NANO, NANO)]
    length, width = map(max, zip(*sizes, strict=True))
    pitch_x, pitch_y = _round_up(length * 1.1), _round_up(width + 0.12 * max(length, width))
    columns, space = math.isqrt(len(sizes) - 1) + 1, document.modelspace()
    for at, page in enumerate(pages):
        row, column = divmod(at, columns)
        _draw(view, page, _Pen(space, column * pitch_x, -row * pitch_y, view.kerf))
    right = max(at % columns * pitch_x + size[0] for at, size in enumerate(sizes))
    top = max(size[1] + view.kerf + size[0] // _TITLE_SHARE for size in sizes[:columns])
    low = 0, -((len(sizes) - 1) // columns) * pitch_y / NANO, 0
    high = right / NANO, top / NANO, 0
    space.dxf.extmin, space.dxf.extmax = low, high
    document.header["$EXTMIN"], document.header["$EXTMAX"] = low, high
    zoom.window(space, low, high)
    return _reproducible(document, view.made).encode()


def _reproducible(document: Drawing, made: datetime) -> str:
    """The library writes the clock's time, random identifiers and its classes in any order."""
    classes = document.classes
    classes.add_required_classes(document.dxfversion)
    classes.classes = type(classes.classes)(sorted(classes.classes.items()))
    file = StringIO()
    document.write(file)
    head, start, rest = file.getvalue().partition("\nENTITIES\n")
    entities, end, tail = rest.rpartition("\nOBJECTS\n")
    identity = str(UUID(bytes=sha256(entities.encode()).digest()[:16])).upper()
    head = re.sub(r"(GUID\n +2\n).*", rf"\1{{{identity}}}", head)
    head = re.sub(r"(\$TDU?(CREATE|UPDATE)\n +40\n).*", rf"\g<1>{juliandate(made)}", head)
    return head + start + entities + end + re.sub(" @ .*", f" @ {made.isoformat()}", tail)


def _round_up(size: float) -> int:
    """To two digits, so that each sheet's origin is a number one can type."""
    step: int = 10 ** max(0, len(str(int(size))) - 2)
    return math.ceil(size / step) * step


def _drawn_size(view: PlanView, page: Page) -> tuple[int, int]:
    """A run is drawn only as far as the first part of each lane."""
    length, width = view.extent(page)
    if view.slitting:
        firsts = [extent(view.job.parts[lane.part], lane.rotated)[0] for lane in page.entries]
        length = min(length, max([width, *firsts]))
    return length, width


def _draw(view: PlanView, page: Page, pen: _Pen) -> None:
    job, layout, kerf = view.job, page.layout, view.kerf
    length, width = _drawn_size(view, page)
    pen.outline("SHEET", (0, 0, length + kerf, width + kerf))
    left, right, bottom, top = trims(view.stock(page))
    if view.is_trimmed(page):
        pen.outline("TRIM", (left, bottom, length + kerf - right, width + kerf - top))
    title = ", ".join([page.title + f" x {page.count}" * (page.count > 1), *view.caption(page)])
    above = 0, width + kerf, length + kerf, width + 2 * kerf + length // _TITLE_SHARE
    pen.label(above, f"{view.title}, {view.date}", title)
    if isinstance(layout, Run):
        for knife in view.knives(layout):
            pen.knife(knife, length)
        for lane in layout.lanes:
            along, across = extent(job.parts[lane.part], lane.rotated)
            box = (0, nanos(lane.y), along + kerf, nanos(lane.y) + across + kerf)
            size = f"{view.part_sizes[lane.part]}, {view.pieces(page, lane)} pieces"
            pen.outline("PARTS", box)
            pen.label(box, view.part_tags[lane.part], size)
        return
    for entry, box in zip(layout.placements, view.boxes(page), strict=True):
        pen.outline("PARTS", box)
        pen.label(box, view.part_tags[entry.part], view.part_sizes[entry.part])
    for x0, y0, x1, y1 in defects(view.stock(page)):
        pen.outline("DEFECTS", (x0, y0, x1 + kerf, y1 + kerf))
    for box in view.offcuts(page):
        pen.outline("OFFCUTS", box)
        pen.label(box, "offcut", view.units.pair(*sides(box, kerf)))


class _Pen:
    """Takes boxes grown by a kerf, in nanos from one sheet's corner."""

    def __init__(self, space: Modelspace, x: int, y: int, kerf: int) -> None:
        self._space, self._x, self._y, self._kerf = space, x, y, kerf

    def _point(self, x: float, y: float) -> tuple[float, float]:
        return (self._x + x) / NANO, (self._y + y) / NANO

    def outline(self, layer: str, box: Box) -> None:
        x0, y0, x1, y1 = box[0], box[1], box[2] - self._kerf, box[3] - self._kerf
        corners = [self._point(x, y) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
        self._space.add_lwpolyline(corners, format="xy", close=True, dxfattribs={"layer": layer})

    def knife(self, y: int, length: int) -> None:
        self._space.add_line(self._point(0, y), self._point(length, y), {"layer": "KNIVES"})

    def label(self, box: Box, *lines: str) -> None:
        length, width = sides(box, self._kerf)
        turned = width > 1.5 * length
        along, across = (width, length) if turned else (length, width)
        size = min(0.85 * along / max(9, *map(ems, lines)), 0.5 * across / len(lines))
        for row, line in enumerate(lines):
            shift = (row - (len(lines) - 1) / 2) * 1.3 * size
            x, y = box[0] + length / 2 + shift * turned, box[1] + width / 2 - shift * (not turned)
            style = {"layer": "TEXT", "height": _CAPITALS * size / NANO, "rotation": 90 * turned}
            text = self._space.add_text(_literal(line), dxfattribs=style)
            text.set_placement(self._point(x, y), align=TextEntityAlignment.MIDDLE_CENTER)


def _literal(text: str) -> str:
    """Disarms what CAD programs read as codes in a line of text: %%c, ^J and \\U+0041."""
    if "%%" in text:
        text = text.replace("%", "%%%")
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")
