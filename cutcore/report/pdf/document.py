"""A plan as PDF: the booklet, its labels, or both."""

from __future__ import annotations

from ..content.plan_view import PlanView
from ..options import SaveOptions
from ..stationery import PAPER_SIZES, USUAL_LABELS, stationery
from .booklet import booklet
from .fonts import Fonts
from .labels import label_pages
from .painter import PdfFile


def document(view: PlanView, options: SaveOptions) -> bytes:
    paper = options.paper or ("letter" if view.units.imperial else "a4")
    form = stationery(options.label_size or USUAL_LABELS[paper])
    only_labels = options.labels == "only" and any(view.produced)  # a PDF needs a page
    file = PdfFile(view.title, view.made, Fonts(options.font))
    if not only_labels:
        booklet(view, PAPER_SIZES[paper], file)
    for page in label_pages(view, form, options.qr) if options.labels else ():
        file.add(page)
    return file.finish()
