"""The dimension and the ideals of a BB code."""

from bbalg import spectral
from bbalg.codes.ideals import NAMES
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check
from bbalg.theorems.routes import k_by_rank


@check(69, "k from a Groebner basis", "a code", "Ideal.groebner_basis, Ideal.standard_monomials")
def groebner_dimension(case: Case) -> None:
    """The dimension k is twice the number of standard monomials of <a, b, x^l - 1, y^m - 1>.

    The staircase of the reduced basis is counted; the other side is n - rank H_X - rank H_Z.
    """
    code = case.code
    k, ideal = k_by_rank(case, code), code.ideals.checks
    for order in case.each(("lex", "degrevlex")):
        standard, basis = ideal.standard_monomials(order), ideal.groebner_basis(order)
        case.equal(f"2 * standard monomials ({order}) = k by rank", 2 * len(standard), k, G=basis)


@check(81, "k from common zeros", "a code, semisimple", "Regions.k")
def spectral_dimension(case: Case) -> None:
    """The dimension k is twice the number of common zeros of a and b.

    Zeros are found by evaluation on the grid; k comes from the symbolic engine.
    """
    code = case.code
    case.semisimple()
    regions = spectral.Regions(*map(spectral.reduced_zero_set, (code.a, code.b)))
    case.equal("2 |T| = 2 dim R/<a, b>", regions.k, code.k, T=regions.common_zeros)


@check(91, "The code's ideals from its regions", "a code, semisimple", "Regions.defining_sets")
def ideals_from_regions(case: Case) -> None:
    """The annihilators, the colon ideals, b ann<a> and a ann<b> are C(S) for unions S of regions.

    Each ideal is computed symbolically and compared with the ideal of a Fourier idempotent. The
    bound that follows from these identities is checked under 88.
    """
    code = case.code
    case.semisimple()
    regions = spectral.Regions(*map(spectral.reduced_zero_set, (code.a, code.b)))
    for name, zeros in case.each(regions.defining_sets().items()):
        ideal = getattr(code.ideals, name)
        case.equal(f"dim {NAMES[name]} = lm - |S|", ideal.dim, code.ring.dim - zeros.size, S=zeros)
        case.equal(f"{NAMES[name]} = C(S)", ideal, spectral.vanishing_ideal(code.ring, zeros))
