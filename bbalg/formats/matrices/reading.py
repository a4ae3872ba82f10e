"""Read a code from one file or two, whatever their kinds."""

import os
import re
import warnings
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bbalg.algebra.field import Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.formats.cells import ring_of
from bbalg.formats.matrices import json_files, pairs, sources, text_files
from bbalg.formats.matrices.checks import ASSUMED, GIVEN, STORED, FileMatrices, Recovery
from bbalg.formats.matrices.mtxe import POWERS, VECTORS, FieldLine
from bbalg.formats.matrices.npy_files import read_npy
from bbalg.formats.matrices.npz_files import read_npz
from bbalg.formats.matrices.sources import Content, Source
from bbalg.formats.matrices.text_files import ALIST, ROWS, MatrixFile
from bbalg.formats.storage import loaded
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, BBAlgWarning
from bbalg.runtime.files import FORMAT, FilePath
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading, agreed_field, as_elements
from bbalg.structure.shifts import check_convention


@dataclass(frozen=True)
class _Saved:
    """JSON that holds no matrices, and so should be something that ``save`` wrote."""

    value: Any


_File = Content | MatrixFile | _Saved

# Of a row of the atlas or a line of a search. Any other key might change the code.
_ROW_KEYS = {
    *("format", "q", "orders", "lattice", "a", "b", "n", "k", "d_lower", "d_upper", "witness"),
    *("d_limit", "classes", "optimal", "twisted", "search", "index", "digest"),
}


def _json(source: Source) -> Content | _Saved:
    value = json_files.parsed(source)
    if json_files.holds_matrices(value):
        return json_files.read_json_matrices(value, source.name)
    if isinstance(value, dict) and {"q", "orders", "a", "b"} <= set(value) <= _ROW_KEYS:
        return _Saved({"format": FORMAT, **value, "type": "BBCode"})
    if not isinstance(value, dict) or not {"format", "type"} & set(value):
        raise BBAlgError(
            f"{source.name} is not a code or a result saved by bbalg, and has neither checks nor "
            "hx and hz; for a table of codes, use batch"
        )
    return _Saved(value)


def _start(source: Source, stack: ExitStack) -> Callable[[], _File]:
    if source.kind == sources.TEXT:
        return text_files.start(source, stack)
    readers: dict[str, Callable[[Source], _File]]
    readers = {sources.NPY: read_npy, sources.NPZ: read_npz, sources.JSON: _json}
    return lambda: readers[source.kind](source)


def _files(paths: Sequence[FilePath]) -> list[_File]:
    """Return the content of files. The headers of text are checked before any entry is read."""
    with ExitStack() as stack:
        return [finish() for finish in [_start(sources.opened(p, stack), stack) for p in paths]]


def _single(file: _File, name: str) -> MatrixFile:
    """Return one file of two."""
    if isinstance(file, Content) and len(file.matrices) == 1:
        return MatrixFile(name, file.matrices[0], FieldLine(file.q, format=VECTORS), "array")
    if isinstance(file, MatrixFile) and not file.is_complex and len(file.labelled) < 2:
        return file
    raise BBAlgError(f"{name} holds a whole code, not one matrix; give it alone")


def _upright(files: list[MatrixFile]) -> list[MatrixFile]:
    """Some programs write an alist rows first, which is the transpose by MacKay's rules."""
    shapes = [file.listed.shape for file in files]
    uneven = shapes[0][1] != shapes[1][1]
    turns = [
        file.kind == ALIST and (height == 2 * width or (uneven and height > width))
        for file, (height, width) in zip(files, shapes, strict=True)
    ]
    if len({shape[not turn] for shape, turn in zip(shapes, turns, strict=True)}) > 1:
        return files
    for i in np.flatnonzero(turns):
        message = "{} has {} rows of length {}, so its transpose is read"
        warnings.warn(message.format(files[i].name, *shapes[i]), BBAlgWarning, stacklevel=2)
        files[i] = replace(files[i], listed=files[i].listed.transposed())
    return files


def _warn_if_exchanged(files: Sequence[MatrixFile]) -> None:
    def side(file: MatrixFile) -> str:
        named = re.findall(r"(?<![a-z])h?([xz])(?![a-z])", os.path.basename(file.name).lower())
        return "".join(label for _, label in file.parts) or "".join(named).upper()

    if list(map(side, files)) == ["Z", "X"]:
        message = f"{files[0].name} comes first, so it is read as H_X, although it is named as H_Z"
        warnings.warn(message, BBAlgWarning, stacklevel=2)


def _readings(files: Sequence[MatrixFile], q: int | None) -> tuple[list[Reading], Field]:
    if q is None and not any(f.line.q for f in files):
        for file in files:
            if file.line.polynomial or file.line.format == POWERS:
                raise BBAlgError(f"{file.name} has part of a field line, but no Field; give q")
    for file in files:
        if file.kind == ROWS and file.listed.shape[1] > 3:
            _refuse_numbering(file, q or 2)
    field = agreed_field([q, *(f.line.q for f in files)], [f.listed for f in files])
    return text_files.readings(files, field), field


def _refuse_numbering(file: MatrixFile, q: int) -> None:
    """Spreadsheets and pandas number the columns, and that row would pass for a check."""
    first = file.listed.first_row()
    if first[-1] >= q and (np.diff(first) == 1).all() and first[0] in (0, 1):
        raise BBAlgError(f"the first row of {file.name} numbers its columns; leave it out")


