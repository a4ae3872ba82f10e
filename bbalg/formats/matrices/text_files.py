"""Open Matrix Market files, alists and rows of numbers, and list what their values may mean."""

import itertools
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import IO

from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices import alists, market, rows, sources
from bbalg.formats.matrices.mtxe import (
    ADDITIVE,
    POWERS,
    VECTORS,
    Encoding,
    FieldLine,
    primitive_roots,
)
from bbalg.formats.matrices.sources import Source, naming
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError
from bbalg.runtime.files import FilePath, open_text
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading

MARKET, ALIST, ROWS = "Matrix Market", "alist", "rows"
MAX_FILE_BYTES = 2**30
MAX_LINE = 2**24
_PIECE = 2**20


@dataclass(frozen=True)
class MatrixFile:
    """A file's values as they are listed, and what it says about them."""

    name: str
    listed: Entries
    line: FieldLine
    kind: str
    header: market.Header | None = None
    parts: tuple[tuple[int, str], ...] = ()  # of rows of numbers: where each run starts, its label

    @property
    def labelled(self) -> list[tuple[int, str]]:
        """The runs of rows that a line such as "# HX" announces."""
        return [part for part in self.parts if part[1]]

    @property
    def is_complex(self) -> bool:
        """Whether the rows are whole stabilizers, [X | Z]."""
        return self.header is not None and self.header.says("complex")


def _line(file: IO[str]) -> str:
    poll()
    if len(line := file.readline(MAX_LINE + 1)) > MAX_LINE:
        raise LimitError(f"a line is above the limit of {MAX_LINE} characters")
    return line


def _all_lines(file: IO[str]) -> Iterator[str]:
    while line := _line(file):
        yield line.lstrip("\ufeff").strip().strip("\x1a")


def _lines(file: IO[str]) -> Iterator[str]:
    return filter(None, _all_lines(file))


def _pieces(file: IO[str]) -> Iterator[str]:
    while piece := file.read(_PIECE) + _line(file):
        yield piece.replace("\x1a", "")


def _kind(file: IO[str], name: str) -> str:
    """Tell an alist from rows by its first line, which is short and unlike the next ones."""
    lines = _lines(file)
    if not (first := next(lines, "")):
        raise BBAlgError("it is empty")
    if first.lower().startswith("%%matrixmarket"):
        return MARKET
    if not alists.HEADER.fullmatch(first):
        return ROWS
    later = list(itertools.islice(lines, 8))
    widths = {len(rows.cells(line)) for line in later if line[0].isdigit()}
    if widths <= {len(first.split())}:
        if " ".join([first, *later]).split()[:4] != ["2"] * 4 or len(later) != 7:
            return ROWS
        message = f"{name} is read as the alist of a 2 x 2 matrix, but may be 8 rows of numbers"
        warnings.warn(message, BBAlgWarning, stacklevel=2)
    elif len(widths) == 1 and min(widths) > 3 and str(min(widths)) in first.split():
        raise BBAlgError(
            "its first line may be a size, and the others rows; make that line a comment with #"
        )
    return ALIST


def _rows(file: IO[str], name: str) -> MatrixFile:
    reader = rows.Rows()
    listed = reader.read(_all_lines(file))
    return MatrixFile(name, listed, FieldLine(format=VECTORS), ROWS, parts=tuple(reader.parts()))


def start(source: Source, stack: ExitStack) -> Callable[[], MatrixFile]:
    """Check a text file's header, and return the function that reads the rest."""
    name, header = source.name, None
    if source.size > MAX_FILE_BYTES:
        raise LimitError(f"{name} has {source.size} bytes, above the limit of 1 GB for a matrix")
    if re.search(b"[\1-\10\16-\31]", source.start[:512]):
        raise BBAlgError(f"{name} is a binary file, but not npy, npz or gzip")
    file = stack.enter_context(open_text(source.path))
    with naming(name, "matrix"):
        kind = _kind(file, name)
        file.seek(0)
    called = "matrix" if kind == ROWS else kind
    with naming(name, called):
        if kind == MARKET:
            header = market.Header.read(next(_lines(file)), _lines(file))
            sources.check_shape(*header.shape)
            line = FieldLine.parse(header.comments)
        elif kind == ALIST:
            shape, q = alists.read_header(next(_lines(file)))
            sources.check_shape(*shape)
            line = FieldLine(q or 2, format=VECTORS)

    def finish() -> MatrixFile:
        with naming(name, called):
            if header:
                listed = market.read_entries(header, _pieces(file))
                return MatrixFile(name, listed, line, kind, header)
            if kind == ALIST:
                return MatrixFile(name, alists.read_entries(shape, q, _pieces(file)), line, kind)
            return _rows(file, name)

    return finish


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
    with naming(file.name, "Matrix Market"):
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
    """Return the matrix in a text file, and q if the file says it."""
    with ExitStack() as stack:
        file = start(sources.opened(path, stack), stack)()
    if file.is_complex:
        raise BBAlgError(f"{file.name} is complex, so it holds X and Z parts together")
    if file.line.q is None:
        return file.listed.dense(), None
    reading = readings([file], Field(file.line.q))[0]
    if reading.doubt:
        warnings.warn(reading.doubt, BBAlgWarning, stacklevel=2)
    return reading.matrices[0].dense(), file.line.q
