"""Reads job files and plan files."""

from __future__ import annotations

from dataclasses import replace

from ...model.errors import InputError, located
from ...model.fields import choice, flag
from ...model.jobs import Job
from ...model.plan import Plan
from ..source import FilePath, Source
from . import research
from .strict_json import parse_json

FORMATS = ("json", "or-datasets", *research.TEXT_FORMATS)
KINDS = (*research.KINDS, "roll-slitting")


def read_job(
    path: FilePath,
    *,
    format: str | None = None,
    kind: str | None = None,
    instance: int | None = None,
    unlimited: bool = False,
) -> Job:
    """The job in a job file, or in a research file, whose `format` is recognised if not given.

    For research files, `kind` says which problem to pose and `instance` picks one of several,
    counting from 1. `unlimited` lifts every part's limit in a knapsack.
    """
    if format == "packingsolver":
        from .packingsolver import read_job as read_tables  # loads the cut lists' vocabulary

        job = read_tables(path, kind)
    else:
        job = job_from(Source.open(path), format, kind, instance)[0]
    return without_limits(job) if flag(unlimited, "unlimited") else job


def without_limits(job: Job) -> Job:
    if not job._traits.maximises:
        raise InputError(f"only a knapsack's parts can be unlimited, and this job is {job.kind}")
    return replace(job, parts=tuple(replace(part, quantity=None) for part in job.parts))


def read_plan(path: FilePath) -> Plan:
    """The plan in a plan file. `verify` checks that it can be cut."""
    source = Source.open(path)
    with located(source.name):
        data = parse_json(source.text)
        if isinstance(data, dict) and "parts" in data and "job" not in data:
            raise InputError("this is a job, not a plan; solve it first, and save the plan")
        return Plan.from_dict(data)


def recognise(source: Source) -> str | None:
    """The format of a file that holds a whole job; None for anything else, such as a cut list."""
    if source.is_archive:
        return None
    start = source.text.lstrip()
    if start.startswith("{") or start[:40].replace(" ", "").replace("\n", "").startswith("[{"):
        return "json"
    return research.recognise(source.text)


def job_from(
    source: Source, format: str | None, kind: str | None, instance: int | None
) -> tuple[Job, str]:
    """The job, and the format it was in."""
    if kind is not None:
        choice(kind, "kind", KINDS)
    with located(source.name):
        form = choice(
            (recognise(source) or "json") if format is None else format, "format", FORMATS
        )
        if form in research.TEXT_FORMATS:
            return research.from_text(source.text, form, kind, instance), form
        data = parse_json(source.text)
        keys = data if isinstance(data, dict) else {}
        if instance not in (None, 1):
            raise InputError("the file holds one job; leave out the instance")
        if form == "or-datasets" or (format is None and {"Objects", "Items"} <= keys.keys()):
            return research.from_or_datasets(data, kind), "or-datasets"
        if "job" in keys and "layouts" in keys:
            raise InputError("this is a plan, not a job; verify or export it, or give its job file")
        if keys and not keys.keys() & {"kind", "format"} and not keys.keys() >= {"parts", "stock"}:
            raise InputError(
                "this JSON is not a cutcore job, as its kind is missing; if another program wrote "
                "it, export the list as CSV or xlsx"
            )
        job = Job.from_dict(data)
        if kind not in (None, job.kind):
            raise InputError(f"the file says kind {job.kind!r}, not {kind!r}; change it there")
        return job, form
