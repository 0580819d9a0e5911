"""Paints drawings on PDF pages."""

from __future__ import annotations

import zlib
from datetime import UTC, datetime
from functools import cache, partial
from io import BytesIO
from typing import Any

from reportlab.pdfbase.pdfdoc import BasicFonts, PDFObject, PDFObjectReference
from reportlab.pdfbase.pdfmetrics import getFont, stringWidth
from reportlab.pdfgen.canvas import Canvas

from ..drawing.shapes import Drawing
from .fonts import Fonts
from .operators import Painter

_EFFORT = 1  # of compression: the usual 6 takes three times as long, to save a fifth


class _Written(PDFObject):  # type: ignore[misc]
    def __init__(self, written: bytes) -> None:
        self._written = written

    def format(self, document: Any) -> bytes:
        return self._written


class PdfPage(PDFObject):  # type: ignore[misc]
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height, self.contents = width, height, list[Any]()

    def format(self, document: Any) -> bytes:
        named = document.Reference(document.Pages), PDFObjectReference(BasicFonts), *self.contents
        parent, fonts, *contents = [each.format(document) for each in named]
        return (
            b"<< /Type /Page /Parent %b /MediaBox [ 0 0 %g %g ] /Resources << /Font %b >> "
            b"/Contents [ %b ] >>" % (parent, self.width, self.height, fonts, b" ".join(contents))
        )


class PdfFile:
    """One page a drawing, of the drawing's size in points."""

    def __init__(self, title: str, made: datetime, fonts: Fonts) -> None:
        self._file, self._fonts = BytesIO(), fonts
        self._canvas = canvas = Canvas(self._file, invariant=True, pageCompression=True)
        canvas.setTitle(title)
        canvas.setCreator("cutcore")
        canvas.setAuthor("")
        canvas.setSubject("Cutting plan")
        canvas.setDateFormatter(lambda *_: made.astimezone(UTC).strftime("D:%Y%m%d%H%M%SZ"))
        canvas.setViewerPreference("PrintScaling", "None")  # labels must land on their stickers
        self._document = canvas._doc  # the canvas's own pages take longer than what is on them
        standard = [
            (self._document.getInternalFontName(name), getFont(name).widths)
            for name in ("Helvetica", "Helvetica-Bold")
        ]
        self._painter = Painter(standard, cache(partial(_typeset, canvas, fonts)))

    def add(self, drawing: Drawing) -> PdfPage:
        upright = f"1 j 1 0 0 -1 0 {drawing.height:.2f} cm\n".encode()
        page = PdfPage(drawing.width, drawing.height)
        self._document.addPage(page)
        self.paint(page, drawing, upright)
        return page

    def paint(self, page: PdfPage, drawing: Drawing, before: bytes = b"") -> None:
        """Over what is on the page."""
        packed = zlib.compress(before + self._painter.operators(drawing), _EFFORT)
        form = b"<< /Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream"
        page.contents.append(self._document.Reference(_Written(form % (len(packed), packed))))

    def finish(self) -> bytes:
        self._canvas.save()
        self._fonts.warn_of_losses()
        return self._file.getvalue()


def _typeset(canvas: Canvas, fonts: Fonts, text: str, bold: bool) -> tuple[str, float]:
    font, letters = fonts.choose(text, bold)
    run = canvas.beginText()
    run.setFont(font, 1)
    run.textLine(letters)
    return run.getCode(), stringWidth(letters, font, 1)
