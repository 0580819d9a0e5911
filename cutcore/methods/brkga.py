"""The random-key genetic algorithm of Gonçalves and Resende (2006), for free knapsacks."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from .._kernels.core.base import Shapes
from .._kernels.papers.population import Population, Workspace
from ..bounds.sheet_value import area_bound
from ..instances.layouts import Ints
from ..instances.problems import KnapsackInstance
from ..model.errors import InputError
from ..race.context import Context
from ..race.findings import Finding
from ..race.steps import Steps
from ..race.threads import Threads
from .base import _Method

_Step: TypeAlias = tuple[list[Finding], bool]  # and whether the run has stalled

_PATIENCE = 8  # generations
_MOST_WAITING_GENES = 2**23
_MOST_RECTANGLES = 250_000
_MOST_GENES = 2**26  # in a population; with its litter, half a gigabyte
_MEMBERS_A_RECTANGLE, _USUAL_MEMBERS, _MOST_MEMBERS = 10, 1000, 100_000
_SHARES_A_THREAD = 5
# In the kernel's units of work, each a few nanoseconds.
_STEP_WORK = 3_600_000
_THREAD_WORK = 30_000  # less is not worth waking a thread for


@dataclass(frozen=True, kw_only=True)
class Brkga(_Method):
    """The random-key genetic algorithm (Gonçalves and Resende, 2006), for free knapsacks."""

    name = "brkga"
    runs: int = 5  # independent; the paper reports the best of five
    generations: int = 300
    population: int | None = None  # ten for each rectangle, and at most 1,000
    elite: float = 0.15  # TOP
    mutants: float = 0.15  # BOT
    inheritance: float = 0.7  # CProb
    space_bonus: float = 0.03  # K
    distinct_elite: bool = True  # one member of each fitness; the paper's elite may hold copies

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        """A run that has stalled waits for the others, which only matters if time runs out."""
        found: list[Finding] = [area_bound(instance)]
        waiting: list[Iterator[_Step]] = []
        for number in range(self.runs):
            population = _population(instance, self, context.seed(number))
            run = _run(instance, _Breeder(population, context.threads), self.generations)
            genes = population.litter * int(instance.parts.quantity.sum())
            for findings, stalled in run:
                yield found + findings
                found = []
                if stalled and (len(waiting) + 1) * genes <= _MOST_WAITING_GENES:
                    waiting.append(run)
                    break
        for run in waiting:
            yield from (findings for findings, _ in run)


def _run(instance: KnapsackInstance, breeder: _Breeder, generations: int) -> Iterator[_Step]:
    population = breeder.population
    weakest: deque[float] = deque(maxlen=_PATIENCE)  # in the elite, in the last generations
    for _ in range(1 + generations):  # the first is random
        stalled = len(weakest) == _PATIENCE and weakest[0] == weakest[-1]
        bred = 0
        while bred < population.litter:
            bred, placements = breeder.step(bred)
            yield [] if placements is None else [instance.solution(placements)], stalled
        weakest.append(population.select())


def _population(instance: KnapsackInstance, parameters: Brkga, seed: int) -> Population:
    parts = instance.parts
    rectangles = sum(parts.quantity.tolist())  # M
    size = parameters.population or min(_MEMBERS_A_RECTANGLE * rectangles, _USUAL_MEMBERS)
    if rectangles > _MOST_RECTANGLES:
        raise InputError(
            f"method 'brkga' keeps keys for every copy of every part, at most {_MOST_RECTANGLES:,},"
            f" and this job has {rectangles:,}; lower the quantities, or use 'auto'"
        )
    most = min(_MOST_MEMBERS, _MOST_GENES // rectangles)
    if not 2 <= size <= most:
        raise InputError(
            f"method 'brkga': population is {size:,}; give 2 to {most:,} for a job of"
            f" {rectangles:,} rectangles, or use 'auto'"
        )
    if parameters.elite == 1 or parameters.elite + parameters.mutants > 1:
        raise InputError(
            f"method 'brkga': elite is {parameters.elite:g} and mutants is {parameters.mutants:g};"
            " give shares that total at most 1, with elite below 1"
        )
    elite = min(max(1, round(parameters.elite * size)), size - 1)
    return Population(
        Shapes(parts.length, parts.width, parts.rotate, instance.length, instance.width),
        parts.quantity,
        instance.value,
        instance.minimum,
        parts.weight,
        size=size,
        elite=elite,
        mutants=min(round(parameters.mutants * size), size - elite),
        inheritance=parameters.inheritance,
        space_bonus=parameters.space_bonus,
        distinct=parameters.distinct_elite,
        seed=seed,
    )


def _shares(start: int, stop: int, threads: int, least: int) -> list[int]:
    """The edges of ever smaller shares, so that cores of unequal speed still end together."""
    edges = [start]
    while (
        threads > 1 and stop - edges[-1] > 2 * least + 1 and len(edges) < _SHARES_A_THREAD * threads
    ):
        edges.append(edges[-1] + max(least + 1, (stop - edges[-1]) // (threads + 1)))
    return [*edges, stop]


class _Breeder:
    """Cuts a litter into brief steps, the same on any thread count, and those among threads."""

    def __init__(self, population: Population, threads: Threads) -> None:
        self.population = population
        self._threads = threads
        self._workspaces: list[Workspace] = []
        self._work = _STEP_WORK  # of one individual, as last measured

    def step(self, start: int) -> tuple[int, Ints | None]:
        """Breeds on from `start`. Returns where it stopped, and any new best placements."""
        population, workspaces = self.population, self._workspaces
        left = population.litter - start
        steps_left = min(left, -(-left * self._work // _STEP_WORK))
        count = left // steps_left
        edges = _shares(start, start + count, self._threads.count, _THREAD_WORK // self._work)
        shares = len(edges) - 1
        workspaces += [Workspace(population) for _ in range(len(workspaces), shares)]
        work = self._threads.map(
            lambda share: population.breed(edges[share], edges[share + 1], workspaces[share]),
            range(shares),
        )
        self._work = sum(work) // count
        return start + count, population.improvement(start, start + count, workspaces[0])
