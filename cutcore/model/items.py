"""What is cut, and what it is cut from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from .banding import Edges, checked_edges
from .errors import InputError, shown
from .fields import FrozenDict, flag, mapping, size_pair, store, text
from .numbers import GivenNumber, Number, amount, size, whole
from .trims import Defect, Trim, checked_defects, checked_trim

Material: TypeAlias = tuple[str | None, Number | None]  # name, thickness
NO_MATERIAL: Material = (None, None)


class _Item:
    name: str | None
    material: str | None
    thickness: Number | None

    def __post_init__(self) -> None:
        store(self, name=text(self.name, "name"))
        try:
            thickness = None if self.thickness is None else size(self.thickness, "thickness")
            store(self, material=text(self.material, "material"), thickness=thickness)
            self._check()
        except InputError as error:
            if not self.name:
                raise
            noun = type(self).__name__.lower()
            raise InputError(f"{noun} {shown(self.name)}: {error}") from None

    def _check(self) -> None:
        raise NotImplementedError


@dataclass(frozen=True)
class Part(_Item):
    """A rectangle to cut. `value`, `minimum` and `quantity=None` (no limit) are for knapsacks."""

    length: Number
    width: Number
    _: KW_ONLY
    quantity: int | None = 1
    name: str | None = None
    rotate: bool = True
    value: Number | None = None
    minimum: int = 0
    material: str | None = None
    thickness: Number | None = None
    group: str | None = None
    edges: Edges | None = None
    finished: tuple[Number, Number] | None = None
    extra: Mapping[str, str] | None = None

    if TYPE_CHECKING:  # callers may give more kinds of number than are stored

        def __init__(
            self,
            length: GivenNumber,
            width: GivenNumber,
            *,
            quantity: int | None = 1,
            name: str | None = None,
            rotate: bool = True,
            value: GivenNumber | None = None,
            minimum: int = 0,
            material: str | None = None,
            thickness: GivenNumber | None = None,
            group: str | None = None,
            edges: Mapping[str, Mapping[str, Any] | None] | None = None,
            finished: Iterable[GivenNumber] | None = None,
            extra: Mapping[str, str] | None = None,
        ) -> None: ...

    def _check(self) -> None:
        store(
            self,
            length=size(self.length, "length"),
            width=size(self.width, "width"),
            quantity=None if self.quantity is None else whole(self.quantity, "quantity"),
            rotate=flag(self.rotate, "rotate"),
            value=None if self.value is None else amount(self.value, "value"),
            minimum=whole(self.minimum, "minimum"),
            group=text(self.group, "group"),
            edges=None if self.edges is None else checked_edges(self.edges),
            finished=None if self.finished is None else size_pair(self.finished, "finished"),
            extra=None if self.extra is None else _checked_extra(self.extra),
        )
        if self.quantity is not None and self.minimum > self.quantity:
            raise InputError(
                f"minimum is {self.minimum}, above its quantity of {self.quantity}; "
                "lower the minimum or raise the quantity"
            )


def _checked_extra(value: object) -> Mapping[str, str] | None:
    extra = {}
    for heading, given in mapping(value, "extra").items():
        name = text(heading, "a heading of extra")
        if name is None:
            raise InputError("a heading of extra is None; give text, in quotes")
        if (words := text(given, f"extra: {shown(name)}")) is not None:
            extra[name] = words
    return FrozenDict(extra) or None


@dataclass(frozen=True)
class Sheet(_Item):
    """A size of stock. `quantity=None` is no limit; `cost` defaults to the area."""

    length: Number
    width: Number
    _: KW_ONLY
    quantity: int | None = None
    cost: Number | None = None
    trim: Trim = 0
    name: str | None = None
    material: str | None = None
    thickness: Number | None = None
    defects: tuple[Defect, ...] = ()

    if TYPE_CHECKING:

        def __init__(
            self,
            length: GivenNumber,
            width: GivenNumber,
            *,
            quantity: int | None = None,
            cost: GivenNumber | None = None,
            trim: GivenNumber | Mapping[str, GivenNumber] = 0,
            name: str | None = None,
            material: str | None = None,
            thickness: GivenNumber | None = None,
            defects: Iterable[Iterable[GivenNumber]] | None = (),
        ) -> None: ...

    def _check(self) -> None:
        length, width = size(self.length, "length"), size(self.width, "width")
        store(
            self,
            length=length,
            width=width,
            quantity=None if self.quantity is None else whole(self.quantity, "quantity"),
            cost=None if self.cost is None else amount(self.cost, "cost"),
            trim=checked_trim(self.trim, length, width),
            defects=checked_defects(self.defects, length, width),
        )


@dataclass(frozen=True)
class Roll(_Item):
    """A roll of unlimited length. `cost` is per unit of length, and defaults to the width."""

    width: Number
    _: KW_ONLY
    cost: Number | None = None
    trim: Trim = 0
    name: str | None = None
    material: str | None = None
    thickness: Number | None = None

    if TYPE_CHECKING:

        def __init__(
            self,
            width: GivenNumber,
            *,
            cost: GivenNumber | None = None,
            trim: GivenNumber | Mapping[str, GivenNumber] = 0,
            name: str | None = None,
            material: str | None = None,
            thickness: GivenNumber | None = None,
        ) -> None: ...

    def _check(self) -> None:
        width = size(self.width, "width")
        cost = None if self.cost is None else amount(self.cost, "cost")
        store(self, width=width, cost=cost, trim=checked_trim(self.trim, None, width))
