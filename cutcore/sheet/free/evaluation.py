"""The evaluation function of the skyline beam. Every weight is in units of wasted area."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...instances.layouts import Floats, Ints
from ...race.findings import Solution
from .view import FreeView

# Each weight on a puzzle, where nearly every part must go in; on a job with many parts to choose
# from; and how far a round may stray from either. `side` is that of a typical part.
_WEIGHTS = {
    # A part gains by its ...
    "area": (0.05, 0.22, 0.04),
    "bulk": (0.02, -0.04, 0.015),  # area ** 1.5 / side
    "length": (-0.1, 0.045, 0.03),  # times side
    "width": (0.13, 0.065, 0.03),
    "length squared": (0.07, 0, 0.01),
    "width squared": (0.015, 0, 0.01),
    "richness": (0.7, 0.65, 0.3),  # value above the going rate for its area
    "poorness": (1.7, 1.8, 0.3),  # and loses by value below it
    # The space left costs, for each free row or column, ...
    "unfilled": (0.7, 1.4, 0.3),  # the extent that no set of parts adds up to
    "row": (-0.01, 0.04, 0.03),  # side
    "short row": (0.2, -0.07, 0.06),  # side, fading as the row grows longer
    "column": (0.23, 0.04, 0.03),
    "short column": (0, -0.04, 0.08),
    "step": (0.15, 0.085, 0.03),  # and for each step in the skyline, side ** 2
    "tall step": (0.13, 0.08, 0.03),  # more, for a tall one
    "tall": (-4.6, -3.2, 0.7),  # log2 of the height, in sides, at which half of that is due
    "slope": (-0.25, -0.1, 0.4),  # how a niche's height counts beside its span, when one is chosen
}
_PUZZLE, _PLENTY, _SPREAD = np.array(list(_WEIGHTS.values())).T
_GAINS = 8  # the weights that are for a part
_CHOICES = 8  # a round's other draws
_NOISE = 0.04  # of a part's area
_BLEND = 0.6  # how far a round may lean towards the other kind of job
_MOST_BULK = 4  # times a part's area
_URGENCY = (0.3, 25)  # a required part gains from the first to their product, times its area
_GREED = (0.15, 40)  # likewise the most by value, or small rich parts would be rushed in
_BLOCKS = 4  # tried for each part, where there are many copies
_FEWEST = 200  # options on offer; of more, a round may leave out those that lose most value
_TYPICAL_COPIES = 4  # of one kind, that count towards the size of a typical part
_OFFERED = 1.5  # times the options that lose no value, at least
_MOST_LOSS = 0.95  # of its area, since a poor part is still better than a hole
_GAPS = (
    0.2,
    0.7,
)  # the chance that a round weighs unfillable gaps: on a puzzle, and more with plenty
_BOTH_ENDS = 0.3  # likewise, that it tries both ends of a niche
_BLOCK_COPIES = 4, 40  # from the first, the chance of trying blocks rises to 1 over the second
_TRIES = 150_000  # of a part in a niche, for a round's unit of effort


class Round(NamedTuple):
    """The settings of one round."""

    gain: Floats  # of each option
    style: dict[str, object]
    breadth: int


class Evaluation:
    """For one beam's options: rows of (kind, length, width)."""

    def __init__(self, view: FreeView, options: Ints) -> None:
        parts, kind = view.parts, options[:, 0]
        length, width = options[:, 1:].T.astype(np.float64)
        copies = np.minimum(parts.quantity, _TYPICAL_COPIES)
        typical = (parts.area * copies).sum() / copies.sum()
        self._view, self._side = view, math.sqrt(typical)
        self._area = area = length * width
        bulk = area * np.minimum(np.sqrt(area / typical), _MOST_BULK)
        self._sizes = np.array(
            [area, bulk, length * self._side, width * self._side, length**2, width**2]
        )
        self._value, self._required = view.value[kind], kind < view.required
        self._loss = np.maximum(0, view.rate * (1 - 1e-9) * area - view.merit[kind])
        self._losses = np.sort(self._loss)
        self._fewest = min(len(area), max(_FEWEST, _OFFERED * np.count_nonzero(self._loss == 0)))
        self._levels = max(1.0, min(parts.quantity.sum(), view.area / typical))
        self._repeats = min(view.pieces, int(parts.quantity.max()))
        self.draws = _CHOICES + len(_WEIGHTS) + len(area)

    def round(self, draws: Floats, effort: float, best: Solution | None) -> Round:
        """Varies the weights by `draws` uniform numbers.

        `effort` is the beam's breadth, but a huge job first spends it on trying more parts.
        """
        view, area = self._view, self._area
        blend, pace, urgency, gaps, ends, blocks, offer, greed = draws[:_CHOICES].tolist()
        strays = 2 * draws[_CHOICES:] - 1
        plenty = min(max(view.plenty + (2 * blend - 1) * _BLEND, 0.0), 1.0)
        weights = _PUZZLE + plenty * (_PLENTY - _PUZZLE) + _SPREAD * strays[: len(_WEIGHTS)]
        gain = (self._sizes * weights[: _GAINS - 2, None]).sum(axis=0)
        gain += _NOISE * area * strays[len(_WEIGHTS) :]

        # Value is judged against the area bound's rate, or half the time against the best layout's.
        achieved = best.objective / view.area if best and pace < 0.5 else 0
        extra = self._value / (max(view.plain_rate, achieved) or 1.0) - area
        extra = np.minimum(extra, area * _GREED[0] * _GREED[1] ** greed)
        richness, poorness = weights[_GAINS - 2 : _GAINS]
        worth = np.maximum(extra * np.where(extra > 0, richness, poorness), -_MOST_LOSS * area)
        if view.required:
            urgent = np.maximum(worth, 0) + area * _URGENCY[0] * _URGENCY[1] ** urgency
            if best is None or (best.missing and pace >= 0.5):  # the required parts alone
                urgent, worth[:] = 0 * area, -np.inf
            worth = np.where(self._required, urgent, worth)
        gain += worth

        tries = effort * _TRIES / self._levels
        offered = int(self._fewest * (len(area) / self._fewest) ** (offer * (tries > len(area))))
        gain[self._loss > self._losses[offered - 1]] = -np.inf
        style = {
            "costs": self._costs(weights),
            "slope": weights[-1],
            "gaps": gaps < _GAPS[0] + _GAPS[1] * view.plenty,
            "both_ends": ends < _BOTH_ENDS * view.plenty,
            "blocks": _BLOCKS
            if blocks < (self._repeats - _BLOCK_COPIES[0]) / _BLOCK_COPIES[1]
            else 0,
            "tries": int(min(tries, 2**30)),
        }
        return Round(gain, style, int(max(1, min(effort * len(area), tries) / offered)))

    def _costs(self, weights: Floats) -> dict[str, object]:
        weight, side = dict(zip(_WEIGHTS, weights.tolist(), strict=True)), self._side
        return {
            "side": side,
            "unfilled": weight["unfilled"],
            "run": [weight["row"], weight["column"]],
            "short_run": [weight["short row"], weight["short column"]],
            "step": weight["step"] * side**2,
            "tall_step": weight["tall step"] * side**2,
            "tall": side * 2 ** weight["tall"],
        }
