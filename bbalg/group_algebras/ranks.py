"""The rank of a linear map on each block of an algebra, from small random submatrices.

A submatrix bounds a rank from below. The ranks on all blocks add up to the map's whole rank, so
bounds that add up to it are exact. Chance decides only how long that takes.
"""

from collections.abc import Callable, Sequence

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.runtime.budget import polled

_SPARE_ROWS = 10  # beyond the rank, before a submatrix is taken to show all of it

Submatrix = Callable[[Array, Array], Array]  # from the indices of some rows and some columns


def block_ranks(field: Field, parts: Sequence[Submatrix], size: int, total: int) -> list[int]:
    """Return the ranks of matrices whose ranks add up to ``total``.

    Each of the ``parts`` gives submatrices of one, for indices below ``size``.
    """
    if len(parts) == 1:
        return [total]
    rng = np.random.default_rng(0)
    ranks = [0] * len(parts)
    samples = [0] * len(parts)
    caution = 1
    while sum(ranks) < total:
        if min(samples) == size:
            raise AssertionError("the ranks on the blocks do not add up to the whole rank")
        for i, part in enumerate(polled(parts)):
            while sum(ranks) < total and samples[i] < min(size, _wanted(ranks[i], caution)):
                samples[i] = min(size, max(2 * samples[i], _wanted(ranks[i] + 1, caution)))
                rows = rng.choice(size, samples[i], replace=False)
                columns = rng.choice(size, samples[i], replace=False)
                ranks[i] = max(ranks[i], linalg.rank(field, part(rows, columns)))
        caution *= 2
    return ranks


def _wanted(rank: int, caution: int) -> int:
    return caution * (rank + rank // 2 + _SPARE_ROWS)
