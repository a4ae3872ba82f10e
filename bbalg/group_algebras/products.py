"""Large products and sums of arrays over F_q."""

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import poll

_EXACT = 2**53  # every integer below this is a float


def matrix_product(field: Field, left: Array, right: Array) -> Array:
    """Return the product of two matrices, by BLAS if every sum of products is an exact float."""
    if field.e * len(right) * field.p**2 >= _EXACT:
        return field.matmul(left, right)
    first = np.moveaxis(field.digits(left), -1, 0).astype(np.float64, order="C")
    second = np.moveaxis(field.digits(right), -1, 0).astype(np.float64, order="C")
    digits = np.zeros((len(left), right.shape[1], 2 * field.e - 1), np.int64)
    for i, j in np.ndindex(field.e, field.e):
        poll()
        digits[..., i + j] += (first[i] @ second[j]).astype(np.int64)
    return field.from_digits(digits)


def run_sums(field: Field, rows: Array, starts: Array) -> Array:
    """Return the sum of each run of rows. A run lasts from one of the starts to the next."""
    return field.from_digits(np.add.reduceat(field.digits(rows), starts))
