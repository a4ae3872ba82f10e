"""Tell the kind of a text file, read it, and list what its values may mean."""

import codecs
import itertools
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import IO

from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices import alists, market, pairs, rows, sources
from bbalg.formats.matrices.claims import Claims
from bbalg.formats.matrices.mtxe import (
    ADDITIVE,
    POWERS,
    VECTORS,
    Encoding,
    FieldLine,
    primitive_roots,
)
from bbalg.formats.matrices.rows import Run
from bbalg.formats.matrices.sources import Content, Source, naming
from bbalg.formats.matrices.text import paulis, titles
from bbalg.formats.matrices.text.titles import Line
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError
from bbalg.runtime.files import FilePath, open_text
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading

MARKET = "Matrix Market"
ALIST = "alist"
ROWS = "rows"
PAULIS = "stabilizer"
ARRAY = "array"  # from a file that is not text

MAX_FILE_BYTES = 2**30
MAX_LINE = 2**24

_PIECE = 2**20
_LINES_AHEAD = 8  # that are looked at to tell an alist from rows
_END_OF_FILE = "\x1a"  # as old Windows programs mark it
_CONTROL_BYTES = re.compile(b"[\x01-\x08\x0e-\x19]")
_WIDE_MARKS = codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE
_DIGITS = re.compile(r"[-\d\s]+")
_BANNER = "%%matrixmarket"


@dataclass(frozen=True)
class MatrixFile:
    """A file's values as they are listed, and what it says about them."""

    name: str
    listed: Entries
    line: FieldLine
    kind: str
    header: market.Header | None = None
    parts: tuple[Run, ...] = ()
    is_symplectic: bool = False  # whether bars or a stated n say that the rows are (X|Z)
    claims: Claims | None = None

    @property
    def labelled(self) -> list[Run]:
        """The runs of rows that a line such as "# HX" announces."""
        return [run for run in self.parts if run.label]

    @property
    def is_complex(self) -> bool:
        """Whether it is a complex Matrix Market file, whose rows are (X|Z)."""
        return self.header is not None and self.header.says("complex")


def _line(file: IO[str]) -> str:
    poll()
    line = file.readline(MAX_LINE + 1)
    if len(line) > MAX_LINE:
        raise LimitError(f"a line is above the limit of {MAX_LINE} characters")
    return line


def _trimmed(line: str) -> str:
    return line.lstrip("\ufeff").strip().strip(_END_OF_FILE)


def _is_continued(line: str) -> bool:
    """GAP breaks a long line with one backslash. LaTeX ends a row with two."""
    return line.endswith("\\\n") and not line.endswith("\\\\\n") and not titles.is_comment(line)


def numbered_lines(file: IO[str]) -> Iterator[Line]:
    """Yield the lines from the start of a file, with continued ones joined."""
    file.seek(0)
    number = 1
    while line := _line(file):
        parts = []
        size = 0
        while _is_continued(line):
            parts.append(line.removesuffix("\\\n"))
            size += len(line)
            if size > MAX_LINE:
                raise LimitError(f"a line is above the limit of {MAX_LINE} characters")
            line = _line(file)
            if line == "\n":  # a blank line does not end the row
                line = "\\\n"
        yield number, _trimmed("".join([*parts, line]))
        number += len(parts) + 1


def _pieces(file: IO[str]) -> Iterator[str]:
    while piece := file.read(_PIECE) + _line(file):
        yield piece.replace(_END_OF_FILE, "")


def _first_content(lines: Iterator[Line]) -> tuple[Line | None, list[str]]:
    """Return the first line that is no title, comment or blank, and the titles above it."""
    above: list[str] = []
    for number, line in lines:
        is_content = line.lower().startswith(_BANNER) or paulis.starts_stabilizers(line)
        if is_content or not titles.is_preamble(line):
            return (number, line), above
        if line and len(above) < market.MAX_COMMENTS:
            above.append(line)
    return None, above


def _is_zero_alist(head: list[str], later: list[str]) -> bool:
    """Whether a size is followed by just the weights of a zero matrix: no row is like that size."""
    width, height = map(int, head[:2])
    weights = " ".join(later).split()
    return width > 1 and set(weights) == {"0"} and len(weights) == 2 + width + height


def _is_alist(first: str, lines: Iterator[str], name: str) -> bool:
    """Tell an alist from rows by its first line, which is short and unlike the next ones."""
    if not alists.HEADER.fullmatch(first):
        return False
    head = first.split()
    later = list(itertools.islice(lines, _LINES_AHEAD))
    if not all(_DIGITS.fullmatch(line) for line in later):
        return False
    if _is_zero_alist(head, later):
        return True
    widths = {len(rows.cells(line)) for line in later}
    if widths <= {len(head)}:
        starts_with_twos = " ".join([first, *later]).split()[:4] == ["2"] * 4
        if not starts_with_twos or len(later) != 7:
            return False
        message = f"{name} is read as the alist of a 2 x 2 matrix, but may be 8 rows of numbers"
        warnings.warn(message, BBAlgWarning, stacklevel=2)
    elif len(widths) == 1:
        (width,) = widths
        if rows.parameters(head, width):
            return False
        if width > 3 and str(width) in head:
            raise BBAlgError(
                "its first line may be a size, and the others rows; make that line a comment with #"
            )
    return True


