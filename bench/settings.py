"""What the command line asked for."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path


class Skipped(Exception):
    """A section cannot run here. The message says why, and the other sections go on."""


@dataclass(frozen=True)
class Settings:
    data: Path | None
    records: Path | None
    release: Path | None
    out: Path
    suites: list[str]
    only: str
    ways: list[str]
    paper: str | None
    every: int
    seeds: range
    seconds: float
    peer_python: str
    quick: bool

    @property
    def longest(self) -> float:
        """Of a solve that has a limit of its own."""
        return self.seconds if self.quick else math.inf

    def path(self, name: str) -> Path:
        self.out.mkdir(parents=True, exist_ok=True)
        return self.out / name

    def save(self, name: str, figures: object) -> None:
        self.path(f"{name}.json").write_text(json.dumps(figures) + "\n")


def require(module: str) -> None:
    if find_spec(module) is None:
        raise Skipped(f"{module} is not installed; run pip install -e '.[bench]'")
