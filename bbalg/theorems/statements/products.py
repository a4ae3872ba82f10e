"""Product codes. A ring is the tensor product of its first axis and the others."""

import math
from collections.abc import Iterator

import numpy as np

from bbalg import cyclic, spectral
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.cyclic import CyclicCode
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import CERTIFICATE, FORMULA, SEARCH, SPECTRAL, SYMBOLIC
from bbalg.theorems.premises import confirm_ideal, confirmed_codes
from bbalg.theorems.registry import check, extension
from bbalg.theorems.routes import require_searchable
from bbalg.theorems.statements.bounds import FINDER_SECONDS, distance, says_nothing
from bbalg.theorems.statements.cyclic_codes import killed, some_orbits


def _require_plain(case: Case) -> None:
    ring = case.ring
    case.require(len(ring.orders) == 2 and not ring.is_twisted, "a plain torus in two variables")


def _hull(code: CyclicCode, first: Ring, second: Ring) -> tuple[CyclicCode, CyclicCode]:
    """Return the factors of the least product code around a code: its columns and its rows."""
    arrays = [g.to_vector().reshape(first.dim, second.dim) for g in code.ideal.gens]
    columns = (first.from_vector(v) for array in arrays for v in array.T if v.any())
    rows = (second.from_vector(v) for array in arrays for v in array if v.any())
    return CyclicCode(first.ideal(*columns)), CyclicCode(second.ideal(*rows))


def _factors(case: Case) -> Iterator[tuple[CyclicCode, CyclicCode]]:
    """Yield the factors around the subject's own codes and then drawn ones."""
    ring = case.ring
    first = Ring(ring.orders[0], q=ring.q)
    second = Ring(*ring.orders[1:] or (1,), q=ring.q)
    own = (_hull(code, first, second) for code in confirmed_codes(case, case.own_codes(ring)))
    drawn = zip(case.drawn_codes(first), list(case.drawn_codes(second))[::-1], strict=True)
    for pair in case.instances(own, drawn):
        for code in pair:
            confirm_ideal(case, code.ideal)
        if not all(code.k for code in pair):
            case.skip("the zero code")
        elif not any(code.ideal.codim for code in pair):
            case.skip("the whole ring")
        else:
            yield pair


def _strips(ring: Ring, first: OrbitSet, second: OrbitSet) -> OrbitSet:
    mask = np.logical_or.outer(first.mask, second.mask).ravel()
    return ring.grid.select(mask[ring.grid.representatives])


def _zeros_are_strips(case: Case, first: CyclicCode, second: CyclicCode) -> None:
    product = first.product(second)
    ring = product.ring
    among = some_orbits(case, product.ring)
    table = ring.idempotents()
    case.equal(
        r"$Z(g_x g_y) = (Z_x \times \mathbb{Z}_m) \cup (\mathbb{Z}_{\ell} \times Z_y)$"
        if ring.is_semisimple
        else "$Z(g_x g_y)$ is the union of the strips through $Z_x$ and $Z_y$",
        ring.orbits([orbit for orbit in case.each(among) if table[orbit] not in product]),
        _strips(ring, *(spectral.reduced_zero_set(c.ideal) for c in (first, second))) & among,
        (SYMBOLIC, SPECTRAL),
        C_x=first.ideal,
        C_y=second.ideal,
    )
    if not ring.is_semisimple:
        case.equal(
            "$T(g_x g_y)$ is the union of the strips through $T_x$ and $T_y$",
            killed(case, product, among),
            _strips(ring, first.null_orbits, second.null_orbits) & among,
            (SYMBOLIC, "evaluating the annihilators of the factors"),
            C_x=first.ideal,
            C_y=second.ideal,
        )


