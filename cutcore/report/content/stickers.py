"""What each label says, in the order that parts and offcuts come off the saw."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from ...model.spaces import Box, sides
from ..sawing.workpieces import OFFCUT
from ..wording import DOT, clipped, counted, safe
from .bands import mark
from .plan_view import Page, PlanView

MOST_SINGLE_LABELS = 5000  # beyond this, a label goes on each stack of equal parts
_LONGEST_IN_CODE = 40  # letters of a name; more would make the QR code too fine to scan


class Sticker(NamedTuple):
    """The same for every copy of a part or an offcut."""

    title: str
    size: str
    details: tuple[str, ...]
    bands: tuple[int | None, ...]
    grained: bool
    code: str


def stickers(view: PlanView) -> Iterator[tuple[Sticker, str]]:
    """Each with the line that tells its copy from the others."""
    singly = not view.slitting and sum(view.produced) <= MOST_SINGLE_LABELS
    of_part, seen = cache(partial(_part, view)), Counter[int]()
    for page in view.pages:
        material = view.material(page)
        if view.slitting:
            freed = [(p, of_part(p, material), n) for p, n in view.counts(page).items()]
        else:
            order = view.saw_order(page)
            freed = [
                (part, _offcut(view, page, box) if part == OFFCUT else of_part(part, material), 1)
                for box in order.freed()
                for part in [order.kept[box]]
            ]
        if singly:
            for sheet in range(page.first_sheet, page.first_sheet + page.count):
                place = page.title if view.on_rolls else f"Sheet {sheet}"
                for part, sticker, _ in freed:
                    seen[part] += 1
                    copy = (
                        "" if part == OFFCUT else f", piece {seen[part]} of {view.produced[part]}"
                    )
                    yield sticker, place + copy
            continue
        stacks = Counter[Sticker]()
        for _, sticker, count in freed:
            stacks[sticker] += count * page.count
        for sticker, count in stacks.items():
            yield sticker, f"{page.title}, {counted(count, 'piece')}"


def _part(view: PlanView, part: int, material: str) -> Sticker:
    own, size = view.job.parts[part], view.units.named(view.part_size(part))
    finished = view.finished_size(part)
    details = [DOT.join(filter(None, [material, finished and f"finished {finished}"]))]
    for band, edges in view.bands.edges_by_band(part).items():
        details.append(f"{mark(band)} {view.bands.name(band)}: {edges}")
    if place := view.run_places.get(part):
        details.append(safe(f"Matched grain: {own.group}, {place[0]} of {place[1]}"))
    extras = (f"{heading}: {text}" for heading, text in (own.extra or {}).items() if text)
    details.append(safe(DOT.join(extras)))
    code = _code(view, f"Part {part + 1}", view.part_name(part), size, material)
    lines = tuple(filter(None, details))
    return Sticker(view.part_tag(part), size, lines, view.bands.on(part), not own.rotate, code)


def _offcut(view: PlanView, page: Page, box: Box) -> Sticker:
    size, material = view.units.named(view.units.pair(*sides(box, view.kerf))), view.material(page)
    flaws = view.defects_on(page, box)
    details = tuple(filter(None, [material, counted(flaws, "defect") if flaws else ""]))
    grained = not all(view.job.parts[entry.part].rotate for entry in page.entries)
    return Sticker("Offcut", size, details, (), grained, _code(view, "Offcut", "", size, material))


def _code(view: PlanView, kind: str, *fields: str) -> str:
    """One line that starts with cutcore's own word, so that no scanner takes it for a link."""
    texts = (clipped(text, _LONGEST_IN_CODE) for text in (*fields, view.name))
    line = " | ".join([kind, *(text.replace("|", "/") for text in texts)])
    return line.replace(view.units.times, "x").rstrip(" |")
