"""Portfolios and the scheduler, on problems that are only numbers."""

import threading
from itertools import repeat
from typing import NamedTuple

import pytest

from cutcore.race.budget import ITERATION, STEP, Budget
from cutcore.race.context import Context, KnownPlanExcluded, Setting
from cutcore.race.findings import Bound, Infeasible, Solution
from cutcore.race.portfolio import Entry, Portfolio, Relaxation, one_each
from cutcore.race.scheduler import race
from cutcore.race.steps import WHOLE, Wait
from cutcore.race.threads import Threads


class Problem(NamedTuple):
    features: frozenset = frozenset()


EVEN = frozenset({"even"})
LIMITS = {"rounds": lambda: Budget(None, 400), "clock": lambda: Budget(600, work=400 * ITERATION)}
either_limit = pytest.mark.parametrize("budget", LIMITS.values(), ids=LIMITS)


def finds(*findings):
    def search(problem, context, *copy):
        yield from (Solution((), each) if isinstance(each, int) else each for each in findings)

    return search


def works(step=STEP):
    return lambda problem, context, *copy: repeat(step)


FIRST = Entry("first", finds(20), EVEN, starts=True, opening=WHOLE)


def raced(*rows, budget=None, problem=None, relax=None, threads=2, known=None, **selection):
    setting = Setting(budget or Budget(), Threads(threads), **selection)
    context, gains = Context(False, 0, setting), []
    context.known = known and Solution((), known)
    context.on_gain = lambda name: gains.append((name, context.incumbent.objective))
    portfolio = Portfolio("test", (FIRST, *rows), relax)
    try:
        context.stopped_by = race([portfolio.search(problem or Problem(), context)], setting)
    finally:
        setting.threads.close()
    context.gains = gains
    return context


def shares(context):
    work = context.budget.work_by_search
    return {name.partition(": ")[2]: each / sum(work.values()) for name, each in work.items()}


def test_rows_open_in_order_on_the_callers_thread_and_race_on_others():
    def notes(problem, context):
        for objective in (8, 4):
            threads.append(threading.current_thread().name)
            yield [STEP, Solution((), objective)]

    threads = []
    context = raced(
        Entry("never", finds(1), when=(lambda _: True, lambda _: False), opening=WHOLE),
        Entry("late", finds(5), opening=0),
        Entry("whole", finds(None, 12, 11), opening=WHOLE),
        Entry("brief", notes, opening=STEP),
    )
    assert context.gains == [
        *[("first", 20), ("whole", 12), ("whole", 11)],
        *[("brief", 8), ("late", 5), ("brief", 4)],
    ]
    assert threads == [threading.current_thread().name, "cutcore"]
    assert context.stopped_by is None


@either_limit
def test_work_follows_shares_however_long_the_steps(budget):
    context = raced(
        Entry("short", works(STEP / 10), share=3),
        Entry("long", works(7 * STEP), share=lambda *_: 1),
        Entry("many", works(), share=4 / 2, copies=lambda _: 2),
        budget=budget(),
        threads=1,
    )
    for name, share in {"short": 3 / 8, "long": 1 / 8, "many": 4 / 8}.items():
        assert shares(context)[name] == pytest.approx(share, abs=0.01)
    assert context.stopped_by == "iterations"


@either_limit
def test_searches_that_a_search_starts_divide_its_share_and_find_in_its_name(budget):
    inner = Portfolio("inner", (FIRST, Entry("most", works(), share=3), Entry("least", works())))

    def starts(problem, context):
        relay = lambda found: found._replace(objective=found.objective - 1)  # noqa: E731
        yield inner.start(problem, context.inner(False, relay=relay))

    context = raced(Entry("starter", starts), Entry("other", works()), budget=budget(), threads=1)
    for name, share in {"other": 1 / 2, "most": 3 / 8, "least": 1 / 8}.items():
        assert shares(context)[name] == pytest.approx(share, abs=0.01)
    assert context.gains[-1] == ("starter", 19)


@either_limit
def test_a_search_goes_on_when_those_that_it_started_have_done_their_work(budget):
    inner, spent = Portfolio("inner", (FIRST, Entry("endless", works(), copies=one_each))), {}

    def starts(problem, context):
        yield inner.start(problem, context.inner(False), work=40 * STEP)
        spent.update(context.budget.work_by_search)
        yield inner.start(problem, context.inner(False), until=lambda: True)
        yield Bound(20)

    assert raced(Entry("starter", starts), budget=budget()).closed
    assert 39 * STEP <= spent["inner: endless"] <= 50 * STEP


@either_limit
def test_a_waiting_search_takes_no_turn_and_cannot_keep_the_race_alive(budget):
    def waits(objective):
        def search(problem, context):
            yield Wait(lambda: context.incumbent.objective == objective)
            yield Solution((), objective - 1)

        return search

    slow = Entry("slow", finds(*[STEP] * 100, 10))
    context = raced(Entry("woken", waits(10)), Entry("asleep", waits(0)), slow, budget=budget())
    assert context.gains == [("first", 20), ("slow", 10), ("woken", 9)]
    assert shares(context)["asleep"] < 0.001 and context.stopped_by is None


def test_rows_can_be_switched_off_or_run_alone():
    rows = Entry("one", finds(9), opening=WHOLE), Entry("other", finds(5), opening=WHOLE)
    assert raced(*rows, off=frozenset({"test: other"})).gains == [("first", 20), ("one", 9)]
    assert raced(*rows, alone="test: other").gains == [("first", 20), ("other", 5)]
    assert len(raced(*rows, alone="elsewhere: other").gains) == 3


def only_even(problem, context):
    return Relaxation(Problem(), lambda solution: None if solution.objective % 2 else solution)


@either_limit
def test_a_relaxation_gives_its_bounds_and_the_solutions_that_are_admitted(budget):
    def exact(problem, context):
        assert not problem.features
        yield from finds(9, 8, 5)(problem, context)
        yield Bound(context.incumbent.objective)  # its own, which was not admitted

    context = raced(Entry("exact", exact), problem=Problem(EVEN), relax=only_even, budget=budget())
    assert (context.incumbent.objective, context.bound, context.closed) == (8, 5, False)


def test_a_relaxation_cannot_settle_the_best_partial_solution():
    row = Entry("exact", finds(Infeasible(settled=True)), opening=WHOLE)
    context = raced(row, problem=Problem(EVEN), relax=only_even)
    assert context.infeasible and not context.closed


@pytest.mark.parametrize("problem", [Problem(), Problem(EVEN)])
@pytest.mark.parametrize("claim", [Bound(11), Infeasible()])
def test_the_debug_mode_names_the_search_whose_proof_excludes_the_known_plan(problem, claim):
    rows = Entry("true", finds(Bound(10)), opening=WHOLE), Entry("false", finds(claim))
    raced(rows[0], problem=problem, relax=only_even, known=10)
    with pytest.raises(KnownPlanExcluded, match=r"^false: "):
        raced(*rows, problem=problem, relax=only_even, known=10)
