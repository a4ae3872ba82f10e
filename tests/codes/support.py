"""Reference tori, and what a code's operators and symmetries are by definition."""

import itertools

import numpy as np

from tests import oracle
from tests.support import rows


def block_permutations(ring, full):
    """Every map of Theorem 108, from the definition."""
    points, size = np.array(list(np.ndindex(*ring.orders))), ring.dim

    def index(coordinates):
        return np.ravel_multi_index(coordinates.T, ring.orders, mode="wrap")

    for images in itertools.product(points, repeat=len(ring.orders)):
        matrix = np.array(images)
        diagonal = not (matrix - np.diag(np.diag(matrix))).any()
        defined = not index(matrix * np.array(ring.orders)[:, None]).any()
        if defined and (full or diagonal) and len(set(index(points @ matrix))) == size:
            for s, t, swap in itertools.product(points, points, (0, 1)):
                left, right = index(points @ matrix + s), index(points @ matrix + t)
                yield np.concatenate([left + size * swap, right + size * (1 - swap)])


def maps(field, permutation, sources, targets):
    pairs = zip(sources, targets, strict=True)
    return all(not field.dot(h, kernel[:, permutation].T).any() for h, kernel in pairs)


TORI = rows("tori")


def is_logical(code, word):
    field, (h_x, h_z) = oracle.gf(code.ring.q), oracle.checks(code)
    return not field.dot(h_x, word[:, None]).any() and not field.contains(h_z, word)
