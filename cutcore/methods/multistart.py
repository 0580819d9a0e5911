"""What the five methods of Alvarez-Valdes et al. (2007) share: a start, a bound and restarts."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator
from typing import NamedTuple

from .._kernels.papers.grasp.bottom_left import RankedPieces, StripLayout
from .._kernels.papers.grasp.restarts import Restarts
from .._kernels.papers.unconstrained import Unconstrained
from ..bounds.sheet_value import area_bound
from ..instances.frames import Frame, frames
from ..instances.problems import KnapsackInstance
from ..model.errors import InputError
from ..race.context import Context
from ..race.findings import Bound, Found, Solution
from ..race.steps import Steps

# Operations in one step of one thread: under 10 ms. In less, waking the threads would show.
WORK = 8_000_000
_MANY_PIECES = 1000  # then even setting up a worker takes a step


class Direction(NamedTuple):
    """The sheet under one first cut."""

    frame: Frame
    pieces: RankedPieces


class Multistart:
    """One knapsack, with each first cut that it allows."""

    def __init__(self, instance: KnapsackInstance, context: Context, method: str) -> None:
        if instance.minimum.any():
            raise InputError(
                f"method {method!r} cannot honour a part's minimum; remove it, or use 'auto'"
            )
        self._instance, self._context = instance, context
        parts, rules = instance.parts, instance.rules
        self.directions = [
            Direction(
                frame, RankedPieces(frame.shapes, instance.value, parts.quantity, rules.exact)
            )
            for frame in frames(parts, instance.length, instance.width, rules)
        ]

    def solution(self, direction: Direction, layout: StripLayout) -> Solution:
        return self._instance.solution(direction.frame.restored(layout.placements()))

    def if_better(self, direction: Direction, layout: StripLayout) -> list[Solution]:
        better = layout.value > self._context.incumbent.objective
        return [self.solution(direction, layout)] if better else []

    def start(self) -> Steps:
        """The layout of the bottom-left procedure, and then bounds."""
        layouts = [StripLayout(direction.pieces) for direction in self.directions]
        for layout in layouts:
            layout.fill()
        yield [*map(self.solution, self.directions, layouts), area_bound(self._instance)]
        ceiling = 0.0
        for frame, _ in self.directions:
            table = Unconstrained(frame.shapes, self._instance.rules.exact, relaxed=True)
            ceiling = max(ceiling, table.solve(self._instance.value))
            yield None
        if math.isfinite(ceiling):  # a sum too large to be exact is above every layout's
            yield Bound(int(ceiling))

    def restart(
        self, build: Callable[[RankedPieces], Restarts], count: int, elite: int = 1
    ) -> Generator[Found, None, list[list[StripLayout]]]:
        """Runs `count` restarts in each direction, and returns each one's best distinct layouts."""
        context = self._context
        abreast = context.replicas
        shares = 2 * abreast  # of each direction's restarts
        teams: list[list[Restarts]] = [[] for _ in self.directions]
        for team, (frame, pieces) in zip(teams, self.directions, strict=True):
            for share in range(min(shares, count)):
                team.append(build(pieces))
                seed = context.seed(frame.vertical)
                team[-1].assign(seed, range(share, count, shares), elite)
                if pieces.count > _MANY_PIECES:
                    yield None
        busy = [worker for team in teams for worker in team]
        while busy:
            # Ever shorter turns, so that cores of unequal speed still end together.
            unit = 2 * WORK * min(abreast, len(busy)) // (len(busy) * (len(busy) + 1))
            turns = [(each, unit * (len(busy) - at)) for at, each in enumerate(busy)]
            unfinished = context.threads.map(lambda turn: turn[0].run(turn[1]), turns)
            busy = [worker for worker, more in zip(busy, unfinished, strict=True) if more][::-1]
            yield [
                solution
                for direction, team in zip(self.directions, teams, strict=True)
                for layout in _best_of(team, 1)
                for solution in self.if_better(direction, layout)
            ]
        return [_best_of(team, elite) for team in teams]


def _best_of(team: list[Restarts], count: int) -> list[StripLayout]:
    """The same layouts, however the restarts were shared out."""
    members = [member for worker in team for member in worker.elite()]
    distinct: dict[int, StripLayout] = {}
    for _, fingerprint, layout in sorted(members, key=lambda each: (-each[2].value, each[0])):
        distinct.setdefault(fingerprint, layout)
    return list(distinct.values())[:count]
