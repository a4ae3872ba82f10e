"""Matrices in JSON: entries of the qldpc-challenge leaderboard, and lists of rows."""

import itertools
import warnings
from typing import Any

import numpy as np

from bbalg.formats.cells import field_size, whole_number
from bbalg.formats.matrices.claims import Claims
from bbalg.formats.matrices.sources import Content, Source, check_shape, naming
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime, brief
from bbalg.runtime.files import MAX_JSON_BYTES, open_text, parse_json
from bbalg.structure.entries import Entries

MAX_BYTES = 2**25


def parsed(source: Source) -> Any:
    """Return the value in a JSON file. Only a saved result may be very large."""
    is_saved = any(key in source.start for key in (b'"checksum"', b'"BBCode"'))
    if source.size > (limit := MAX_JSON_BYTES if is_saved else MAX_BYTES):
        raise LimitError(f"{source.name} is above the limit of {limit >> 20} MB for such JSON")
    foresee(source.size * 3e-8)
    with open_text(source.path) as file:
        return parse_json(file.read(), source.name)


def _get(mapping: Any, key: str) -> Any:
    """Return the value under a key, whatever its case and underscores, or None."""
    if not isinstance(mapping, dict):
        return None
    found = [name for name in mapping if name.strip().lower().replace("_", "") == key]
    if any(mapping[name] != mapping[found[0]] for name in found[1:]):
        raise BBAlgError(f"its keys {' and '.join(map(brief, found[:2]))} differ")
    return mapping[found[0]] if found else None


def holds_matrices(value: Any) -> bool:
    """Return whether a JSON value is meant as one matrix or two."""
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], list)
    names = value if isinstance(value, dict) else ()
    return any(name.strip().lower().replace("_", "") in ("checks", "hx", "hz") for name in names)


def _integers(value: Any, name: str) -> list[int]:
    if not isinstance(value, list):
        raise BBAlgError(f"{name} must be a list of integers, not {brief(value)}")
    return [v if type(v) is int else whole_number(v, f"a number in {name}") for v in polled(value)]


def _support(value: Any, n: int, name: str) -> tuple[int, ...]:
    support = _integers(value, name)
    if outside := [j for j in support if not 0 <= j < n]:
        raise BBAlgError(f"{name} has the qubit {brief(outside[0])}; qubits are 0 to {n - 1}")
    if len(set(support)) < len(support):
        raise BBAlgError(f"{name} lists a qubit twice, which may mean once or not at all")
    return tuple(support)


def _from_supports(checks: Any, n: int, side: str) -> Entries:
    if not isinstance(listed := _get(checks, side.lower()), list):
        raise BBAlgError(f"its checks must have a list of supports under {side}")
    check_shape(len(listed), n)
    supports = [_support(s, n, f"{side} check {i}") for i, s in polled(enumerate(listed))]
    rows = np.repeat(np.arange(len(supports)), np.array(list(map(len, supports)), np.int64))
    columns = np.fromiter(itertools.chain.from_iterable(supports), np.int64)
    return Entries.gather((len(supports), n), [(rows, columns, np.ones_like(rows))], side)


def _from_rows(value: Any, name: str) -> Entries:
    if not isinstance(value, list):
        raise BBAlgError(f"{name} must be a list of rows, not {brief(value)}")
    rows = [_integers(row, f"row {i} of {name}") for i, row in polled(enumerate(value))]
    matrix = Entries.of(rows, name)
    check_shape(*matrix.shape)
    return matrix


def _stated(entry: Any, n: int) -> Claims | None:
    k, stated = _get(entry, "k"), _get(entry, "distance")
    stated = _get(entry, "d") if stated is None else stated
    values = {"d": _get(stated, "d") if isinstance(stated, dict) else stated}
    witnesses = {}
    for side in "XZ":
        part = _get(stated, side.lower())
        values[f"d_{side}"] = _get(part, "value") if isinstance(part, dict) else part
        if (witness := _get(part, "witness")) is not None:
            witnesses[side] = _support(witness, n, f"the {side} witness")
    distances = {name: whole_number(v, name) for name, v in values.items() if v is not None}
    if k is None and not distances and not witnesses:
        return None
    return Claims(None if k is None else whole_number(k, "k"), distances, witnesses)


def _claims(entry: Any, n: int) -> Claims | None:
    """The matrices are of use even where the claims beside them are not."""
    try:
        return _stated(entry, n)
    except OutOfTime:
        raise
    except BBAlgError as error:
        warnings.warn(f"the entry's claims are not checked: {error}", BBAlgWarning, stacklevel=2)
        return None


def _entry(entry: Any, q: int | None) -> Content:
    if str(kind := _get(entry, "codetype") or "CSS").strip().upper() != "CSS":
        raise BBAlgError(f"its code_type is {brief(kind)}, and only CSS codes are read")
    if q not in (None, 2):
        raise BBAlgError(f"it has q = {q}, but supports do not give the values of the entries")
    if _get(entry, "n") is None:
        raise BBAlgError("it lacks n, which supports do not tell: a qubit may be in no check")
    if (n := whole_number(_get(entry, "n"), "n")) < 1:
        raise BBAlgError(f"n must be at least 1, not {brief(n)}")
    matrices = tuple(_from_supports(_get(entry, "checks"), n, side) for side in "XZ")
    return Content(matrices, 2, claims=_claims(entry, n))


def read_json_matrices(value: Any, name: str) -> Content:
    """Return the matrices in a JSON value: supports under checks, rows under hx and hz, or rows."""
    with naming(name, "JSON matrix"):
        if isinstance(value, list):
            return Content((_from_rows(value, "the matrix"),))
        q = None if _get(value, "q") is None else field_size(_get(value, "q"), "q")
        dense = {key: _get(value, key) for key in ("hx", "hz")}
        if _get(value, "checks") is None:
            matrices = tuple(_from_rows(rows, key) for key, rows in dense.items())
            width = matrices[0].shape[1]
            if (n := _get(value, "n")) is not None and whole_number(n, "n") != width:
                raise BBAlgError(f"n is {brief(n)}, but the rows of hx have {width} entries")
            return Content(matrices, q, claims=_claims(value, width))
        if any(rows is not None for rows in dense.values()):
            raise BBAlgError("it has both checks and hx or hz, and either could be meant")
        return _entry(value, q)
