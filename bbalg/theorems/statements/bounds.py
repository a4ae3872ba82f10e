"""Bounds on the distance of cyclic codes. Each is set against a search that knows no bound."""

from collections.abc import Callable

import numpy as np

from bbalg import cyclic, spectral
from bbalg.algebra.integers import units
from bbalg.algebra.ring import Ring
from bbalg.cyclic import Certificate, CyclicCode
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check
from bbalg.theorems.routes import confirm, require_searchable, weight
from bbalg.theorems.statements.cyclic_codes import SEMISIMPLE_LINE

FINDER_SECONDS = 0.1

# The Hartmann-Tzeng bound beats the BCH bound on the first code, and the Roos bound on both.
EXERCISES: list[CyclicCode] = [
    CyclicCode.from_generator(Ring(17)("1 + x^3 + x^4 + x^5 + x^8")),
    CyclicCode.from_generator(Ring(21)("x^14 + x^13 + x^9 + x^8 + x^7 + x^5 + x^4 + x^3 + 1")),
]


def _against_search(
    case: Case, ring: Ring, find: Callable[..., Certificate], *more: CyclicCode
) -> None:
    case.semisimple()
    require_searchable(case, ring)
    for code in case.each((*more, *case.cyclic_codes(ring))):
        zeros = spectral.reduced_zero_set(code.ideal)
        certificate = find(zeros, FINDER_SECONDS)
        found = weight(case, code.ideal, certificate.bound)
        confirm(case, "d", certificate.bound, found, zeros=zeros, certificate=certificate)


@check(17, "BCH bound", SEMISIMPLE_LINE, "cyclic.bch_bound")
def bch(case: Case) -> None:
    """A run of delta - 1 consecutive zeros gives d >= delta.

    The run is read off the zeros; an exhaustive search then finds no lighter word.
    """
    _against_search(case, case.line, cyclic.bch_bound)


@check(18, "Designed distance", SEMISIMPLE_LINE, "CyclicCode.bch")
def designed_distance(case: Case) -> None:
    """A BCH code has at least its designed distance.

    Codes are built for a sample of designed distances and first zeros, and searched.
    """
    ring = case.line
    case.semisimple()
    require_searchable(case, ring)
    for delta in case.sample(range(2, min(ring.dim, 8) + 1), 4, "small designed distances"):
        first = case.random.randrange(ring.dim)
        code = CyclicCode.bch(ring.dim, delta, ring.q, first)
        confirm(case, "d", delta, weight(case, code.ideal, delta), code=code, first_zero=first)


@check(23, "Hartmann-Tzeng bound", SEMISIMPLE_LINE, "cyclic.hartmann_tzeng_bound")
def hartmann_tzeng(case: Case) -> None:
    """A run of delta - 1 zeros and s more, m_2 apart, give delta + s if gcd(m_2, n) < delta.

    The runs are read off the zeros; an exhaustive search then finds no lighter word.
    """
    _against_search(case, case.line, cyclic.hartmann_tzeng_bound)


@check(24, "Roos bound", SEMISIMPLE_LINE, "cyclic.roos_bound")
def roos(case: Case) -> None:
    """Copies of a run of delta - 1 zeros at s + 1 places with under delta - 1 gaps give delta + s.

    The runs are read off the zeros; an exhaustive search then finds no lighter word.
    """
    _against_search(case, case.line, cyclic.roos_bound)


@check(25, "Shift bound", SEMISIMPLE_LINE, "cyclic.shift_bound")
def shift(case: Case) -> None:
    """Corrected: d is at least the least independent set over the exact zero sets of all words.

    The certificate covers every zero set by cases; an exhaustive search finds no lighter word.
    """
    _against_search(case, case.line, cyclic.shift_bound)


