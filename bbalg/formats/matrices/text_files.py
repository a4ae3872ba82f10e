"""Open Matrix Market and alist files, and list what their values may mean."""

import itertools
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from typing import IO

from bbalg.algebra.field import Array, Field
from bbalg.algebra.group import MAX_MONOMIALS
from bbalg.formats.matrices import alists, market
from bbalg.formats.matrices.mtxe import (
    ADDITIVE,
    POWERS,
    VECTORS,
    Encoding,
    FieldLine,
    primitive_roots,
)
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime
from bbalg.runtime.files import FilePath, open_text, reporting
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading

MAX_FILE_BYTES = 2**30
MAX_LINE = 2**24
_PIECE = 2**20


@dataclass(frozen=True)
class MatrixFile:
    """A file's values as they are listed, and what it says about them."""

    name: str
    listed: Entries
    line: FieldLine
    header: market.Header | None = None  # None for an alist


@contextmanager
def _naming(path: FilePath, kind: str) -> Iterator[None]:
    try:
        with reporting("read", path):
            yield
    except (LimitError, OutOfTime) as error:
        raise type(error)(f"{os.fspath(path)}: {error}") from None
    except (ValueError, OverflowError) as error:
        raise BBAlgError(f"{os.fspath(path)} is no valid {kind} file: {str(error)[:160]}") from None


def _line(file: IO[str]) -> str:
    poll()
    if len(line := file.readline(MAX_LINE + 1)) > MAX_LINE:
        raise LimitError(f"a line is above the limit of {MAX_LINE} characters")
    return line


def _lines(file: IO[str]) -> Iterator[str]:
    while line := _line(file):
        if line := line.lstrip("\ufeff").strip().strip("\x1a"):
            yield line


def _pieces(file: IO[str]) -> Iterator[str]:
    while piece := file.read(_PIECE) + _line(file):
        yield piece.replace("\x1a", "")


def _start(path: FilePath, stack: ExitStack) -> Callable[[], MatrixFile]:
    """Check a file's header, and return the function that reads the rest."""
    with reporting("read", path):
        name, size = os.fspath(path), os.path.getsize(path)
    if size > MAX_FILE_BYTES:
        raise LimitError(f"{name} has {size} bytes, above the limit of 1 GB for a matrix")
    file, kind, header = stack.enter_context(open_text(path)), "Matrix Market or alist", None
    with _naming(path, kind):
        first = next(_lines(file), "")
    kind = "Matrix Market" if first.lower().startswith("%%matrixmarket") else kind
    with _naming(path, kind):
        if kind == "Matrix Market":
            header = market.Header.read(first, _lines(file))
            shape, line = header.shape, FieldLine.parse(header.comments)
        else:
            shape, q = alists.read_header(first)
            line = FieldLine(q or 2, format=VECTORS)
        if max(shape) > 2 * MAX_MONOMIALS:
            raise LimitError(f"a matrix is limited to {2 * MAX_MONOMIALS} rows and columns")

    def finish() -> MatrixFile:
        with _naming(path, kind):
            if header:
                return MatrixFile(name, market.read_entries(header, _pieces(file)), line, header)
            return MatrixFile(name, alists.read_entries(shape, q, _pieces(file)), line)

    return finish


def read_files(*paths: FilePath) -> list[MatrixFile]:
    """Return the content of files. All headers are checked before any entry is read."""
    with ExitStack() as stack:
        return [finish() for finish in [_start(path, stack) for path in paths]]


def _is_early_export(file: MatrixFile, q: int) -> bool:
    """Whether the file looks as bbalg's did while they held VectorInt values without saying so."""
    head = file.header and (file.header.banner, *file.header.comments)
    return head == (market.BANNER, f"% Field: GF({q})") and file.listed.within(1, q - 1)


