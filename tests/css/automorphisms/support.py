"""Small codes, and their groups by trying every map."""

import itertools

import numpy as np

import bbalg.present.descriptions.automorphisms  # noqa: F401
from bbalg.algebra.field import Field
from bbalg.css.automorphisms import automorphisms
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.runtime.budget import Budget
from tests import oracle

HAMMING = np.array([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]])


def stabilizers(h_x, h_z, q=2):
    return Stabilizers(Field(q), h_x, h_z)


def group_of(h_x, h_z, q=2, local_clifford=False):
    return automorphisms(Field(q), h_x, h_z, local_clifford, Budget())


def random_checks(rng, q, n):
    """Commuting checks of any ranks, with few different entries so that symmetry is common."""
    field = oracle.gf(q)

    def rows(width):
        shape = rng.integers(width + 1) * 2 // 3 + 1, width
        return rng.choice([0, 1, q - 1], shape, p=[0.45, 0.35, 0.2])

    h_x = rows(n)
    kernel = field.kernel(h_x)
    return h_x, field.dot(rows(len(kernel)), kernel) if len(kernel) else 0 * h_x


def span(h, q):
    combinations = np.array(list(itertools.product(range(q), repeat=len(h))))
    return {tuple(row) for row in oracle.gf(q).dot(combinations, h).tolist()}


def with_logicals(h_x, h_z, q):
    return [np.reshape(oracle.gf(q).kernel(h), (-1, h.shape[1])) for h in (h_z, h_x)]


def permutation_orders(h_x, h_z, q):
    """Return the order of the group and of its logical action."""
    field, spaces, order, trivial = oracle.gf(q), [span(h, q) for h in (h_x, h_z)], 0, 0
    normalizer = with_logicals(h_x, h_z, q)[0]
    minus = next(c for c in range(q) if not field.dot(np.array([[1, c]]), np.ones((2, 1), int)))
    for p in itertools.permutations(range(h_x.shape[1])):
        images = zip((h_x[:, p], h_z[:, p]), spaces, strict=True)
        if all(tuple(row) in space for h, space in images for row in h.tolist()):
            order += 1
            changes = (
                field.dot(np.array([[1, minus]]), np.array([v, v[list(p)]])) for v in normalizer
            )
            trivial += all(tuple(change[0].tolist()) in spaces[0] for change in changes)
    return order, order // trivial


def clifford_orders(h_x, h_z):
    """The same with local Cliffords. A Pauli string is a number with two bits a qubit."""
    n = h_x.shape[1]
    places, x, z = 4 ** np.arange(n), span(h_x, 2), span(h_z, 2)
    group = [(np.array(u) + 2 * np.array(v)) @ places for u in x for v in z]
    checks, others = np.vstack([h_x, 2 * h_z]), with_logicals(h_x, h_z, 2)
    rows = np.vstack([checks, others[0], 2 * others[1]])
    tables = [(0, *p) for p in itertools.permutations((1, 2, 3))]
    local = np.array(list(itertools.product(tables, repeat=n)))
    images, order, trivial = local[:, np.arange(n), rows], 0, 0
    for p in itertools.permutations(range(n)):
        moved = images @ places[list(p)]
        keeps = np.isin(moved[:, : len(checks)], group).all(axis=1)
        order += int(keeps.sum())
        trivial += int(np.isin(moved[keeps] ^ rows @ places, group).all(axis=1).sum())
    return order, order // trivial


def words_of(h, q, weight):
    """Return the supports of the words of minimal support with this weight."""
    supports = {tuple(np.flatnonzero(word).tolist()) for word in span(h, q) if any(word)}
    light = [set(s) for s in supports if len(s) < weight]
    return {s for s in supports if len(s) == weight and not any(t < set(s) for t in light)}


def dense(word, n):
    return tuple(dict(zip(*word, strict=True)).get(j, 0) for j in range(n))
