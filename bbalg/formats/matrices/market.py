"""The layout of Matrix Market files.

scipy's reader adds up repeated entries and drops the zeros of an array, which is wrong for
exponents, and a deadline cannot stop it.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.logarithms import logarithms
from bbalg.formats.matrices import mtxe
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.errors import BBAlgError, brief, require_memory
from bbalg.structure import shifts
from bbalg.structure.entries import Block, Entries, check_dense, integers

BANNER = "%%MatrixMarket matrix coordinate integer general"
MAX_LISTED = 5 * 10**7
MAX_COMMENTS = 10**4


@dataclass(frozen=True)
class Header:
    """All that comes before the entries."""

    banner: str
    comments: tuple[str, ...]
    shape: tuple[int, int]
    count: int

    @classmethod
    def read(cls, banner: str, lines: Iterator[str]) -> Header:
        """Read up to the line of sizes, and check the limits."""
        layout, kind, symmetry = _kinds(banner)
        comments: list[str] = []
        while (line := next(lines, "")).startswith("%"):
            comments.append(line)
            if len(comments) > MAX_COMMENTS:
                raise BBAlgError(f"it starts with more than {MAX_COMMENTS} comment lines")
        words = line.partition("%")[0].split()
        if len(words) != 2 + (layout == "coordinate") or not all(map(str.isdecimal, words)):
            raise BBAlgError(f"{brief(line)} is not the matrix's size")
        height, width, *listed = map(int, words)
        if symmetry == "symmetric" and height != width:
            raise BBAlgError(f"a {height} x {width} matrix cannot be symmetric")
        if listed:
            shifts.check_count(listed[0], MAX_LISTED, "a Matrix Market file")
        elif kind == "pattern":
            raise BBAlgError("an array cannot be a pattern")
        else:
            check_dense(height, width)
        full = height * width if symmetry == "general" else height * (height + 1) // 2
        return cls(banner, tuple(comments), (height, width), listed[0] if listed else full)

    def says(self, word: str) -> bool:
        """Return whether the first line names this layout, type or symmetry."""
        return word in _kinds(self.banner)


def _kinds(banner: str) -> list[str]:
    words = banner.lower().split()[2:5]
    types = "integer", "unsigned-integer", "real", "double", "pattern", "complex"
    known = ("coordinate", "array"), types
    for word, choices in zip(
        [*words, "", "", ""], (*known, ("general", "symmetric")), strict=False
    ):
        if word not in choices:
            raise BBAlgError(f"its first line has {brief(word)} in place of {' or '.join(choices)}")
    return words


def _numbers(header: Header, pieces: Iterable[str]) -> Iterator[Array]:
    """Yield the lines of entries as tables of integers."""
    width = 1 if header.says("array") else 2 if header.says("pattern") else 3
    width, count = width + header.says("complex"), 0
    for piece in pieces:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # on a piece that has only comments
            warnings.simplefilter("error", DeprecationWarning)  # older numpy cuts 1.5 to 1
            try:
                table = np.loadtxt(piece.splitlines(), np.int64, comments="%", ndmin=2)
            except (ValueError, DeprecationWarning):
                table = np.loadtxt(piece.splitlines(), np.float64, comments="%", ndmin=2)
        if "%" in piece and mtxe.FieldLine.parse(piece.splitlines()) != mtxe.FieldLine():
            raise BBAlgError("its field line must come before its size")
        if table.size:
            if table.shape[1] != width:
                raise BBAlgError(f"an entry has {table.shape[1]} numbers in place of {width}")
            if (count := count + len(table)) > header.count:
                raise BBAlgError("it has more entries than its header says")
            yield integers(table, "it").astype(np.int64)
    if count < header.count:
        raise BBAlgError("it has fewer entries than its header says")


def _coordinate_blocks(header: Header, tables: Iterable[Array]) -> Iterator[Block]:
    for table in tables:
        outside = ((table[:, :2] < 1) | (table[:, :2] > header.shape)).any(axis=1)
        if outside.any():
            place = tuple(table[outside.argmax(), :2].tolist())
            raise BBAlgError(f"the entry {place} is outside the matrix; indices start at 1")
        values = np.ones((len(table), 1), np.int64) if header.says("pattern") else table[:, 2:]
        yield table[:, 0] - 1, table[:, 1] - 1, values


def _array_blocks(header: Header, tables: Iterable[Array]) -> Iterator[Block]:
    """An array goes down each column; a symmetric one starts each at the diagonal."""
    (height, width), done = header.shape, 0
    tops = np.arange(width) * header.says("symmetric")
    ends = np.cumsum(height - tops)
    for table in tables:
        places = np.arange(done, done := done + len(table))
        columns = np.searchsorted(ends, places, side="right")
        yield places - ends[columns] + height, columns, table


def _mirrored(blocks: Iterable[Block]) -> Iterator[Block]:
    for rows, columns, values in blocks:
        off = rows != columns
        yield rows, columns, values
        yield columns[off], rows[off], values[off]


def _side_by_side(blocks: Iterable[Block], width: int) -> Iterator[Block]:
    """The imaginary parts, which are MTXE's Z parts, go to the right of the real ones."""
    for rows, columns, values in blocks:
        for i, part in enumerate(values.T):
            yield rows, columns + i * width, part


