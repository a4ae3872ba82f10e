"""Take H_X and H_Z out of one matrix that holds both."""

from dataclasses import replace

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError
from bbalg.structure.entries import Entries


def _part(matrix: Entries, kept: Array, left: int, width: int) -> Entries:
    """Return the rows that are marked, from the column ``left`` on."""
    places, blocks = np.cumsum(kept, dtype=np.int32) - 1, []
    for rows, listed, values in polled(matrix.blocks):
        columns = listed.astype(np.int32) - left
        if (inside := kept[rows] & (columns >= 0) & (columns < width)).any():
            blocks.append((places[rows[inside]], columns[inside], values[inside]))
    return replace(matrix, shape=(int(kept.sum()), width), blocks=tuple(blocks))


def cut(matrix: Entries, height: int) -> tuple[Entries, Entries]:
    """Return the first ``height`` rows, and the others."""
    top, width = np.arange(matrix.shape[0]) < height, matrix.shape[1]
    return _part(matrix, top, 0, width), _part(matrix, ~top, 0, width)


def by_pauli(matrix: Entries, name: str) -> tuple[Entries, Entries]:
    """Return the X checks and the Z checks among the rows of [X | Z]."""
    width, used = matrix.shape[1] // 2, np.zeros((2, matrix.shape[0]), bool)
    for rows, columns, _ in matrix:
        used[columns // width, rows] = True
    if (mixed := used.all(axis=0)).any():
        raise BBAlgError(
            f"row {mixed.argmax() + 1} of {name} has both an X and a Z part, "
            "so these are not the checks of a CSS code"
        )
    return _part(matrix, used[0], 0, width), _part(matrix, used[1], width, width)
