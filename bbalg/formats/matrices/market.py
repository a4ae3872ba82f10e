"""The layout of Matrix Market files.

scipy's reader adds up repeated entries and drops the zeros of an array, which is wrong for
exponents, and a deadline cannot stop it.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from bbalg.algebra.field import Array
from bbalg.formats.matrices import mtxe
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.errors import BBAlgError, brief, require_memory
from bbalg.structure import shifts
from bbalg.structure.entries import Block, Entries, check_dense, integers

BANNER = "%%MatrixMarket matrix coordinate integer general"
MAX_LISTED = 5 * 10**7
MAX_COMMENTS = 10**4

_LAYOUTS = "coordinate", "array"
_TYPES = "integer", "unsigned-integer", "real", "double", "pattern", "complex"
_SYMMETRIES = "general", "symmetric"
_BYTES_PER_PLACE = 9  # its index, and the result of comparing it with the next
_SECONDS_PER_PLACE = 2e-8  # of sorting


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
        expected = 3 if layout == "coordinate" else 2  # the third is the number of entries
        if len(words) != expected or not all(map(str.isdecimal, words)):
            raise BBAlgError(f"{brief(line)} is not the matrix's size")
        height, width, *listed = map(int, words)
        if symmetry == "symmetric" and height != width:
            raise BBAlgError(f"a {height} x {width} matrix cannot be symmetric")
        if listed:
            count = listed[0]
            shifts.check_count(count, MAX_LISTED, "a Matrix Market file")
        elif kind == "pattern":
            raise BBAlgError("an array cannot be a pattern")
        else:
            check_dense(height, width)
            count = height * width if symmetry == "general" else height * (height + 1) // 2
        return cls(banner, tuple(comments), (height, width), count)

    @property
    def parts(self) -> int:
        """The number of parts of a value: the real and the imaginary one, or just one."""
        return 2 if self.says("complex") else 1

    @property
    def numbers_per_entry(self) -> int:
        """How many numbers stand on the line of an entry."""
        indices = 0 if self.says("array") else 2
        values = 0 if self.says("pattern") else self.parts
        return indices + values

    def says(self, word: str) -> bool:
        """Return whether the first line names this layout, type or symmetry."""
        return word in _kinds(self.banner)


def _kinds(banner: str) -> list[str]:
    """Return the layout, the type and the symmetry that the first line names."""
    words = banner.lower().split()[2:5]
    for word, choices in zip_longest(words, (_LAYOUTS, _TYPES, _SYMMETRIES), fillvalue=""):
        if word not in choices:
            raise BBAlgError(f"its first line has {brief(word)} in place of {' or '.join(choices)}")
    return words


def _numbers(header: Header, pieces: Iterable[str]) -> Iterator[Array]:
    """Yield the lines of entries as tables of integers."""
    width = header.numbers_per_entry
    count = 0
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
            count += len(table)
            if count > header.count:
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
    height, width = header.shape
    first_rows = np.arange(width) if header.says("symmetric") else np.zeros(width, np.int64)
    column_ends = np.cumsum(height - first_rows)
    done = 0
    for table in tables:
        places = np.arange(done, done + len(table))
        columns = np.searchsorted(column_ends, places, side="right")
        rows = height - (column_ends[columns] - places)
        yield rows, columns, table
        done += len(table)


def _mirrored(blocks: Iterable[Block]) -> Iterator[Block]:
    for rows, columns, values in blocks:
        off_diagonal = rows != columns
        yield rows, columns, values
        yield columns[off_diagonal], rows[off_diagonal], values[off_diagonal]


def _side_by_side(blocks: Iterable[Block], width: int) -> Iterator[Block]:
    """The imaginary parts, which are MTXE's Z parts, go to the right of the real ones."""
    for rows, columns, values in blocks:
        for i, part in enumerate(values.T):
            yield rows, columns + i * width, part


def _refuse_repeats(matrix: Entries) -> None:
    """A sum or the last value? Readers disagree, so a place may be listed only once."""
    width = matrix.shape[1]
    count = sum(len(rows) for rows, _, _ in matrix.blocks)
    held_bytes = sum(part.nbytes for block in matrix.blocks for part in block)
    needed_bytes = 2 * held_bytes + _BYTES_PER_PLACE * count
    require_memory(needed_bytes, f"reading two matrices of {count} entries")
    places = np.empty(count, np.int64)
    done = 0
    for rows, columns, _ in polled(matrix.blocks):
        places[done : done + len(rows)] = rows.astype(np.int64) * width + columns
        done += len(rows)
    if (places[1:] > places[:-1]).all():
        return
    foresee(count * _SECONDS_PER_PLACE)
    places.sort()
    repeated = places[1:] == places[:-1]
    if repeated.any():
        row, column = divmod(int(places[repeated.argmax()]), width)
        raise BBAlgError(f"it lists the entry ({row + 1}, {column + 1}) twice")


def read_entries(header: Header, pieces: Iterable[str]) -> Entries:
    """Return the values as they are listed, zeros included; a complex matrix as [X | Z]."""
    is_array = header.says("array")
    height, width = header.shape
    tables = _numbers(header, pieces)
    blocks = _array_blocks(header, tables) if is_array else _coordinate_blocks(header, tables)
    if header.says("symmetric"):
        blocks = _mirrored(blocks)
    shape = height, width * header.parts
    matrix = Entries.gather(shape, _side_by_side(blocks, width), "this one")
    if not is_array:
        _refuse_repeats(matrix)
    return matrix