def _refuse_repeats(matrix: Entries) -> None:
    """A sum or the last value? Readers disagree, so a place may be listed only once."""
    count, width = sum(len(block[0]) for block in matrix.blocks), matrix.shape[1]
    held = sum(part.nbytes for block in matrix.blocks for part in block)
    require_memory(2 * held + 9 * count, f"reading two matrices of {count} entries")
    places, done = np.empty(count, np.int64), 0
    for rows, columns, _ in polled(matrix.blocks):
        places[done : (done := done + len(rows))] = rows.astype(np.int64) * width + columns
    if (places[1:] <= places[:-1]).any():
        foresee(count * 2e-8)
        places.sort()
        if (repeated := places[1:] == places[:-1]).any():
            row, column = divmod(int(places[repeated.argmax()]), width)
            raise BBAlgError(f"it lists the entry ({row + 1}, {column + 1}) twice")


def read_entries(header: Header, pieces: Iterable[str]) -> Entries:
    """Return the values as they are listed, zeros included; a complex matrix as [X | Z]."""
    is_array = header.says("array")
    blocks = (_array_blocks if is_array else _coordinate_blocks)(header, _numbers(header, pieces))
    height, width = header.shape
    blocks = _side_by_side(_mirrored(blocks) if header.says("symmetric") else blocks, width)
    matrix = Entries.gather((height, width * (1 + header.says("complex"))), blocks, "this one")
    if not is_array:
        _refuse_repeats(matrix)
    return matrix


def lines_of(table: Array) -> str:
    """Return a table of integers as lines of text."""
    line = " ".join(["%d"] * table.shape[1]) + "\n"
    return line * len(table) % tuple(table.ravel().tolist())


def written(row: shifts.Row) -> Iterator[str]:
    """Yield the MTXE file of the shifts of a row, with exponents over an extension field."""
    ring, count = row[0].ring, shifts.count_entries(row, MAX_LISTED, "a Matrix Market file")
    used = np.unique(np.concatenate([f.coefficients for f in row]))
    listed = used if ring.field.e == 1 else logarithms(ring.field, used)
    yield f"{BANNER}\n{mtxe.comments(ring.field)}{ring.dim} {2 * ring.dim} {count}\n"
    for rows, columns, values in shifts.sparse_rows(row):
        parts = np.broadcast_arrays(
            rows[:, None] + 1, columns + 1, listed[used.searchsorted(values)]
        )
        yield lines_of(np.stack(parts, axis=-1).reshape(-1, 3))
