"""The names under which classes are saved, so that a class can move or be renamed."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from bbalg.runtime.hook import load_all

Kind = TypeVar("Kind", bound=type)


class Record(NamedTuple):
    """How a dataclass or a named tuple is saved: as its name, its version and its fields."""

    kind: type
    name: str
    version: int
    upgrade: str | None  # the class method that takes the fields of version 1, if they differ


BY_KIND: dict[type, Record] = {}
_BY_NAME: dict[str, Record] = {}


def stored_as(name: str, version: int = 1, upgrade: str | None = None) -> Callable[[Kind], Kind]:
    """Let a class be saved. Raise its version when its fields or their meaning change."""

    def register(kind: Kind) -> Kind:
        BY_KIND[kind] = _BY_NAME[name] = Record(kind, name, version, upgrade)
        return kind

    return register


def record_named(name: Any) -> Record:
    """Return the record with a stored name, or raise a KeyError."""
    if name not in _BY_NAME:
        load_all()  # a class is known once its module is imported
    return _BY_NAME[name]
