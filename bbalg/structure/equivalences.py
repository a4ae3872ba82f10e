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

    With ``tanner`` it must take checks to checks; such a map is preferred in any case.

    >>> R = Ring(6, 6)
    >>> equivalence(BBCode(R("1 + x"), R("1 + y")), BBCode(R("1 + xy"), R("y + y^2"))).is_tanner
    True
    """
    ring = first.ring
    if second.ring != ring:
        raise BBAlgError(f"equivalence compares codes on one ring, not on {ring} and {second.ring}")
    found = None
    if first.k == second.k:
        target = CheckModule(second.a, second.b)
        for family in families((first.a, first.b), target, automorphisms(ring.group)):
            if family.tanner_shifts:
                return family.member(ring, family.tanner_shifts[0])
            found = found or family.member(ring, family.shifts[0])
    return None if tanner else found


def least_images(f: Element, matrices: Array, scales: Array | None) -> tuple[Element, Array, Array]:
    """Return the least shifted image of f, and the matrices and scalars that give it.

    Without ``scales``, one for each matrix, the term that is shifted to 1 gets coefficient 1.
    """
    ring, group, field = f.ring, f.ring.group, f.ring.field
    if len(matrices) * f.weight**2 > MAX_WORK:
        raise LimitError("a canonical form for so many terms and automorphisms is above the limit")
    places = images(group, matrices, f.support)
    places = group.add(places[:, None, :], group.scale(places, -1)[:, :, None])
    monic = np.array([field.inv(c) for c in f.coefficients.tolist()])
    factors = np.broadcast_to(monic if scales is None else scales[:, None], places.shape[:2])
    terms = places * ring.q + field.mul(factors[:, :, None], f.coefficients)
    terms = np.sort(terms, axis=2).reshape(-1, f.weight)
    best = np.arange(len(terms))
    for column in terms.T:
        best = best[column[best] == column[best].min()]
    return (
        collect(ring, *np.divmod(terms[best[0]], ring.q)),
        matrices[best // f.weight],
        factors.ravel()[best],
    )


@checked
def canonical_form(code: BBCode) -> BBCode:
    """Return the same code for all that ``equivalence(..., tanner=True)`` relates, and only those.

    >>> R = Ring(6, 6)
    >>> canonical_form(BBCode(R("x + x^2 y"), R("y + y^2")))
    BBCode(y + 1, x + 1) over F_2[x, y]/(x^6 - 1, y^6 - 1)
    """
    return BBCode(*least_pair(code, automorphisms(code.ring.group), common_scalar=True))


def least_pair(code: BBCode, matrices: Array, common_scalar: bool) -> tuple[Element, ...]:
    """Return the least (a, b) under these automorphisms, shifts, the swap, and scalars."""
    forms = []
    for pair in ((code.a, code.b), (code.b, code.a)):
        usable, scales, form = matrices, None, []
        for f in pair:
            least = f
            if f:
                least, usable, scales = least_images(f, usable, scales if common_scalar else None)
            form.append(least)
        forms.append(tuple(form))
    return min(forms, key=lambda form: [(f.weight, *f.support, *f.coefficients) for f in form])
