"""Measures cutcore. Each section prints Markdown tables and saves its raw figures as JSON."""

from __future__ import annotations

import argparse
import platform
import sys
from importlib import import_module
from pathlib import Path
from time import perf_counter

import cutcore
from cutcore.race.threads import usable_cores

from . import machine, suites
from .published import PAPERS
from .settings import Settings, Skipped

SECTIONS = {
    "kernels": "each kernel beside its twin, NumPy and two threads",
    "vectors": "the strip DP in each vector width, in cells a cycle",
    "peer": "whole solves beside PackingSolver, and the plot of quality against time",
    "records": "the public sets beside their best known plans (needs --data and --records)",
    "ablation": "what each search earns: suites with each row switched off, and with it alone",
    "rectpack": "cabinet orders beside rectpack's default packer",
    "rolls": "roll orders, which no peer solves, against their bound",
    "papers": "each named method beside its paper's figures (needs --data)",
    "threads": "two threads against one",
    "overheads": "fixed costs, Python's share, time-limit overrun and Ctrl-C",
    "large": "time and peak memory of very large jobs",
    "release": "fixed costs and very large plans beside an earlier release (needs --release)",
    "memory": "memory over many calls",
}


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def _parse() -> tuple[list[str], Settings]:
    listing = "".join(f"\n  {name:10} {what}" for name, what in SECTIONS.items())
    parser = argparse.ArgumentParser(
        prog="python -m bench",
        description=__doc__,
        epilog=f"sections (default: all):{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION")
    add("--data", type=Path, metavar="FOLDER", help="the public sets")
    add("--records", type=Path, metavar="FOLDER", help="a CSV for each suite, of name and best")
    add("--release", type=Path, metavar="FOLDER", help="a checkout with its kernels built")
    add("--paper", choices=PAPERS, help="only this paper's tables (papers)")
    add(
        "--suite",
        action="append",
        default=[],
        metavar="PATTERN",
        help="such as 'shop-*'; repeatable",
    )
    add("--only", default="*", metavar="PATTERN", help="which methods, kernels' files or rows")
    add("--way", choices=("off", "alone"), help="only this one (ablation)")
    add("--every", type=_count, default=1, metavar="N", help="every Nth job of a suite")
    add("--seeds", type=_count, metavar="N", help="of cutcore's searches (default: 3)")
    add(
        "--seconds",
        type=float,
        help="the limit of a solve in peer, rolls and ablation (default: 1)",
    )
    add("--peer-python", default=sys.executable, metavar="PATH", help="one with packingsolver")
    add("--out", type=Path, metavar="FOLDER", help="default: out/bench")
    add("--quick", action="store_true", help="a smoke test, whose figures mean little")
    given = parser.parse_intermixed_args()
    settings = Settings(
        data=given.data,
        records=given.records,
        release=given.release,
        paper=given.paper,
        out=given.out or Path("out/bench/quick" if given.quick else "out/bench"),
        suites=given.suite,
        only=given.only,
        ways=[given.way] if given.way else ["off", "alone"],
        every=given.every,
        seeds=range(given.seeds or (1 if given.quick else 3)),
        seconds=(0.2 if given.quick else 1) if given.seconds is None else given.seconds,
        peer_python=given.peer_python,
        quick=given.quick,
    )
    for name in given.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name!r}; choose from {', '.join(SECTIONS)}")
    if not 0 < settings.seconds < float("inf"):
        parser.error("--seconds must be above 0")
    if settings.data and not (settings.data / "or-datasets").is_dir():
        parser.error(f"{settings.data} holds no or-datasets folder; give the folder that does")
    if settings.release and not (settings.release / "cutcore").is_dir():
        parser.error(f"{settings.release} holds no cutcore folder; give the checkout that does")
    known = suites.available(settings)
    for pattern in settings.suites:
        if not suites.matching(known, [pattern]):
            more = "" if settings.data else ", or add --data for the public sets"
            parser.error(f"no suite matches {pattern!r}; choose from {', '.join(known)}{more}")
    return given.sections or list(SECTIONS), settings


def main() -> None:
    sections, settings = _parse()
    print(
        f"cutcore {cutcore.__version__}, Python {platform.python_version()}, "
        f"{machine.processor()}, {usable_cores()} cores"
    )
    for name in sections:
        print(f"\n## {name}\n", flush=True)
        started = perf_counter()
        try:
            if name == "memory":
                import_module("bench.memory").main()
            else:
                import_module(f"bench.sections.{name}").run(settings)
        except Skipped as reason:
            print(f"Skipped: {reason}")
        else:
            print(f"({name} took {perf_counter() - started:.0f} s)")


if __name__ == "__main__":
    main()