def _kind(file: IO[str], name: str) -> str:
    lines = numbered_lines(file)
    content, above = _first_content(lines)
    if content is None:
        if not above:
            raise BBAlgError("it is empty")
        return ROWS
    _, first = content
    if first.lower().startswith(_BANNER):
        return MARKET
    if paulis.starts_stabilizers(first):
        return PAULIS
    following = (line for _, line in lines if line)
    return ALIST if _is_alist(first, following, name) else ROWS


def _content(file: IO[str]) -> tuple[Line, Iterator[Line], list[str]]:
    """Return the first line of content, the lines after it, and the titles above it."""
    lines = numbered_lines(file)
    first, above = _first_content(lines)
    if first is None:
        raise BBAlgError("it is empty")
    return first, lines, above


def _qubit_code(stabilizers: Entries, name: str) -> Content:
    return Content(pairs.by_pauli(stabilizers, name, Field(2)), q=2)


Finish = Callable[[], MatrixFile | Content]  # reads the entries, once the header has been checked


def _start_market(file: IO[str], name: str) -> Finish:
    (_, banner), lines, _ = _content(file)
    header = market.Header.read(banner, (line for _, line in lines if line))
    sources.check_shape(*header.shape)
    field_line = FieldLine.parse(header.comments)

    def finish() -> MatrixFile:
        listed = market.read_entries(header, _pieces(file))
        return MatrixFile(name, listed, field_line, MARKET, header)

    return finish


def _start_alist(file: IO[str], name: str) -> Finish:
    (_, first), _, _ = _content(file)
    shape, q = alists.read_header(first)
    sources.check_shape(*shape)

    def finish() -> MatrixFile | Content:
        listed = alists.read_entries(shape, q, _pieces(file))
        if listed.shape != shape:  # a quaternary alist
            return _qubit_code(listed, name)
        return MatrixFile(name, listed, FieldLine(q or 2, format=VECTORS), ALIST)

    return finish


def _start_paulis(file: IO[str], name: str) -> Finish:
    first, lines, above = _content(file)
    n = next(filter(None, map(titles.length_of_code, above)), None)

    def finish() -> Content:
        stabilizers = paulis.read_lines(itertools.chain([first], lines), name, first[1], n)
        return _qubit_code(stabilizers, name)

    return finish


def _start_rows(file: IO[str], name: str) -> Finish:
    def finish() -> MatrixFile:
        reader = rows.Rows()
        listed = reader.read(numbered_lines(file))
        return MatrixFile(
            name,
            listed,
            FieldLine(reader.q, format=VECTORS),
            ROWS,
            parts=tuple(reader.runs()),
            is_symplectic=reader.is_symplectic,
            claims=reader.claims,
        )

    return finish


_STARTS = {MARKET: _start_market, ALIST: _start_alist, PAULIS: _start_paulis, ROWS: _start_rows}


def opened(source: Source, stack: ExitStack) -> IO[str]:
    """Return a file as text, unless it is too large or binary. The stack closes it."""
    name = source.name
    if source.size > MAX_FILE_BYTES:
        raise LimitError(f"{name} has {source.size} bytes, above the limit of 1 GB for a matrix")
    if _CONTROL_BYTES.search(source.start[:512]) and not source.start.startswith(_WIDE_MARKS):
        raise BBAlgError(
            f"{name} is a binary file, but not npy, npz, gzip or a MAT-file of version 5 to 7"
        )
    return stack.enter_context(open_text(source.path))


def start(file: IO[str], name: str) -> Finish:
    """Check a text file's header, and return the function that reads the rest."""
    with naming(name, "matrix"):
        kind = _kind(file, name)
    called = "matrix" if kind == ROWS else kind
    with naming(name, called):
        read_rest = _STARTS[kind](file, name)

    def finish() -> MatrixFile | Content:
        with naming(name, called):
            return read_rest()

    return finish


def _is_early_export(file: MatrixFile, q: int) -> bool:
    """Whether the file looks as bbalg's did while they held VectorInt values without saying so."""
    if file.header is None:
        return False
    head = file.header.banner, *file.header.comments
    return head == (market.BANNER, f"% Field: GF({q})") and file.listed.within(1, q - 1)


def _says(file: MatrixFile, word: str) -> bool:
    return file.header is not None and file.header.says(word)


