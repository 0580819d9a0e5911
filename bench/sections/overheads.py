"""What a solve costs besides its search, and how well it keeps to its limits."""

from __future__ import annotations

import signal
import timeit
from collections.abc import Iterator
from functools import partial
from random import Random
from statistics import fmean, median
from time import perf_counter
from typing import Any

import numpy as np

import cutcore
from cutcore import CuttingStock, Job, Knapsack, Part, Pricer, Sheet

from .. import generated, machine, runs
from ..settings import Settings
from ..tables import duration, table

_CUTS = ("two-stage", "guillotine", "free")
_SMALL_LIMIT = 0.2


def run(settings: Settings) -> None:
    runs.warm_up()
    fixed = dict(_fixed_costs(3 if settings.quick else 15))
    table(["Fixed cost", "Median"], ([name, duration(seconds)] for name, seconds in fixed.items()))
    raw: dict[str, Any] = {"fixed": fixed, "ten parts": _small_jobs(10 if settings.quick else 50)}
    limit = 0.2 if settings.quick else 1
    machine.gil_share(runs.warm_up)  # compiles the probe, which must not count as an overrun

    def rows() -> Iterator[list[object]]:
        for name, job in _long_jobs():
            solve = partial(cutcore.solve, job, time_limit=limit)
            started = perf_counter()
            share = machine.gil_share(solve)
            seconds = perf_counter() - started
            overruns = [
                seconds - limit,
                *(_overrun(job, limit * part) for part in (0.02, 0.1, 0.3)),
            ]
            waits = [wait for part in (0.05, 0.4) if (wait := _interrupt(job, limit * part))]
            raw[name] = {"gil": share, "seconds": seconds, "overruns": overruns, "ctrl-c": waits}
            worst = max(0, *overruns), max(waits, default=None)
            yield [name, duration(seconds), f"{share:.1%}", *map(duration, worst)]

    table(
        ["Job", "Solve", "Python's share", "Worst overrun", "Worst Ctrl-C"],
        rows(),
        f"`auto` with a limit of {limit:g} s. Python's share is the CPU time spent holding the "
        "GIL, sampled by a CPU timer on each thread. Kernels and HiGHS's solves release the "
        "GIL; NumPy's small calls and the building of LPs do not, and count as Python's. The "
        "overrun is the worst of four limits, and Ctrl-C the worst of two moments.",
    )
    settings.save("overheads", raw)


def _fixed_costs(rounds: int) -> Iterator[tuple[str, float]]:
    for cuts in _CUTS:
        pricer = Pricer(Knapsack([Part(2, 2), Part(3, 2)], Sheet(4, 3), cuts=cuts))
        seconds = timeit.repeat(partial(pricer.best, np.ones(2)), number=200, repeat=rounds)
        yield f"A whole `Pricer` call on two parts, {cuts}", median(seconds) / 200


def _ten_parts(seed: int, cuts: str) -> float:
    draw, started = Random(seed), perf_counter()
    parts = [Part(draw.randint(300, 1200), draw.randint(100, 600)) for _ in range(10)]
    job = CuttingStock(parts, Sheet(2440, 1220, trim=10), kerf=3.2, cuts=cuts)
    cutcore.verify(cutcore.solve(job, time_limit=_SMALL_LIMIT))
    return perf_counter() - started


def _small_jobs(count: int) -> dict[str, list[float]]:
    raw = {cuts: [_ten_parts(seed, cuts) for seed in range(count)] for cuts in _CUTS}
    table(
        ["Ten parts", "Median", "Under 5 ms", "Worst"],
        (
            [
                cuts,
                duration(median(seconds)),
                f"{fmean(t < 0.005 for t in seconds):.0%}",
                duration(max(seconds)),
            ]
            for cuts, seconds in raw.items()
        ),
        f"{count} seeded orders, each built, solved and verified. One that is not proven is "
        f"stopped at {_SMALL_LIMIT:g} s; without that limit it could take all of `auto`'s 5 s.",
    )
    return raw


def _long_jobs() -> Iterator[tuple[str, Job]]:
    for cuts in _CUTS:
        yield f"100 cabinets, {cuts}", generated.cabinets(100, cuts)
    yield "glass, 100 kinds", generated.glass(100)
    for cuts in _CUTS:
        yield f"one sheet, {cuts}", generated.weighted(100, cuts, side=3000, largest=0.15)
    yield "rolls, 60 kinds", generated.rolls(60)


def _overrun(job: Job, limit: float) -> float:
    started = perf_counter()
    cutcore.solve(job, time_limit=limit)
    return perf_counter() - started - limit


def _interrupt(job: Job, after: float) -> float | None:
    """From the signal to the KeyboardInterrupt; None if the solve ended first.

    An alarm with Ctrl-C's handler stands in for the key, because it needs no GIL to be on time.
    """
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    due = perf_counter() + after
    try:
        signal.setitimer(signal.ITIMER_REAL, after)
        cutcore.solve(job, time_limit=after + 5)
        signal.setitimer(signal.ITIMER_REAL, 0)
    except KeyboardInterrupt:
        if perf_counter() < due:  # the key itself
            raise
        return perf_counter() - due
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    return None
