"""Save and load codes and results as versioned JSON. docs/files.md has the format.

A result is stored as the name that its class declares with ``stored_as``, and its fields.
"""

import dataclasses
import json
import math
import os
import warnings
from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats import cells
from bbalg.formats.exports import code_json
from bbalg.formats.plain import plain
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, brief
from bbalg.runtime.files import FORMAT, FilePath, checksum, read_json, require_format, write_text
from bbalg.runtime.records import BY_KIND, record_named


def _array_fields(array: Array) -> dict[str, Any]:
    hidden = array.ndim > 1 and not array.size  # no item shows the shape of an empty matrix
    return {"items": tuple(array.tolist())} | ({"shape": array.shape} if hidden else {})


def _array(items: tuple[Any, ...], shape: tuple[int, ...] | None = None) -> Array:
    array = np.array(items)
    if array.dtype.kind in "bi" or not array.size:  # anything else would be rounded
        array = array.astype(np.int64)
    return array if shape is None else array.reshape(shape)


# For each other type: the fields that stand for a value, and how they give it back.
_SPECIAL: dict[str, tuple[type, Any, Any]] = {
    "Field": (Field, lambda f: {"q": f.q}, Field),
    "Ring": (Ring, lambda r: {"lattice": r.lattice, "q": r.q}, Ring.from_lattice),
    "Element": (Element, lambda f: {"ring": f.ring, "text": str(f)}, lambda ring, text: ring(text)),
    "Ideal": (
        Ideal,
        lambda i: {"ring": i.ring, "gens": i.gens},
        lambda ring, gens: ring.ideal(*gens),
    ),
    "Orbit": (Orbit, lambda o: {"points": tuple(o)}, lambda points: Orbit(points)),
    "OrbitSet": (
        OrbitSet,
        lambda s: {"ring": Ring(*s.grid.orders, q=s.grid.field.q), "points": s.representatives},
        lambda ring, points: ring.orbits(points),
    ),
    "array": (np.ndarray, _array_fields, _array),
    "list": (list, lambda items: {"items": tuple(items)}, lambda items: list(items)),
    "dict": (dict, lambda d: {"items": tuple(d.items())}, lambda items: dict(items)),
}


def _encode(value: Any) -> Any:
    if isinstance(value, float) and value == math.inf:
        return {"type": "infinity"}
    if value is None or isinstance(value, str | int | float | np.generic):
        return plain(value)
    version = {}
    if record := BY_KIND.get(type(value)):
        name, version = record.name, {"version": record.version} if record.version > 1 else {}
        keys = getattr(value, "_fields", None) or [f.name for f in dataclasses.fields(value)]
        fields = {key: getattr(value, key) for key in keys}
    elif name := next((n for n, special in _SPECIAL.items() if isinstance(value, special[0])), ""):
        fields = _SPECIAL[name][1](value)
    elif isinstance(value, tuple):
        return list(map(_encode, value))
    else:
        raise BBAlgError(f"cannot save the value {brief(value)}, of type {type(value).__name__}")
    return {"type": name, **version, **{key: _encode(item) for key, item in fields.items()}}


def _decode(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_decode, value))
    if not isinstance(value, dict):
        return value
    name = value["type"]
    fields = {k: _decode(v) for k, v in value.items() if k not in ("type", "version")}
    if name == "infinity":
        return math.inf
    if name in _SPECIAL:
        return _SPECIAL[name][2](**fields)
    record = record_named(name)
    if "version" in value:
        require_format(value["version"], f"a saved {name}", record.version)
    elif record.upgrade:
        return getattr(record.kind, record.upgrade)(**fields)
    return record.kind(**fields)


@checked
def save(value: object, path: FilePath) -> None:
    """Write a code, a result, or a list or dict of them, atomically."""
    if isinstance(value, BBCode):
        write_text(path, code_json(value))
        return
    content = _encode(value)
    saved = {"format": FORMAT, "type": "result", "checksum": checksum(content), "value": content}
    write_text(path, json.dumps(saved) + "\n")


def _code(saved: dict[str, Any], name: str) -> BBCode:
    """Return a saved code, which may have been edited; say so if an edit has no effect."""
    code = cells.code_of(saved)
    orders = list(code.ring.orders)
    if saved.get("lattice") and saved.get("orders", orders) != orders:
        message = f"the orders in {name} are ignored: its lattice gives {orders}"
        warnings.warn(message, BBAlgWarning, stacklevel=4)
    return code


@checked
def load(path: FilePath) -> Any:
    """Return what ``save`` wrote. A result is not proved again, so an edited one is refused."""
    return loaded(read_json(path), os.fspath(path))


def loaded(saved: Any, name: str) -> Any:
    """Return the code or the result that the JSON value of a file stands for."""
    if isinstance(saved, dict) and {"format", "type"} & set(saved):
        require_format(saved.get("format"), name)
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
