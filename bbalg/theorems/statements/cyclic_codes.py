"""Cyclic codes in one variable. A ring with coprime orders counts as one, by the isomorphism."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from bbalg import cyclic, spectral
from bbalg.algebra import linalg
from bbalg.algebra.element import Element, collect
from bbalg.algebra.field import Array
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.cyclic import CyclicCode
from bbalg.design.formulas import as_flint
from bbalg.runtime.errors import LimitError
from bbalg.theorems.case import MAX_MATRIX, Case
from bbalg.theorems.comparisons import CLAIMED, LINEAR, POLYNOMIALS, SPECTRAL, SYMBOLIC
from bbalg.theorems.places import AXES, REDUCED_AXES
from bbalg.theorems.premises import confirmed_codes
from bbalg.theorems.registry import carry_over, check, extension
from bbalg.theorems.routes import multiples, null_space

LINE = "one variable or coprime orders"
SEMISIMPLE_LINE = f"{LINE}, semisimple"

MAX_ORBITS = 24  # whose idempotents are tried on a code
MAX_LISTED_IDEALS = 32
MAX_LISTED_LENGTH = 128  # of a ring whose ideals are listed


def some_codes(case: Case, ring: Ring) -> Iterator[CyclicCode]:
    """Yield what ``case.cyclic_codes`` does; on each of several axes, half of the drawn codes."""
    drawn = itertools.islice(case.drawn_codes(ring), 2 if case.other_rings else None)
    return confirmed_codes(case, case.instances(case.own_codes(ring), drawn))


def some_orbits(case: Case, ring: Ring) -> OrbitSet:
    """Return all orbits if they are few, or else a sample."""
    return ring.orbits(list(case.sample(ring.orbits().representatives, MAX_ORBITS, "orbits")))


def killed(case: Case, code: CyclicCode, among: OrbitSet) -> OrbitSet:
    """Return those of the orbits whose idempotent, found by factoring, annihilates the code."""
    table = code.ring.idempotents()
    gens = code.ideal.gens
    pairs = ((orbit, table[orbit]) for orbit in case.each(among))
    return code.ring.orbits([orbit for orbit, e in pairs if not any(e * g for g in gens)])


def _element(ring: Ring, polynomial: Any) -> Element:
    values = np.array([ring.field.from_flint(c) for c in polynomial.coeffs()], np.int64)
    return collect(ring, np.arange(len(values)) % ring.dim, values)


def _span(code: CyclicCode) -> Array:
    return multiples(code.ring, *code.ideal.gens)


def _whole_ring(case: Case) -> Ring:
    """Return the ring, unless the shifts of an ideal's many generators would fill the memory."""
    if case.ring.dim > MAX_MATRIX:
        raise LimitError(f"one side needs dense matrices, limited here to {MAX_MATRIX} monomials")
    return case.ring


def _spans_are_ideals(case: Case, ring: Ring) -> None:
    axes = tuple(range(len(ring.orders)))
    by = (LINEAR, SYMBOLIC)
    for code in some_codes(case, ring):
        word = sum(code.ideal.gens, ring.zero)
        if not word:
            case.skip("the zero word")
            continue
        array = word.to_vector().reshape(ring.orders)
        ideal = ring.ideal(word)
        shifts = [np.roll(array, step, axes).ravel() for step in np.ndindex(ring.orders)]
        span = linalg.rref(ring.field, np.array(shifts))[0]
        clause = r"the shifts of $f$ have rank $\dim \langle f\rangle$"
        case.equal(clause, len(span), ideal.dim, by, f=word)
        clause = r"the shifts of $f$ span $\langle f\rangle$, in echelon form"
        case.equal(clause, span, ideal.generator_matrix(), by, f=word)


@check(7, "Cyclic codes are ideals", LINE, "Ring.ideal, cyclic.code_lattice")
def codes_are_ideals(case: Case) -> None:
    r"""Read a vector of length $n$ as the coefficients of an element of
    $\mathbb{F}_q[x]/\langle x^n - 1\rangle$. The linear codes that are closed under the cyclic
    shift are then exactly the ideals.

    The span of a vector's rotations is compared with the ideal that it generates. Where they are
    few, the ideals are listed and counted against the monic divisors of $x^n - 1$.
    """
    ring = case.line
    case.dense()
    _spans_are_ideals(case, ring)
    factors = as_flint(ring.ideal().groebner_basis()[0]).factor()[1]
    count = math.prod(e + 1 for _, e in factors)
    if count <= MAX_LISTED_IDEALS and ring.dim <= MAX_LISTED_LENGTH:
        clause = "there are as many ideals as monic divisors of $x^n - 1$"
        case.equal(clause, len(cyclic.code_lattice(ring)), count, (SYMBOLIC, POLYNOMIALS))


