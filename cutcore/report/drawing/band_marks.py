"""Marks the banded edges of a part's drawing."""

from __future__ import annotations

from ..content.bands import mark
from . import style
from .shapes import Drawing, Text

_BAND_LETTER = 5.5
_ROOM_FOR_LETTERS = 34  # the shorter side of a part whose bands are lettered
_BOTTOM, _TOP, _LEFT, _RIGHT = range(4)
_TURNED = _RIGHT, _LEFT, _BOTTOM, _TOP  # where each edge goes in a quarter turn anticlockwise


def mark_bands(drawing: Drawing, bands: tuple[int | None, ...], rotated: bool) -> list[float]:
    """Returns the room that they take inside the bottom, top, left and right edge."""
    width, height = drawing.width, drawing.height
    weight = min(style.BAND_WEIGHT, min(width, height) / 10)
    inset, lettered = 1.2 * weight, min(width, height) >= _ROOM_FOR_LETTERS
    taken = [0.0] * 4
    for edge, band in zip(_TURNED if rotated else range(4), bands, strict=True):
        if band is None:
            continue
        level, inward = edge in (_BOTTOM, _TOP), 1 if edge in (_TOP, _LEFT) else -1
        at = inset if inward > 0 else (height if level else width) - inset
        ends = (inset, (width if level else height) - inset)
        points = [(end, at) if level else (at, end) for end in ends]
        drawing.shapes.append(style.band_line(band, *points, weight=weight))
        taken[edge] = inset + (_BAND_LETTER + 1 if lettered else 0)
        if lettered:
            at += inward * 0.75 * _BAND_LETTER
            x, y = (0.72 * width, at) if level else (at, 0.3 * height)
            drawing.shapes.append(Text(x, y, mark(band), _BAND_LETTER, style.BLACK, "middle"))
    return taken
