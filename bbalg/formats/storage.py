"""Save and load codes and results as versioned JSON. docs/files.md has the format.

A result is stored as the name that its class declares with ``stored_as``, and its fields.
"""

import dataclasses
import json
import math
import os
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.modules.module import Module
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.formats import cells
from bbalg.formats.plain import plain
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, brief, warn
from bbalg.runtime.files import FORMAT, FilePath, checksum, read_json, require_format, write_text
from bbalg.runtime.records import BY_KIND, Record, record_named

# The version of a saved ring or BB code whose variables have names of their own. A program that
# knows only version 1 then refuses the file, and cannot take one letter for another.
WITH_NAMES = 2


def _ring_fields(ring: Ring) -> dict[str, Any]:
    names = {"version": WITH_NAMES, "names": ring.names} if ring.own_names else {}
    return {"lattice": ring.lattice, "q": ring.q, **names}


def _array_fields(array: Array) -> dict[str, Any]:
    fields: dict[str, Any] = {"items": tuple(array.tolist())}
    if array.ndim > 1 and not array.size:  # no item shows the shape of an empty matrix
        fields["shape"] = array.shape
    return fields


def _array(items: tuple[Any, ...], shape: tuple[int, ...] | None = None) -> Array:
    array = np.array(items)
    if array.dtype.kind in "bi" or not array.size:  # anything else would be rounded
        array = array.astype(np.int64)
    return array if shape is None else array.reshape(shape)


class _Form(NamedTuple):
    """How a type without a stored name is saved: the fields of a value, and the way back."""

    kind: type
    fields: Callable[[Any], dict[str, Any]]
    rebuild: Callable[..., Any]


_FORMS = {
    "Field": _Form(Field, lambda f: {"q": f.q}, Field),
    "Ring": _Form(Ring, _ring_fields, Ring.from_lattice),
    "Element": _Form(
        Element, lambda f: {"ring": f.ring, "text": str(f)}, lambda ring, text: ring(text)
    ),
    "Ideal": _Form(
        Ideal,
        lambda i: {"ring": i.ring, "gens": i.gens},
        lambda ring, gens: ring.ideal(*gens),
    ),
    "Module": _Form(
        Module,
        lambda m: {"ring": m.ring, "length": m.length, "gens": m.gens, "relations": m.relations},
        Module,
    ),
    "Orbit": _Form(Orbit, lambda o: {"points": tuple(o)}, lambda points: Orbit(points)),
    "OrbitSet": _Form(
        OrbitSet,
        lambda s: {"ring": Ring(*s.grid.orders, q=s.grid.field.q), "points": s.representatives},
        lambda ring, points: ring.orbits(points),
    ),
    "array": _Form(np.ndarray, _array_fields, _array),
    "list": _Form(list, lambda items: {"items": tuple(items)}, lambda items: list(items)),
    "dict": _Form(dict, lambda d: {"items": tuple(d.items())}, lambda items: dict(items)),
}


def _encode(value: Any) -> Any:
    if isinstance(value, float) and value == math.inf:
        return {"type": "infinity"}
    if value is None or isinstance(value, str | int | float | np.generic):
        return plain(value)
    if record := _record_of(value):
        head: dict[str, Any] = {"type": record.name}
        if record.version > 1:
            head["version"] = record.version
        return head | {key: _encode(getattr(value, key)) for key in _field_names(record.kind)}
    for name, form in _FORMS.items():
        if isinstance(value, form.kind):
            fields = {key: _encode(item) for key, item in form.fields(value).items()}
            return {"type": name, **fields}
    if isinstance(value, tuple):
        return list(map(_encode, value))
    raise BBAlgError(f"cannot save the value {brief(value)}, of type {type(value).__name__}")


def _record_of(value: Any) -> Record | None:
    """Return how a value is saved. A code whose family has no stored name goes by its matrices."""
    record = BY_KIND.get(type(value))
    if record is None and isinstance(value, CSSCode):
        return BY_KIND[CSSCode]
    return record


def _field_names(kind: Any) -> list[str]:
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    return list(kind._fields)


def _decode(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_decode, value))
    if not isinstance(value, dict):
        return value
    name = value["type"]
    fields = {k: _decode(v) for k, v in value.items() if k not in ("type", "version")}
    if name == "infinity":
        return math.inf
    if name == "Ring" and "version" in value:
        require_format(value["version"], "a saved Ring", WITH_NAMES)
    if name in _FORMS:
        return _FORMS[name].rebuild(**fields)
    record = record_named(name)
    if "version" in value:
        version = value["version"]
        is_earlier = type(version) is int and 2 <= version < record.version
        if not is_earlier:  # the fields that an earlier version lacks have defaults
            require_format(version, f"a saved {name}", record.version)
    elif record.upgrade:
        return getattr(record.kind, record.upgrade)(**fields)
    return record.kind(**fields)


def code_json(code: BBCode) -> str:
    """Return a BB code as ``save`` stores it; ``batch`` reads it too."""
    head = {"format": FORMAT, "type": "BBCode", **plain(code.ring)}
    if code.ring.own_names:
        head |= {"format": WITH_NAMES, "names": code.ring.names}
    return json.dumps({**head, "a": str(code.a), "b": str(code.b)}) + "\n"


def saved_text(value: object) -> str:
    """Return the text that ``save`` writes."""
    if isinstance(value, BBCode):
        return code_json(value)
    content = _encode(value)
    saved = {"format": FORMAT, "type": "result", "checksum": checksum(content), "value": content}
    return json.dumps(saved) + "\n"


@checked
def save(value: object, path: FilePath) -> None:
    """Write a ``value`` to the file at ``path``, atomically.

    The value is a code, a result, or a list or dict of them.
    """
    write_text(path, saved_text(value))


def version_of(saved: dict[str, Any]) -> int:
    """Return the format against which the JSON object of a file is to be checked."""
    has_names = saved.get("type") == "BBCode" and "names" in saved
    return WITH_NAMES if has_names and saved.get("format") != FORMAT else FORMAT


def _code(saved: dict[str, Any], name: str) -> BBCode:
    """Return a saved code, which may have been edited; say so if an edit has no effect."""
    if "names" in saved and saved["format"] != WITH_NAMES:
        warn(f"the names in {name} are ignored: they need format {WITH_NAMES}", stacklevel=4)
        saved = saved | {"names": None}
    code = cells.code_of(saved)
    orders = list(code.ring.orders)
    if saved.get("lattice") and saved.get("orders", orders) != orders:
        message = f"the orders in {name} are ignored: its lattice gives {orders}"
        warn(message, stacklevel=4)
    return code


@checked
def load(path: FilePath) -> Any:
    """Return what ``save`` wrote to the file at ``path``.

    A result is not proved again, so one that was edited is refused.
    """
    return loaded(read_json(path), os.fspath(path))


def loaded(saved: Any, name: str) -> Any:
    """Return the code or the result that the JSON value of a file stands for."""
    if isinstance(saved, dict) and {"format", "type"} & set(saved):
        require_format(saved.get("format"), name, version_of(saved))
    if not isinstance(saved, dict) or saved.get("type") not in ("BBCode", "result"):
        raise BBAlgError(f"{name} is not a code or a result saved by bbalg")
    if saved["type"] == "BBCode":
        return _code(saved, name)
    try:
        if saved.get("checksum") != checksum(saved.get("value")):
            raise BBAlgError(f"{name} is damaged or was edited: its checksum does not match")
        return _decode(saved["value"])
    except (KeyError, TypeError, AttributeError, RuntimeError) as error:
        raise BBAlgError(f"{name} holds something that this bbalg cannot read: {error!r}") from None
