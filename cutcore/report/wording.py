"""Sizes, amounts and users' text, as a person reads them."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from functools import cache

from ..model.numbers import NANO, Number, nanos

_SPELLINGS = {
    "mm": r"mm|millimet(er|re)s?",
    "cm": r"cm|centimet(er|re)s?",
    "dm": r"dm|decimet(er|re)s?",
    "m": r"m|met(er|re)s?",
    "in": r'in\.?|inch(es)?|"',
    "ft": r"ft\.?|foot|feet|'",
    "yd": r"yds?\.?|yards?",
}
# The unit that long lengths and areas are given in, and how many of the job's make one.
_LARGE = {"mm": ("m", 1000), "cm": ("m", 100), "dm": ("m", 10), "m": ("m", 1)}
_LARGE |= {"in": ("ft", 12), "ft": ("ft", 1), "yd": ("yd", 1)}
FINEST_FRACTION = 64

# Control codes, line breaks, overrides of the text's direction, and what XML cannot hold.
_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")
TIMES = "\N{MULTIPLICATION SIGN}"
ELLIPSIS = "\N{HORIZONTAL ELLIPSIS}"
DOT = " \N{MIDDLE DOT} "


def safe(text: str) -> str:
    """One line of visible characters: white space becomes a space, other controls an escape."""
    if text.isprintable():
        return text
    return _UNSAFE.sub(lambda found: " " if found[0].isspace() else ascii(found[0])[1:-1], text)


def clipped(text: str, most: int) -> str:
    """At most so many letters, the last of them an ellipsis if any were lost."""
    return text if len(text) <= most else text[: most - 1].rstrip() + ELLIPSIS


def letters(number: int) -> str:
    """A to Z from 1, then AA, as spreadsheets name columns."""
    name = ""
    while number:
        number, letter = divmod(number - 1, 26)
        name = chr(ord("A") + letter) + name
    return name


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def amount(number: Number) -> str:
    """A cost, value or total, to two decimals, or to three digits if it is smaller than one."""
    if 0 < abs(number) < 1:
        return f"{Decimal(f'{number:.3g}'):f}"
    return f"{number:,}" if isinstance(number, int) else f"{number:,.2f}".removesuffix(".00")


def percent(share: float, decimals: int = 1) -> str:
    """Never rounds to a false 0% or 100%."""
    step = 10.0**-decimals
    if 0 < 100 * share < step:
        return f"under {step:g}%"
    if share in (0, 1):
        return f"{share:.0%}"
    return f"{min(100 * share, 100 - step) if share < 1 else 100 * share:.{decimals}f}%"


def decimal(size: int) -> str:
    """Nanos, with every decimal that is not zero."""
    whole, rest = divmod(abs(size), NANO)
    return f"{'-' * (size < 0)}{whole}.{rest:09}".rstrip("0").removesuffix(".")


class Units:
    """Writes sizes, given in nanos, in a job's unit."""

    def __init__(self, unit: str | None, times: str = TIMES) -> None:
        given = (unit or "").strip().lower()
        self.known = next((u for u, form in _SPELLINGS.items() if re.fullmatch(form, given)), None)
        self.name = self.known or safe(unit or "")
        self.times = times
        self._large = _LARGE.get(self.known or "", (self.name or "units", 1))
        self.imperial = self.known in ("in", "ft", "yd")
        self.bare = cache(self._bare)

    def is_fraction(self, size: int) -> bool:
        return self.known == "in" and size % NANO != 0 and size * FINEST_FRACTION % NANO == 0

    def _bare(self, size: int) -> str:
        if not self.is_fraction(size):
            return decimal(size)
        whole, rest = divmod(abs(size), NANO)
        return "-" * (size < 0) + f"{whole or ''} {Fraction(rest, NANO)}".lstrip()

    def pair(self, length: int, width: int) -> str:
        return f"{self.bare(length)} {self.times} {self.bare(width)}"

    def named(self, text: str) -> str:
        return f"{text} {self.name}".rstrip()

    def size(self, number: Number) -> str:
        return self.named(self.bare(nanos(number)))

    def heading(self, title: str) -> str:
        return f"{title} ({self.name})" if self.name else title

    def distance(self, size: float) -> str:
        """A long length, rounded: in metres or feet where the unit is known."""
        name, per = self._large
        return f"{amount(size / NANO / per)} {name}"

    def exact_distance(self, size: int) -> str:
        """A length to cut to: in metres if that loses nothing, otherwise in the job's unit."""
        name, per = self._large
        if self.known == "in" or size % per:
            return self.named(self.bare(size))
        return f"{decimal(size // per)} {name}"

    def area(self, square_units: float) -> str:
        name, per = self._large
        return f"{amount(square_units / per**2)} sq {name}"
