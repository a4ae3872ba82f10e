"""MacKay's alist files. Above F_2 the first line ends in q, and a value follows each index."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices.market import MAX_LISTED, lines_of
from bbalg.runtime.errors import BBAlgError
from bbalg.structure import shifts
from bbalg.structure.entries import Entries, integers

HEADER = re.compile(r"[1-9]\d{0,17}(\s+\d{1,18}){1,2}")
MAX_READ = 10**7  # nonzero entries; each is held four times while the two halves are compared


def read_header(line: str) -> tuple[tuple[int, int], int | None]:
    """Return the shape that a first line of the form ``HEADER`` gives, and q if it has one."""
    width, height, *field = map(int, line.split())
    return (height, width), Field(field[0]).q if field else None


def _take(numbers: Iterator[Array], rest: Array, count: int) -> tuple[Array, Array]:
    """Return the next ``count`` numbers, and what is left of the piece in which they end."""
    parts, size = [rest], len(rest)
    while size < count and (part := next(numbers, None)) is not None:
        parts.append(part)
        size += len(part)
    joined = np.concatenate(parts)
    return joined[:count], joined[count:]


def _pairs(numbers: Iterator[Array], rest: Array, size: int, count: int) -> Array:
    """Return the indices, each with its value if ``size`` is 2, without the zeros that pad."""
    parts, total = [], 0
    while total <= count:
        run, rest = _take(numbers, rest, 2**18)
        table = run[: len(run) // size * size].reshape(-1, size)
        parts.append(integers(table[table[:, 0] != 0], "it"))
        total += len(parts[-1])
        if len(run) < 2**18:
            break
    if total != count or len(run) % size:
        raise BBAlgError("its lists do not match its weights")
    return np.concatenate(parts)


def read_entries(shape: tuple[int, int], q: int | None, pieces: Iterable[str]) -> Entries:
    """Return the matrix, once its lists of columns and of rows are seen to agree."""
    from scipy.sparse import csc_array, csr_array

    height, width = shape
    numbers = (np.array(piece.split(), np.int64) for piece in pieces)
    head, rest = _take(numbers, np.zeros(0, np.int64), 2 + width + height)
    down, across = np.split(head[2:], [width])
    if len(across) != height or not 0 <= head.min() <= head.max() <= max(shape):
        raise BBAlgError("its weights do not match its size")
    shifts.check_count(count := int(down.sum()), MAX_READ, "an alist file that is read")
    if across.sum() != count:
        raise BBAlgError("its rows and its columns disagree")
    pairs = _pairs(numbers, rest, 2 if q else 1, 2 * count)
    if q and count and not 0 < int(pairs[:, 1].min()) <= int(pairs[:, 1].max()) < q:
        raise BBAlgError(f"its values must be nonzero elements of F_{q}, from 1 to {q - 1}")
    halves = []
    sides = (csc_array, down, height, pairs[:count]), (csr_array, across, width, pairs[count:])
    for kind, weights, length, part in sides:
        if count and not 0 < int(part[:, 0].min()) <= int(part[:, 0].max()) <= length:
            raise BBAlgError("an index is outside the matrix")
        values = part[:, 1].astype(np.int64) if q else np.ones(count, np.int8)
        half = kind((values, part[:, 0].astype(np.int32) - 1, np.r_[0, weights.cumsum()]), shape)
        half.sum_duplicates()
        if half.nnz != count:
            raise BBAlgError("it lists an entry twice")
        halves.append(half)
    if (halves[0] != halves[1]).nnz:
        raise BBAlgError("its rows and its columns disagree")
    return Entries.of(halves.pop(), "it")


def written(row: shifts.Row) -> Iterator[str]:
    """Yield the alist file of the shifts of a row."""
    shifts.count_entries(row, MAX_LISTED, "an alist file")
    size, q = row[0].ring.dim, row[0].ring.q
    down, across = [f.weight for f in row], shifts.row_weight(row)
    yield f"{2 * size} {size}{f' {q}' if q > 2 else ''}\n{max(down)} {across}\n"
    yield lines_of(np.repeat(down, size)[None]) + lines_of(np.full((1, size), across))
    for block, longest in [*(([f.involution()], max(down)) for f in row), (row, across)]:
        for rows, columns, values in shifts.sparse_rows(block, longest):
            pairs = np.zeros((len(rows), longest, 2), np.int64)
            pairs[:, : columns.shape[1]] = np.stack([columns + 1, values], axis=-1)
            yield lines_of(pairs[..., : 1 + (q > 2)].reshape(len(rows), -1))
