"""Writes drawings as PDF's operators: the canvas's own methods are many times slower."""

cimport cython

from ..drawing.shapes cimport Drawing, Inset, Line, Rect, Text
from ..tape cimport Tape

from functools import cache

from ..drawing.shapes import BASELINE, OUTLINE

cdef int ELLIPSIS = 0x85  # in the encoding of the standard fonts, which is otherwise Latin-1 here


@cache
def _rgb(colour):
    return " ".join([f"{level / 255:.2f}" for level in bytes.fromhex(colour[1:])])


cdef inline int code_of(Py_UCS4 letter) noexcept:
    """0 for a letter that may need another font."""
    cdef int code = <int>letter
    if 32 <= code < 127 or (160 < code < 256 and code != 173):
        return code
    return ELLIPSIS if code == 0x2026 else 0


@cython.final
cdef class Painter:
    """`standard` has the name and the 256 widths of Helvetica, plain and bold. For text that those
    lack, `typeset(text, bold)` gives the operators that show it at size 1, and its width."""

    cdef Tape tape
    cdef object typeset
    cdef list fonts
    cdef double[2][256] widths
    # What the page has set already.
    cdef str fill, stroke, dashes
    cdef double weight
    cdef int font
    cdef bint in_text

    def __init__(self, standard, typeset):
        self.tape, self.typeset, self.fonts = Tape(), typeset, [name for name, _ in standard]
        for bold in range(2):
            self.widths[bold] = [width / 1000 for width in standard[bold][1]]

    def operators(self, Drawing drawing not None):
        """For a page whose y runs downward. They rely on none that came before."""
        self.fill, self.stroke, self.dashes = None, None, "unknown"
        self.weight, self.font = -1, -1
        self.paint(drawing, 0, 0)
        self.leave_text()
        return self.tape.take()

    cdef int paint(self, Drawing drawing, double dx, double dy) except -1:
        cdef Inset inset
        for shape in drawing.shapes:
            if isinstance(shape, Text):
                self.paint_text(shape, dx, dy)
            elif isinstance(shape, Rect):
                self.paint_rect(shape, dx, dy)
            elif isinstance(shape, Line):
                self.paint_line(shape, dx, dy)
            else:
                inset = shape
                self.paint(inset.drawing, dx + inset.x, dy + inset.y)
        return 0

    cdef inline int pair(self, double x, double y, const char* after) except -1:
        self.tape.decimal(x)
        self.tape.put(" ")
        self.tape.decimal(y)
        return self.tape.put(after)

    cdef int leave_text(self) except -1:
        if self.in_text:
            self.in_text = False
            self.tape.put("ET ")
        return 0

    cdef int set_fill(self, str colour) except -1:
        if colour is not self.fill:
            self.fill = colour
            self.tape.write(_rgb(colour))
            self.tape.put(" rg ")
        return 0

    cdef int set_stroke(self, str colour, double weight, str dashes) except -1:
        if colour is not self.stroke:
            self.tape.write(_rgb(colour))
            self.tape.put(" RG ")
        if weight != self.weight:
            self.tape.decimal(weight)
            self.tape.put(" w ")
        if dashes is not self.dashes:
            self.tape.write(f"[{dashes or ''}] 0 d ")
        self.stroke, self.weight, self.dashes = colour, weight, dashes
        return 0

    cdef int paint_rect(self, Rect rect, double dx, double dy) except -1:
        self.leave_text()
        self.set_fill(rect.fill)
        if rect.stroke is not None:
            self.set_stroke(rect.stroke, OUTLINE, "4 2" if rect.dashed else None)
        self.pair(rect.x + dx, rect.y + dy, " ")
        return self.pair(rect.width, rect.height, " re f\n" if rect.stroke is None else " re B\n")

    cdef int paint_line(self, Line line, double dx, double dy) except -1:
        cdef const char* after = " m "
        cdef double x, y
        self.leave_text()
        self.set_stroke(line.stroke, line.weight, line.dashes)
        if line.fill is not None:
            self.set_fill(line.fill)
        for x, y in line.points:
            self.pair(x + dx, y + dy, after)
            after = " l "
        return self.tape.put("S\n" if line.fill is None else "B\n")

    cdef int paint_text(self, Text text, double dx, double dy) except -1:
        cdef double width = 0
        cdef Py_UCS4 letter
        cdef char code
        self.set_fill(text.fill)
        for letter in text.text:
            if not code_of(letter):
                operators, width = self.typeset(text.text, text.bold)
                self.leave_text()
                self.tape.put("q ")
                self.place(text, dx, dy, width, " cm ")
                return self.tape.write(f"{operators} Q\n")
            width += self.widths[text.bold][code_of(letter)]
        if not self.in_text:
            self.in_text = True
            self.tape.put("BT ")
        if self.font != text.bold:
            self.font = text.bold
            self.tape.write(f"{self.fonts[text.bold]} 1 Tf ")
        self.place(text, dx, dy, width, " Tm(")
        for letter in text.text:
            if letter in "()\\":
                self.tape.put("\\")
            code = <char>code_of(letter)
            self.tape.add(&code, 1)
        return self.tape.put(")Tj\n")

    cdef int place(self, Text text, double dx, double dy, double width,
                   const char* after) except -1:
        """The matrix that puts letters of size 1 in the text's place."""
        cdef double share = 0 if text.anchor == "start" else 0.5 if text.anchor == "middle" else 1
        cdef double back = share * width * text.size, drop = <double>BASELINE * text.size
        if text.turned:
            self.tape.put("0 ")
            self.pair(-text.size, -text.size, " 0 ")
            return self.pair(text.x + dx + drop, text.y + dy + back, after)
        self.tape.decimal(text.size)
        self.tape.put(" 0 0 ")
        self.tape.decimal(-text.size)
        self.tape.put(" ")
        return self.pair(text.x + dx - back, text.y + dy + drop, after)
