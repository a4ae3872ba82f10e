"""Shuffled matrices, and an independent check of what is recovered from them."""

import itertools

import numpy as np

from tests import oracle


def shuffled(matrices, q=2, seed=0, scale_columns=False):
    """Return the matrices with rows and columns permuted, and the rows scaled."""
    rng, field = np.random.default_rng(seed), oracle.gf(q)
    order = rng.permutation(matrices[0].shape[1])
    scales = rng.integers(1, q if scale_columns else 2, len(order))
    return tuple(
        field.mul[field.mul[rng.permutation(h)[:, order], s], rng.integers(1, q, (len(h), 1))]
        for h, s in zip(matrices, (scales, field.inv[scales]), strict=True)
    )


def assert_recovers(found, matrices, convention="paper"):
    code, field = found.code, oracle.gf(found.code.ring.q)
    assert sorted(found.columns) == list(range(code.n))
    scales = np.array(found.scales or [1] * code.n)
    if convention == "ibm":
        code = type(code)(code.a.involution(), code.b.involution())
    for ours, h, s in zip(oracle.checks(code), matrices, (scales, field.inv[scales]), strict=True):
        assert np.array_equal(field.rref(ours), field.rref(field.mul[h[:, found.columns], s]))


def two_block(degree, generators, weights, seed):
    """Return a random binary two-block code on the group that some permutations generate."""
    elements = [tuple(range(degree))]
    for g, h in ((g, h) for g in elements for h in generators):
        if (product := tuple(g[i] for i in h)) not in elements:
            elements.append(product)
    table = np.array([[elements.index(tuple(g[i] for i in h)) for h in elements] for g in elements])
    rng, one = np.random.default_rng(seed), np.eye(len(elements), dtype=int)
    a, b = (
        one[side[rng.choice(len(one), weight, replace=False)]].sum(axis=0)
        for side, weight in zip((table, table.T), weights, strict=True)
    )
    return np.hstack([a, b]), np.hstack([b.T, a.T])


def dihedral(size):
    return size, [np.roll(range(size), 1).tolist(), list(range(size))[::-1]]


def row_set(h):
    return {tuple(row) for row in h.tolist() if any(row)}


def is_bb_by_brute_force(h_x, h_z, tori):
    """Whether some order of the columns makes the binary rows those of a BB code."""
    rows, half = (row_set(h_x), row_set(h_z)), h_x.shape[1] // 2
    for ring in tori:
        basis = np.array([oracle.matrix(ring.monomial(i)) for i in range(half)])
        for order in itertools.permutations(range(2 * half)):
            first = np.array(max(rows[0]))[list(order)]
            a, b = (np.tensordot(part, basis, 1).T for part in np.split(first, 2))
            if row_set(np.hstack([a, b])) == row_set(h_x[:, order]) and row_set(
                np.hstack([b.T, a.T])
            ) == row_set(h_z[:, order]):
                return True
    return False
