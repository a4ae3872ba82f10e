"""Covering codes."""

import numpy as np

from bbalg.algebra import linalg
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check
from bbalg.theorems.routes import k_by_rank, multiples


@check(126, "k of a cover", "a code or a cover", "Cover.new_dimension, Cover.new_basis")
def cover_dimension(case: Case) -> None:
    """A cover has k_h = k + 2 dim K_new, where K_new is the kernel of R~/I~ -> R/I.

    Both k come from ranks of check matrices, K_new from the symbolic engine. Its basis must
    project into I and be independent modulo I~.
    """
    for cover in case.each(case.covers):
        base, code, basis = cover.base, cover.code, cover.new_basis()
        about = {"cover": (code.ring, code.a, code.b)}
        grown = k_by_rank(case, base) + 2 * cover.new_dimension
        case.equal("k_h = k + 2 dim K_new", k_by_rank(case, code), grown, **about, K_new=basis)
        inside = all(cover.projection(f) in base.ideals.checks for f in basis)
        case.true("the basis of K_new projects into <a, b>", inside, **about)
        span = multiples(code.ring, code.a, code.b)
        rank = linalg.rank(code.ring.field, np.vstack([span, *(f.to_vector() for f in basis)]))
        case.equal("rank of the basis modulo I~", rank - len(span), cover.new_dimension, **about)


@check(127, "When a cover keeps k", "a code or a cover", "Cover.k_preserved")
def cover_criterion(case: Case) -> None:
    """k_h - k = 2 dim ker rho / (ker rho meet I~); k_h = k iff x^l - 1, y^m - 1 lie in I~.

    Membership and the intersection are symbolic; both k come from ranks of check matrices.
    """
    for cover in case.each(case.covers):
        code = cover.code
        about = {"cover": (code.ring, code.a, code.b)}
        growth = k_by_rank(case, code) - k_by_rank(case, cover.base)
        case.equal("base relations in I~ iff k_h = k", cover.k_preserved, growth == 0, **about)
        kernel = code.ring.ideal(*cover.base_relations)
        quotient = kernel.dim - (kernel & code.ideals.checks).dim
        case.equal("k_h - k = 2 dim ker rho / (ker rho meet I~)", growth, 2 * quotient, **about)
