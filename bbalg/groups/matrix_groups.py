"""The order of a group of matrices, by the Schreier-Sims algorithm on vectors."""

import math

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import LimitError

MAX_WORK = 10**9  # multiplications of field elements; this also bounds the memory


class _Chain:
    """Level i holds the orbit of basis vector i under the stabilizer of the vectors before it.

    An element is a matrix with its inverse. This is Knuth's incremental form of the algorithm.
    """

    def __init__(self, field: Field, size: int) -> None:
        self.field, self.size, self.work = field, size, 0
        self.identity = identity = np.eye(size, dtype=np.int64)
        self.generators: list[list[tuple[Array, Array]]] = [[] for _ in range(size)]
        self.orbits = [{row.tobytes(): (identity, identity)} for row in identity]

    def times(self, left: Array, right: Array) -> Array:
        poll()
        self.work += self.size**3 + 4000
        if self.work > MAX_WORK:
            raise LimitError("the group is too large for its order to be computed here")
        return self.field.matmul(left, right)

    def holds(self, matrix: Array, level: int) -> bool:
        for i in range(level, self.size):
            found = self.orbits[i].get(matrix[i].tobytes())
            if found is None:
                return False
            if found[1] is not self.identity:
                matrix = self.times(matrix, found[1])
        return True

    def add(self, matrix: Array, level: int) -> None:
        if self.holds(matrix, level):
            return
        new, orbit = (matrix, linalg.inverse(self.field, matrix)), self.orbits[level]
        self.generators[level].append(new)
        pending = [(element, new) for element in orbit.values()]
        while pending:
            element, step = pending.pop()
            product = self.times(element[0], step[0])
            if known := orbit.get(product[level].tobytes()):
                self.add(self.times(product, known[1]), level + 1)
            else:
                orbit[product[level].tobytes()] = reached = product, self.times(step[1], element[1])
                pending += [(reached, generator) for generator in self.generators[level]]


def group_order(field: Field, matrices: list[Array]) -> int:
    """Return the order of the group that invertible matrices generate.

    >>> group_order(Field(3), [np.array([[1, 1], [0, 1]]), np.array([[1, 0], [1, 1]])])
    24
    """
    if len(matrices[0]) ** 3 > MAX_WORK:
        raise LimitError("the matrices are too large for their group's order to be computed here")
    chain = _Chain(field, len(matrices[0]))
    for matrix in matrices:
        chain.add(np.ascontiguousarray(matrix, np.int64), 0)
    return math.prod(map(len, chain.orbits))
