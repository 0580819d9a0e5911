"""Runs the searches of one solve until the budget is spent or every problem is closed.

Turns are always dealt by work. A repeatable solve shares its findings between rounds of turns, in
order, so that neither threads nor load can change the plan. Any other shares each at once, so that
no thread waits.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from queue import Empty, SimpleQueue

from .budget import ITERATION, STEP
from .context import Context, Setting
from .runner import Runner
from .steps import Search

_TURN = 2.5 * STEP
_LONGEST_TURN = ITERATION / 2  # in a round, so that two threads can share it
_REPORT_SECONDS = 0.04  # the longest silence between progress reports
_LEAST_WAVE_SECONDS = 0.01  # or setting it up would be all that it did


def race(
    searches: Sequence[Search],
    setting: Setting,
    report: Callable[[], None] = lambda: None,
    worthwhile: Callable[[], Sequence[Context]] | None = None,
    at_once: int = 1 << 62,
) -> str | None:
    """One search for each problem. Returns the limit that cut any short.

    Each runs until it has a solution, however small the limits. Then they run in waves of
    `at_once`, which bounds their memory, for as long and in the order that `worthwhile` lists
    their contexts. `report` is called on the caller's thread, and may stop the budget.
    """
    budget, stopped_by = setting.budget, None
    waiting = {search.context: Runner(search, None) for search in searches}
    try:
        for context, problem in waiting.items():
            while not context.has_incumbent:
                first = problem.next_turn()
                assert first is not None and problem.alive, "no search has found a solution"
                first.finish(*first.play(_TURN), 0)
        budget.iterations += 1
        report()
        while True:
            listed = worthwhile() if worthwhile else waiting
            queue = [waiting[each] for each in listed if each in waiting and waiting[each].alive]
            if not queue or budget.interrupted:
                return budget.spent if queue else stopped_by
            wave = _Wave([waiting.pop(each.context) for each in queue[:at_once]], setting, report)
            least = min(1.0, _LEAST_WAVE_SECONDS / max(budget.seconds_left, 1e-9))
            with budget.stage(max(least, min(1.0, at_once / len(queue)))):
                stopped_by = wave.run() or stopped_by
    except BaseException:
        budget.stop()
        raise
    finally:
        for problem in waiting.values():
            problem.release()


class _Wave:
    def __init__(self, problems: list[Runner], setting: Setting, report: Callable[[], None]):
        self._problems, self._report = problems, report
        self._budget, self._threads = setting.budget, setting.threads
        self._work = dict.fromkeys(problems, 0.0)
        self._iteration = 0.0  # the work of the one in hand

    def run(self) -> str | None:
        budget = self._budget
        try:
            while not budget.spent and self._round():
                pass
            if not budget.repeatable and not budget.spent and self._alive():
                self._run_freely()
            stopped_by = budget.spent if self._alive() else None
            if self._iteration:
                budget.iterations += 1
                self._report()
            return stopped_by
        finally:
            for problem in self._problems:
                problem.release()

    def _alive(self) -> list[Runner]:
        return [each for each in self._problems if each.alive]

    def _count(self, work: float) -> bool:
        """Whether this work ends an iteration."""
        self._iteration += work
        if self._iteration < ITERATION * max(1, len(self._alive())):
            return False
        self._iteration = 0.0
        self._budget.iterations += 1
        return True

    def _round(self) -> bool:
        """A turn of each opening, on this thread; or else of several searches of each problem."""
        repeatable = self._budget.repeatable
        openers = [each.next_turn() for each in self._problems if each.opens]
        turns = [(each, _TURN) for each in openers if each]
        if turns:
            played = [each.play(allowance) for each, allowance in turns]
        elif repeatable and (turns := self._deal()):
            played = self._threads.map(lambda turn: turn[0].play(turn[1]), turns, join_in=False)
        else:
            return False
        work = 0.0
        for (runner, allowance), news in zip(turns, played, strict=True):
            work += runner.finish(*news, 0 if openers else allowance)
        if self._count(work) or not repeatable:
            self._report()
        return True

    def _deal(self) -> list[tuple[Runner, float]]:
        """An iteration's work for each problem, a step at a time. The longest turns come first."""
        turns: dict[Runner, float] = {}
        for problem in self._alive():
            for _ in range(round(ITERATION / STEP)):
                if (runner := problem.next_turn()) is None:
                    break
                runner.charge(STEP)
                turns[runner] = turns.get(runner, 0.0) + STEP
                runner.busy = turns[runner] >= _LONGEST_TURN
        return sorted(turns.items(), key=lambda turn: -turn[1])

    def _run_freely(self) -> None:
        self._changed = threading.Condition()
        self._news: SimpleQueue[BaseException | bool] = SimpleQueue()  # False: all are done
        self._workers, self._playing = 1, 0
        self._threads.submit(self._serve)
        while True:
            try:
                news = self._news.get(timeout=_REPORT_SECONDS)
            except Empty:
                news = True
            if isinstance(news, BaseException):
                raise news
            if not news:
                return
            self._report()

    def _serve(self) -> None:
        with self._changed:
            try:
                while not self._budget.spent and self._play_one():
                    pass
            except BaseException as error:  # raised again on the caller's thread
                self._budget.stop()
                self._news.put(error)
            self._workers -= 1
            self._changed.notify_all()
            if not self._workers:
                self._news.put(False)

    def _play_one(self) -> bool:
        """Whether any search could take a turn. If none could, it waits for those under way."""
        for problem in sorted(self._alive(), key=self._work.__getitem__):
            if runner := problem.next_turn():
                break
        else:
            if self._playing:
                self._changed.wait()
                return True
            return False
        runner.busy, self._playing = True, self._playing + 1
        runner.charge(_TURN)
        if self._playing == self._workers < self._threads.count:
            self._workers += 1
            self._threads.submit(self._serve)
        self._changed.notify()
        before = problem.context.incumbent, problem.context.bound
        self._changed.release()
        try:
            news = runner.play(_TURN)
        finally:
            self._changed.acquire()
            self._playing -= 1
        self._work[problem] += (work := runner.finish(*news, _TURN))
        self._count(work)
        if problem.context.incumbent is not before[0] or problem.context.bound != before[1]:
            self._news.put(True)
        return True
