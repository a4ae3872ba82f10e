"""Check matrices."""

from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.errors import BBAlgError, LimitError, brief

CONVENTIONS = ("paper", "ibm")
MAX_ENTRIES = 5 * 10**7


def check_matrices(a: Element, b: Element, convention: str, sparse: bool) -> tuple[Any, Any]:
    """Return H_X = [A B] and H_Z = [B^T -A^T]; transposing A is the involution of a."""
    if convention not in CONVENTIONS:
        raise BBAlgError(f"the convention is 'paper' or 'ibm', not {brief(convention)}")
    if convention == "ibm":
        a, b = a.involution(), b.involution()
    block_row = _sparse_row if sparse else _dense_row
    return block_row(a, b), block_row(b.involution(), -a.involution())


def _dense_row(left: Element, right: Element) -> Any:
    return np.hstack([left.matrix(), right.matrix()])


def _sparse_row(left: Element, right: Element) -> Any:
    from scipy.sparse import csr_array

    group = left.ring.group
    if (left.weight + right.weight) * group.size > MAX_ENTRIES:
        raise LimitError(f"a sparse check matrix is limited to {MAX_ENTRIES} entries")
    rows = np.concatenate([group.add(f.support[:, None], group.all) for f in (left, right)])
    offsets = np.repeat([0, group.size], [left.weight, right.weight])
    columns = offsets[:, None] + group.all
    values = np.repeat(np.concatenate([left.coefficients, right.coefficients]), group.size)
    return csr_array((values, (rows.ravel(), columns.ravel())), (group.size, 2 * group.size))