def _halves(file: MatrixFile, matrix: Entries) -> tuple[Entries, Entries]:
    if file.is_complex:
        return pairs.by_pauli(matrix, file.name)
    (top, first), (height, second) = file.labelled if len(file.labelled) == 2 else file.parts
    if top or (first and first == second):
        raise BBAlgError(f"the labels in {file.name} do not part its rows into H_X and H_Z")
    upper, lower = pairs.cut(matrix, height)
    return (lower, upper) if first == "Z" or second == "X" else (upper, lower)


def _alone(file: Content | MatrixFile, name: str, q: int | None) -> tuple[list[Reading], Field]:
    """Return what one file with both matrices may mean."""
    if isinstance(file, Content):
        if len(file.matrices) == 2:
            field = agreed_field([q, file.q], file.matrices)
            return [as_elements(file.matrices, field)], field
    elif file.is_complex or 2 in (len(file.parts), len(file.labelled)):
        if file.parts and not file.labelled:
            message = f"the two runs of rows in {name} have no labels, and are read as H_X and H_Z"
            warnings.warn(message, BBAlgWarning, stacklevel=2)
        found, field = _readings([file], q)
        return [replace(r, matrices=_halves(file, r.matrices[0])) for r in found], field
    elif len(file.parts) > 2:
        raise BBAlgError(
            f"blank lines or comments part {name} into {len(file.parts)} runs of rows; put a line "
            "'# HX' above H_X and '# HZ' above H_Z, or give two files"
        )
    raise BBAlgError(f"{name} holds one matrix, but a code has two; give H_X and H_Z as two files")


def _with_stored(checks: FileMatrices, file: Content, name: str) -> FileMatrices:
    """Return the checks with what a file says about them, unless that contradicts what is known."""
    if file.q is not None and not all(h.within(1 - file.q, file.q - 1) for h in file.matrices):
        raise BBAlgError(f"{name} says that q = {file.q}, but has entries outside that field")
    if file.convention is not None:
        check_convention(file.convention)
        if checks.convention_source != ASSUMED:
            _agree(name, "convention", file.convention, checks.convention)
        checks = replace(checks, convention=file.convention, convention_source=STORED)
    if file.torus is not None:
        known = _relations(checks.torus) if checks.torus else None
        _agree(name, "torus", _relations(file.torus), known)
        checks = replace(checks, torus=file.torus)
    return replace(checks, claims=file.claims)


def _checks(
    files: Sequence[_File],
    names: Sequence[str],
    q: int | None,
    convention: str | None,
    torus: Ring | None,
) -> FileMatrices:
    if len(files) == 1 and not isinstance(files[0], _Saved):
        found, field = _alone(files[0], names[0], q)
    else:
        both = _upright(list(map(_single, files, names)))
        _warn_if_exchanged(both)
        found, field = _readings(both, q)
    source = ASSUMED if convention is None else GIVEN
    checks = FileMatrices(tuple(found), field, torus, convention or "paper", source)
    for file, name in zip(files, names, strict=True):
        if isinstance(file, Content):
            checks = _with_stored(checks, file, name)
    first, second = (h.shape[1] for h in found[0].matrices)
    if first != second:
        raise BBAlgError(f"H_X has {first} columns, but H_Z has {second}")
    return checks


def _own(
    code: BBCode | CSSCode, name: str, q: int | None, convention: str | None, torus: Ring | None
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
    """Return the ``FileMatrices`` in one file or two, or the value in a file that ``save`` wrote."""
    check_convention("paper" if convention is None else convention)
    agreed_field([q], [])
    with budget.enforced("the files were read"):
        files, names = _files(paths), [os.fspath(path) for path in paths]
        if len(files) > 1 or not isinstance(files[0], _Saved):
            return _checks(files, names, q, convention, torus)
    saved = loaded(files[0].value, names[0])
    if isinstance(saved, CSSCode) and not isinstance(saved, BBCode):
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
    if not isinstance(found, BBCode):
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
    """Return the code in one file, or in two files of H_X and H_Z, of any kind that is read.

    Rows and columns may be in any order; the code that is returned has its own standard order.
    ``orders`` or ``lattice`` chooses the torus. An argument that contradicts a file is an error.
    """
    return recover(first, second, q, convention, torus_of(orders, lattice), Budget(timeout)).code


@checked
def read_css_code(
    first: FilePath, second: FilePath | None = None, q: int | None = None, timeout: Seconds = None
) -> CSSCode:
    """Return any CSS code in the files that ``read_code`` takes, in their own column order."""
    budget = Budget(timeout)
    checks = read_checks(first, second, q, None, None, budget)
    with budget.enforced("the checks were known to commute"):
        return checks.css()


def torus_of(
    orders: Sequence[int] | str | None, lattice: Sequence[Sequence[int]] | str | None
) -> Ring | None:
    """Return the binary ring with these orders or this lattice, if one of them is given."""
    if orders is not None and lattice is not None:
        raise BBAlgError("choose one of orders and lattice")
    if orders is None and lattice is None:
        return None
    key, value = ("orders", orders) if lattice is None else ("lattice", lattice)
    return ring_of({key: value.tolist() if isinstance(value, np.ndarray) else value})
