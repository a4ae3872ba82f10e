"""Compiled arithmetic on sublattices of Z^r, each given by its Hermite basis.

A Hermite basis is upper triangular, with each entry less than the diagonal entry of its column.
Every lattice here holds N Z^r for a known N, the ``modulus``, which keeps all entries small.
"""

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight.compiling import compiled, inlined


@inlined
def _hermite(left: Array, right: Array, modulus: int, basis: Array) -> None:
    """Write the basis of what the rows of left @ right span; ``basis`` has one row to spare."""
    r = basis.shape[1]
    for i in range(r):
        for j in range(r):
            basis[i, j] = modulus if i == j else 0
    for row in range(len(left)):  # each is put into the spare row, and reduced to 0 there
        for j in range(r):
            total = 0
            for i in range(len(right)):
                total += left[row, i] * right[i, j]
            basis[r, j] = total % modulus
        for i in range(r):
            while basis[r, i]:  # Euclid's algorithm on two rows
                times = basis[i, i] // basis[r, i]
                for j in range(i, r):
                    rest = (basis[i, j] - times * basis[r, j]) % modulus
                    basis[i, j] = basis[r, j]
                    basis[r, j] = rest
    for j in range(r):  # reduce the entries above the diagonal
        for i in range(j):
            times = basis[i, j] // basis[j, j]
            for column in range(j, r):
                basis[i, column] = (basis[i, column] - times * basis[j, column]) % modulus


@inlined
def _precedes(first: Array, second: Array) -> bool:
    for i in range(first.shape[1]):
        for j in range(i, first.shape[1]):
            if first[i, j] != second[i, j]:
                return first[i, j] < second[i, j]
    return False


@inlined
def _coset(basis: Array, vector: Array) -> int:
    """Return the number of a vector's coset, which is 0 for the lattice; the vector is changed."""
    number = 0
    for i in range(len(vector)):
        times = vector[i] // basis[i, i]
        for j in range(i, len(vector)):
            vector[j] -= times * basis[i, j]
        number = number * basis[i, i] + vector[i]
    return number


@inlined
def _copy(source: Array, target: Array) -> None:
    for i in range(source.shape[1]):
        for j in range(source.shape[1]):
            target[i, j] = source[i, j]


@compiled
def images(lattices: Array, maps: Array, modulus: int) -> Array:
    """Return the basis of each lattice's image under each map; a lattice is any r vectors."""
    r = maps.shape[2]
    found = np.empty((len(lattices), len(maps), r, r), np.int64)
    basis = np.empty((r + 1, r), np.int64)
    for i in range(len(lattices)):
        for j in range(len(maps)):
            _hermite(lattices[i], maps[j], modulus, basis)
            _copy(basis, found[i, j])
    return found


@compiled
def least_images(lattices: Array, maps: Array, modulus: int) -> Array:
    """Return the first basis, in lexicographic order, among each lattice's images."""
    r = maps.shape[2]
    found = lattices.copy()
    basis = np.empty((r + 1, r), np.int64)
    for i in range(len(lattices)):
        for j in range(len(maps)):
            _hermite(lattices[i], maps[j], modulus, basis)
            if _precedes(basis, found[i]):
                _copy(basis, found[i])
    return found


@compiled
def sublattices(
    whole: Array, diagonal: Array, numbers: Array, maps: Array, gaps: Array, modulus: int
) -> Array:
    """Return some sublattices of ``whole``, by their numbers among those with this diagonal.

    One is left out if it holds a row of ``gaps``, or if a map takes it to an earlier one.
    """
    r = len(whole)
    count = 0
    found = np.empty((len(numbers), r, r), np.int64)
    inner = np.zeros((r, r), np.int64)  # the sublattice in the basis of the whole
    basis = np.empty((r + 1, r), np.int64)
    image = np.empty((r + 1, r), np.int64)
    vector = np.empty(r, np.int64)
    for number in numbers:
        for j in range(r):
            inner[j, j] = diagonal[j]
            for i in range(j):
                number, inner[i, j] = divmod(number, diagonal[j])
        _hermite(inner, whole, modulus, basis)
        _copy(basis, found[count])
        kept = True
        for gap in range(len(gaps)):
            for j in range(r):
                vector[j] = gaps[gap, j]
            if _coset(basis, vector) == 0:
                kept = False
        for j in range(len(maps)):
            if kept:
                _hermite(found[count], maps[j], modulus, image)
                kept = not _precedes(image, basis)
        if kept:
            count += 1
    return found[:count]


@compiled
def shifted(basis: Array, steps: Array, order: int) -> Array:
    """Return, for each coset by its number, the numbers of its sums with the steps."""
    table = np.empty((order, len(steps)), np.int64)
    vector = np.empty(len(basis), np.int64)
    for coset in range(order):
        for step in range(len(steps)):
            rest = coset
            for j in range(len(basis) - 1, -1, -1):
                vector[j] = rest % basis[j, j] + steps[step, j]
                rest //= basis[j, j]
            table[coset, step] = _coset(basis, vector)
    return table
