"""The ring as a Frobenius algebra."""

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
