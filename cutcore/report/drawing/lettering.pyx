"""How much room text takes, and the most of a label that fits a rectangle."""

cimport cython

from unicodedata import combining, east_asian_width

LARGEST, SMALLEST = 12.0, 6.0  # of a label's letters, in drawing units
LEADING = 1.2
cdef double PADDING = 2.0
_ELLIPSIS = "\N{HORIZONTAL ELLIPSIS}"
_WIDTH_CLASSES = {  # in ems, rounded up from Helvetica and Arial
    0.28: " !',./:;I[\\]fijlt|",
    0.36: '"()-r',
    0.57: "#0123456789abcdeghknopqsuvxyz",
    0.76: "ABCDEFGHJKLNOPQRSTUVXYZw&",
    0.98: f"MWm@%{_ELLIPSIS}",
}
_WIDTHS = {letter: width for width, letters in _WIDTH_CLASSES.items() for letter in letters}


def columns_taken(str text not None):
    """In a terminal."""
    return sum([0 if combining(each) else 1 + (east_asian_width(each) in "WF") for each in text])


cdef double looked_up(str letter) except -1:
    return _WIDTHS.get(letter) or (0, 0.68, 1.02)[columns_taken(letter)]


cdef double[256] LATIN = [looked_up(chr(code)) for code in range(256)]


cdef inline double width_of(Py_UCS4 letter) except -1:
    return LATIN[<int>letter] if <int>letter < 256 else looked_up(letter)


cpdef double ems(str text) except -1:
    """A little more than the text's width at size 1, since the reader's font is not known."""
    cdef double used = 0
    cdef Py_UCS4 letter
    for letter in text:
        used += width_of(letter)
    return used


cpdef str shortened(str text, double room):
    """The text, or as much of it as fits in `room` ems before an ellipsis."""
    cdef Py_ssize_t at
    cdef Py_UCS4 letter
    if ems(text) <= room + 1e-6:
        return text
    cdef double used = ems(_ELLIPSIS)
    for at, letter in enumerate(text):
        used += width_of(letter)
        if used > room:
            return text[:at].rstrip() + _ELLIPSIS
    return text


cpdef list wrapped(str text, double room):
    """The whole text in lines of at most `room` ems, broken at spaces where it has any."""
    cdef Py_ssize_t at, space, start = 0
    cdef Py_UCS4 letter
    cdef double used = 0
    if ems(text) <= room + 1e-6:
        return [text]
    cdef list lines = []
    for at, letter in enumerate(text):
        used += width_of(letter)
        if used > room and at > start:
            space = text.rfind(" ", start + 1, at + 1)
            lines.append(text[start:at if space < 0 else space])
            start = at if space < 0 else space + 1
            used = ems(text[start:at + 1])
    return [*lines, text[start:]]


@cython.final
@cython.no_gc
cdef class Label:
    @property
    def extent(self):
        """Its width and height as drawn."""
        along, across = longest(self.lines) * self.size, depth(self.lines) * self.size
        return (across, along) if self.turned else (along, across)


cdef double longest(tuple lines) except -1:
    cdef double most = 0
    for line in lines:
        most = max(most, ems(line))
    return most


cdef double depth(tuple lines) except -1:
    return <double>LEADING * len(lines) - 0.2


cpdef Label fit(list wordings, double width, double height, double largest):
    """The first wording that is legible, level or turned, as large as it goes.

    Failing that it is the largest, since on a screen one can still zoom in on it.
    """
    cdef double along, tall, level, upright, size, legible = SMALLEST
    cdef bint turned
    cdef Label best = None
    for lines in wordings:
        along, tall = longest(lines) * 1.04, depth(lines)
        level = min(largest, (width - 2 * PADDING) / along, (height - PADDING) / tall)
        upright = min(largest, (height - 2 * PADDING) / along, (width - PADDING) / tall)
        turned = level < (9 if along > 3 else legible) and upright > 1.15 * level
        size = upright if turned else level
        if size >= 2 and (best is None or size > best.size):
            best = Label.__new__(Label)
            best.lines, best.size, best.turned = lines, size, turned
        if size >= legible:
            break
    return best


cdef inline double appeal(Label label) noexcept:
    return min(label.size, 10) - label.turned


cpdef tuple part_label(str number, str name, str size, double width, double height,
                       double largest=LARGEST):
    """A part's label, and whether it gives number, name and size in full."""
    cdef str title = f"{number} {name}".rstrip()
    cdef Label label, best = fit([(title, size)], width, height, largest)
    cdef double legible = SMALLEST, room = (max(width, height) - 2 * PADDING) / 7.5
    if best is not None and best.size >= min(largest, 10) and not best.turned:
        return best, True
    if best is not None and best.size >= legible / 2:  # else no other wording would be legible
        for lines in ((f"{title}, {size}",), (*halved(title), size)):
            label = fit([lines], width, height, largest)
            if label is not None and appeal(label) > appeal(best):
                best = label
        if best.size >= legible:
            return best, True
    cdef list brief = [(number, size), (f"{number}, {size}",), (number,), (number[1:],)]
    if name and room >= 6:
        brief.insert(0, (shortened(title, room), size))
    return fit(brief, width, height, min(largest, 9)), False


cdef tuple halved(str text):
    """At the space nearest its middle, if it has one."""
    cdef Py_ssize_t at, count = len(text), middle = -1
    cdef Py_UCS4 letter
    for at, letter in enumerate(text):
        if letter == " " and (middle < 0 or abs(2 * at - count) < abs(2 * middle - count)):
            middle = at
    return (text,) if middle < 0 else (text[:middle], text[middle + 1:])
