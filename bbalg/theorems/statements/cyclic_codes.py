"""Cyclic codes in one variable. A ring with coprime orders counts as one, by the isomorphism."""

import itertools
import math

import numpy as np

from bbalg import cyclic, spectral
from bbalg.algebra import linalg
from bbalg.design.formulas import as_flint
from bbalg.theorems.case import Case
from bbalg.theorems.registry import check
from bbalg.theorems.routes import multiples, null_space

LINE = "one variable or coprime orders"
SEMISIMPLE_LINE = f"{LINE}, semisimple"


@check(7, "Cyclic codes are ideals", LINE, "CyclicCode, cyclic.code_lattice")
def codes_are_ideals(case: Case) -> None:
    """The linear codes closed under the cyclic shift are exactly the ideals.

    The span of a vector's rotations is compared with the ideal that it generates. Where they are
    few, the lattice of ideals is counted against the divisors of x^n - 1.
    """
    ring = case.line
    case.dense()
    for code in case.cyclic_codes(ring):
        word = sum(code.ideal.gens, ring.zero)
        rotations = np.array([np.roll(word.to_vector(), i) for i in range(ring.dim)])
        ideal = ring.ideal(word)
        span = linalg.rref(ring.field, rotations)[0]
        case.equal("dim of the rotations' span = dim <f>", len(span), ideal.dim, f=word)
        inside = all(ring.from_vector(row) in ideal for row in span[-2:])
        case.true("words of the span lie in <f>", inside, f=word)
    factors = as_flint(ring.ideal().groebner_basis()[0]).factor()[1]
    if (count := math.prod(e + 1 for _, e in factors)) <= 32 and ring.dim <= 128:
        case.equal("ideals = monic divisors of x^n - 1", len(cyclic.code_lattice(ring)), count)


@check(9, "The dual of a cyclic code", LINE, "CyclicCode.dual")
def dual_is_cyclic(case: Case) -> None:
    """The monic reciprocal of the check polynomial divides x^n - 1 and generates the dual.

    The division is done on polynomials; the dual is a kernel by linear algebra.
    """
    ring = case.line
    case.dense()
    for code in case.cyclic_codes(ring):
        reciprocal, dual = as_flint(code.check_polynomial).reverse().monic(), code.dual()
        relation = reciprocal.context().gen() ** ring.dim - 1
        case.true("h* divides x^n - 1", not relation % reciprocal, h=code.check_polynomial)
        case.true("h* / h(0) generates the dual", as_flint(dual.generator_polynomial) == reciprocal)
        kernel = null_space(ring, multiples(ring, *code.ideal.gens))
        case.equal("the dual is the kernel", multiples(ring, *dual.ideal.gens), kernel)


@check(10, "Generator and check matrices", LINE, "CyclicCode.generator_matrix, check_matrix")
def matrices(case: Case) -> None:
    """The shifts of g generate the code, and the shifts of h reversed check it.

    The banded matrices are compared with the span of all shifts of the code's own generators, and
    with its kernel.
    """
    ring = case.line
    case.dense()
    for code in case.cyclic_codes(ring):
        span, about = multiples(ring, *code.ideal.gens), {"g": code.generator_polynomial}
        for name, matrix, rows in (
            ("G", code.generator_matrix(), span),
            ("H", code.check_matrix(), null_space(ring, span)),
        ):
            case.equal(f"rows of {name}", len(matrix), len(rows), **about)
            case.equal(f"row space of {name}", linalg.rref(ring.field, matrix)[0], rows, **about)


@check(11, "The dimension of a cyclic code", LINE, "CyclicCode.check_polynomial")
def dimension(case: Case) -> None:
    """The dimension is the degree of the check polynomial.

    The polynomial is symbolic; the dimension is a rank.
    """
    ring = case.line
    case.dense()
    for code in case.cyclic_codes(ring):
        h = code.check_polynomial
        case.equal("deg h = rank", h.degree, len(multiples(ring, *code.ideal.gens)), h=h)


@check(14, "The defining set of the dual", SEMISIMPLE_LINE, "CyclicCode.dual, defining_set")
def dual_defining_set(case: Case) -> None:
    """The dual's defining set is minus the complement of the code's.

    The dual is symbolic; both sets are then found by evaluation.
    """
    ring = case.line
    case.semisimple()
    for code in case.cyclic_codes(ring):
        zeros, dual = (spectral.reduced_zero_set(c.ideal) for c in (code, code.dual()))
        case.equal("T of the dual = -(complement of T)", dual, (~zeros).scaled(-1), T=zeros)


@check(21, "Containment of cyclic codes", SEMISIMPLE_LINE, "CyclicCode.__le__")
def containment(case: Case) -> None:
    """C_1 lies in C_2 iff g_2 divides g_1, iff T_2 lies in T_1.

    Containment is symbolic, divisibility is a remainder, and the sets come from evaluation.
    """
    ring = case.line
    case.semisimple()
    codes = list(case.cyclic_codes(ring))
    codes.append(cyclic.CyclicCode(codes[0].ideal & codes[-1].ideal))
    facts = [(c, c.generator_polynomial, spectral.reduced_zero_set(c.ideal)) for c in codes]
    for (first, f, s), (second, g, t) in case.each(itertools.permutations(facts, 2)):
        others = not as_flint(f) % as_flint(g), t <= s
        case.equal("inside = (divides, more zeros)", (first <= second,) * 2, others, g_1=f, g_2=g)
