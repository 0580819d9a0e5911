"""A plan: the answer to a job, standing alone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, fields
from os import PathLike
from typing import TYPE_CHECKING, Any

from . import totals
from .errors import InputError, located, shown
from .fields import (
    FORMAT,
    Json,
    Remembering,
    build,
    build_all,
    check_format,
    choice,
    flatten,
    listed,
    listed_as,
    mapping,
    remember,
    remembered,
    store,
    text,
)
from .items import Roll, Sheet
from .jobs import Job
from .layouts import Lane, Layout, Placement, Run, Unplaced, contents, with_rows
from .measures import trims
from .numbers import Number, from_nanos, nanos, whole
from .stats import Stats

if TYPE_CHECKING:  # what needs NumPy is imported on first use
    from .cutting.breakdown import Sawing

COMPLETE = ("optimal", "feasible")
PROVEN = ("optimal", "infeasible")
STATUSES = (*COMPLETE, "incomplete", "infeasible")
MAX_SEED = 2**64 - 1


@dataclass(frozen=True)
class Plan(Remembering):
    """How to cut a job, and a proven `bound` on how good any plan for it can be."""

    job: Job
    _: KW_ONLY
    status: str
    objective: Number
    bound: Number | None = None
    layouts: tuple[Layout | Run, ...]
    unplaced: tuple[Unplaced, ...] = ()
    method: str | None = None
    seed: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.job, Job):
            raise InputError(f"job is {shown(self.job)}; give a job")
        layout_type = Run if self.job._traits.in_lanes else Layout
        store(
            self,
            status=choice(self.status, "status", STATUSES),
            objective=_total(self.objective, "objective"),
            bound=None if self.bound is None else _total(self.bound, "bound"),
            layouts=listed_as(layout_type, self.layouts, "layouts"),
            unplaced=listed_as(Unplaced, self.unplaced, "unplaced"),
            method=text(self.method, "method"),
            seed=None if self.seed is None else whole(self.seed, "seed", most=MAX_SEED),
        )
        for index, layout in enumerate(self.layouts):
            last_part = max((entry.part for entry in contents(layout)), default=0)
            _check_index(layout.stock, len(self.job.stock), f"layout {index}: stock")
            _check_index(last_part, len(self.job.parts), f"layout {index}: part")
            if isinstance(layout, Layout):
                _check_length(self.job, layout, index)
        store(self, layouts=tuple(_for_job(self.job, self.layouts)))
        for left in self.unplaced:
            _check_index(left.part, len(self.job.parts), "unplaced: part")

    @remembered
    def stats(self) -> Stats | None:
        """How the solve went; None for a plan that was read or built."""
        return None

    def __getstate__(self) -> Any:
        """Stats travel with a plan that another process has solved."""
        return vars(self) | {"stats": self.stats} if self.stats else vars(self)

    def __setstate__(self, state: Json) -> None:
        store(self, **state)
        remember(self, stats=vars(self).pop("stats", None))

    @property
    def complete(self) -> bool:
        """Whether every required part is cut."""
        return self.status in COMPLETE

    @property
    def gap(self) -> float | None:
        """How far the bound is from the objective, as a share of the larger; None if no bound."""
        return None if self.bound is None else relative_gap(self.objective, self.bound)

    @remembered
    def material_yield(self) -> float:
        """The share of the stock used that becomes wanted parts."""
        return totals.material_yield(self.job, self.layouts, self._produced)

    @property
    def offcuts(self) -> tuple[Sheet, ...]:
        """Leftovers of at least the job's `min_offcut`, as sheets of cost 0."""
        from .leftovers.stock import offcuts

        return offcuts(self.job, self.layouts, self._sawing) if self.job._rules.min_offcut else ()

    @remembered
    def largest_offcut(self) -> Sheet | None:
        """The largest clean rectangle of any leftover, whatever `min_offcut` is, as a sheet."""
        from .leftovers.stock import largest_offcut

        return largest_offcut(self.job, self.layouts, self._sawing)

    @property
    def cut_count(self) -> int | None:
        """Cuts over all sheets, without trim cuts; None for free cuts and slitting."""
        return self._sawn and self._sawn[0]

    @property
    def turn_count(self) -> int | None:
        """How many of those cuts run across the one that made their piece."""
        return self._sawn and self._sawn[1]

    @property
    def cut_length(self) -> Number | None:
        """The length of all those cuts together."""
        return self._sawn and from_nanos(self._sawn[2])

    @remembered
    def _produced(self) -> list[int]:
        return totals.produced(self.job, self.layouts)

    @remembered
    def _exact_objective(self) -> int:
        """What the layouts give, in square nanos."""
        return totals.objective(self.job, self.layouts)

    @remembered
    def _sawn(self) -> tuple[int, int, int] | None:
        return self._sawing.totals() if self._sawing else None

    @remembered
    def _sawing(self) -> Sawing | None:
        """None unless cuts go edge to edge."""
        from .cutting.breakdown import Sawing

        return Sawing(self.job, self._sequenced) if self.job._rules.stages else None

    @remembered
    def _sequenced(self) -> tuple[Layout | Run, ...]:
        """The layouts, with a sequence derived for each that lacks one and can be cut."""
        from .cutting.sequences import with_missing_sequences

        return tuple(with_missing_sequences(self.job, self.layouts))

    @remembered
    def _saved_bare(self) -> set[int]:
        """The layouts that their file gave no sequence under saw limits, which `verify` refuses."""
        return set()

    def save(self, path: str | PathLike[str], **options: Any) -> None:
        """Writes the plan in the format that the extension names, whole or not at all."""
        from ..report.outputs import save

        save(self, path, **options)

    def __str__(self) -> str:
        from ..report.outputs import summary

        return summary(self)

    def _repr_svg_(self) -> str:
        from ..report.outputs import svg

        return svg(self)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Plan:
        """The plan that a plan file's object describes. `verify` checks that it can be cut."""
        check_format(mapping(data, "the plan"))
        keys = {field.name: data[field.name] for field in fields(cls) if field.name in data}
        if "job" not in keys:
            raise InputError("job is missing; give a plan file, which holds its job")
        with located("job"):
            keys["job"] = Job.from_dict(keys["job"])
        if "layouts" in keys:
            entries = enumerate(listed(keys["layouts"], "layouts"))
            keys["layouts"] = [_build_layout(keys["job"], *entry) for entry in entries]
        keys["unplaced"] = build_all(Unplaced, keys.get("unplaced", ()), "unplaced", "unplaced")
        plan = build(cls, keys)
        if plan.job._rules.has_limits:
            bare = (getattr(layout, "sequence", None) is None for layout in plan.layouts)
            plan._saved_bare.update(index for index, lacks in enumerate(bare) if lacks)
        return plan

    def to_dict(self) -> Json:
        """The plan file's object."""
        return self._own_keys() | {"layouts": list(self._layout_keys())}

    def _layout_keys(self) -> Iterator[Json]:
        used = {layout.stock for layout in self.layouts}
        survive = {stock: _edges_survive(self.job.stock[stock]) for stock in used}
        return (_keys_of(each, survive[each.stock]) for each in self._sequenced)

    def _own_keys(self) -> Json:
        return {
            "format": FORMAT,
            **flatten(self),
            "job": self.job.to_dict(),
            "bound": self.bound,
            "unplaced": [flatten(left) for left in self.unplaced],
            "layouts": None,  # keeps their place
        }


