"""The five methods of Alvarez-Valdes et al. (2007), for two-stage knapsacks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import combinations

from .._kernels.papers.grasp.grasp_piece import PieceGrasp
from .._kernels.papers.grasp.grasp_strip import StripGrasp
from .._kernels.papers.grasp.relink import StripPath
from .._kernels.papers.grasp.restarts import RandomOrders
from ..instances.problems import KnapsackInstance
from ..race.context import Context
from ..race.steps import Steps
from .base import _Method
from .multistart import WORK, Multistart


@dataclass(frozen=True, kw_only=True)
class Blp(_Method):
    """The bottom-left procedure (Alvarez-Valdes et al., 2007), for two-stage knapsacks."""

    name = "blp"

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        yield from Multistart(instance, context, self.name).start()


@dataclass(frozen=True, kw_only=True)
class Gblp(_Method):
    """The bottom-left procedure on random orders of the parts."""

    name = "gblp"
    orders: int = 1000

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        sheet = Multistart(instance, context, self.name)
        yield from sheet.start()
        yield from sheet.restart(RandomOrders, self.orders)


@dataclass(frozen=True, kw_only=True)
class GraspPiece(_Method):
    """GRASP that builds part by part."""

    name = "grasp-piece"
    restarts: int = 2000
    alpha: float = 0.75
    extended: bool = True  # also replace one part with two

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        sheet = Multistart(instance, context, self.name)
        yield from sheet.start()
        grasp = partial(PieceGrasp, alpha=self.alpha, extended=self.extended)
        yield from sheet.restart(grasp, self.restarts)


@dataclass(frozen=True, kw_only=True)
class GraspStrip(_Method):
    """GRASP that builds strip by strip, each an exact knapsack."""

    name = "grasp-strip"
    restarts: int = 200
    alpha: float = 0.9

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        sheet = Multistart(instance, context, self.name)
        yield from sheet.start()
        yield from sheet.restart(partial(StripGrasp, alpha=self.alpha), self.restarts)


@dataclass(frozen=True, kw_only=True)
class PathRelinking(_Method):
    """Path relinking between the elite solutions of both GRASPs."""

    name = "path-relinking"
    piece_restarts: int = 2000
    strip_restarts: int = 200
    piece_alpha: float = 0.75
    strip_alpha: float = 0.9
    elite: int = 5  # m, from each GRASP
    # Departures. The paper's method has both off.
    any_width: bool = True  # the piece GRASP draws a strip's width from all widths
    improve_paths: bool = True  # a copy of each layout on a path gets the strip improvement

    def _search(self, instance: KnapsackInstance, context: Context) -> Steps:
        sheet = Multistart(instance, context, self.name)
        yield from sheet.start()
        by_strips = partial(StripGrasp, alpha=self.strip_alpha)
        # This GRASP is here for variety, and its list of widths can shut one out in every restart.
        by_pieces = partial(
            PieceGrasp, alpha=self.piece_alpha, extended=True, any_width=self.any_width
        )
        good = yield from sheet.restart(by_strips, self.strip_restarts, self.elite)
        varied = yield from sheet.restart(by_pieces, self.piece_restarts, self.elite)
        for direction, of_strips, of_pieces in zip(sheet.directions, good, varied, strict=True):
            elite = sorted(of_strips + of_pieces, key=lambda layout: -layout.value)
            for guiding, initiating in combinations(elite, 2):
                path = StripPath(initiating, guiding, self.improve_paths)
                while path.run(WORK):
                    yield None
                yield [*sheet.if_better(direction, path.best)]
