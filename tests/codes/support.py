"""Reference tori, and what a code's operators and symmetries are by definition."""

import contextlib
import itertools

import numpy as np

from bbalg.runtime.errors import collected_warnings
from tests import oracle
from tests.support import code_of, rows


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


def published_code(row):
    """The code of a reference row. One source prints the coefficient 5 over F_5."""
    with collected_warnings() as messages:
        code = code_of(row)
    prints_five = (row["q"], row["n"], row["k"]) == (5, 84, 6)
    assert set(messages) == ({"the integer 5 is 0 in F_5"} if prints_five else set())
    return code


@contextlib.contextmanager
def terms_may_cancel():
    """Expect the warnings that tiny tori and random terms rightly give, and no other."""
    with collected_warnings() as messages:
        yield
    assert all("cancel in" in text or "has order 1" in text for text in messages), messages


def is_logical(code, word):
    field, (h_x, h_z) = oracle.gf(code.ring.q), oracle.checks(code)
    return not field.dot(h_x, word[:, None]).any() and not field.contains(h_z, word)
