"""The numbered steps of a layout. A step is one setting of the fence, however often it is used."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ...model.rules import X
from ...model.spaces import Box
from .trimming import SawCut
from .workpieces import Given, Workpiece, handle

_MOST_KINDS_IN_A_STEP = 3  # of the things it gives, so that its row stays short


@dataclass(slots=True)
class Step:
    number: int
    piece: Workpiece
    cut: SawCut  # the first of its cuts
    gives: list[Given]  # one from each cut, between fence and blade
    rest: Given  # what its last cut leaves beyond the blade, unless that is cut on or is waste


class SawOrder:
    """Everything that is done to one sheet, in order. `kept` maps boxes to parts and offcuts."""

    def __init__(self, cuts: list[SawCut], kept: Mapping[Box, int], on_roll: bool) -> None:
        self.cuts, self.kept, self._on_roll = cuts, kept, on_roll
        self.pieces, self.handlings = handle(cuts, kept)
        self.steps: list[Step] = []
        self.step_of: list[int] = []  # each cut's step number
        self._verbs: dict[Workpiece, str] = {}
        self._fold()

    def _fold(self) -> None:
        kinds = 0
        for number, (cut, (piece, fenced, rest)) in enumerate(
            zip(self.cuts, self.handlings, strict=True)
        ):
            if piece.like:
                self.step_of.append(self.step_of[number - piece.cuts[0] + piece.like.cuts[0]])
                continue
            last = self.steps[-1] if self.steps else None
            if last and last.piece is piece and _repeats(last, cut, fenced):
                kinds += first_of(fenced) != first_of(last.gives[-1])
                if kinds <= _MOST_KINDS_IN_A_STEP:
                    last.gives.append(fenced)
                    last.rest = rest
                    self.step_of.append(last.number)
                    continue
            self.steps.append(Step(len(self.steps) + 1, piece, cut, [fenced], rest))
            self.step_of.append(len(self.steps))
            kinds = 1

    def verb(self, piece: Workpiece) -> str:
        """Strips are ripped and then crosscut, whichever way they lie on the sheet."""
        if piece not in self._verbs:
            parent, (x0, y0, x1, y1) = piece.parent, piece.box
            if parent is None:
                one_cut = sum(not self.cuts[number].trims for number in piece.cuts) == 1
                across = piece.axis == X and (self._on_roll or one_cut)
            elif parent.axis == piece.axis:
                across = self.verb(parent) == "crosscut"
            else:
                divides_longer_side = (x1 - x0 > y1 - y0) == (piece.axis == X)
                across = self.verb(parent) == "rip" or divides_longer_side
            self._verbs[piece] = "crosscut" if across else "rip"
        return self._verbs[piece]

    def noun(self, piece: Workpiece) -> str:
        parent = piece.parent
        return "strip" if parent and not parent.parent and self.verb(parent) == "rip" else "piece"

    def freed(self) -> list[Box]:
        """The parts and offcuts, as they come off the saw."""
        halves = (half for cut in self.cuts for half in (cut.fenced, cut.rest))
        return [half for half in halves if half in self.kept] if self.cuts else list(self.kept)

    def single_names(self) -> dict[Workpiece, str]:
        """A name for each piece alone: where several are called A, they are A.1, A.2 and so on."""
        shared, seen = Counter(piece.name for piece in self.pieces), Counter[str]()
        names = {}
        for piece in self.pieces:
            seen[piece.name] += 1
            alone = shared[piece.name] == 1 and piece.oversize is None
            names[piece] = piece.name if alone else f"{piece.name}.{seen[piece.name]}"
        return names


def first_of(given: Given) -> Given:
    """The same for things that are alike."""
    return given.like or given if isinstance(given, Workpiece) else given


def _repeats(step: Step, cut: SawCut, fenced: Given) -> bool:
    first = step.cut
    return (
        fenced is not None
        and step.gives[0] is not None
        and first.fence(0) == cut.fence(0)
        and (first.from_high_edge, first.trims) == (cut.from_high_edge, cut.trims)
    )
