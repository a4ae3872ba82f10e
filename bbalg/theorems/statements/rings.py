"""The ring as a Frobenius algebra."""

import itertools

import numpy as np

from bbalg.algebra import linalg
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check


@check(5, "Double annihilators and transposes", "none", "Ideal.annihilator, Element.involution")
def double_annihilator(case: Case) -> None:
    """Every ideal has ann ann I = I and dim I + dim ann I = lm, and M_c^T = M_iota(c).

    Annihilators come from syzygies in the symbolic engine, which uses no dimension formula. Where
    the ring is small enough, the rank of the generators' shifts confirms dim I.
    """
    ring = case.ring
    for ideal in case.each(case.ideals()):
        annihilator = ideal.annihilator()
        case.equal("dim I + dim ann I = lm", ideal.dim + annihilator.dim, ring.dim, I=ideal)
        case.equal("ann ann I = I", annihilator.annihilator(), ideal, I=ideal)
    case.dense()
    for c in case.each(case.elements()):
        case.equal("transpose of M_c = M_iota(c)", c.matrix().T, c.involution().matrix(), c=c)
        case.equal(
            "dim <c> = rank M_c", ring.ideal(c).dim, linalg.rank(ring.field, c.matrix()), c=c
        )


@check(3, "The two pairings", "none", "Element.frobenius_pairing, Element.euclidean_pairing")
def pairings(case: Case) -> None:
    """Both pairings are symmetric and nondegenerate, and the monomials are orthonormal.

    The pairings are dot products of coefficient vectors; the other side multiplies in the ring
    and reads the constant term. A partner with a nonzero pairing is shown for each element.
    """
    ring, elements = case.ring, list(case.elements())
    for f, g in case.each(itertools.combinations_with_replacement(elements, 2)):
        case.equal(
            "<f, g>_F = epsilon(gf)", f.frobenius_pairing(g), (g * f).constant_term, f=f, g=g
        )
        case.equal(
            "<f, g>_E = <g, f>_E", f.euclidean_pairing(g), (g * f.involution()).constant_term
        )
    for f in filter(None, elements):
        partner = ring.monomial(f.support[0])
        paired = f.euclidean_pairing(partner) and f.frobenius_pairing(partner.inverse())
        case.true("f pairs to a nonzero value with g and with 1/g", paired, f=f, g=partner)
    monomials = list(map(ring.monomial, case.sample(range(ring.dim), 8, "monomials")))
    gram = [[f.euclidean_pairing(g) for g in monomials] for f in monomials]
    case.equal("the Gram matrix of monomials", np.array(gram), np.eye(len(gram), dtype=int))
