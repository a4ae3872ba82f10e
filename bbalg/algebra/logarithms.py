"""Powers, roots and discrete logarithms in F_q, for files that hold exponents."""

import math
from collections.abc import Sequence

import numpy as np

from bbalg.algebra.field import Array, Field, flint_polynomials
from bbalg.algebra.integers import factorize
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError

MAX_TABLE = 2**20  # baby steps; the giant steps are no more than these
_RUN = 2**13  # elements that are mapped between two looks at the clock


def is_primitive(field: Field, value: int) -> bool:
    """Return whether the powers of an element are all the nonzero elements."""
    order = field.q - 1
    return value != 0 and all(field.power(value, order // p) != 1 for p, _ in factorize(order))


def conway_root(field: Field) -> int:
    """Return the root of the Conway polynomial: w, or the least primitive root of a prime."""
    candidates = range(1, field.q) if field.e == 1 else [field.p]
    for value in candidates:
        if is_primitive(field, value):
            return value
    raise BBAlgError(f"the Conway polynomial of {field} is not known, so exponents have no meaning")


def roots(field: Field, coefficients: Sequence[int]) -> list[int]:
    """Return the roots in the field of a polynomial over F_p, given constant first."""
    polynomial = flint_polynomials(field.flint)([int(c) for c in coefficients])
    return sorted(field.from_flint(root) for root, _ in polynomial.roots())


def powers(field: Field, base: int, exponents: Array) -> Array:
    """Return the powers of one element."""
    distinct, places = np.unique(exponents, return_inverse=True)
    return np.array([field.power(base, n) for n in polled(distinct.tolist())], np.int64)[places]


def _linear_map(field: Field, images: Sequence[int], values: Array) -> Array:
    """Apply the map over F_p that sends w^i to ``images[i]``."""
    matrix = field.digits(images)
    flat = values.ravel()
    parts = [
        field.from_digits(field.digits(flat[i : i + _RUN]) @ matrix)
        for i in polled(range(0, len(flat), _RUN))
    ]
    return np.concatenate(parts).reshape(values.shape) if parts else values


def substitute(field: Field, values: Array, root: int) -> Array:
    """Return c0 + c1 root + ... for each value c0 + c1 p + ..."""
    if field.e == 1 or root == field.p:
        return values
    return _linear_map(field, [field.power(root, i) for i in range(field.e)], values)


def _progressions(field: Field, starts: Array, ratio: int, length: int) -> Array:
    """Return the table whose row i is ``starts`` times ratio^i."""
    table = starts[None, :]
    basis = field.p ** np.arange(field.e)
    while len(table) < length:
        images = field.mul(basis, field.power(ratio, len(table)))
        table = np.vstack([table, _linear_map(field, images, table[: length - len(table)])])
    return table


def logarithms(field: Field, values: Array) -> Array:
    """Return the exponents of nonzero elements to the Conway root, by baby and giant steps.

    >>> logarithms(Field(4), np.array([1, 2, 3])).tolist()
    [0, 1, 2]
    """
    order = field.q - 1
    base = conway_root(field)
    distinct, places = np.unique(values.astype(np.int64), return_inverse=True)
    if len(distinct) * order > MAX_TABLE**2:
        raise LimitError(
            f"exponents over {field} are limited to {MAX_TABLE**2 // order} different "
            f"coefficients, and there are {len(distinct)}; the format npz needs no exponents"
        )
    size = math.isqrt(len(distinct) * order) or 1
    babies = _progressions(field, np.ones(1, np.int64), base, size).ravel()
    giants = _progressions(field, distinct, field.power(base, -size), math.ceil(order / size))
    rising = babies.argsort()
    nearest = rising[np.searchsorted(babies[rising], giants) % size]
    giant_steps = (babies[nearest] == giants).argmax(axis=0)  # the first that meets a baby step
    baby_steps = nearest[giant_steps, np.arange(len(distinct))]
    exponents = (giant_steps * size + baby_steps) % order
    return exponents[places]
