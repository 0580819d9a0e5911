"""Paints drawings on PDF pages."""

from __future__ import annotations

import zlib
from concurrent.futures import Executor, Future
from datetime import UTC, datetime
from functools import cache, partial
from io import BytesIO

from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFName, PDFStream
from reportlab.pdfbase.pdfmetrics import getFont, stringWidth
from reportlab.pdfgen.canvas import Canvas

from ..drawing.shapes import Drawing
from .fonts import Fonts
from .operators import Painter

_EFFORT = 1  # of compression: the usual 6 takes three times as long, to save a fifth


class PdfFile:
    """One page a drawing, of the drawing's size in points."""

    def __init__(self, title: str, made: datetime, fonts: Fonts, compressor: Executor) -> None:
        self._file, self._fonts, self._compressor = BytesIO(), fonts, compressor
        self._canvas = canvas = Canvas(self._file, invariant=True, pageCompression=True)
        canvas.setTitle(title)
        canvas.setCreator("cutcore")
        canvas.setAuthor("")
        canvas.setSubject("Cutting plan")
        canvas.setDateFormatter(lambda *_: made.astimezone(UTC).strftime("D:%Y%m%d%H%M%SZ"))
        canvas.setViewerPreference("PrintScaling", "None")  # labels must land on their stickers
        self._document = canvas._doc  # no public call takes a page that is compressed already
        standard = [
            (self._document.getInternalFontName(name), getFont(name).widths)
            for name in ("Helvetica", "Helvetica-Bold")
        ]
        self.paint = Painter(standard, cache(partial(_typeset, canvas, fonts))).operators
        self._contents: list[Future[bytes]] = []

    def add(self, page: Drawing, beneath: bytes = b"") -> None:
        """`beneath` is more of it, which has been painted."""
        upright = f"1 j 1 0 0 -1 0 {page.height:.2f} cm\n".encode()
        operators = b"".join([upright, beneath, self.paint(page)])
        self._contents.append(self._compressor.submit(zlib.compress, operators, _EFFORT))
        self._canvas.setPageSize((page.width, page.height))
        self._canvas.showPage()

    def finish(self) -> bytes:
        for page, content in zip(self._document.Pages.pages, self._contents, strict=True):
            header = PDFDictionary({"Filter": PDFName("FlateDecode")})
            page.Contents = PDFStream(header, content.result())
        self._canvas.save()
        self._fonts.warn_of_losses()
        return self._file.getvalue()


def _typeset(canvas: Canvas, fonts: Fonts, text: str, bold: bool) -> tuple[str, float]:
    font, letters = fonts.choose(text, bold)
    run = canvas.beginText()
    run.setFont(font, 1)
    run.textLine(letters)
    return run.getCode(), stringWidth(letters, font, 1)
