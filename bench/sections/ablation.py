"""What each row of the portfolios earns: every suite with the row switched off, and with it alone.

Solves are limited by work, not by the clock, so the figures repeat and jobs can share the cores.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from multiprocessing import get_context
from statistics import fmean, geometric_mean
from typing import NamedTuple

from cutcore import Job, Plan, Progress
from cutcore.order.prefer.last_touch import TOUCHES
from cutcore.race.budget import STEP, Budget
from cutcore.race.context import Setting
from cutcore.race.threads import Threads, usable_cores
from cutcore.solving.solve import run as run_in

from .. import runs, suites
from ..settings import Settings
from ..tables import table

_WORK_A_SECOND = 2e9  # of two cores
_EARLY = 0.05  # of the work


class Result(NamedTuple):
    """The first three are losses: less is better, and a partial plan has none."""

    final: float | None
    early: float | None
    preferred: float
    gap: float
    work: float
    rows: list[str]  # that had a turn


def _loss_by_preference(plan: Plan) -> float:
    """The stock's area comes first, so it is far the heaviest."""
    offcut, sheet = plan.largest_offcut, plan.job.stock[0]
    share = (
        offcut.length * offcut.width / sheet.width / getattr(sheet, "length", 1) if offcut else 0
    )
    sawing = (plan.cut_count or 0) + (plan.turn_count or 0)
    losses = {"layouts": len(plan.layouts), "sawing": sawing, "offcut": 1 - share + sawing / 1e4}
    return losses.get(plan.job.prefer or "", sawing + 100 * (1 - share)) / plan.material_yield**10


def _solve(job: Job, work: float, seed: int, row: str = "", way: str = "off") -> Result:
    budget, sign = Budget(work=work), -runs.sense(job)
    early: list[float | None] = [None]

    def note(progress: Progress) -> None:
        if budget.work <= _EARLY * work and progress.bound is not None:
            early[0] = sign * progress.objective

    setting = Setting(
        budget, Threads(1), frozenset({row} if way == "off" else ()), row * (way != "off")
    )
    plan = run_in(job, setting, seed=seed, on_progress=note)
    touches = map(TOUCHES.title, TOUCHES.rows if job.kind == "cutting-stock" else ())
    return Result(
        final=sign * plan.objective if plan.complete else None,
        early=early[0],
        preferred=_loss_by_preference(plan) if plan.material_yield else 0,
        gap=plan.gap if plan.gap is not None else float(plan.status != "infeasible"),
        work=budget.work,
        rows=[name for name in (*budget.work_by_search, *touches) if name],
    )


def _change(pairs: Sequence[tuple[float | None, float | None]]) -> str | None:
    """How many jobs are worse and better than with every row, and the mean loss."""
    losses = [
        (now is None) - (was is None) if now is None or was is None else (now - was) / abs(was or 1)
        for was, now in pairs
    ]
    worse, better = sum(each > 1e-9 for each in losses), sum(each < -1e-9 for each in losses)
    return f"{worse} / {better}, {fmean(losses):+.3%}" if worse or better else None


def _figures(pairs: Sequence[tuple[Result, Result]]) -> list[object]:
    proven = [(was, now) for was, now in pairs if not was.gap and not now.gap]
    slower = [(now.work + STEP) / (was.work + STEP) for was, now in proven]
    level = [(was.preferred, now.preferred) for was, now in pairs if was.final == now.final]
    return [
        _change([(was.final, now.final) for was, now in pairs]),
        _change([(was.early, now.early) for was, now in pairs]),
        _change(level),
        f"{sum(not now.gap for _, now in pairs) - sum(not was.gap for was, _ in pairs):+}",
        f"{fmean(now.gap - was.gap for was, now in pairs):+.2%}",
        f"{geometric_mean(slower):.2f}x" if slower else None,
    ]


def _rows(settings: Settings, suite: str, pool: Executor) -> Iterator[list[object]]:
    work = settings.seconds * _WORK_A_SECOND
    cases = [
        (job, work, seed) for _, job in suites.jobs(settings, suite) for seed in settings.seeds
    ]
    whole = [each.result() for each in [pool.submit(_solve, *case) for case in cases]]
    ran = defaultdict(list)  # where a row had no turn, switching it off changes nothing
    for case, result in zip(cases, whole, strict=True):
        for row in suites.matching(result.rows, [settings.only]):
            ran[row].append((case, result))
    trials = {
        (row, way): [(was, pool.submit(_solve, *case, row, way)) for case, was in ran[row]]
        for row in sorted(ran)
        for way in settings.ways
    }
    raw = {}
    for (row, way), pending in trials.items():
        pairs = raw[f"{row}, {way}"] = [(was, now.result()) for was, now in pending]
        yield [row, way, len(pairs), *_figures(pairs)]
    settings.save(f"ablation-{suite}", raw)


def run(settings: Settings) -> None:
    print(
        f"Each solve has the work of {settings.seconds:g} s on two cores. Pairs count the jobs "
        "that are worse / better than with every row, and percentages are mean losses. Early is "
        f"after {_EARLY:.0%} of the work. Ease is sawing, offcut and layouts, at equal cost. A "
        "row alone starts from the first row of its portfolio.\n"
    )
    columns = ["Row", "Is", "Jobs", "Plans", "Early", "Ease", "Proofs", "Gap", "Work to prove"]
    with ProcessPoolExecutor(usable_cores(), get_context("spawn")) as pool:
        for suite in suites.chosen(settings, ["*"]):
            table(columns, _rows(settings, suite, pool), suite)
