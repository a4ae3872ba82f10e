"""Invariant subspaces of a group of matrices over a prime field, by Parker's Meataxe."""

import numpy as np
from flint import nmod_mat

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import polled

TRIES = 6  # random elements of the algebra, before a space is taken to be irreducible
_WORDS_A_TRY = 4  # new products of the matrices


def _spin(field: Field, matrices: list[Array], vector: Array) -> Array:
    """Return a basis of the least invariant subspace that holds a vector."""
    basis = vector[None]
    fresh = basis
    while len(fresh) and len(basis) < len(vector):
        images = np.vstack([field.matmul(fresh, m) for m in matrices])
        fresh = linalg.complement(field, basis, images)
        basis = np.vstack([basis, fresh])
    return basis


def _singular(field: Field, matrix: Array) -> Array:
    """Return f(matrix) for a factor f of the characteristic polynomial with a small kernel."""
    _, factors = nmod_mat(matrix.tolist(), field.p).charpoly().factor()
    # The least multiplicity goes first, and then the least degree.
    factor, _ = min(factors, key=lambda pair: (pair[1], pair[0].degree()))
    value = np.zeros_like(matrix)
    identity = np.eye(len(matrix), dtype=np.int64)
    for coefficient in polled(factor.coeffs()[::-1]):
        value = field.add(field.matmul(value, matrix), int(coefficient) * identity)
    return value


def _subspace(field: Field, matrices: list[Array], rng: "np.random.Generator") -> Array | None:
    """Return a proper invariant subspace, if one is met."""
    size = len(matrices[0])
    if size == 1:
        return None
    words = list(matrices)
    mixed = np.zeros_like(matrices[0])
    for _ in range(TRIES):
        for _ in range(_WORDS_A_TRY):
            i, j = rng.integers(len(words), size=2)
            words.append(field.matmul(words[i], words[j]))
        for word in words:
            mixed = field.add(mixed, field.mul(word, int(rng.integers(field.p))))
        singular = _singular(field, mixed)
        found = _spin(field, matrices, linalg.kernel(field, singular.T)[0])
        if len(found) < size:
            return found
        # What is orthogonal to an invariant subspace of the transposes is invariant too.
        found = _spin(field, [m.T for m in matrices], linalg.kernel(field, singular)[0])
        if len(found) < size:
            return linalg.kernel(field, found)
    return None


def in_basis(field: Field, matrices: list[Array], basis: Array) -> list[Array]:
    """Return the matrices, which act on rows, in the basis of these rows."""
    inverse = linalg.inverse(field, basis)
    return [field.matmul(field.matmul(basis, m), inverse) for m in matrices]


def flag(
    field: Field, matrices: list[Array], rng: "np.random.Generator"
) -> tuple[Array, list[int]]:
    """Return a basis in which the matrices are lower block triangular, and the blocks' sizes.

    The blocks are irreducible as a rule, but nothing depends on that.
    """
    size = len(matrices[0])
    inner = _subspace(field, matrices, rng)
    identity = np.eye(size, dtype=np.int64)
    if inner is None:
        return identity, [size]
    basis = np.vstack([inner, linalg.complement(field, inner, identity)])
    changed = in_basis(field, matrices, basis)
    rows = []
    sizes = []
    for part in (slice(len(inner)), slice(len(inner), size)):
        finer, blocks = flag(field, [m[part, part] for m in changed], rng)
        rows.append(field.matmul(finer, basis[part]))
        sizes += blocks
    return np.vstack(rows), sizes
