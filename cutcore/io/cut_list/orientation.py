"""What a grain or rotation cell says, in the words of many programs."""

from __future__ import annotations

import re
from functools import lru_cache

from . import cells
from . import vocabulary as words
from .phrasing import BRACKETS, terms

_SIDES = {side: words.headings_of(side) for side in ("length", "width", "height")}
_ROTATE = words.headings_of("rotate")
_SENSES = (  # the first that holds a cell's words is what it says
    ("none", words.ANY),
    ("by material", words.BY_MATERIAL),
    ("no", words.NO),
    ("yes", words.YES),
    ("nothing", words.NOTHING),
    ("across", words.ACROSS),
    ("horizontal", words.HORIZONTAL),
    ("vertical", words.VERTICAL),
    ("width", words.ALONG_WIDTH | _SIDES["width"]),
    ("length", words.ALONG | _SIDES["length"]),
    ("height", _SIDES["height"]),
    ("fixed", words.HAS_GRAIN),
    ("none", _ROTATE),
)


@lru_cache(maxsize=256)
def sense_of(text: str) -> str | None:
    """What a cell says, whichever column it is in. A remark may follow."""
    if not text.strip("-\u2013\u2014"):
        return "nothing"
    if len(senses := senses_of_copies(text)) == 1:
        return senses.pop()
    main = BRACKETS.sub(" ", text).strip()
    for form in (
        text,
        re.sub("(?<=[a-z])(?=[A-Z])", " ", main),
        re.split(r"[,;:]| [-\u2013\u2014] ", main)[0],
    ):
        if sense := _looked_up(cells.word(form)) or _in_words(form):
            return None if senses and form != text else sense
    return None


def _looked_up(said: str) -> str | None:
    return next((sense for sense, known in _SENSES if said in known), None)


def senses_of_copies(text: str) -> set[str | None]:
    """The senses of "L,L,L", which has a letter for each copy."""
    is_list = re.fullmatch(r"[^\W\d](?:, ?[^\W\d])+", text)
    return (
        {_looked_up(letter.casefold()) for letter in re.findall(r"\w", text)} if is_list else set()
    )


def _in_words(text: str) -> str | None:
    said = terms(text)
    if words.mentions(said, _ROTATE) and len(said) <= 3:  # "NoRotation"
        return "fixed" if words.mentions(said, words.NOT | words.LOCKED) else "none"
    rest = [term for term in said if term not in words.FILLER and term not in words.LINKS]
    senses = {_looked_up(term) for term in rest if term not in words.OWNERS or term == "long"}
    if senses == {"across", "width"}:
        return "width"
    if not rest and words.mentions(said, words.ALONG):
        return "length"
    senses -= {"yes", "fixed"} if len(senses) > 1 else set()
    return senses.pop() if len(senses) == 1 else None


def is_orientation(text: str) -> bool:
    return sense_of(text) is not None or text == "2"
