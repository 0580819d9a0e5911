"""Finds a font that has the letters of a text, and says so when there is none."""

from __future__ import annotations

import hashlib
import os
import struct
import warnings
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from unicodedata import bidirectional, normalize

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from ...model.errors import InputError, shown

_FOLDERS = (
    *("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"),
    *("/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts", "$WINDIR/Fonts"),
)
# Fonts with TrueType outlines that systems ship: European scripts first, then East Asian ones.
_FILES = (
    *("liberationsans-regular.ttf", "arial.ttf", "dejavusans.ttf", "notosans-regular.ttf"),
    *("arial unicode.ttf", "msyh.ttc", "yugothr.ttc", "msgothic.ttc", "malgun.ttf"),
    *("wqy-microhei.ttc", "wqy-zenhei.ttc", "droidsansfallbackfull.ttf", "ipagp.ttf"),
    *("nanumgothic.ttf", "freesans.ttf"),
)


class Fonts:
    """Helvetica where it will do, then the user's font, then the system's."""

    def __init__(self, own: str | os.PathLike[str] | None) -> None:
        self._loaded: dict[Path, TTFont | None] = {}
        self._own = [] if own is None else [Path(own)]
        self._spoilt: list[str] = []
        if self._own and self._load(self._own[0]) is None:
            raise InputError(
                f"font is {shown(str(own))}, which cannot be embedded; "
                "give a .ttf or .ttc file with TrueType outlines"
            )

    def choose(self, text: str, bold: bool = False) -> tuple[str, str]:
        """A font's name, and the text with a question mark for each letter that it lacks."""
        text = normalize("NFC", text)
        if text.encode("cp1252", "replace").decode("cp1252") == text:
            return "Helvetica-Bold" if bold else "Helvetica", text
        font, letters = self._best_for(text)
        if letters != text or any(map(_needs_shaping, text)):
            self._spoilt.append(text)
        return font, letters

    def warn_of_losses(self) -> None:
        if self._spoilt:
            warnings.warn(
                f"the PDF cannot show {shown(self._spoilt[0])} properly"
                f"{', and other text like it' * (len(self._spoilt) > 1)}: letters that no font "
                "has appear as '?', and joined or right-to-left scripts are set letter by letter; "
                "give a TrueType font that has the letters as the font option, or print the HTML",
                stacklevel=7,  # the caller of Plan.save
            )

    def _best_for(self, text: str) -> tuple[str, str]:
        best = "Helvetica", text.encode("cp1252", "replace").decode("cp1252")
        for font in self._candidates():
            glyphs = font.face.charToGlyph
            kept = "".join(letter if glyphs.get(ord(letter)) else "?" for letter in text)
            if kept.count("?") < best[1].count("?"):
                best = font.fontName, kept
            if kept == text:
                break
        return best

    def _candidates(self) -> Iterator[TTFont]:
        yield from filter(None, map(self._load, self._own))
        yield from filter(None, map(self._load, self._installed))

    @cached_property
    def _installed(self) -> list[Path]:
        found = {
            name.lower(): Path(folder, name)
            for root in _FOLDERS
            for folder, _, names in os.walk(os.path.expanduser(os.path.expandvars(root)))
            for name in names
        }
        return [found[name] for name in _FILES if name in found]

    def _load(self, path: Path) -> TTFont | None:
        if path not in self._loaded:
            name = "cutcore-" + hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:12]
            try:
                self._loaded[path] = font = TTFont(name, str(path))
                pdfmetrics.registerFont(font)
            except (TTFError, OSError, ValueError, LookupError, struct.error):
                self._loaded[path] = None
        return self._loaded[path]


def _needs_shaping(letter: str) -> bool:
    """Right-to-left and Indic scripts need more than one glyph after another."""
    return bidirectional(letter) in ("R", "AL") or "\u0900" <= letter <= "\u0dff"
