"""Checks on non-numeric fields, and the mapping between records and JSON objects."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import MISSING, fields
from functools import cache
from typing import Any, Generic, NoReturn, TypeAlias, TypeVar

from .errors import InputError, label, shown, suggestion
from .numbers import Number, size

Json: TypeAlias = dict[str, Any]
Record = TypeVar("Record")
Value = TypeVar("Value")

FORMAT = 1
_NOTHING: dict[str, Any] = {}


class FrozenDict(dict[str, Value]):
    """How records store a JSON object: it reads and compares as a dict, but hashes and is fixed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("this mapping is frozen; give a new one to dataclasses.replace")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse


class Remembering:
    """A frozen record that keeps what it works out apart from its fields, and out of pickles."""

    __slots__ = ("_memory",)
    _memory: dict[str, Any]

    def __getstate__(self) -> Json:
        return vars(self)


def remember(record: Remembering, **values: object) -> None:
    """Gives `remembered` properties their values."""
    object.__setattr__(record, "_memory", getattr(record, "_memory", _NOTHING) | values)


def recall(record: Remembering, compute: Callable[[Any], Value], name: str) -> Value:
    """`compute(record)`, worked out once."""
    if name in (memory := getattr(record, "_memory", _NOTHING)):
        return memory[name]  # type: ignore[no-any-return]
    remember(record, **{name: (value := compute(record))})
    return value


class remembered(Generic[Value]):
    """Like `cached_property`, for a `Remembering` record."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute, self._name, self.__doc__ = compute, compute.__name__, compute.__doc__

    def __get__(self, record: Remembering | None, owner: object = None) -> Value:
        if record is None:
            return self  # type: ignore[return-value]
        return recall(record, self._compute, self._name)


def text(value: object, field: str) -> str | None:
    if value is None:
        return None
    if not isinstance(value, str):
        raise InputError(f"{field} is {shown(value)}; give text, in quotes")
    try:
        value.encode()
    except UnicodeEncodeError:
        raise InputError(f"{field} is {shown(value)}; remove the broken character") from None
    return str(value)


def flag(value: object, field: str) -> bool:
    if type(value).__name__ in ("bool", "bool_"):  # NumPy's too
        return bool(value)
    raise InputError(f"{field} is {shown(value)}; give true or false")


def choice(value: object, field: str, known: Collection[str]) -> str:
    if not isinstance(value, str) or value not in known:
        raise InputError(f"{field} is {shown(value)}; {suggestion(value, known)}")
    return value


def listed(value: object, field: str) -> tuple[Any, ...]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(f"{field} is {shown(value)}; give a list")
    return tuple(value)


def listed_as(kind: type[Record], value: object, field: str) -> tuple[Record, ...]:
    entries = listed(value, field)
    for index, entry in enumerate(entries):
        if not isinstance(entry, kind):
            raise InputError(f"{field}[{index}] is {shown(entry)}; give a {kind.__name__}")
    return entries


def mapping(value: object, field: str) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{field} is {shown(value)}; give an object with named keys")
    return value


def known_keys(value: object, field: str, known: Collection[str]) -> Json:
    """An object's entries that are not None, in the order of `known`."""
    keys = mapping(value, field)
    for key in keys:
        if key not in known:
            raise InputError(f"{field}: unknown key {shown(key)}; {suggestion(key, known)}")
    return {key: keys[key] for key in known if keys.get(key) is not None}


def size_pair(value: object, field: str) -> tuple[Number, Number]:
    sides = listed(value, field)
    if len(sides) != 2:
        raise InputError(f"{field} is {shown(value)}; give [length, width]")
    return size(sides[0], field), size(sides[1], field)


def check_format(data: Mapping[str, Any]) -> None:
    version = data.get("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise InputError(
            f"format is {shown(version)}, but this cutcore reads format {FORMAT}; "
            "correct the key, or upgrade cutcore"
        )


def store(record: object, **values: object) -> None:
    """Sets the checked fields of a frozen dataclass while it is being built."""
    record.__dict__.update(values)


@cache
def _defaults(kind: type) -> dict[str, object]:
    return {field.name: field.default for field in fields(kind)}


def build(kind: type[Record], data: object) -> Record:
    """A dataclass from a JSON object, whose keys must be the class's fields."""
    keys, defaults = mapping(data, "the entry"), _defaults(kind)  # type: ignore[arg-type]
    for key in keys:
        if key not in defaults:
            raise InputError(f"unknown key {shown(key)}; {suggestion(key, defaults)}")
    for key, default in defaults.items():
        if default is MISSING and key not in keys:
            raise InputError(f"{key} is missing; add it")
    return kind(**keys)


def build_all(kind: type[Record], entries: object, field: str, noun: str) -> tuple[Record, ...]:
    records = []
    for index, entry in enumerate(listed(entries, field)):
        try:
            records.append(build(kind, entry))
        except InputError as error:
            name = entry.get("name") if isinstance(entry, Mapping) else None
            message = str(error).removeprefix(f"{noun} {shown(name)}: ")
            raise InputError(f"{label(noun, index, name)}: {message}") from None
    return tuple(records)


def flatten(record: object, *implied: str) -> Json:
    """The JSON object of a dataclass, without unset keys, nor `implied` ones at their default."""
    return {
        key: value
        for key, default in _defaults(type(record)).items()  # type: ignore[arg-type]
        if (value := getattr(record, key)) is not None or default is not None
        if key not in implied or value != default
    }


def thawed(value: Any) -> Any:
    """A stored value as plain JSON: with dicts and lists that the caller may change."""
    if isinstance(value, dict):
        return {key: thawed(entry) for key, entry in value.items()}
    return [thawed(entry) for entry in value] if isinstance(value, tuple) else value