def _default_formats(files: Sequence[MatrixFile], field: Field) -> list[tuple[str, str | None]]:
    """Return what may stand for a missing ``Format``, the likeliest first, each with a warning."""
    if field.e == 1:
        return [(ADDITIVE, None)]
    unsaid = [
        f for f in files if f.line.format is None and f.header and not f.header.says("pattern")
    ]
    names = " and ".join(dict.fromkeys(f.name for f in unsaid))
    line = f"% Field: GF({field.q}) Format:"
    advice = f"to settle it, make the second line '{line} {VECTORS}' or '{line} {POWERS}'"
    meanings = {VECTORS: f"digits in base {field.p}", POWERS: "exponents of w"}
    doubts = {
        name: f"no Format is named in {names}, so the values are read as {meanings[name]} "
        f"({name}); as {meanings[other]} they may give another code; {advice}"
        for name, other in itertools.permutations(meanings)
    }
    if not any(f.listed.blocks for f in unsaid):
        return [(POWERS, None)]
    if all(_is_early_export(f, field.q) for f in unsaid):
        early = f"{doubts[VECTORS]} (early exports of bbalg hold {VECTORS} under this header)"
        return [(VECTORS, early), (POWERS, None)]
    arrays = all(f.header and f.header.says("array") for f in unsaid)
    if any(f.line.polynomial for f in files) or (any(f.line.q for f in unsaid) and not arrays):
        return [(POWERS, None)]
    # Only exponents have a use for a listed 0, or for -1 in an array.
    digits = all(f.listed.within(0 if arrays else 1, field.q - 1) for f in unsaid)
    return [(name, doubts[name]) for name in ((VECTORS, POWERS) if digits else (POWERS, VECTORS))]


def _encodings(file: MatrixFile, field: Field, default: str) -> list[Encoding]:
    """Return the file's encoding, once for each root of its polynomial."""
    name = file.line.format or default
    if (file.header and file.header.says("pattern")) or (field.e == 1 and name != POWERS):
        return [Encoding(field, ADDITIVE)]
    with _naming(file.name, "Matrix Market"):
        return [Encoding(field, name, r) for r in primitive_roots(field, file.line.polynomial)]


def _embeddings(choices: list[list[Encoding]]) -> list[tuple[Encoding, ...]]:
    """Return the ways to put the files into one field.

    With one polynomial, they share a root. With two, nothing says which roots belong together,
    so one file's are all tried; w stays w.
    """
    if len({c[0].root for c in choices if c[0].format != ADDITIVE}) < 2:
        return [tuple(c[0] for c in choices)]
    x, z = choices
    return list(itertools.product(*((x, z[:1]) if z[0].root == z[0].field.p else (x[:1], z))))


def readings(files: Sequence[MatrixFile], field: Field) -> list[Reading]:
    """Return what one file or a pair may mean, the likeliest first."""
    named = [f.line for f in files if f.header and f.line.q]
    files = [replace(f, line=named[0]) if named and f.line == FieldLine() else f for f in files]
    found = []
    for default, doubt in _default_formats(files, field):
        for encodings in _embeddings([_encodings(f, field, default) for f in files]):
            pairs = list(zip(files, encodings, strict=True))
            outside = [f.name for f, encoding in pairs if not f.listed.within(*encoding.limits)]
            if not outside:
                found.append(Reading(tuple(f.listed.read_as(e) for f, e in pairs), doubt))
    if not found:
        raise BBAlgError(f"{outside[0]} has {VECTORS} values above {field.q - 1}, outside {field}")
    return found


def read_matrix(path: FilePath) -> tuple[Array, int | None]:
    """Return the matrix in a Matrix Market or alist file, and q if the file says it."""
    (file,) = read_files(path)
    if file.line.q is None:
        return file.listed.dense(), None
    reading = readings([file], Field(file.line.q))[0]
    if reading.doubt:
        warnings.warn(reading.doubt, BBAlgWarning, stacklevel=2)
    return reading.matrices[0].dense(), file.line.q
