"""Write a matrix in Matrix Market form, with the field line of QDistRnd's extension, MTXE."""

from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array, Field, format_digits
from bbalg.algebra.logarithms import logarithms
from bbalg.css.matrices import CheckMatrix
from bbalg.formats.matrices.market import BANNER, MAX_LISTED
from bbalg.formats.matrices.mtxe import POWERS
from bbalg.formats.writers.pieces import count_entries, lines_of, pieces


def _comments(field: Field) -> str:
    """Return the two lines that name the field. QDistRnd's reader skips the second unseen."""
    if field.e == 1:
        return f"% Field: GF({field.q})\n% Values are integers modulo {field.p}.\n"
    polynomial = format_digits(field.modulus, "x").replace(" ", "")
    return (
        f"% Field: GF({field.q}) PrimitiveP(x): {polynomial} Format: {POWERS}\n"
        "% Values are exponents of a root of that polynomial, so 0 stands for 1.\n"
    )


def _exponents(field: Field, values: Array, known: dict[int, int]) -> Array:
    """Return the logarithms of values. They are slow in a large field, so ``known`` keeps them."""
    distinct, places = np.unique(values, return_inverse=True)
    new = [value for value in distinct.tolist() if value not in known]
    if new:
        known.update(zip(new, logarithms(field, np.array(new)).tolist(), strict=True))
    return np.array([known[value] for value in distinct.tolist()], np.int64)[places]


def market_text(matrix: CheckMatrix) -> Iterator[str]:
    """Yield the file in parts. Over an extension field its values are exponents."""
    field = matrix.field
    height, width = matrix.shape
    count = count_entries(matrix, MAX_LISTED, "a Matrix Market file")
    yield f"{BANNER}\n{_comments(field)}{height} {width} {count}\n"
    known_exponents: dict[int, int] = {}
    for piece in pieces(matrix):
        rows, columns, values = piece.nonzeros()
        if field.e > 1:
            values = _exponents(field, values, known_exponents)
        yield lines_of(np.column_stack([rows + 1, columns + 1, values]))
