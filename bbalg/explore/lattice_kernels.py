"""Compiled arithmetic on sublattices of Z^r, each given by its Hermite basis.

A Hermite basis is upper triangular, with each entry less than the diagonal entry of its column.
Every lattice here holds N Z^r for a known N, the ``modulus``, which keeps all entries small.
"""

from typing import NamedTuple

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


class Ends(NamedTuple):
    """The vectors that each map takes to the first and to the last unit vector."""

    vectors: Array  # all of them, without repeats
    first: Array  # for each map, the number of a vector
    last: Array


@inlined
def _cosets(basis: Array, vectors: Array, factor: int, spare: Array, numbers: Array) -> None:
    """Write the number of the coset of each vector times the factor."""
    for i in range(len(vectors)):
        for j in range(len(spare)):
            spare[j] = factor * vectors[i, j]
        numbers[i] = _coset(basis, spare)


@compiled
def least_images(lattices: Array, maps: Array, modulus: int, ends: Ends) -> Array:
    """Return the first basis, in lexicographic order, among each lattice's images.

    If some images hold a vector (1, 0, ..., 0, c), those with the least c >= 0 have it as their
    first row, and all others have a later first row. So only their bases are computed.
    """
    r = maps.shape[2]
    found = lattices.copy()
    basis = np.empty((r + 1, r), np.int64)
    spare = np.empty(r, np.int64)
    opposites = np.empty(len(ends.vectors), np.int64)
    multiples = np.empty(len(ends.vectors), np.int64)
    chosen = np.empty(len(maps), np.int64)
    for i in range(len(lattices)):
        _cosets(lattices[i], ends.vectors, -1, spare, opposites)
        count = 0
        for c in range(min(modulus, len(maps))):  # beyond that, it is quicker to try all maps
            _cosets(lattices[i], ends.vectors, c, spare, multiples)
            for j in range(len(maps)):
                if opposites[ends.first[j]] == multiples[ends.last[j]]:
                    chosen[count] = j
                    count += 1
            if count:
                break
        for j in range(count if count else len(maps)):
            _hermite(lattices[i], maps[chosen[j] if count else j], modulus, basis)
            if _precedes(basis, found[i]):
                _copy(basis, found[i])
    return found


@inlined
def _restrict(basis: Array, change: Array, action: Array) -> bool:
    """Write the matrix of a map in a lattice's basis; return whether the map keeps the lattice."""
    r = len(basis)
    for row in range(r):
        for j in range(r):
            rest = 0  # entry j of the row's image, less what the earlier basis vectors give
            for i in range(r):
                rest += basis[row, i] * change[i, j]
            for i in range(j):
                rest -= action[row, i] * basis[i, j]
            if rest % basis[j, j]:
                return False
            action[row, j] = rest // basis[j, j]
    return True


@compiled
def stabilizer(basis: Array, maps: Array) -> Array:
    """Return the maps that keep a lattice, as matrices in its basis."""
    actions = np.empty_like(maps)
    count = 0
    for j in range(len(maps)):
        if _restrict(basis, maps[j], actions[count]):
            count += 1
    return actions[:count]


@inlined
def _place(action: Array, form: Array, inverses: Array, image: Array) -> int:
    """Return the place of a form's image among all forms up to scalars, by column and number."""
    p = len(inverses)
    column = 0
    for i in range(len(form)):
        total = 0
        for j in range(len(form)):
            total += action[i, j] * form[j]
        image[i] = total % p
        if image[i]:
            column = i
    scalar = p - inverses[image[column]]
    place = 0
    for i in range(column - 1, -1, -1):
        # The 1s add up to 1 + p + ..., which is the number of forms with an earlier column.
        place = place * p + image[i] * scalar % p + 1
    return place


@compiled
def new_orbits(
    actions: Array, inverses: Array, column: int, start: int, stop: int, seen: Array
) -> Array:
    """Return the numbers in a range whose sublattices of prime index p start a new orbit.

    Such a sublattice is the kernel of a linear form modulo p. Scale the form so that its last
    nonzero entry, that in ``column``, is -1. The entries before it are then the digits of the
    number that ``sublattices`` takes. ``inverses`` has those of the residues modulo p, and
    ``seen`` has a bit for each form, which is set here for the whole of each new orbit.
    """
    p = len(inverses)
    earlier = (p**column - 1) // (p - 1)
    form = np.zeros(actions.shape[1], np.int64)
    form[column] = p - 1
    image = np.empty_like(form)
    found = np.empty(stop - start, np.int64)
    count = 0
    for number in range(start, stop):
        place = earlier + number
        if seen[place >> 3] >> (place & 7) & 1:
            continue
        found[count] = number
        count += 1
        digits = number
        for i in range(column):
            form[i] = digits % p
            digits //= p
        for j in range(len(actions)):
            place = _place(actions[j], form, inverses, image)
            seen[place >> 3] |= 1 << (place & 7)
    return found[:count]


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
