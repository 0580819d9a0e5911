"""Fixed costs and very large plans beside an earlier release, each in a fresh process."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import cutcore

from .. import against
from ..settings import Settings, Skipped
from ..tables import duration, table


def _timed(root: Path, case: str, share: float) -> dict[str, float]:
    command = [sys.executable, "-P", against.__file__, case, str(share)]
    environment = os.environ | {"PYTHONPATH": str(root)}
    return dict(json.loads(subprocess.check_output(command, env=environment)))


def run(settings: Settings) -> None:
    if settings.release is None:
        raise Skipped("give --release, a checkout of that release with its kernels built")
    roots = settings.release.resolve(), Path(cutcore.__file__).parents[1]
    share, raw = 0.01 if settings.quick else 1, {}

    def rows() -> Iterator[list[object]]:
        for case in against.CASES:
            rounds = raw[case] = [[_timed(r, case, share) for r in roots] for _ in settings.seeds]
            for stage in rounds[0][0]:
                then, now = (median(each[side][stage] for each in rounds) for side in range(2))
                yield [case, stage, duration(then), duration(now), f"{now / then:.2f}"]

    table(
        ["Case", "Stage", "Release", "Now", "Ratio"],
        rows(),
        f"Medians of {len(settings.seeds)} rounds. Large jobs have a limit of {against.LIMIT} s, "
        "and their solves start cold.",
    )
    settings.save("release", raw)