@check(26, "Carlitz-Uchiyama bound", "q = 2, length 2^m - 1", "cyclic.carlitz_uchiyama_bound")
def carlitz_uchiyama(case: Case) -> None:
    """Corrected: the dual of a narrow-sense BCH code has weights within (t - 1) 2^(m/2) of 2^(m-1).

    The bound comes from the formula; words are enumerated, or sampled where they are many.
    """
    ring = case.line
    n = ring.dim
    case.require(ring.q == 2 and n > 2 and not n & (n + 1), "q = 2 and a length 2^m - 1")
    case.dense()
    for t in case.each(range(1, min(3, n // 2) + 1)):
        dual = CyclicCode.bch(n, 2 * t + 1).dual()
        bound, rows = cyclic.carlitz_uchiyama_bound(dual).bound, dual.generator_matrix()
        messages = np.array(list(case.sample(range(1, 2**dual.k), 255, "words")))
        weights = ((messages[:, None] >> np.arange(dual.k) & 1) @ rows % 2).sum(axis=1)
        low, high = int(weights.min()), int(weights.max())
        inside = bound <= low and high <= n + 1 - bound
        case.true(f"t = {t}: weights {low} to {high} lie in {bound} to {n + 1 - bound}", inside)


def _axis_codes(case: Case) -> list[tuple[CyclicCode, CyclicCode]]:
    ring = case.ring
    case.require(len(ring.orders) == 2 and not ring.is_twisted, "a plain torus in two variables")
    first, second = (list(case.drawn_codes(Ring(n, q=ring.q))) for n in ring.orders)
    return list(zip(first, second[::-1], strict=True))


@check(58, "2D BCH bound", "semisimple", "cyclic.strip_bound")
def strips(case: Case) -> None:
    """Runs of delta_k - 1 full strips of zeros along the axes give d >= the product of the delta_k.

    The strips are read off the zeros; an exhaustive search then finds no lighter word.
    """
    ring = case.ring
    case.semisimple()
    masks = np.zeros((2, *ring.grid.orders), bool)
    for axis, n in enumerate(ring.grid.orders):
        start, step = case.random.randrange(n), case.random.choice(units(n))
        for i in range(min(2, n - 1)):
            np.moveaxis(masks[i:], axis + 1, 0)[(start + i * step) % n] = True
    zeros = [ring.orbits(np.argwhere(mask)) for mask in masks] if ring.is_semisimple else []
    codes = [CyclicCode.from_defining_set(ring, z) for z in zeros]
    _against_search(case, ring, cyclic.strip_bound, *codes)


@check(61, "Shift bound in several variables", "semisimple", "cyclic.shift_bound")
def multivariate_shift(case: Case) -> None:
    """Corrected as 25: the least independent set over the exact zero sets of all words bounds d.

    The certificate covers every zero set by cases; an exhaustive search finds no lighter word.
    """
    _against_search(case, case.ring, cyclic.shift_bound)


@check(136, "Zeros of a product code", "two variables, semisimple", "CyclicCode.product")
def product_zeros(case: Case) -> None:
    """The zeros of g_x(x) g_y(y) are the union of the strips through the factors' zeros.

    The product is symbolic and evaluated on the grid; each factor is evaluated on its own axis.
    """
    pairs = _axis_codes(case)
    case.semisimple()
    for first, second in case.each(pairs):
        along = [spectral.reduced_zero_set(code.ideal).mask for code in (first, second)]
        zeros = spectral.reduced_zero_set(first.product(second).ideal)
        about = {"g_x": first.generator_polynomial, "g_y": second.generator_polynomial}
        strips = case.ring.orbits(np.argwhere(np.logical_or.outer(*along)))
        case.equal("zeros = union of strips", zeros, strips, **about)


@check(137, "Parameters of a product code", "two variables", "CyclicCode.product")
def product_parameters(case: Case) -> None:
    """The dimension and the distance of a product code are the products of those of its factors.

    Dimensions are symbolic, in three different rings; the three distances are searched.
    """
    for first, second in case.each(_axis_codes(case)):
        product, about = first.product(second), {"C_x": first, "C_y": second}
        case.equal("k = k_x k_y", product.k, first.k * second.k, **about)
        found = [weight(case, code.ideal) for code in (product, first, second)]
        if all(d.exact for d in found):
            case.equal("d = d_x d_y", found[0].value, found[1].value * found[2].value, **about)
        else:
            case.leave_open("a product's distance is beyond a short search")