@extension(7, "Shift-invariant codes are ideals")
def codes_are_ideals_in_any_ring(case: Case) -> None:
    r"""Read the elements of $R$ as arrays of coefficients. The linear codes that are closed under
    the cyclic shift along every axis are exactly the ideals of $R$.

    The span of all shifts of an array is compared with the ideal that it generates.

    Proof. The shift along an axis is multiplication by its variable. The monomials are products of
    the variables and span $R$, so a subspace is closed under the shifts exactly if it is closed
    under multiplication by $R$.
    """
    _spans_are_ideals(case, _whole_ring(case))


def _dual_is_kernel(case: Case, code: CyclicCode) -> None:
    case.equal(
        r"$\iota(\operatorname{ann} C) = C^{\perp}$, in echelon form",
        code.dual().ideal.generator_matrix(),
        null_space(code.ring, _span(code)),
        (SYMBOLIC, LINEAR),
        C=code.ideal,
    )


@check(9, "The dual of a cyclic code", LINE, "CyclicCode.dual")
def dual_is_cyclic(case: Case) -> None:
    r"""Let $h$ divide $x^n - 1$, and let $h^{\ast}(x) = x^{\deg h} h(1/x)$. Then $h^{\ast}/h(0)$
    divides $x^n - 1$ too. So the dual of the cyclic code $C$ with check polynomial $h$ is cyclic:
    it is $\langle h^{\ast}\rangle = \iota(\operatorname{ann} C)$, where $\iota(x) = x^{-1}$.

    The division is done on polynomials; the dual is a kernel by linear algebra.
    """
    ring = case.line
    case.dense()
    for code in some_codes(case, ring):
        h = code.check_polynomial
        reciprocal = as_flint(h).reverse().monic()
        rest = _element(ring, (reciprocal.context().gen() ** ring.dim - 1) % reciprocal)
        case.equal(r"$(x^n - 1) \bmod h^{\ast} = 0$", rest, ring.zero, (POLYNOMIALS, CLAIMED), h=h)
        case.equal(
            r"$\langle h^{\ast}\rangle = \iota(\operatorname{ann} C)$",
            ring.ideal(_element(ring, reciprocal)),
            code.dual().ideal,
            ("reversing the coefficients", SYMBOLIC),
            h=h,
        )
        _dual_is_kernel(case, code)


@extension(9, "The dual of an ideal from its annihilator")
def dual_in_any_ring(case: Case) -> None:
    r"""The Euclidean dual of an ideal $C$ of $R$ is again an ideal:
    $C^{\perp} = \iota(\operatorname{ann} C)$, where $\iota$ inverts every variable.

    The annihilator is symbolic; the dual is a kernel by linear algebra.

    Proof. The coefficient of a monomial $u$ in $c \iota(f)$ is the dot product of $u^{-1} c$ with
    $f$. As $C$ is closed under multiplication by monomials, $f$ is orthogonal to $C$ exactly if
    $c \iota(f) = 0$ for all $c \in C$. The automorphism $\iota$ takes ideals to ideals.
    """
    for code in some_codes(case, _whole_ring(case)):
        _dual_is_kernel(case, code)


@check(10, "Generator and check matrices", LINE, "CyclicCode.generator_matrix, check_matrix")
def matrices(case: Case) -> None:
    r"""Let $C$ be a cyclic code of length $n$ with generator polynomial $g$, and with check
    polynomial $h$ of degree $k$. The first $k$ shifts of the coefficients of $g$ are the rows of a
    generator matrix $G$ of $C$. The first $n - k$ shifts of the coefficients of $h$, in reverse
    order, are the rows of a parity-check matrix $H$.

    The banded matrices are built from the symbolic $g$ and $h$. They are compared with the span of
    all shifts of the code's own generators, and with its kernel.
    """
    ring = case.line
    by = (SYMBOLIC, LINEAR)
    case.dense()
    for code in some_codes(case, ring):
        span = _span(code)
        g = code.generator_polynomial
        for name, space, matrix, rows in (
            ("G", "C", code.generator_matrix(), span),
            ("H", r"C^{\perp}", code.check_matrix(), null_space(ring, span)),
        ):
            case.equal(rf"${name}$ has $\dim {space}$ rows", len(matrix), len(rows), by, g=g)
            clause = f"the rows of ${name}$ span ${space}$, in echelon form"
            case.equal(clause, linalg.rref(ring.field, matrix)[0], rows, by, g=g)


