"""Writes a plan file. The bytes are those of `json.dumps`, which is slow to print decimals."""

from libc.math cimport llrint

from ..tape cimport Tape

import json
from json.encoder import encode_basestring_ascii


def plan_file(dict keys not None, layouts):
    """One line to a key of the plan, and one to a layout."""
    cdef Tape tape = Tape()
    cdef const char* before = "\n  "
    tape.put("{\n")
    for key, value in keys.items():
        if key != "layouts":
            tape.write(f' "{key}": ')
            write(tape, value)
            tape.put(",\n")
    tape.put(' "layouts": [')
    for layout in layouts:
        tape.put(before)
        write(tape, layout)
        before = ",\n  "
    tape.put("\n ]\n}\n")
    return tape.take()


cdef int write(Tape tape, value) except -1:
    cdef const char* before = ""
    if type(value) is float:
        return write_float(tape, value)
    if type(value) is int and 0 <= value < 1 << 30:
        return tape.whole(value)
    if value is True or value is False:
        return tape.put("true" if value else "false")
    if type(value) is str:
        return write_text(tape, value)
    if type(value) is list:
        tape.put("[")
        for entry in <list>value:
            tape.put(before)
            write(tape, entry)
            before = ", "
        return tape.put("]")
    if type(value) is dict:
        tape.put("{")
        for key, entry in (<dict>value).items():
            tape.put(before)
            write_text(tape, key)
            tape.put(": ")
            write(tape, entry)
            before = ", "
        return tape.put("}")
    return tape.write(json.dumps(value))


cdef int write_text(Tape tape, str text) except -1:
    cdef Py_UCS4 letter
    for letter in text:
        if not " " <= letter <= "~" or letter in '"\\':
            return tape.write(encode_basestring_ascii(text))
    tape.put('"')
    tape.write(text)
    return tape.put('"')


cdef int write_float(Tape tape, double number) except -1:
    """A decimal of at most 15 digits is the shortest that reads as its double."""
    cdef long long unit = 1000000000 if number < 1e6 else 1000
    cdef long long steps = llrint(number * unit) if 1e-4 <= number < 1e12 else 0
    cdef char digit
    if not steps or steps / <double>unit != number:
        return tape.write(json.dumps(number))
    tape.whole(steps // unit)
    tape.put(".")
    while True:
        steps, unit = steps % unit, unit // 10
        digit = <char>(48 + steps // unit)
        tape.add(&digit, 1)
        if steps % unit == 0:
            return 0
