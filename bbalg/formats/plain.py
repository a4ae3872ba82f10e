"""Results as plain JSON values, the form that ``--json`` prints. Infinity is null.

The forms of rings, codes and distances are here. The others load when a value needs them.
"""

import dataclasses
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from bbalg.algebra.components import Idempotents
from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Module
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.algebra.roots import FieldValue
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.sides import CSSDistance
from bbalg.minweight.distance import Distance
from bbalg.runtime.files import FORMAT
from bbalg.runtime.hook import load_json_form, on_demand
from bbalg.spectral import Regions, SplitElement


@on_demand(load_json_form)
def plain(value: Any) -> Any:
    """Return a value made of dicts, lists, text, numbers, Booleans and None."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return None if math.isinf(value) else value
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if dataclasses.is_dataclass(value):
        return attributes(value)
    if isinstance(value, set):
        value = sorted(value)
    return [plain(item) for item in value]


def document(value: Any) -> dict[str, Any]:
    """Return a result as a JSON object that carries the format version."""
    return {"format": FORMAT, **plain(value)}


@plain.register
def _(value: Element | Polynomial | SplitElement | FieldValue) -> Any:
    return str(value)


@plain.register
def _(ring: Ring) -> Any:
    lattice = {"lattice": plain(ring.lattice)} if ring.is_twisted else {}
    names = {"names": list(ring.names)} if ring.own_names else {}
    return {"q": ring.q, "orders": list(ring.orders), **lattice, **names}


@plain.register
def _(ideal: Ideal) -> Any:
    return {"dim": ideal.dim, "generators": plain(ideal.gens)}


@plain.register
def _(matrix: RingMatrix) -> Any:
    return plain({"shape": matrix.shape, "rows": matrix.rows})


@plain.register
def _(module: Module) -> Any:
    sizes = {"length": module.length, "dim": module.dim, "radical_layers": module.radical_layers()}
    return plain({**sizes, "generators": module.gens, "relations": module.relations})


@plain.register
def _(orbits: OrbitSet) -> Any:
    return plain(orbits.representatives)


@plain.register
def _(regions: Regions) -> Any:
    return plain({"Z_a": regions.zeros_a, "Z_b": regions.zeros_b, **regions.by_name()})


@plain.register
def _(table: Idempotents) -> Any:
    table.require_printable(len(table))
    rows = [
        {"orbit": o.representative, "points": tuple(o), "weight": e.weight, "idempotent": e}
        for o, e in table.items()
    ]
    ring = table.ring
    return plain(ring) | plain(
        {"semisimple": ring.is_semisimple, "grid": ring.grid.orders, "idempotents": rows}
    )


def attributes(value: Any, *extra: str) -> Any:
    """Return a dataclass's fields, after some of its properties."""
    public = [f.name for f in dataclasses.fields(value) if not f.name.startswith("_")]
    return {name: plain(getattr(value, name)) for name in (*extra, *public)}


@plain.register
def _(distance: Distance) -> Any:
    return attributes(distance, "lower", "upper", "exact")


@plain.register
def _(code: BBCode) -> Any:
    return definition(code) | {"k": code.k}


@plain.register
def _(code: CSSCode) -> Any:
    return {"q": code.q, "n": code.n, "k": code.k}


@plain.register
def _(found: CSSDistance) -> Any:
    return plain(found.least) | {"side": found.side, "d_X": plain(found.x), "d_Z": plain(found.z)}


def definition(code: BBCode) -> dict[str, Any]:
    """Return the keys that say which BB code this is, and n."""
    return {**plain(code.ring), "a": str(code.a), "b": str(code.b), "n": code.n}