def relative_gap(objective: Number, bound: Number) -> float:
    return abs(objective - bound) / max(abs(objective), abs(bound)) if objective != bound else 0.0


def _total(value: object, field: str) -> Number:
    """Totals are products of sizes, so they are not rounded to nine places as sizes are."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e100:
        raise InputError(f"{field} is {shown(value)}; give a finite number")
    return value


def _check_index(index: int, count: int, field: str) -> None:
    if index >= count:
        raise InputError(f"{field} is {index}; the job has only 0 to {count - 1}")


def _check_length(job: Job, layout: Layout, index: int) -> None:
    if job._traits.open_length and layout.length is None:
        raise InputError(f"layout {index}: length is missing; give the length taken from the roll")
    if not job._traits.open_length and layout.length is not None:
        raise InputError(f"layout {index}: length is for strip-packing only; remove it")


def _for_job(job: Job, layouts: tuple[Layout | Run, ...]) -> Iterator[Layout | Run]:
    """The layouts, less the sequences that were made for another job, whose cuts may differ."""
    agrees = {id(None): True, id(job): True}
    for layout in layouts:
        if isinstance(layout, Layout) and layout.sequence is not None:
            own = layout.sequence.job
            if id(own) not in agrees:
                agrees[id(own)] = own == job
            if not agrees[id(own)]:
                layout = with_rows(layout, None, None)
        yield layout


def _keys_of(layout: Layout | Run, with_cuts: bool) -> Json:
    if isinstance(layout, Run):
        lanes = [{"part": e.part, "y": e.y, "rotated": e.rotated} for e in layout.lanes]
        return {"stock": layout.stock, "length": layout.length, "lanes": lanes}
    entries = [
        {"part": e.part, "x": e.x, "y": e.y, "rotated": e.rotated} for e in layout.placements
    ]
    length = {} if layout.length is None else {"length": layout.length}
    keys = {"stock": layout.stock, "count": layout.count, **length, "placements": entries}
    if layout.sequence is None or not with_cuts:
        return keys
    return keys | {"sequence": layout.sequence.to_list()}


def _edges_survive(stock: Sheet | Roll) -> bool:
    """Cuts end at the far trim lines, which on a sheet of over 15 digits no JSON number hits."""
    _, right, _, top = trims(stock)
    edges = nanos(getattr(stock, "length", 0)) - right, nanos(stock.width) - top
    return all(nanos(from_nanos(edge)) == edge for edge in edges)


def _build_layout(job: Job, index: int, entry: object) -> Layout | Run:
    with located(f"layout {index}"):
        keys = dict(mapping(entry, "the entry"))
        if job._traits.in_lanes:
            keys["lanes"] = build_all(Lane, keys.get("lanes"), "lanes", "lane")
            return build(Run, keys)
        keys["placements"] = build_all(Placement, keys.get("placements"), "placements", "placement")
        layout = build(Layout, keys)
    if layout.sequence is not None:
        layout.sequence.job = job
    return layout
