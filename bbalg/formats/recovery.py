"""Recover l, m, a and b from a pair of check matrices."""

from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.errors import BBAlgError, expect
from bbalg.algebra.field import Array, Field
from bbalg.algebra.files import FilePath
from bbalg.algebra.integers import divisors
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats.cells import ring_of
from bbalg.formats.matrix_files import read_matrix, read_npz


def _matrix(field: Field, matrix: Any, name: str) -> Array:
    array = field.array(matrix.toarray() if hasattr(matrix, "toarray") else matrix, name)
    if array.ndim != 2 or not array.size:
        raise BBAlgError(f"{name} must be a matrix")
    return array


def from_check_matrices(
    h_x: Any, h_z: Any, q: int = 2, convention: str = "paper", ring: Ring | None = None
) -> BBCode:
    """Return the code with these check matrices, whose columns are in the standard order.

    The rows may be in any order, and redundant ones may be left out. If several tori fit, the
    most nearly square one is taken; give the ``ring`` to choose, or for other than a plain l x m.

    >>> R = Ring(4, 3)
    >>> from_check_matrices(*BBCode(R("1 + x*y"), R("x + y^2")).check_matrices())
    BBCode(x*y + 1, x + y^2) over F_2[x, y]/(x^4 - 1, y^3 - 1)
    """
    expect(ring or Ring(1), Ring, "the ring")
    field = Field(q) if ring is None else ring.field
    given = _matrix(field, h_x, "H_X"), _matrix(field, h_z, "H_Z")
    size, odd = divmod(given[0].shape[1], 2)
    if odd or given[1].shape[1] != 2 * size or (ring is not None and ring.dim != size):
        widths = " and ".join(str(h.shape[1]) for h in given)
        raise BBAlgError(f"both matrices must have 2lm columns, but they have {widths}")
    sides = sorted(divisors(size), key=lambda m: (abs(size // m - m), m))
    row, candidates = given[0][given[0].any(axis=1).argmax()], []
    for torus in [Ring(size // m, m, q=field.q) for m in sides] if ring is None else [ring]:
        pair = [torus.from_vector(half) for half in np.split(row, 2)]
        candidates.append(
            BBCode(*(pair if convention == "ibm" else (f.involution() for f in pair)))
        )
    for code in candidates:
        if all(map(np.array_equal, code.check_matrices(convention), given)):
            return code
    problem = "the rows of H_X are not spanned by the shifts of its first row, on any torus tried"
    for code in candidates:
        mine = code.check_matrices(convention)
        if linalg.same_span(field, mine[0], given[0]):
            if linalg.same_span(field, mine[1], given[1]):
                return code
            problem = f"H_X fits a = {code.a!r}, b = {code.b!r}, but H_Z is not [B^T -A^T]"
    raise BBAlgError(f"this is no BB code in the standard qudit order: {problem}")


def read_code(
    first: FilePath,
    second: FilePath | None = None,
    q: int | None = None,
    convention: str | None = None,
) -> BBCode:
    """Return the code in one npz file, or in Matrix Market or alist files of H_X and H_Z."""
    if second is None:
        arrays: dict[str, Any] = {
            name: a if name in ("hx", "hz") else a.tolist() for name, a in read_npz(first).items()
        }
        arrays.setdefault("q", q or 2)
        ring = ring_of(arrays) if {"orders", "lattice"} & set(arrays) else None
        stored = arrays.get("convention", "paper")
        return from_check_matrices(
            arrays["hx"], arrays["hz"], arrays["q"], convention or stored, ring
        )
    (h_x, q_x), (h_z, q_z) = read_matrix(first), read_matrix(second)
    fields = {size for size in (q, q_x, q_z) if size is not None} or {2}
    if len(fields) > 1:
        raise BBAlgError(
            f"the fields disagree: q is given as {' and '.join(map(str, sorted(fields)))}"
        )
    if (q, q_x, q_z) == (None,) * 3 and not np.isin(
        [*np.unique(h_x), *np.unique(h_z)], (0, 1)
    ).all():
        raise BBAlgError("the matrices are not binary and name no field; give q")
    return from_check_matrices(h_x, h_z, fields.pop(), convention or "paper")
