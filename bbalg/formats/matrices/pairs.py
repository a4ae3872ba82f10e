"""Take H_X and H_Z out of one matrix that holds both."""

from dataclasses import replace

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css.code import CSSCode
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.structure.entries import Entries

Pair = tuple[Entries, Entries]


def css_code(matrices: tuple[Entries, ...], field: Field) -> CSSCode:
    """Return the code with the matrices H_X and H_Z, which must commute."""
    h_x, h_z = (matrix.dense(field.compact) for matrix in matrices)
    return CSSCode(h_x, h_z, field.q)


def commute(matrices: tuple[Entries, ...], field: Field) -> bool | None:
    """Return whether H_X and H_Z are a code, or None if they are too large to tell."""
    try:
        css_code(matrices, field)
    except LimitError:
        return None
    except OutOfTime:
        raise
    except BBAlgError:
        return False
    return True


def _part(matrix: Entries, kept: Array, left: int, width: int) -> Entries:
    """Return the rows that are marked, from the column ``left`` on."""
    new_rows = np.cumsum(kept, dtype=np.int32) - 1
    blocks = []
    for rows, old_columns, values in polled(matrix.blocks):
        columns = old_columns.astype(np.int32) - left
        inside = kept[rows] & (columns >= 0) & (columns < width)
        if inside.any():
            blocks.append((new_rows[rows[inside]], columns[inside], values[inside]))
    return replace(matrix, shape=(int(kept.sum()), width), blocks=tuple(blocks))


def cut(matrix: Entries, height: int) -> Pair:
    """Return the first ``height`` rows, and the others."""
    is_upper = np.arange(matrix.shape[0]) < height
    width = matrix.shape[1]
    return _part(matrix, is_upper, 0, width), _part(matrix, ~is_upper, 0, width)


def _rows_with_parts(matrix: Entries) -> tuple[Array, Array]:
    """Return for each row of (X|Z) whether it has an X part, and whether it has a Z part."""
    height, width = matrix.shape
    has_x = np.zeros(height, bool)
    has_z = np.zeros(height, bool)
    for rows, columns, _ in matrix:
        is_left = columns < width // 2
        has_x[rows[is_left]] = True
        has_z[rows[~is_left]] = True
    return has_x, has_z


def has_mixed_rows(matrix: Entries) -> bool:
    """Return whether a row of (X|Z) has both an X and a Z part."""
    has_x, has_z = _rows_with_parts(matrix)
    return bool((has_x & has_z).any())


def deinterleaved(matrix: Entries) -> Entries:
    """Return the columns x_1, z_1, x_2, z_2, ... in the order (X|Z)."""
    n = matrix.shape[1] // 2
    blocks = []
    for rows, columns, values in polled(matrix.blocks):
        qudits, part = np.divmod(columns.astype(np.int64), 2)
        blocks.append((rows, part * n + qudits, values))
    return replace(matrix, blocks=tuple(blocks))


def _splits(matrix: Entries, parts: Pair, field: Field) -> bool:
    """Whether the row space of (X|Z) holds the X part and the Z part of each row.

    It lies within the direct sum of the spans of those parts, so the dimensions decide.
    """
    x_rank, z_rank = (linalg.rank(field, part.dense(field.compact)) for part in parts)
    return x_rank + z_rank == linalg.rank(field, matrix.dense(field.compact))


def parts_of(matrix: Entries) -> Pair:
    """Return the X parts and the Z parts of the rows of (X|Z), without those that are zero."""
    n = matrix.shape[1] // 2
    has_x, has_z = _rows_with_parts(matrix)
    return _part(matrix, has_x, 0, n), _part(matrix, has_z, n, n)


def by_pauli(matrix: Entries, name: str, field: Field) -> Pair:
    """Return the X checks and the Z checks of the group that the rows of (X|Z) generate.

    A group is CSS if it has generators that are each all X or all Z. These are then the X parts
    and the Z parts of any generators.
    """
    parts = parts_of(matrix)
    has_x, has_z = _rows_with_parts(matrix)
    is_mixed = has_x & has_z
    if is_mixed.any() and not _splits(matrix, parts, field):
        raise BBAlgError(
            f"row {is_mixed.argmax() + 1} of {name} has both an X and a Z part, and no choice of "
            "generators parts X from Z, so this is not a CSS code"
        )
    return parts