@check(136, "Zeros of a product code", "two variables, semisimple", "CyclicCode.product")
def product_zeros(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$. Let $g_x(x)$ and $g_y(y)$ generate the cyclic codes $C_x$ and
    $C_y$, and have the zero sets $Z_x \subseteq \mathbb{Z}_{\ell}$ and
    $Z_y \subseteq \mathbb{Z}_m$. The zero set of their product in $R$ consists of full strips:
    $Z(g_x g_y) = (Z_x \times \mathbb{Z}_m) \cup (\mathbb{Z}_{\ell} \times Z_y)$.

    The product's zeros are the orbits whose idempotent its ideal lacks; each factor is evaluated on
    its own axis. The subject's own instances are the least product codes around its ideals.
    """
    _require_plain(case)
    case.semisimple()
    for first, second in _factors(case):
        _zeros_are_strips(case, first, second)


@extension(136, "Zeros and zero components of a product code")
def product_zeros_in_any_ring(case: Case) -> None:
    r"""Write $R = R_x \otimes R_y$, where $R_x$ belongs to the first cyclic factor of the group of
    monomials and $R_y$ to the others. For an element $g$, let $Z(g)$ hold the points of the reduced
    grid at which it vanishes, and $T(g)$ the orbits with $e_O g = 0$. Let $g_x \in R_x$ have the
    sets $Z_x, T_x$, and $g_y \in R_y$ the sets $Z_y, T_y$. Then $Z(g_x g_y)$ is the union of the
    full strips through $Z_x$ and $Z_y$, and $T(g_x g_y)$ that of the strips through $T_x$ and
    $T_y$. The same holds for ideals $C_x$ and $C_y$ in place of the elements.

    The product is tested with the idempotents; each factor, and its annihilator, is evaluated on
    its own grid. In a semisimple ring $T = Z$.

    Proof. Over a splitting field, $R_x$ and $R_y$ are products of local rings $A_i$ and $B_j$, one
    for each point, and $R$ is the product of the $A_i \otimes B_j$. The part of $g_x g_y$ at
    $(i, j)$ is the tensor product of the parts of $g_x$ at $i$ and of $g_y$ at $j$, so it is zero
    exactly if one of them is. Its value is the product of their values, which lie in a field. For
    ideals, apply this to all pairs of generators.
    """
    for first, second in _factors(case):
        _zeros_are_strips(case, first, second)


def _parameters(case: Case) -> None:
    require_searchable(case, case.ring)
    for pair in _factors(case):
        first, second = pair
        product = first.product(second)
        about = {"C_x": first.ideal, "C_y": second.ideal}
        clause = r"$\dim C = \dim C_x \cdot \dim C_y$"
        case.equal(clause, product.k, first.k * second.k, (SYMBOLIC, FORMULA), **about)
        found, *parts = (distance(case, code) for code in (product, *pair))
        if not all(d.exact for d in (found, *parts)):
            case.leave_open(f"the distance of the product, a {product}, is beyond a short search")
            continue
        clause = "$d(C) = d(C_x) d(C_y)$"
        by = (SEARCH, "searches in the factors")
        case.equal(clause, found.value, math.prod(d.value for d in parts), by, **about)
        designed = math.prod(cyclic.strip_bound(code, FINDER_SECONDS).bound for code in pair)
        if not says_nothing(case, product, designed):
            clause = r"$d(C) \ge \delta_x \delta_y$"
            case.compare(clause, found.value, ">=", designed, (SEARCH, CERTIFICATE), **about)


@check(137, "Parameters of a product code", "two variables", "CyclicCode.product")
def product_parameters(case: Case) -> None:
    r"""Let $C_x = \langle g_x\rangle$ and $C_y = \langle g_y\rangle$ be cyclic codes of lengths
    $\ell$ and $m$. Their product $C = \langle g_x(x) g_y(y)\rangle$ in $R$ has
    $\dim C = \dim C_x \cdot \dim C_y$ and $d(C) = d(C_x) d(C_y)$. So lower bounds $\delta_x$ and
    $\delta_y$ on the factors, such as BCH bounds, give $d(C) \ge \delta_x \delta_y$.

    Dimensions are symbolic, in three different rings; the three distances are searched. The
    subject's own instances are the least product codes around its ideals.
    """
    _require_plain(case)
    _parameters(case)


@extension(137, "Parameters of a product code on any group")
def product_parameters_in_any_ring(case: Case) -> None:
    r"""Write $R = R_x \otimes R_y$, where $R_x$ belongs to the first cyclic factor of the group of
    monomials and $R_y$ to the others. For ideals $C_x$ of $R_x$ and $C_y$ of $R_y$, the ideal
    $C = C_x \otimes C_y$ has $\dim C = \dim C_x \cdot \dim C_y$ and $d(C) = d(C_x) d(C_y)$. So
    lower bounds $\delta_x$ and $\delta_y$ on the factors give $d(C) \ge \delta_x \delta_y$.

    Dimensions are symbolic, in three different rings; the three distances are searched.

    Proof. Products of basis vectors are a basis of $C$. A word is a matrix with its columns in
    $C_x$ and its rows in $C_y$. A nonzero column meets at least $d(C_x)$ nonzero rows, each of
    weight at least $d(C_y)$. The product of two lightest words attains this.
    """
    _parameters(case)
