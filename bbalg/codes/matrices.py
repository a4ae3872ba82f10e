"""Check matrices."""

from typing import Any

import numpy as np

from bbalg.algebra.element import Element, block_matrix, require_dense
from bbalg.algebra.field import Array
from bbalg.runtime.errors import BBAlgError, LimitError, brief, require_memory

CONVENTIONS = ("paper", "ibm")
MAX_ENTRIES = 5 * 10**7


def check_matrices(a: Element, b: Element, convention: str, sparse: bool) -> tuple[Any, Any]:
    """Return H_X = [A B] and H_Z = [B^T -A^T]; transposing A is the involution of a."""
    if convention not in CONVENTIONS:
        raise BBAlgError(f"the convention is 'paper' or 'ibm', not {brief(convention)}")
    if convention == "ibm":
        a, b = a.involution(), b.involution()
    rows = (a, b), (b.involution(), -a.involution())
    if sparse:
        return _sparse_row(*rows[0]), _sparse_row(*rows[1])
    require_dense(a.ring)
    require_memory(32 * a.ring.dim**2, "two dense check matrices (sparse=True needs far less)")
    return block_matrix(rows[:1], np.int64), block_matrix(rows[1:], np.int64)


def compact_checks(a: Element, b: Element) -> tuple[Array, Array]:
    """Return H_X and H_Z in the paper's convention and the field's compact type."""
    return block_matrix([(a, b)]), block_matrix([(b.involution(), -a.involution())])


def _sparse_row(left: Element, right: Element) -> Any:
    from scipy.sparse import csr_array

    group = left.ring.group
    if (left.weight + right.weight) * group.size > MAX_ENTRIES:
        raise LimitError(f"a sparse check matrix is limited to {MAX_ENTRIES} entries")
    require_memory(64 * (left.weight + right.weight) * group.size, "two sparse check matrices")
    rows = np.concatenate([group.add(f.support[:, None], group.all) for f in (left, right)])
    offsets = np.repeat([0, group.size], [left.weight, right.weight])
    columns = offsets[:, None] + group.all
    values = np.repeat(np.concatenate([left.coefficients, right.coefficients]), group.size)
    return csr_array((values, (rows.ravel(), columns.ravel())), (group.size, 2 * group.size))
