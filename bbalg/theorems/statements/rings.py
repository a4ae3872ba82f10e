"""The ring as a Frobenius algebra."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import ARITHMETIC, CLAIMED, FORMULA, LINEAR, SYMBOLIC
from bbalg.theorems.premises import confirm_ideal
from bbalg.theorems.registry import check
from bbalg.theorems.results import RING

DOT = "a dot product of coefficients"


@check(5, "Double annihilators and transposes", "none", "Ideal.annihilator, Element.involution")
def double_annihilator(case: Case) -> None:
    r"""Every ideal $I$ of $R$ has $\operatorname{ann} \operatorname{ann} I = I$ and
    $\dim I + \dim \operatorname{ann} I = \ell m$. Let $M_c$ be the matrix of multiplication by
    $c \in R$ in the basis of monomials, and $\iota(c) = c(x^{-1}, y^{-1})$. Then
    $M_c^{\top} = M_{\iota(c)}$: the two maps are adjoint for the Euclidean pairing.

    Annihilators come from syzygies in the symbolic engine, which uses no dimension formula. The
    rank of $M_c$ confirms the dimension of $\langle c\rangle$.
    """
    ring = case.ring
    for ideal in case.ideals():
        annihilator = confirm_ideal(case, ideal).annihilator()
        case.equal(
            r"$\dim \operatorname{ann} I = \ell m - \dim I$",
            annihilator.dim,
            ring.dim - ideal.dim,
            (SYMBOLIC, FORMULA),
            I=ideal,
        )
        case.equal(
            r"$\operatorname{ann} \operatorname{ann} I = I$",
            annihilator.annihilator(),
            ideal,
            (SYMBOLIC, "the generators of the ideal"),
        )
    case.dense()
    for c in case.elements():
        matrix = c.matrix()
        adjoint = c.involution().matrix()
        case.equal(r"$M_c^{\top} = M_{\iota(c)}$", matrix.T, adjoint, (LINEAR, ARITHMETIC), c=c)
        case.equal(
            r"$\dim \langle c\rangle = \operatorname{rank} M_c$",
            ring.ideal(c).dim,
            linalg.rank(ring.field, matrix),
            (SYMBOLIC, LINEAR),
            c=c,
        )


@check(3, "The two pairings", "none", "Element.frobenius_pairing, Element.euclidean_pairing", RING)
def pairings(case: Case) -> None:
    r"""Let $\varepsilon(f)$ be the constant term of $f \in R$, and $\iota(f) = f(x^{-1}, y^{-1})$.
    The bilinear forms $\langle f, g\rangle_F = \varepsilon(fg)$ and
    $\langle f, g\rangle_E = \varepsilon(f \iota(g))$ are symmetric and nondegenerate. The first
    makes $R$ a symmetric Frobenius algebra, and the monomials are orthonormal for the second.

    The pairings are dot products of coefficient vectors; the other side multiplies in the ring, in
    the opposite order, and reads the constant term. For nondegeneracy, each nonzero element is
    paired with one of its own monomials $u$, or with the inverse of that.
    """
    ring = case.ring
    g = case.ring.one
    by = (DOT, ARITHMETIC)
    for f in case.instances(drawn=case.drawn_elements()):
        g += f
        clause = r"$\langle f, g\rangle_F = \varepsilon(gf)$"
        case.equal(clause, f.frobenius_pairing(g), (g * f).constant_term, by, f=f, g=g)
        clause = r"$\langle f, g\rangle_E = \varepsilon(g \iota(f))$"
        case.equal(clause, f.euclidean_pairing(g), (g * f.involution()).constant_term, by, f=f, g=g)
        if f:
            u = ring.monomial(f.support[-1])
            for clause, value in (
                (r"$\langle f, u^{-1}\rangle_F \ne 0$", f.frobenius_pairing(u.inverse())),
                (r"$\langle f, u\rangle_E \ne 0$", f.euclidean_pairing(u)),
            ):
                case.compare(clause, value, "!=", 0, (DOT, CLAIMED), f=f, u=u)
    monomials = tuple(map(ring.monomial, case.sample(range(ring.dim), 6, "monomials")))
    case.equal(
        r"$\langle u, v\rangle_E = \delta_{u, v}$ for monomials $u, v$",
        np.array([[u.euclidean_pairing(v) for v in monomials] for u in monomials]),
        np.eye(len(monomials), dtype=int),
        (DOT, CLAIMED),
        u=monomials,
    )
