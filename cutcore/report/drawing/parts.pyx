"""Draws a layout's parts: the outline, number, name and size of each, its bands and its grain."""

from .lettering cimport Label, part_label
from .shapes cimport Drawing, Rect, rect_at

from .band_marks import mark_bands
from .style import EDGE, grain_arrow, part_fill


def draw_parts(Drawing sheet not None, view, page, double scale, double letters):
    cdef dict drawn = {}
    cdef tuple box
    top = view.extent(page)[1] + view.kerf
    cdef str unit = view.units.named("#")[1:]
    for entry, box in zip(page.entries, view.boxes(page), strict=True):
        key = entry.part, entry.rotated
        if (drawing := drawn.get(key)) is None:
            drawing = drawn[key] = draw_part(view, entry.part, entry.rotated, scale, letters, unit)
        sheet.place(drawing, <double>box[0] * scale, <double>(top - box[3]) * scale)


cdef Drawing draw_part(view, part, bint rotated, double scale, double letters, str unit):
    cdef double width, height, left = 0, right = 0, top = 0, bottom = 0
    cdef Label label
    extent, size = view.extents[part], view.part_sizes[part]
    width, height = <double>extent[rotated] * scale, <double>extent[not rotated] * scale
    cdef Rect outline = rect_at(0, 0, width, height, part_fill(part), EDGE)
    outline.part = part
    outline.tip = f"{view.part_tags[part]}, {size}{unit}{', turned' if rotated else ''}"
    cdef Drawing drawing = Drawing(width, height, [outline])
    own = view.job.parts[part]
    if own.edges:
        bottom, top, left, right = mark_bands(drawing, view.bands.on(part), rotated)
    width, height = width - left - right, height - top - bottom
    words = f"#{part + 1}", view.part_names[part], size
    label, full = part_label(words[0], words[1], size, width, height, letters)
    grained = not own.rotate and label is not None and width >= 20 and height >= 6
    if grained:
        label, full, grained = beside_an_arrow(label, full, words, width, height, letters)
    drawing.write(label, left + width / 2, top + height / 2)
    if not full:
        drawing.abridged.add(part)
    if grained:
        x, y = min(left, 3) + 3, drawing.height - min(bottom, 3) - min(4.5, height / 2)
        drawing.shapes.append(grain_arrow(x, y))
    return drawing


cdef tuple beside_an_arrow(Label label, bint full, tuple words, double width, double height,
                           double letters):
    """The label, whether it is complete, and whether it leaves a corner for the grain."""
    cdef double spare_width = 38, spare_height = 12  # on both sides, since labels are centred
    along, across = label.extent
    if width - along >= spare_width or height - across >= spare_height:
        return label, full, True
    for along, across in ((width, height - spare_height), (width - spare_width, height)):
        smaller, still_full = part_label(words[0], words[1], words[2], along, across, letters)
        if still_full:
            return smaller, True, True
    return label, full, False
