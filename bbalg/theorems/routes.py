"""Plain linear algebra for the second side of a check; it knows nothing of ideals or zeros."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.theorems.case import Case


def multiples(ring: Ring, *generators: Element) -> Array:
    """Return the reduced echelon basis of the span of all shifts of the generators."""
    rows = [np.zeros((0, ring.dim), np.int64), *(g.matrix().T for g in generators)]
    return linalg.rref(ring.field, np.vstack(rows))[0]


def k_by_rank(case: Case, code: BBCode) -> int:
    """Return n - rank H_X - rank H_Z."""
    return code.n - sum(linalg.rank(code.ring.field, h) for h in case.matrices(code))