def _doubts(files: Sequence[MatrixFile], field: Field) -> dict[str, str]:
    """Return the warning for each format that may be assumed for these files."""
    names = " and ".join(dict.fromkeys(file.name for file in files))
    line = f"% Field: GF({field.q}) Format:"
    advice = f"to settle it, make the second line '{line} {VECTORS}' or '{line} {POWERS}'"
    meanings = {VECTORS: f"digits in base {field.p}", POWERS: "exponents of w"}
    return {
        taken: f"no Format is named in {names}, so the values are read as {meanings[taken]} "
        f"({taken}); as {meanings[other]} they may give another code; {advice}"
        for taken, other in itertools.permutations(meanings)
    }


def _default_formats(files: Sequence[MatrixFile], field: Field) -> list[tuple[str, str | None]]:
    """Return what may stand for a missing ``Format``, the likeliest first, each with a warning."""
    if field.e == 1:
        return [(ADDITIVE, None)]
    with_values = [file for file in files if file.header and not _says(file, "pattern")]
    without_format = [file for file in with_values if file.line.format is None]
    if not any(file.listed.blocks for file in without_format):
        return [(POWERS, None)]
    doubts = _doubts(without_format, field)
    if all(_is_early_export(file, field.q) for file in without_format):
        early = f"{doubts[VECTORS]} (early exports of bbalg hold {VECTORS} under this header)"
        return [(VECTORS, early), (POWERS, None)]
    are_arrays = all(_says(file, "array") for file in without_format)
    names_polynomial = any(file.line.polynomial for file in files)
    names_field = any(file.line.q for file in without_format)
    if names_polynomial or (names_field and not are_arrays):
        return [(POWERS, None)]
    # Only exponents have a use for a listed 0, or for -1 in an array.
    least = 0 if are_arrays else 1
    may_be_digits = all(file.listed.within(least, field.q - 1) for file in without_format)
    order = (VECTORS, POWERS) if may_be_digits else (POWERS, VECTORS)
    return [(name, doubts[name]) for name in order]


def _encodings(file: MatrixFile, field: Field, default: str) -> list[Encoding]:
    """Return the file's encoding, once for each root of its polynomial."""
    name = file.line.format or default
    if _says(file, "pattern") or (field.e == 1 and name != POWERS):
        return [Encoding(field, ADDITIVE)]
    with naming(file.name, MARKET):
        roots = primitive_roots(field, file.line.polynomial)
    return [Encoding(field, name, root) for root in roots]


def _embeddings(choices: list[list[Encoding]]) -> list[tuple[Encoding, ...]]:
    """Return the ways to put the files into one field.

    With one polynomial, they share a root. With two, nothing says which roots belong together,
    so one file's are all tried; w stays w.
    """
    firsts = tuple(encodings[0] for encodings in choices)
    roots = {encoding.root for encoding in firsts if encoding.format != ADDITIVE}
    if len(roots) < 2:
        return [firsts]
    first_x, first_z = firsts
    all_x, all_z = choices
    w = first_z.field.p  # as an integer
    if first_z.root == w:
        return [(x, first_z) for x in all_x]
    return [(first_x, z) for z in all_z]


def readings(files: Sequence[MatrixFile], field: Field) -> list[Reading]:
    """Return what one file or a pair may mean, the likeliest first."""
    field_lines = [file.line for file in files if file.header and file.line.q]
    if field_lines:  # a file with no field line takes its partner's
        files = [replace(f, line=field_lines[0]) if f.line == FieldLine() else f for f in files]
    found = []
    for default, doubt in _default_formats(files, field):
        for encodings in _embeddings([_encodings(file, field, default) for file in files]):
            encoded = list(zip(files, encodings, strict=True))
            outside = [f.name for f, encoding in encoded if not f.listed.within(*encoding.limits)]
            if not outside:
                matrices = tuple(file.listed.read_as(encoding) for file, encoding in encoded)
                found.append(Reading(matrices, doubt))
    if not found:
        raise BBAlgError(f"{outside[0]} has {VECTORS} values above {field.q - 1}, outside {field}")
    return found


def read_matrix(path: FilePath) -> tuple[Array, int | None]:
    """Return the matrix in a text file, and q if the file says it."""
    with ExitStack() as stack:
        source = sources.opened(path, stack)
        file = start(opened(source, stack), source.name)()
    if isinstance(file, Content):
        raise BBAlgError(f"{source.name} holds stabilizers, not one matrix")
    if file.is_complex:
        raise BBAlgError(f"{file.name} is complex, so it holds X and Z parts together")
    if file.line.q is None:
        return file.listed.dense(), None
    reading = readings([file], Field(file.line.q))[0]
    reading.warn()
    return reading.matrices[0].dense(), file.line.q
