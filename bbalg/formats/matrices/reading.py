"""Read a code from one file or two, whatever their kinds."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.formats.cells import ring_of
from bbalg.formats.matrices import json_files, layouts, sources, text_files
from bbalg.formats.matrices.checks import ASSUMED, GIVEN, STORED, FileMatrices, Recovery
from bbalg.formats.matrices.mat_files import read_mat
from bbalg.formats.matrices.mtxe import VECTORS, FieldLine
from bbalg.formats.matrices.npy_files import read_npy
from bbalg.formats.matrices.npz_files import read_npz
from bbalg.formats.matrices.sources import Content
from bbalg.formats.matrices.text_files import ARRAY, MatrixFile
from bbalg.formats.storage import WITH_NAMES, loaded
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.files import FORMAT, FilePath
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import agreed_field
from bbalg.structure.shifts import check_convention


@dataclass(frozen=True)
class _Saved:
    """JSON that holds no matrices, and so should be something that ``save`` wrote."""

    value: Any


_File = Content | MatrixFile | _Saved

# Of a row of the atlas or a line of a search. Any other key might change the code.
_ROW_KEYS = {
    *("format", "q", "orders", "lattice", "a", "b", "n", "k", "d_lower", "d_upper", "witness"),
    *("d_limit", "classes", "optimal", "twisted", "search", "index", "digest", "names"),
}


_BINARY_READERS = {sources.NPY: read_npy, sources.NPZ: read_npz, sources.MAT: read_mat}


def _from_json(value: Any, name: str, q: int | None) -> Content | _Saved:
    if json_files.holds_matrices(value):
        return json_files.read_json_matrices(value, name, q)
    keys = set(value) if isinstance(value, dict) else set()
    if {"q", "orders", "a", "b"} <= keys <= _ROW_KEYS:
        saved = {"format": FORMAT, **value, "type": "BBCode"}
        if "names" in keys and saved["format"] == FORMAT:  # a row has no format for its names
            saved["format"] = WITH_NAMES
        return _Saved(saved)
    if not {"format", "type"} & keys:
        raise BBAlgError(
            f"{name} is not a code or a result saved by bbalg, and has neither checks, nor "
            "hx and hz, nor stabilizers; for a table of codes, use batch"
        )
    return _Saved(value)


def _start(path: FilePath, q: int | None, stack: ExitStack) -> Callable[[], _File]:
    """Open a file and check its header; return the function that reads the rest."""
    source = sources.opened(path, stack)
    if source.kind in _BINARY_READERS:
        return partial(_BINARY_READERS[source.kind], source)
    text = text_files.opened(source, stack)
    value = json_files.parsed(source, text)
    if value is None:
        return text_files.start(text, source.name)
    return partial(_from_json, value, source.name, q)


def _files(paths: Sequence[FilePath], q: int | None) -> list[_File]:
    """Return the content of files. The headers of text are checked before any entry is read."""
    with ExitStack() as stack:
        started = [_start(path, q, stack) for path in paths]
        return [finish() for finish in started]


def _as_table(content: Content, matrix: Entries, name: str) -> MatrixFile:
    is_symplectic = content.n is not None and matrix.shape[1] == 2 * content.n
    field_line = FieldLine(content.q, format=VECTORS)
    return MatrixFile(name, matrix, field_line, ARRAY, is_symplectic=is_symplectic)


def _one_of_two(file: _File, name: str) -> MatrixFile:
    if isinstance(file, Content) and len(file.matrices) == 1:
        return _as_table(file, file.matrices[0], name)
    if isinstance(file, MatrixFile) and not file.is_complex and len(file.labelled) < 2:
        return file
    raise BBAlgError(f"{name} holds a whole code, not one matrix; give it alone")


def _by_sides(files: Sequence[_File], names: Sequence[str]) -> list[MatrixFile] | None:
    """Return H_X and H_Z if each is in just one file, as with a file of Pauli strings for each."""
    sides: list[list[MatrixFile]] = [[], []]
    for file, name in zip(files, names, strict=True):
        if not isinstance(file, Content) or len(file.matrices) != 2:
            return None
        for tables, matrix in zip(sides, file.matrices, strict=True):
            if matrix.shape[0] or len(files) == 1:
                tables.append(_as_table(file, matrix, name))
    if any(len(tables) != 1 for tables in sides):
        return None
    return [tables[0] for tables in sides]


def _candidates(files: Sequence[_File], names: Sequence[str], q: int | None) -> layouts.Candidates:
    tables = _by_sides(files, names)
    if tables is None and len(files) == 1 and isinstance(files[0], MatrixFile):
        return layouts.of_one(files[0], q)
    tables = tables or list(map(_one_of_two, files, names))
    if len(tables) == 1:
        return layouts.of_one(tables[0], q)
    x, z = tables
    return layouts.of_two(x, z, q)


def _with_stored(matrices: FileMatrices, file: Content, name: str) -> FileMatrices:
    """Add the convention and the torus that a file stores, unless they contradict what is known."""
    if file.convention is not None:
        check_convention(file.convention)
        if matrices.convention_source != ASSUMED:
            _agree(name, "convention", file.convention, matrices.convention)
        matrices = replace(matrices, convention=file.convention, convention_source=STORED)
    if file.torus is not None:
        known = _relations(matrices.torus) if matrices.torus else None
        _agree(name, "torus", _relations(file.torus), known)
        matrices = replace(matrices, torus=file.torus)
    return matrices


def _matrices(
    files: Sequence[_File],
    names: Sequence[str],
    q: int | None,
    convention: str | None,
    torus: Ring | None,
) -> FileMatrices:
    candidates = _candidates(files, names, q)
    x_width, z_width = (matrix.shape[1] for matrix in candidates.readings[0].matrices)
    if x_width != z_width:
        raise BBAlgError(f"H_X has {x_width} columns, but H_Z has {z_width}")
    source = ASSUMED if convention is None else GIVEN
    readings = tuple(candidates.readings)
    matrices = FileMatrices(readings, candidates.field, torus, convention or "paper", source)
    for file, name in zip(files, names, strict=True):
        if isinstance(file, Content):
            matrices = _with_stored(matrices, file, name)
        if not isinstance(file, _Saved) and file.claims:
            matrices = replace(matrices, claims=file.claims)
    layouts.announce(candidates)
    return matrices


def _own(
    code: CSSCode, name: str, q: int | None, convention: str | None, torus: Ring | None
) -> FileMatrices:
    """Return the matrices of a saved code."""
    own = FileMatrices.of(code, convention or "paper")
    agreed_field([q, own.field.q], [])
    given = replace(own, torus=torus, convention_source=ASSUMED if convention is None else GIVEN)
    return _with_stored(given, Content((), torus=own.torus), name)


def read(
    paths: Sequence[FilePath],
    q: int | None,
    convention: str | None,
    torus: Ring | None,
    budget: Budget,
) -> Any:
    """Return the ``FileMatrices`` in one file or two, or the value that ``save`` wrote in one."""
    check_convention("paper" if convention is None else convention)
    agreed_field([q], [])
    with budget.enforced("the files were read"):
        files = _files(paths, q)
        names = [os.fspath(path) for path in paths]
        if len(files) > 1 or not isinstance(files[0], _Saved):
            return _matrices(files, names, q, convention, torus)
    saved = loaded(files[0].value, names[0])
    if type(saved) is CSSCode:  # the code of a family keeps its algebra
        return _own(saved, names[0], q, convention, torus)
    return saved


def read_checks(
    first: FilePath,
    second: FilePath | None,
    q: int | None,
    convention: str | None,
    torus: Ring | None,
    budget: Budget,
) -> FileMatrices:
    """Return the matrices in one file or two; for a saved code, its own."""
    found = read([first] if second is None else [first, second], q, convention, torus, budget)
    if isinstance(found, FileMatrices):
        return found
    if not isinstance(found, CSSCode):
        raise BBAlgError(f"{first} holds a result, not a code")
    return _own(found, os.fspath(first), q, convention, torus)


def recover(
    first: FilePath,
    second: FilePath | None,
    q: int | None,
    convention: str | None,
    torus: Ring | None,
    budget: Budget,
) -> Recovery:
    """Return the BB code in one file or two. Of ``torus``, the field is ignored."""
    return read_checks(first, second, q, convention, torus, budget).recovery(budget)


def _relations(torus: Ring) -> str:
    return str(torus.lattice) if torus.is_twisted else " x ".join(map(str, torus.orders))


def _agree(path: FilePath, what: str, stored: str, given: str | None) -> None:
    if given not in (None, stored):
        raise BBAlgError(f"{path} stores the {what} {stored}, which contradicts {given}")


@checked
def read_code(
    first: FilePath,
    second: FilePath | None = None,
    q: int | None = None,
    convention: str | None = None,
    orders: Sequence[int] | str | None = None,
    lattice: Sequence[Sequence[int]] | str | None = None,
    timeout: Seconds = None,
) -> BBCode:
    """Return the BB code whose check matrices or stabilizers are in one file or two.

    Rows and columns may be in any order; the code that is returned has its own standard order.
    An argument that contradicts a file is an error.

    Args:
        first: A file with the whole code, or with H_X. Its content decides how it is read.
        second: The file with H_Z, if ``first`` has H_X.
        q: The size of the field. By default it is the one that a file names, or else 2.
        convention: "paper" or "ibm": how the matrices are made from a and b. By default it is the
            one that a file stores, or else "paper".
        orders: The orders of the variables. By default the most nearly square torus is taken.
        lattice: The relations of a twisted torus, in place of ``orders``.
        timeout: Seconds after which reading and recovery end with ``OutOfTime``.

    >>> import bbalg
    >>> code = bbalg.catalog["bb-72"]
    >>> read_code(*bbalg.export(code, "code.alist")) == code
    True
    """
    torus = torus_of(orders, lattice)
    return recover(first, second, q, convention, torus, Budget(timeout)).code


@checked
def read_css_code(
    first: FilePath, second: FilePath | None = None, q: int | None = None, timeout: Seconds = None
) -> CSSCode:
    """Return any CSS code in the files that ``read_code`` takes, in their own column order.

    Args:
        first: A file with the whole code, or with H_X. Its content decides how it is read.
        second: The file with H_Z, if ``first`` has H_X.
        q: The size of the field. By default it is the one that a file names, or else 2.
        timeout: Seconds after which reading ends with ``OutOfTime``.

    >>> from pathlib import Path
    >>> _ = Path("four.txt").write_text("XXXX\\nZZZZ\\n")
    >>> code = read_css_code("four.txt")
    >>> code.n, code.k
    (4, 2)
    """
    budget = Budget(timeout)
    matrices = read_checks(first, second, q, None, None, budget)
    with budget.enforced("the checks were known to commute"):
        return matrices.css()


def torus_of(
    orders: Sequence[int] | str | None, lattice: Sequence[Sequence[int]] | str | None
) -> Ring | None:
    """Return the binary ring with these orders or this lattice, if one of them is given."""
    if orders is not None and lattice is not None:
        raise BBAlgError("choose one of orders and lattice")
    if orders is None and lattice is None:
        return None
    key = "orders" if lattice is None else "lattice"
    value = orders if lattice is None else lattice
    return ring_of({key: value.tolist() if isinstance(value, np.ndarray) else value})
