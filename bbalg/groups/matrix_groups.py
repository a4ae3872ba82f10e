"""The order of a group of matrices, by the Schreier-Sims algorithm on vectors."""

import contextlib
from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.groups.chains import Chain
from bbalg.groups.submodules import flag, in_basis
from bbalg.runtime.errors import LimitError

MAX_SIZE = 1000  # rows of a matrix over the prime field
MAX_FLAG_SIZE = 128  # rows, up to which invariant subspaces are sought
MAX_WORK = 10**10  # a unit is about a nanosecond
_WORK_A_CALL = 30_000
_WORK_A_MATRIX = 500
_TOO_LARGE = "the group is too large for its order to be computed here"


class _Products:
    """Block triangular matrices over F_p, whose points are basis vectors modulo subspaces.

    The points of the diagonal blocks come first: a row of a block each. What fixes them all is
    unipotent. There each entry is a point, those nearer to the diagonal first, since an entry is
    additive on the matrices that vanish nearer to the diagonal. So no orbit outgrows a block.
    """

    def __init__(self, field: Field, blocks: list[int], work: float) -> None:
        self.field = field
        self.size = size = sum(blocks)
        self.work = work  # what is left of it
        self.identity = np.eye(size, dtype=field.compact).ravel()
        block = np.repeat(np.arange(len(blocks)), blocks)
        places = np.arange(size**2)
        rows, columns = np.divmod(places, size)
        distance = (block[rows] - block[columns]) % len(blocks)  # from the diagonal, in blocks
        self.points = np.where(distance == 0, rows, distance * size**2 + places)

        # Products of floats are far quicker, and are exact for sums below 2^24 or 2^53.
        largest_sum = size * (field.p - 1) ** 2
        self._work_a_product = size**2 * (4 + size / 20)
        self._types: tuple[Any, Any] = np.float32, np.int32
        if largest_sum >= 2**24:
            self._types = np.float64, np.int64
        if largest_sum >= 2**53:
            self._types = object, object
            self._work_a_product = 60 * size**3

    def times(self, left: Array, right: Array) -> Array:
        self.work -= _WORK_A_CALL + len(left) * (_WORK_A_MATRIX + self._work_a_product)
        if self.work < 0:
            raise LimitError(_TOO_LARGE)
        factor_type, integer_type = self._types
        shape = -1, self.size, self.size
        first, second = (rows.reshape(shape).astype(factor_type) for rows in (left, right))
        product = (first @ second).astype(integer_type)
        reduced = product & 1 if self.field.p == 2 else product % self.field.p
        return reduced.astype(self.field.compact).reshape(len(left), -1)

    def inverse(self, element: Array) -> Array:
        inverse = linalg.inverse(self.field, element.reshape(self.size, self.size))
        return inverse.astype(element.dtype).ravel()


def _over_the_prime_field(field: Field, matrix: Array) -> Array:
    """Return the same map on the digits of the entries, which is e times as large."""
    multiples = np.stack([field.mul(matrix, field.p**i) for i in range(field.e)], axis=1)
    return field.digits(multiples).reshape(field.e * len(matrix), -1)


def group_order(field: Field, matrices: list[Array], at_most: int | None = None) -> int:
    """Return the order of the group that invertible matrices generate.

    ``at_most``, a proved upper bound, saves work if it is reached.

    >>> group_order(Field(3), [np.array([[1, 1], [0, 1]]), np.array([[1, 0], [1, 1]])])
    24
    """
    prime = Field(field.p)
    size = field.e * len(matrices[0])
    if size > MAX_SIZE:
        raise LimitError("the matrices are too large for their group's order to be computed here")
    matrices = [_over_the_prime_field(field, matrix) for matrix in matrices]

    def order(generators: list[Array], blocks: list[int], work: float) -> int:
        flat = np.array(generators, prime.compact).reshape(len(generators), -1)
        return Chain(_Products(prime, blocks, work), flat, at_most).order

    # The given basis suits small groups, and those that permute a few vectors.
    if size <= MAX_FLAG_SIZE:
        with contextlib.suppress(LimitError):
            return order(matrices, [size], MAX_WORK / 50)
        basis, blocks = flag(prime, matrices, np.random.default_rng(0))
        if len(blocks) > 1:
            with contextlib.suppress(LimitError):
                return order(in_basis(prime, matrices, basis), blocks, MAX_WORK)
    return order(matrices, [size], MAX_WORK / 2)
