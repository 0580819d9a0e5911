"""Two threads against one, in work a second."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from statistics import median
from time import perf_counter

import cutcore
from cutcore import Job, methods
from cutcore.race.budget import STEP, Budget
from cutcore.race.context import Setting
from cutcore.race.threads import Threads, usable_cores
from cutcore.solving.solve import run as run_in

from .. import generated
from ..settings import Settings, Skipped
from ..tables import figure, table, times

Rate = Callable[[int], float]  # threads -> work a second


def _fixed_work(job: Job, method: methods._Method, work: int, threads: int) -> float:
    started = perf_counter()
    plan = cutcore.solve(job, method, threads=threads)
    seconds = perf_counter() - started
    assert plan.status == "feasible", "the search met its bound, and so did less than its work"
    return work / seconds


def _steps_of_ruin(job: Job, seconds: float, threads: int) -> float:
    """Races this search alone, a copy for each thread."""
    budget = Budget(seconds)
    run_in(job, Setting(budget, Threads(threads), alone="order: ruin and recreate"))
    return budget.work / STEP / budget.seconds


def _searches(scale: int) -> Iterator[tuple[str, str, Rate]]:
    free, staged = generated.weighted(40, "free"), generated.weighted(50, "two-stage")
    for job, method, work, unit in (
        (free, methods.Brkga(runs=1, generations=10 * scale), 10 * scale + 1, "generations"),
        (staged, methods.GraspPiece(restarts=2000 * scale), 4000 * scale, "restarts"),
        (staged, methods.GraspStrip(restarts=100 * scale), 200 * scale, "restarts"),
    ):  # restarts are made in both directions
        yield f"`{method.name}`", unit, partial(_fixed_work, job, method, work)
    for cuts in ("two-stage", "guillotine", "free"):
        rate = partial(_steps_of_ruin, generated.cabinets(30, cuts), 0.05 * scale)
        yield f"ruin and recreate, {cuts}", "steps", rate


def run(settings: Settings) -> None:
    if usable_cores() < 2:
        raise Skipped("this process may use only one core")
    raw: dict[str, list[list[float]]] = {}

    def rows(pool: Executor) -> Iterator[list[object]]:
        for name, unit, rate in _searches(1 if settings.quick else 10):
            list(pool.map(rate, [1, 1]))  # imports the driver
            rounds = raw[name] = [
                [rate(1), rate(2), sum(pool.map(rate, [1, 1]))]
                for _ in range(1 if settings.quick else 9)
            ]
            gains = (times(median(each[at] / each[0] for each in rounds), 1) for at in (1, 2))
            yield [name, unit, figure(median(each[0] for each in rounds)), *gains]

    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        table(
            ["Search", "Work", "One thread", "Two threads", "Two processes"],
            rows(pool),
            "Work a second, and the median gain over rounds that time all three in turn. Two "
            "processes share nothing, so their gain is what the machine itself gives.",
        )
    settings.save("threads", raw)
