"""Split the columns of two check matrices into the two blocks of a two-block code."""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra.field import Array
from bbalg.groups.permutations import linked
from bbalg.runtime.budget import polled

MAX_CLASSES = 10  # of columns whose blocks are tied together; each class doubles the work


def halves(h_x: Array, h_z: Array) -> Iterator[Array]:
    """Yield masks of the columns that could be the left block, for Boolean matrices.

    L(a) and R(b) commute term by term. So an X check and a Z check share as many qudits of the
    left block as of the right, and if they share just two, these lie in different blocks.
    """
    degrees = h_x.sum(axis=0)
    if degrees.min() < degrees.max():  # a and b differ in weight, which tells the blocks apart
        candidates: Iterator[Array] = iter([degrees == degrees.min()])
    else:
        candidates = _two_colourings(h_x, h_z)
    for is_left in polled(candidates):
        if 2 * is_left.sum() == len(is_left) and _is_balanced(h_x, h_z, is_left):
            yield is_left
            yield ~is_left


def _is_balanced(h_x: Array, h_z: Array, is_left: Array) -> bool:
    signs = np.where(is_left, 1, -1)
    return not any((h_z[:, row] @ signs[row]).any() for row in polled(h_x))


def _two_colourings(h_x: Array, h_z: Array) -> Iterator[Array]:
    """Yield the masks that part every pair which two checks share, up to their complements."""
    width = h_x.shape[1]
    pairs = []
    for row in polled(h_x):
        support = np.flatnonzero(row)
        shared = h_z[:, support]
        _, places = np.nonzero(shared[shared.sum(axis=1) == 2])
        pairs.append(support[places].reshape(-1, 2))
    first, second = np.vstack(pairs).T
    # Point c says that column c is on the left, and point c + width that it is on the right.
    statements = np.concatenate([first, first + width])
    equivalents = np.concatenate([second + width, second])
    if_left, if_right = np.split(linked(2 * width, statements, equivalents), 2)
    leaders, classes = np.unique(np.minimum(if_left, if_right), return_inverse=True)
    if (if_left == if_right).any() or len(leaders) > MAX_CLASSES:
        return
    for flips in itertools.product((False, True), repeat=len(leaders) - 1):
        yield (if_left < if_right) ^ np.array([False, *flips])[classes]
