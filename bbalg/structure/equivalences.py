"""Codes that are related by a group automorphism, shifts and the block swap."""

import numpy as np

from bbalg.algebra.automorphisms import automorphisms, images
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.codes.code import BBCode
from bbalg.codes.modules import CheckModule
from bbalg.codes.symmetries import BlockMap, families
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, LimitError

MAX_WORK = 5 * 10**7  # automorphisms times the square of a weight


@checked
def equivalence(first: BBCode, second: BBCode, tanner: bool = False) -> BlockMap | None:
    """Return a map that takes the check row spaces of one code to those of the other, or None.

    Args:
        first, second: Two codes on one ring. The map is a block map from the first to the second.
        tanner: Accept only a map that takes checks to checks. Such a map is preferred in any case.

    >>> R = Ring(6, 6)
    >>> equivalence(BBCode(R("1 + x"), R("1 + y")), BBCode(R("1 + xy"), R("y + y^2"))).is_tanner
    True
    """
    ring = first.ring
    if second.ring != ring:
        raise BBAlgError(f"equivalence compares codes on one ring, not on {ring} and {second.ring}")
    if first.k != second.k:
        return None
    target = CheckModule(second.a, second.b)
    of_row_spaces = None
    for family in families((first.a, first.b), target, automorphisms(ring.group)):
        if family.tanner_shifts:
            return family.member(ring, family.tanner_shifts[0])
        if of_row_spaces is None:
            of_row_spaces = family.member(ring, family.shifts[0])
    return None if tanner else of_row_spaces


def least_images(f: Element, matrices: Array, scales: Array | None) -> tuple[Element, Array, Array]:
    """Return the least shifted image of f, and the matrices and scalars that give it.

    Without ``scales``, one for each matrix, the term that is shifted to 1 gets coefficient 1.
    """
    ring = f.ring
    group = f.ring.group
    field = f.ring.field
    if len(matrices) * f.weight**2 > MAX_WORK:
        raise LimitError("a canonical form for so many terms and automorphisms is above the limit")
    # The axes are: the automorphism, the term that is shifted to 1, and the term.
    moved = images(group, matrices, f.support)
    places = group.add(moved[:, None, :], group.scale(moved, -1)[:, :, None])
    inverses = np.array([field.inv(c) for c in f.coefficients.tolist()])
    factors = np.broadcast_to(inverses if scales is None else scales[:, None], moved.shape)
    coefficients = field.mul(factors[:, :, None], f.coefficients)
    # A term is one number here, and an image is the row of its sorted terms.
    rows = np.sort(places * ring.q + coefficients, axis=2).reshape(-1, f.weight)
    best = np.arange(len(rows))
    for column in rows.T:
        best = best[column[best] == column[best].min()]
    least = collect(ring, *np.divmod(rows[best[0]], ring.q))
    return least, matrices[best // f.weight], factors.ravel()[best]


@checked
def canonical_form(code: BBCode) -> BBCode:
    """Return the representative of the class of ``code``.

    Two codes have the same one exactly if ``equivalence(..., tanner=True)`` relates them.

    >>> R = Ring(6, 6)
    >>> canonical_form(BBCode(R("x + x^2 y"), R("y + y^2")))
    BBCode(y + 1, x + 1) over F_2[x, y]/(x^6 - 1, y^6 - 1)
    """
    return BBCode(*least_pair(code, automorphisms(code.ring.group), common_scalar=True))


def least_pair(code: BBCode, matrices: Array, common_scalar: bool) -> tuple[Element, ...]:
    """Return the least (a, b) under these automorphisms, shifts, the swap, and scalars."""
    forms = []
    for pair in ((code.a, code.b), (code.b, code.a)):
        usable = matrices  # those that make the earlier polynomial least
        scales = None
        form = []
        for f in pair:
            if not f:
                form.append(f)
                continue
            least, usable, scales = least_images(f, usable, scales if common_scalar else None)
            form.append(least)
        forms.append(tuple(form))
    return min(forms, key=lambda form: [(f.weight, *f.support, *f.coefficients) for f in form])
