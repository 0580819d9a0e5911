"""The live line on stderr, shown on a terminal only."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..model.items import Roll
from ..model.jobs import Job
from ..model.measures import SQUARE_NANO, roll_cost, sheet_cost
from ..model.numbers import NANO, Number, from_nanos
from ..model.plan import relative_gap
from ..solving.outcome import Progress

_REFRESHES = 8  # a second
_BAR_WIDTH = 16


class Display:
    """Keeps the latest news. Drawing is on another thread, so reports cost the search little."""

    def __init__(self) -> None:
        self.latest: tuple[Job, Progress] | None = None
        self.jobs_done = 0
        self.above: Callable[[Callable[[], None]], None] = lambda write: write()

    def search_line(self) -> str:
        if self.latest is None:
            return "searching"
        job, now = self.latest
        if now.bound is None:
            best = measure_of(job).text(now.objective)
            return f"{now.seconds:.1f} s  best {best}, with parts left over"
        return f"{now.seconds:.1f} s  {standing(job, now.objective, now.bound)}"


class Measure(NamedTuple):
    """What a shop counts an objective in."""

    worth: Number = 1  # of one
    one: str = ""
    many: str = ""

    def text(self, objective: Number) -> str:
        count = figure(objective / self.worth)
        return count + (self.one if count == "1" else self.many)


def measure_of(job: Job) -> Measure:
    """Sheets, or a roll's length, unless prices differ. Free offcuts are not counted."""
    if job._traits.maximises:
        return Measure()
    costs = {roll_cost(s) * NANO if isinstance(s, Roll) else sheet_cost(s) for s in job.stock} - {0}
    worth = from_nanos(max(costs, default=0), SQUARE_NANO)
    if len(costs) == 1 and isinstance(job.stock[0], Roll):
        length = f" {job.unit} long" if job.unit else " long"
        return Measure(worth, length, length)
    if len(costs) == 1:
        return Measure(worth, " sheet", " sheets")
    if costs and not any(item.cost or isinstance(item, Roll) for item in job.stock):
        return Measure(worth, " full sheet", " full sheets")  # as much as the largest holds
    return Measure()


def standing(job: Job, objective: Number, bound: Number) -> str:
    measure, gap = measure_of(job), relative_gap(objective, bound)
    return f"best {measure.text(objective)}  bound {figure(bound / measure.worth)}  gap {gap:.2%}"


def figure(number: Number) -> str:
    return f"{number:,.2f}".removesuffix(".00") if abs(number) >= 1 else f"{number:.3g}"


@contextmanager
def live_display(jobs: int) -> Iterator[Display]:
    """With a bar if there are several jobs."""
    display = Display()
    if sys.stderr is None or not sys.stderr.isatty():
        yield display
        return
    from rich.console import Console, RenderableType
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table
    from rich.text import Text

    def render() -> RenderableType:
        line = Table.grid(padding=(0, 2))
        text = f"{display.search_line()}  (Ctrl-C keeps the best)"
        cells: list[RenderableType] = [Text(text, no_wrap=True, overflow="crop")]
        if jobs > 1:
            bar = ProgressBar(jobs, display.jobs_done, width=_BAR_WIDTH)
            search = Text(display.search_line(), no_wrap=True, overflow="crop")
            cells = [bar, Text(f"{display.jobs_done}/{jobs}", no_wrap=True), search]
        line.add_row(*cells)
        return line

    live = Live(
        console=Console(stderr=True),
        get_renderable=render,
        refresh_per_second=_REFRESHES,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )

    def above(write: Callable[[], None]) -> None:
        live.stop()
        write()
        live.start(refresh=True)

    display.above = above
    with live:
        yield display
