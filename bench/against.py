"""Times one case with whichever cutcore is on the path, so it uses only what every release has.

python against.py CASE SHARE prints the seconds of each stage as JSON. SHARE scales the job.
"""

from __future__ import annotations

import json
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter
from typing import Any

LIMIT = 0.5
PLACEMENTS, ROLL_KINDS = 95_000, 100_000


def _seconds(call: Callable[[], object]) -> float:
    started = perf_counter()
    call()
    return perf_counter() - started


def _import(share: float) -> dict[str, float]:
    bare = _seconds(lambda: __import__("cutcore"))
    import cutcore

    job = _seconds(lambda: cutcore.CuttingStock([cutcore.Part(3, 2)], cutcore.Sheet(9, 9)))
    return {"`import cutcore`": bare, "and build a job": bare + job}


def _ten_parts(share: float) -> dict[str, float]:
    from cutcore import CuttingStock, Part, Sheet, solve

    def one(seed: int, cuts: str) -> float:
        draw = Random(seed)
        parts = [Part(draw.randint(300, 1200), draw.randint(100, 600)) for _ in range(10)]
        job = CuttingStock(parts, Sheet(2440, 1220, trim=10), kerf=3.2, cuts=cuts)
        return _seconds(lambda: solve(job, time_limit=0.02).to_dict())

    seeds = range(max(3, int(100 * share)))
    kinds = "two-stage", "three-stage", "guillotine", "free"
    return {
        cuts: median([min(one(seed, cuts) for _ in range(3)) for seed in seeds]) for cuts in kinds
    }


def _written(job: Any, *extensions: str) -> dict[str, float]:
    import cutcore

    plans: list[cutcore.Plan] = []
    figures = {"solve": _seconds(lambda: plans.append(cutcore.solve(job, time_limit=LIMIT)))}
    with tempfile.TemporaryDirectory() as folder:
        for end in extensions:
            figures[end] = _seconds(partial(plans[0].save, Path(folder, f"plan.{end}")))
    if extensions:
        figures = {"solve and JSON": figures.pop("solve") + figures.pop("json"), **figures}
    return figures


def _order(copies: int, longest: int, share: float) -> dict[str, float]:
    from cutcore import CuttingStock, Part, Sheet

    draw = Random(1)
    sizes = [
        (draw.randint(longest // 10, longest), draw.randint(longest // 10, longest * 2 // 3))
        for _ in range(int(share * PLACEMENTS) // copies)
    ]
    parts = [Part(*size, quantity=copies, name=f"Part {at}") for at, size in enumerate(sizes)]
    return _written(CuttingStock(parts, Sheet(2800, 2070), kerf=3.2), "json", "html", "pdf")


def _rolls(share: float) -> dict[str, float]:
    from cutcore import Part, Roll, RollSlitting

    draw = Random(1)
    parts = [
        Part(draw.randint(400, 1400), draw.randint(2000, 11000) / 10, quantity=draw.randint(1, 500))
        for _ in range(int(share * ROLL_KINDS))
    ]
    return _written(RollSlitting(parts, [Roll(1330), Roll(1600), Roll(2100)], max_lanes=6))


CASES: dict[str, Callable[[float], dict[str, float]]] = {
    "Start": _import,
    "Ten parts, from `solve` to `to_dict()`": _ten_parts,
    "95,000 placements of 5,000 kinds": partial(_order, 19, 400),
    "95,000 placements, all different": partial(_order, 1, 1200),
    "Rolls of 100,000 kinds": _rolls,
}

if __name__ == "__main__":
    print(json.dumps(CASES[sys.argv[1]](float(sys.argv[2]))))
