"""The shortest basis of the lattice of a twisted torus."""

import itertools
from collections.abc import Sequence

from flint import fmpz_mat

Vector = tuple[int, ...]


def _norm(vector: Vector) -> int:
    return sum(entry * entry for entry in vector)


def _with_leading_plus(vector: Vector) -> Vector:
    leading = next(entry for entry in vector if entry)
    return vector if leading > 0 else tuple(-entry for entry in vector)


def _shortened(vector: Vector, others: Sequence[Vector]) -> Vector:
    """Return the shortest sum of a vector and of the others, each taken -1, 0 or 1 times."""
    sums = [vector]
    for other in others:
        moves = itertools.product(sums, (0, 1, -1))
        sums = [tuple(v + sign * o for v, o in zip(s, other, strict=True)) for s, sign in moves]
    return min(sums, key=_norm)


def shortest_basis(lattice: Sequence[Sequence[int]]) -> tuple[Vector, ...]:
    """Return a basis of the same lattice with the least Euclidean lengths, the shortest first.

    ``lattice`` has up to four independent vectors. In these dimensions, a basis is shortest if no
    vector gets shorter by adding or subtracting some of the others (Minkowski).

    >>> shortest_basis([(3, 23), (0, 30)])
    ((3, -7), (12, 2))
    """
    reduced = fmpz_mat([list(row) for row in lattice]).lll()
    basis = [tuple(map(int, row)) for row in reduced.tolist()]
    while True:
        before = list(basis)
        for i, vector in enumerate(before):
            basis[i] = _shortened(vector, basis[:i] + basis[i + 1 :])
        if basis == before:
            signed = sorted(map(_with_leading_plus, basis), reverse=True)
            return tuple(sorted(signed, key=_norm))