@check(11, "The dimension of a cyclic code", LINE, "CyclicCode.check_polynomial")
def dimension(case: Case) -> None:
    r"""A cyclic code $C = \langle g\rangle$ of length $n$, with check polynomial
    $h = (x^n - 1)/g$, is a linear code of dimension $\deg h$ over $\mathbb{F}_q$.

    The polynomial is symbolic; the dimension is a rank.
    """
    ring = case.line
    case.dense()
    for code in some_codes(case, ring):
        h = code.check_polynomial
        case.equal(r"$\deg h = \dim C$", h.degree, len(_span(code)), (SYMBOLIC, LINEAR), h=h)


@extension(11, "The dimension of an ideal from its annihilator")
def dimension_in_any_ring(case: Case) -> None:
    r"""The dimension of an ideal $C$ of $R$ is the number of standard monomials of its check ideal
    $\operatorname{ann} C$. In one variable these are the $x^i$ with $i < \deg h$, for the check
    polynomial $h$.

    The standard monomials come from a Groebner basis; the dimension is a rank.

    Proof. The standard monomials are a basis of $R/\operatorname{ann} C$. Its dimension is $\dim C$
    by Proposition 5, which holds in every ring.
    """
    for code in some_codes(case, _whole_ring(case)):
        case.equal(
            r"$\operatorname{ann} C$ has $\dim C$ standard monomials",
            len(code.ideal.annihilator().standard_exponents()),
            len(_span(code)),
            (SYMBOLIC, LINEAR),
            C=code.ideal,
        )


@check(14, "The defining set of the dual", SEMISIMPLE_LINE, "CyclicCode.dual")
def dual_defining_set(case: Case) -> None:
    r"""Let $\gcd(q, n) = 1$, and let $\alpha$ be a primitive $n$-th root of unity. The defining set
    $T(C)$ of a cyclic code $C$ of length $n$ holds the $i \in \mathbb{Z}_n$ for which every word
    vanishes at $\alpha^i$. That of the dual is $T(C^{\perp}) = \{-i \colon i \notin T(C)\}$.

    The dual is symbolic, and its zeros are the orbits whose idempotent annihilates it. The code's
    own zeros are found by evaluation.
    """
    ring = case.line
    case.semisimple()
    among = some_orbits(case, ring)
    for code in some_codes(case, ring):
        zeros = spectral.reduced_zero_set(code.ideal)
        case.equal(
            r"$T(C^{\perp}) = -(\mathbb{Z}_n \setminus T(C))$",
            killed(case, code.dual(), among),
            (~zeros).scaled(-1) & among,
            (SYMBOLIC, SPECTRAL),
            C=code.ideal,
        )


@check(21, "Containment of cyclic codes", SEMISIMPLE_LINE, "CyclicCode.__le__")
def containment(case: Case) -> None:
    r"""Let $\gcd(q, n) = 1$, and let the cyclic codes $C_1, C_2$ of length $n$ have the generator
    polynomials $g_1, g_2$ and the defining sets $T_1, T_2$. Then $C_1 \subseteq C_2$,
    $g_2 \mid g_1$ and $T_2 \subseteq T_1$ are equivalent.

    Containment is symbolic, divisibility is a remainder, and the sets come from evaluation. Each
    code is set against its annihilator, and against its sum with the code before it.
    """
    ring = case.line
    case.semisimple()
    before = ring.ideal()
    for code in some_codes(case, ring):
        for other in map(CyclicCode, (code.ideal.annihilator(), code.ideal + before)):
            f = code.generator_polynomial
            g = other.generator_polynomial
            inside = code <= other
            divides = not as_flint(f) % as_flint(g)
            more = spectral.reduced_zero_set(other.ideal) <= spectral.reduced_zero_set(code.ideal)
            for clause, right, route in (
                (r"$C_1 \subseteq C_2 \iff g_2 \mid g_1$", divides, POLYNOMIALS),
                (r"$C_1 \subseteq C_2 \iff T_2 \subseteq T_1$", more, SPECTRAL),
            ):
                case.equal(clause, inside, right, (SYMBOLIC, route), g_1=f, g_2=g)
        before = code.ideal


carry_over([10], AXES)
carry_over([14, 21], REDUCED_AXES)
