"""The colours and the symbols of all drawings."""

from __future__ import annotations

from .shapes import Line, Rect

FAINT_INK, PAPER, ALERT = "#57606a", "#fbfaf7", "#b42318"
EDGE, WASTE, TRIM, WHITE = "#4a525a", "#e6e3dc", "#a39d90", "#ffffff"
OFFCUT_INK, PIECE_INK, BLACK = "#1a7f37", "#0b4f9e", "#000000"
# Light enough for dark text and for a printer. Neighbours in the list differ most.
_PART_FILLS = (
    *("#a9cdec", "#f6cf94", "#b4dcb2", "#f2b5ae", "#cdbfe8", "#f3e69b"),
    *("#9fdad6", "#f0c0da", "#d9c2a3", "#cfe39b", "#b9c4f2"),
)
# Bands differ by their dashes, which survive a black and white printer, and by their letters.
_BAND_DASHES = ("", "6 2.5", "1.5 1.5", "7 2 1.5 2", "3 4", "7 2 1.5 2 1.5 2")
BAND_WEIGHT = 1.7


def part_fill(part: int) -> str:
    return _PART_FILLS[part % len(_PART_FILLS)]


def band_line(band: int, *ends: tuple[float, float], weight: float = BAND_WEIGHT) -> Line:
    return Line(ends, BLACK, weight, dashes=_BAND_DASHES[band % len(_BAND_DASHES)])


def bare_stock(x: float, width: float, height: float, trims: list[float]) -> list[Rect]:
    """A sheet or roll, with its trim at the left, right, bottom and top."""
    left, right, bottom, top = trims
    return [
        Rect(x, 0, width, height, TRIM, EDGE),
        Rect(x + left, top, width - left - right, height - bottom - top, WASTE),
    ]


def defect(x: float, y: float, width: float, height: float, tip: str = "") -> list[Rect | Line]:
    right, bottom = x + width, y + height
    return [
        Rect(x, y, width, height, "#f08c82", ALERT, tip=tip),
        Line(((x, y), (right, bottom)), BLACK, 0.5),
        Line(((x, bottom), (right, y)), BLACK, 0.5),
    ]


def run_outline(x: float, y: float, width: float, height: float) -> Line:
    corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)
    return Line(corners, "#7a3e9d", 2.2)


def grain_arrow(x: float, y: float, ink: str = FAINT_INK) -> Line:
    """A level double arrow, 14 long, that starts at the point."""
    head = ((2.5, -2), (0, 0), (2.5, 2), (0, 0))
    outline = (*head, *((14 - dx, dy) for dx, dy in reversed(head)))
    return Line(tuple((x + dx, y + dy) for dx, dy in outline), ink)
