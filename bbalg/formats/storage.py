"""Save and load codes and results as versioned JSON. docs/files.md has the format.

A result is stored as its class's name and fields, so those names are part of the format.
"""

import dataclasses
import json
import math
import os
import warnings
from typing import Any

import numpy as np

from bbalg import spectral
from bbalg.algebra.components import Component
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.codes import (
    analysis,
    covers,
    homology,
    logicals,
    metachecks,
    multiplicities,
    symmetries,
    tori,
)
from bbalg.codes.bounds import certified, colon
from bbalg.codes.code import BBCode
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.operators import MonomialMap
from bbalg.cyclic import CodeLattice, CyclicCode, certificates
from bbalg.design import designer
from bbalg.design import sparsifier as sparsify
from bbalg.explore.batches import BatchResult
from bbalg.explore.searches import Found, SearchResult
from bbalg.formats import cells
from bbalg.formats.exports import code_json
from bbalg.formats.plain import plain
from bbalg.minweight.distance import Distance
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, brief
from bbalg.runtime.files import FORMAT, FilePath, checksum, read_json, require_format, write_text
from bbalg.structure import gates
from bbalg.structure.circuits import Layer
from bbalg.theorems.results import Result, Verification

_CERTIFICATES = "Certificate Run BCH HartmannTzeng Roos CarlitzUchiyama Strips Camion Jensen Shift"
_RECORDS: tuple[Any, ...] = (
    *(BBCode, CodeIdeals, CyclicCode, Distance, Polynomial, MonomialMap, Layer),
    *(Result, Verification, spectral.Regions, analysis.Analysis, certified.CertifiedBound),
    *(colon.ColonBound, colon.OneBlockBounds, covers.Cover, designer.Design, sparsify.Sparsified),
    *(gates.Gate, gates.GateSet, homology.PureClasses, logicals.Logicals, metachecks.Metachecks),
    *(symmetries.Symmetries, symmetries.BlockMap, symmetries.Family, symmetries.Verdict),
    *(Component, multiplicities.Multiplicities, multiplicities.LocalZero, tori.AllTori),
    *(BatchResult, Found, SearchResult, CodeLattice),
    *(getattr(certificates, name) for name in f"{_CERTIFICATES} Independent Split".split()),
)
_NAMES = {kind: kind.__name__ for kind in _RECORDS} | {certificates.Layer: "StripLayer"}


# A record without a version has the fields of version 1.
_VERSIONS = dict.fromkeys(
    ("Analysis", "BatchResult", "ColonBound", "GateSet", "SearchResult", "Symmetries"), 2
)


def _array_fields(array: Array) -> dict[str, Any]:
    hidden = array.ndim > 1 and not array.size  # no item shows the shape of an empty matrix
    return {"items": tuple(array.tolist())} | ({"shape": array.shape} if hidden else {})


def _array(items: tuple[Any, ...], shape: tuple[int, ...] | None = None) -> Array:
    array = np.array(items)
    if array.dtype.kind in "bi" or not array.size:  # anything else would be rounded
        array = array.astype(np.int64)
    return array if shape is None else array.reshape(shape)


def _symmetries(**fields: Any) -> symmetries.Symmetries:
    """Return a group that was stored as generators, or with a list of its families."""
    kind = symmetries.Symmetries
    return kind.from_families(**fields) if "families" in fields else kind(**fields)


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
_BUILDERS: dict[str, Any] = {name: kind for kind, name in _NAMES.items()}
_BUILDERS |= {name: special[2] for name, special in _SPECIAL.items()}
_BUILDERS["Symmetries"] = _symmetries
_BUILDERS["infinity"] = lambda: math.inf


def _encode(value: Any) -> Any:
    if isinstance(value, float) and value == math.inf:
        return {"type": "infinity"}
    if value is None or isinstance(value, str | int | float | np.generic):
        return plain(value)
    if name := _NAMES.get(type(value)):
        keys = getattr(value, "_fields", None) or [f.name for f in dataclasses.fields(value)]
        fields = {key: getattr(value, key) for key in keys}
    elif name := next(
        (n for n, special in _SPECIAL.items() if isinstance(value, special[0])), None
    ):
        fields = _SPECIAL[name][1](value)
    elif isinstance(value, tuple):
        return list(map(_encode, value))
    else:
        raise BBAlgError(f"cannot save the value {brief(value)}, of type {type(value).__name__}")
    version = {"version": _VERSIONS[name]} if name in _VERSIONS else {}
    return {"type": name, **version, **{key: _encode(item) for key, item in fields.items()}}


def _decode(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_decode, value))
    if not isinstance(value, dict):
        return value
    if "version" in value:
        require_format(
            value["version"], f"a saved {value['type']}", _VERSIONS.get(value["type"], 1)
        )
    fields = {k: _decode(v) for k, v in value.items() if k not in ("type", "version")}
    return _BUILDERS[value["type"]](**fields)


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
        warnings.warn(message, BBAlgWarning, stacklevel=3)
    return code


@checked
def load(path: FilePath) -> Any:
    """Return what ``save`` wrote. A result is not proved again, so an edited one is refused."""
    saved, name = read_json(path), os.fspath(path)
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
