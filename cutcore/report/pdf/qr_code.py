"""A QR code as a drawing."""

from __future__ import annotations

from itertools import groupby

from reportlab.graphics.barcode import qrencoder

from ..drawing.shapes import Drawing, Rect
from ..drawing.style import BLACK

_UTF_8 = 26  # its number among the code's character sets
_MASK = 2  # any of the eight can be read, and trying them all takes ten times as long


def qr_code(text: str, side: float) -> Drawing:
    """Without the blank border that a scanner needs."""
    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    if not text.isascii():
        code.addData(qrencoder.QRECI(_UTF_8))
    code.addData(qrencoder.QR8bitByte(text))
    code.version = code.calculate_version()
    code.makeImpl(False, _MASK)
    drawing, unit = Drawing(side, side), side / code.getModuleCount()
    for row, modules in enumerate(code.modules):
        column = 0
        for dark, alike in groupby(modules, bool):
            count = len(list(alike))
            if dark:
                drawing.shapes.append(Rect(column * unit, row * unit, count * unit, unit, BLACK))
            column += count
    return drawing
