"""The named suites, and the choice among them and their jobs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import partial, reduce
from typing import Any

from cutcore import Job
from cutcore.model.jobs import CUTS

from . import generated, public
from .public import Cases
from .settings import Settings, Skipped

_CABINETS = (3, 6, 10, 20, 40, 100)
_KINDS = (20, 30, 45, 60, 100, 200)


def _sized(build: Callable[..., Job], sizes: Iterable[int], *more: object) -> Callable[[], Cases]:
    return lambda: {f"{build.__name__}-{size}": partial(build, size, *more) for size in sizes}


def _classes() -> Cases:
    return {
        f"class{number}-{items}": partial(generated.bin_packing, number, items, "guillotine")
        for items in (40, 100)
        for number in range(1, 1 + len(generated.BIN_CLASSES))
    }


def _crossed(
    build: Callable[..., Job], sizes: Iterable[int], cuts: Sequence[str], *changes: Any
) -> Callable[[], Cases]:
    """Each size under each kind of cut, with each change made to it in turn."""

    def job(size: int, cut: str) -> Job:
        return reduce(lambda made, change: change(made), changes, build(size, cut))

    return lambda: {f"{cut}-{size}": partial(job, size, cut) for size in sizes for cut in cuts}


def _small_order(size: int, cuts: str) -> Job:
    return generated.small_order(size, cuts, size)


def _preferences() -> Cases:
    orders = _crossed(generated.cabinets, (3, 6, 10, 20), ("two-stage", "guillotine"))()
    runs = _sized(generated.glass, (10, 20, 40))() | _sized(generated.rolls, (10, 20))()
    return {
        f"{name}-{prefer}": partial(_preferring, build, prefer)
        for cases, preferences in ((orders, ("sawing", "offcut", "balanced")), (runs, ["layouts"]))
        for name, build in cases.items()
        for prefer in preferences
    }


def _preferring(build: Callable[[], Job], prefer: str) -> Job:
    return replace(build(), prefer=prefer)


_SAWN, _FEW, _SOME_KINDS = CUTS[:3], (3, 6, 10, 20), (10, 20, 40)
GENERATED: dict[str, Callable[[], Cases]] = {
    "generated-cabinets-two-stage": _sized(generated.cabinets, _CABINETS, "two-stage"),
    "generated-cabinets-guillotine": _sized(generated.cabinets, _CABINETS, "guillotine"),
    "generated-glass": _sized(generated.glass, (10, 20, 40)),
    "generated-classes": _classes,
    "generated-weighted-two-stage": _sized(generated.weighted, _KINDS, "two-stage"),
    "generated-weighted-guillotine": _sized(generated.weighted, _KINDS, "guillotine"),
    "generated-weighted-free": _sized(generated.weighted, _KINDS, "free"),
    "generated-zero-waste": _sized(generated.puzzle, (12, 17, 25, 35, 50, 100)),
    "generated-rolls": _sized(generated.rolls, (10, 20, 60, 600)),
    "generated-long-rolls": _sized(generated.rolls, (10, 20, 60, 600), 6000),
    "generated-small-orders": _crossed(_small_order, range(8, 31), CUTS),
    "generated-offcuts": _crossed(generated.cabinets, _FEW, CUTS, generated.with_offcuts),
    "generated-flawed-orders": _crossed(generated.cabinets, _FEW, CUTS, generated.flawed),
    "generated-limited-orders": _crossed(generated.cabinets, _FEW, _SAWN, generated.limited),
    "generated-boards": _crossed(generated.board, (*_SOME_KINDS, 80, 250), CUTS),
    "generated-flawed-boards": _crossed(generated.board, _SOME_KINDS, CUTS, generated.flawed),
    "generated-limited-boards": _crossed(generated.board, _SOME_KINDS, _SAWN, generated.limited),
    "generated-lengths": _crossed(generated.open_length, (3, 10, 40), CUTS),
    "generated-limited-lengths": _crossed(generated.open_length, (3, 10), _SAWN, generated.limited),
    "generated-preferences": _preferences,
}


def available(settings: Settings) -> dict[str, Callable[[], Cases]]:
    return GENERATED | (public.suites(settings.data) if settings.data else {})


def matching(names: Iterable[str], patterns: Sequence[str]) -> list[str]:
    return [name for name in names if any(fnmatchcase(name, each) for each in patterns)]


def chosen(settings: Settings, able: Sequence[str], usual: Sequence[str] = ("*",)) -> list[str]:
    """Of the suites that a section is able to run, those asked for, or else the usual ones."""
    names = matching(matching(available(settings), able), settings.suites or usual)
    if not names:
        raise Skipped("none of the chosen suites is for this section")
    return names


def jobs(settings: Settings, suite: str, only: Sequence[str] = ("*",)) -> Iterator[tuple[str, Job]]:
    cases = available(settings)[suite]()
    names = matching(cases, only)[:: settings.every]
    for name in names[:1] if settings.quick else names:
        yield name, cases[name]()
