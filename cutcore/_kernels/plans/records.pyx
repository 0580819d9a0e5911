"""Between a plan's records and arrays of nanos. It handles Python objects, so it keeps the GIL.

Each function takes the exact Python one, for the rare number that a double or an int64 is not.
"""

from cpython.object cimport PyObject_GenericSetAttr
from libc.math cimport rint

from ..core.base cimport whole

import numpy as np


cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* record)


cdef whole NANO = 1000000000, THOUSANDTH = 1000000


def in_nanos(list numbers not None, nanos):
    """An array of int64, or of Python integers if any is too large for that to add safely."""
    cdef Py_ssize_t at
    cdef double size
    array = np.empty(len(numbers), np.int64)
    cdef whole[::1] view = array
    for at, number in enumerate(numbers):
        size = number
        if not -1e8 < size < 1e8:
            return np.array(list(map(nanos, numbers)), object)
        if size == rint(size):
            view[at] = <whole>size * NANO
        elif size == rint(size * 1e3) / 1e3:
            view[at] = <whole>rint(size * 1e3) * THOUSANDTH
        else:
            view[at] = <whole>rint(size * 1e9) if -1e6 < size < 1e6 else nanos(number)
    return array


def magnitude(const whole[::1] numbers):
    """The largest absolute value. For a few numbers NumPy takes ten times as long."""
    cdef whole low = 0, high = 0
    cdef Py_ssize_t at
    for at in range(numbers.shape[0]):
        low, high = min(low, numbers[at]), max(high, numbers[at])
    return max(-<object>low, high)


def as_numbers(counts, from_nanos):
    """An array of nanos, as a flat list of stored numbers."""
    if counts.dtype != np.int64:
        return list(map(from_nanos, counts.ravel().tolist()))
    cdef const whole[::1] view = counts.ravel()
    cdef Py_ssize_t at
    cdef list numbers = []
    for at in range(view.shape[0]):
        if view[at] % NANO == 0:
            numbers.append(view[at] // NANO)
        elif -(1LL << 53) < view[at] < 1LL << 53:
            numbers.append(view[at] / 1e9)
        elif view[at] % THOUSANDTH == 0:
            numbers.append(view[at] // THOUSANDTH / 1e3)
        else:
            numbers.append(from_nanos(view[at]))
    return numbers


def records(kind, **columns):
    """Instances of a frozen dataclass, from a list for each field. Nothing is checked.

    None can be in a cycle, so the garbage collector is spared them, as it is tuples of numbers.
    """
    cdef list made = [], names = list(columns), values = list(columns.values())
    cdef Py_ssize_t at, field, count = min(map(len, values))
    new = object.__new__
    for at in range(count):
        record = new(kind)
        PyObject_GC_UnTrack(<void*>record)
        for field in range(len(names)):
            PyObject_GenericSetAttr(record, names[field], (<list?>values[field])[at])
        made.append(record)
    return made


def grouped(list made not None, list firsts not None):
    """A tuple of such records from each index to the next."""
    cdef list groups = []
    cdef Py_ssize_t at
    for at in range(len(firsts) - 1):
        group = tuple(made[firsts[at]:firsts[at + 1]])
        if group:
            PyObject_GC_UnTrack(<void*>group)
        groups.append(group)
    return groups
