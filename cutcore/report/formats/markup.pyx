"""Writes drawings as SVG, and tables as HTML."""

from ..drawing.shapes cimport Drawing, Inset, Line, Rect, Text
from ..tape cimport Tape

from html import escape

from ..drawing.shapes import BASELINE, OUTLINE
from ..drawing.style import part_fill

_FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"


def write_svg(Tape tape not None, Drawing drawing not None, title, margin=0, zoom=1):
    """An `<svg>` that stands alone or inside HTML."""
    width, height = drawing.width + 2 * margin, drawing.height + 2 * margin
    tape.write(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{zoom * width:.2f}" '
        f'height="{zoom * height:.2f}" viewBox="{-margin:g} {-margin:g} {width:.2f} {height:.2f}" '
        f'role="img" aria-label="{escape(title)}" font-family="{_FONTS}" '
        f'stroke-width="{OUTLINE}" stroke-linejoin="round">\n'
    )
    paint(tape, drawing, 0, 0)
    tape.put("</svg>\n")


cdef int paint(Tape tape, Drawing drawing, double dx, double dy) except -1:
    """Insets are resolved, so that every coordinate in the file is one on the picture."""
    cdef Inset inset
    for shape in drawing.shapes:
        if isinstance(shape, Text):
            paint_text(tape, shape, dx, dy)
        elif isinstance(shape, Rect):
            paint_rect(tape, shape, dx, dy)
        elif isinstance(shape, Line):
            paint_line(tape, shape, dx, dy)
        else:
            inset = shape
            paint(tape, inset.drawing, dx + inset.x, dy + inset.y)
    return 0


cdef inline int measure(Tape tape, const char* before, double number) except -1:
    tape.put(before)
    return tape.decimal(number)


cdef inline int word(Tape tape, const char* before, str text) except -1:
    """Nothing, without a text."""
    if text is not None:
        tape.put(before)
        tape.write(text)
    return 0


cdef int paint_text(Tape tape, Text text, double dx, double dy) except -1:
    measure(tape, '<text x="', text.x + dx)
    measure(tape, '" y="', text.y + dy + <double>BASELINE * text.size)
    if text.turned:
        measure(tape, '" transform="rotate(-90 ', text.x + dx)
        measure(tape, " ", text.y + dy)
        tape.put(")")
    measure(tape, '" font-size="', text.size)
    word(tape, '" fill="', text.fill)
    word(tape, '" font-weight="', "bold" if text.bold else None)
    word(tape, '" text-anchor="', None if text.anchor == "start" else text.anchor)
    tape.put('">')
    tape.escaped(text.text)
    return tape.put("</text>\n")


cdef int paint_rect(Tape tape, Rect rect, double dx, double dy) except -1:
    measure(tape, '<rect x="', rect.x + dx)
    measure(tape, '" y="', rect.y + dy)
    measure(tape, '" width="', rect.width)
    measure(tape, '" height="', rect.height)
    word(tape, '" fill="', rect.fill)
    word(tape, '" stroke="', rect.stroke)
    word(tape, '" stroke-dasharray="', "4 2" if rect.dashed else None)
    if rect.radius:
        measure(tape, '" rx="', rect.radius)
    if rect.part is not None:
        tape.put('" data-part="')
        tape.whole(rect.part)
    if not rect.tip:
        return tape.put('"/>\n')
    tape.put('"><title>')
    tape.escaped(rect.tip)
    return tape.put("</title></rect>\n")


cdef int paint_line(Tape tape, Line line, double dx, double dy) except -1:
    cdef const char* before = '<polyline points="'
    cdef double x, y
    for x, y in line.points:
        measure(tape, before, x + dx)
        measure(tape, ",", y + dy)
        before = " "
    word(tape, '" fill="', line.fill or "none")
    word(tape, '" stroke="', line.stroke)
    measure(tape, '" stroke-width="', line.weight)
    if line.step:
        tape.put('" data-step="')
        tape.whole(line.step)
    word(tape, '" stroke-dasharray="', line.dashes)
    return tape.put('"/>\n')


def write_table(Tape tape not None, table):
    cdef list numeric = table.numeric, parts = list(table.parts)
    cdef Py_ssize_t at, column, named = table.columns.index("Part") if parts else -1
    cdef bint steps = table.holds_steps
    headings = table.headings or {}
    tape.write(f'<div class="{table.title.lower().replace(" ", "-")}"><table>'
               f"<caption>{escape(table.title)}</caption>\n<thead><tr>")
    for cell, right in zip(table.columns, numeric, strict=True):
        tape.put('<th class="n">' if right else "<th>")
        tape.escaped(cell)
        tape.put("</th>")
    tape.put("</tr></thead><tbody>\n")
    for at, row in enumerate(table.rows):
        if steps and (heading := headings.get(at)):
            tape.write(f'<tr class="piece"><th colspan="{len(numeric)}">')
            tape.escaped(heading)
            tape.put("</th></tr>")
        if steps:
            word(tape, '<tr data-step="', row[0])
        elif at < len(parts):
            tape.put('<tr data-part="')
            tape.whole(parts[at])
        tape.put('">' if steps or at < len(parts) else "<tr>")
        for column in range(len(numeric)):
            tape.put('<td class="n">' if numeric[column] else "<td>")
            if column == named and at < len(parts):
                word(tape, '<i style="background:', part_fill(parts[at]))
                tape.put('"></i>')
            if steps and not column:
                tape.put('<label><input type="checkbox">')
            tape.escaped(row[column])
            tape.put("</label></td>" if steps and not column else "</td>")
        tape.put("</tr>\n")
    tape.put("</tbody></table>")
    tape.put('<button type="button">Clear ticks</button></div>\n' if steps else "</div>\n")
