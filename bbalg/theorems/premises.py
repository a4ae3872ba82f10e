"""Confirm, by plain linear algebra, what a check takes from the symbolic engine before it starts.

A statement about all ideals is as true of a wrongly computed ideal as of the right one, and a wrong
k may send a check away as not applicable. So the instances and the hypotheses need a second route
too. A premise is not a clause of the statement, and appears in the evidence only if it fails.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.ring import Ring
from bbalg.cyclic import CyclicCode
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import LINEAR, SYMBOLIC
from bbalg.theorems.routes import k_by_rank, multiples, null_space

# In rings with more monomials, the dense matrices would take longer than the checks themselves.
MAX_BINARY_MONOMIALS = 512
MAX_MONOMIALS = 128

BY = SYMBOLIC, LINEAR


def _is_small(ring: Ring) -> bool:
    return ring.dim <= (MAX_BINARY_MONOMIALS if ring.q == 2 else MAX_MONOMIALS)


def confirm_ideal(case: Case, ideal: Ideal) -> Ideal:
    """Return an ideal, after setting its dimension against the shifts of its generators."""
    if _is_small(ideal.ring):
        rank = len(multiples(ideal.ring, *ideal.gens))
        case.premise(r"$\dim I$ for an ideal $I$ that the check examines", ideal.dim, rank, BY)
    return ideal


def confirm_code_ideals(case: Case) -> None:
    """Set the annihilator and colon ideals of the subject's code against kernels of matrices."""
    if not case.has_code or not _is_small(case.code.ring):
        return
    code = case.code
    ring = code.ring
    if "code ideals" not in case.shared:
        a = code.a.matrix()
        b = code.b.matrix()
        cycles = null_space(ring, np.hstack([a, b]))
        left, right = (linalg.rref(ring.field, half)[0] for half in np.hsplit(cycles, 2))
        spaces = null_space(ring, a), null_space(ring, b), left, right
        names = "ann_a", "ann_b", "colon_b_a", "colon_a_b"
        ideals = [getattr(code.ideals, name) for name in names]
        spans = [multiples(ring, *ideal.gens) for ideal in ideals]
        case.shared["code ideals"] = list(zip(ideals, spans, spaces, strict=True))
    for ideal, span, space in case.shared["code ideals"]:
        case.premise("the dimension of an annihilator or colon ideal", ideal.dim, len(space), BY)
        case.premise("an annihilator or colon ideal, in echelon form", span, space, BY)


def confirmed_codes(case: Case, codes: Iterable[CyclicCode]) -> Iterator[CyclicCode]:
    """Yield cyclic codes that were made from the subject or drawn, each after confirming it."""
    confirm_code_ideals(case)
    for code in codes:
        confirm_ideal(case, code.ideal)
        yield code


def confirmed_k(case: Case) -> int:
    """Return the k of the subject's code."""
    code = case.code
    if _is_small(code.ring):
        case.premise("$k$", code.k, k_by_rank(case, code), BY)
    return code.k


def pure_rank(case: Case) -> int:
    """Return the dimension that one-block cycles span modulo the stabilizers, by linear algebra."""
    case.squares(4)
    field = case.ring.field
    h_x, h_z = case.matrices()
    blocks = [linalg.kernel(field, half) for half in np.hsplit(h_x, 2)]
    rows = [np.kron(np.eye(2, dtype=int)[i], block) for i, block in enumerate(blocks)]
    return linalg.rank(field, np.vstack([h_z, *rows])) - linalg.rank(field, h_z)


def confirmed_purity(case: Case) -> bool:
    """Return whether the subject's code is pure."""
    code = case.code
    if _is_small(code.ring):
        spans_all = pure_rank(case) == k_by_rank(case, code)
        case.premise("the code is pure", code.is_pure, spans_all, BY)
    return code.is_pure
