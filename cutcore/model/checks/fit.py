"""Whether each part of an order can be cut from some stock, and if not, what stops it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple, TypeAlias

from ..errors import InputError, label, shown
from ..groups import Group
from ..items import Material, Part, Roll, Sheet
from ..measures import Rooms, clean_rooms, extent, material_of, serves_any, usable
from ..numbers import from_nanos, plain
from ..rules import SawRules
from .saw_limits import Company, obstacle

Stock: TypeAlias = Sequence[Sheet | Roll]


class Blank(NamedTuple):
    """What is cut out as one rectangle: a part, or a group's run. Sizes are in nanos."""

    part: int
    group: str | None
    length: int
    width: int
    rotate: bool

    @property
    def ways_up(self) -> list[tuple[int, int]]:
        upright = (self.length, self.width)
        return [upright, upright[::-1]] if self.rotate else [upright]


class _Supply:
    """Some of a job's stock, as the room that it offers."""

    def __init__(self, stock: Sequence[Sheet | Roll]) -> None:
        self.stock = stock
        self.rooms = Rooms(map(usable, stock))
        self.flawless = Rooms(usable(item) for item in stock if not getattr(item, "defects", ()))

    @cached_property
    def clean(self) -> Rooms:
        return Rooms(room for item in self.stock for room in clean_rooms(item))

    @cached_property
    def sizes(self) -> list[tuple[float, int]]:
        return sorted(set(map(usable, self.stock)), key=min, reverse=True)


def check_fit(
    parts: Sequence[Part], stock: Stock, groups: Iterable[Group], limits: SawRules | None = None
) -> None:
    """Refuses only what no plan can cut."""
    for blank, fault in _faults(parts, stock, groups, limits, alone=False):
        raise InputError(f"{_named(parts, blank)}: {fault}")


def lone_faults(
    parts: Sequence[Part], stock: Stock, groups: Iterable[Group], limits: SawRules
) -> dict[int, str]:
    """By part (a group's first), why no stock yields it when it lies there alone."""
    return {blank.part: fault for blank, fault in _faults(parts, stock, groups, limits, alone=True)}


def _faults(
    parts: Sequence[Part],
    stock: Stock,
    groups: Iterable[Group],
    limits: SawRules | None,
    alone: bool,
) -> Iterator[tuple[Blank, str]]:
    noun = type(stock[0]).__name__.lower()
    by_material: dict[Material, list[Sheet | Roll]] = {}
    for item in stock:
        by_material.setdefault(material_of(item), []).append(item)
    named = {material: _Supply(each) for material, each in by_material.items()}
    for_any = [item for item in stock if serves_any(item)]
    shared = [_Supply(for_any)] if for_any else []
    for material, blanks in _blanks(parts, groups).items():
        supplies = [named[material], *shared] if material in named else shared
        company = None
        if limits and not alone:
            company = Company([(each.ways_up, parts[each.part].quantity or 0) for each in blanks])
        for blank in blanks:
            if not supplies:
                fault: str | None = (
                    f"no {noun} has material {material[0]!r} and thickness {material[1]}; add one "
                    f"that agrees in both, or an unlimited {noun} that names neither"
                )
            else:
                fault = _size_fault(blank, supplies, noun)
            if limits and not fault:
                rooms = chain.from_iterable(supply.sizes for supply in supplies)
                if limit := obstacle(limits, blank.ways_up, rooms, company):
                    fault = f"{_size(blank)}, which no {noun} yields under {limit}"
            if fault:
                yield blank, fault


def _blanks(parts: Sequence[Part], groups: Iterable[Group]) -> dict[Material, list[Blank]]:
    runs = {group.members[0]: group for group in groups}
    found: dict[Material, list[Blank]] = {}
    for index, part in enumerate(parts):
        if part.group is None:
            blank = Blank(index, None, *extent(part), part.rotate)
        elif run := runs.get(index):
            blank = Blank(index, run.name, run.length, run.width, run.rotate)
        else:
            continue
        found.setdefault(material_of(part), []).append(blank)
    return found


def _size_fault(blank: Blank, supplies: Sequence[_Supply], noun: str) -> str | None:
    ways = blank.ways_up
    for supply in supplies:
        if supply.flawless.hold(ways):
            return None
    if any(supply.rooms.hold(ways) for supply in supplies):
        if any(supply.clean.hold(ways) for supply in supplies):
            return None
        return f"{_size(blank)}, which fits between the defects of no {noun}; add a cleaner {noun}"
    rooms = [room for supply in supplies for room in supply.rooms.largest]
    length, width = max(rooms, key=lambda room: room[1] * min(room[0], 1e30))
    largest = _plain(width) if math.isinf(length) else f"{_plain(int(length))} x {_plain(width)}"
    if Rooms(rooms).hold([(blank.width, blank.length)]):
        remedy = "allow it to rotate"
    else:
        remedy = "check its size and unit" if blank.group is None else "split the group"
    return (
        f"{_size(blank)}, which fits no {noun} (the largest leaves {largest} inside its trim); "
        f"{remedy}, or add a larger {noun}"
    )


def _named(parts: Sequence[Part], blank: Blank) -> str:
    part = label("part", blank.part, parts[blank.part].name)
    return part if blank.group is None else f"group {shown(blank.group)}, from {part}"


def _size(blank: Blank) -> str:
    subject = "length x width" if blank.group is None else "its run"
    return f"{subject} is {_plain(blank.length)} x {_plain(blank.width)}"


def _plain(count: int) -> str:
    return plain(from_nanos(count))
