"""Invariant subspaces of a group of matrices over a prime field, by Parker's Meataxe."""

import numpy as np
from flint import nmod_mat

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import polled

TRIES = 6


def _spin(field: Field, matrices: list[Array], vector: Array) -> Array:
    """Return a basis of the least invariant subspace that holds a vector."""
    basis = fresh = vector[None]
    while len(fresh) and len(basis) < len(vector):
        fresh = linalg.complement(
            field, basis, np.vstack([field.matmul(fresh, m) for m in matrices])
        )
        basis = np.vstack([basis, fresh])
    return basis


def _singular(field: Field, matrix: Array) -> Array:
    """Return f(matrix) for a factor f of the characteristic polynomial with a small kernel."""
    factors = nmod_mat(matrix.tolist(), field.p).charpoly().factor()[1]
    factor = min(factors, key=lambda pair: (pair[1], pair[0].degree()))[0]
    value, identity = 0 * matrix, np.eye(len(matrix), dtype=np.int64)
    for coefficient in polled(factor.coeffs()[::-1]):
        value = field.add(field.matmul(value, matrix), int(coefficient) * identity)
    return value


def _subspace(field: Field, matrices: list[Array], rng: np.random.Generator) -> Array | None:
    """Return a proper invariant subspace, if one is met."""
    size, words, mixed = len(matrices[0]), list(matrices), 0 * matrices[0]
    for _ in range(TRIES if size > 1 else 0):
        for _ in range(4):
            i, j = rng.integers(len(words), size=2)
            words.append(field.matmul(words[i], words[j]))
        for word in words:
            mixed = field.add(mixed, field.mul(word, int(rng.integers(field.p))))
        singular = _singular(field, mixed)
        found = _spin(field, matrices, linalg.kernel(field, singular.T)[0])
        if len(found) < size:
            return found
        found = _spin(field, [m.T for m in matrices], linalg.kernel(field, singular)[0])
        if len(found) < size:
            return linalg.kernel(field, found)
    return None


def in_basis(field: Field, matrices: list[Array], basis: Array) -> list[Array]:
    """Return the matrices, which act on rows, in the basis of these rows."""
    inverse = linalg.inverse(field, basis)
    return [field.matmul(field.matmul(basis, m), inverse) for m in matrices]


def flag(field: Field, matrices: list[Array], rng: np.random.Generator) -> tuple[Array, list[int]]:
    """Return a basis in which the matrices are lower block triangular, and the blocks' sizes.

    The blocks are irreducible as a rule, but nothing depends on that.
    """
    size, inner = len(matrices[0]), _subspace(field, matrices, rng)
    identity = np.eye(size, dtype=np.int64)
    if inner is None:
        return identity, [size]
    basis = np.vstack([inner, linalg.complement(field, inner, identity)])
    changed, rows, sizes = in_basis(field, matrices, basis), [], []
    for part in (slice(len(inner)), slice(len(inner), size)):
        finer, blocks = flag(field, [m[part, part] for m in changed], rng)
        rows.append(field.matmul(finer, basis[part]))
        sizes += blocks
    return np.vstack(rows), sizes
