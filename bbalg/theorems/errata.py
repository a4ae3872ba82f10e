"""Statements that are false as printed. Each function computes a counterexample."""

import math
from collections.abc import Callable

from flint import nmod_poly

from bbalg import spectral, structure
from bbalg.algebra.integers import divisors
from bbalg.algebra.ring import Ring
from bbalg.codes.operators import MonomialMap
from bbalg.cyclic import CyclicCode
from bbalg.theorems.evidence import Evidence
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements.codes import LIMIT_66, SPECIAL_PRIMES


def _shift_bound(ring: Ring, word: str) -> Callable[[Evidence], None]:
    def counterexample(record: Evidence) -> None:
        zeros, chain = ring.orbits([3]), [3 * i for i in range(5)]
        # Each point may join after a shift that takes it outside S and all before it inside.
        independent = all(
            0 not in zeros and all(point - last in zeros for point in chain[:i])
            for i, last in enumerate(chain)
        )
        record.true(
            "z^0, z^3, ..., z^12 are independent for S = {3, 6, 9, 12}", independent, ring=ring
        )
        code = CyclicCode.from_defining_set(ring, zeros)
        record.true(
            "so the printed form gives d >= 5, but this is a word of C(S)", word in code, word=word
        )

    return counterexample


def _narrow_sense(record: Evidence) -> None:
    dual = CyclicCode.bch(7, 3, first=0).dual()
    d = dual.distance().value
    record.true(
        f"the BCH code of length 7 with zeros 0, 1 has delta = 3, so t = 1; its dual has a word of "
        f"weight {d}, where the printed form allows only 4",
        d != 4,
    )


def exceptional_tori(limit: int) -> list[tuple[int, int]]:
    """Return the coprime odd l < m, with lm <= limit and no special prime, that allow k > 0.

    With one trinomial of each shape, a common zero needs a root u != 1 of each of x^l - 1 and
    y^m - 1 for which 1 + u is an lm-th root of unity; and that is enough.
    """
    x = nmod_poly([0, 1], 2)

    def has_root(order: int, size: int) -> bool:
        roots = (x**order - 1) // (x - 1)
        return bool(((x + 1).pow_mod(size, roots) - 1).gcd(roots).degree() > 0)

    return [
        (first, size // first)
        for size in range(3, limit + 1, 2)
        if all(size % p for p in SPECIAL_PRIMES)
        for first in divisors(size)[1:]
        if first**2 < size and math.gcd(first, size // first) == 1
        if has_root(first, size) and has_root(size // first, size)
    ]


def _trinomials(record: Evidence) -> None:
    for shapes, code in (
        ("both of the first shape", code_on((5, 17), "x+y8+y9", "x2+y+y16")),
        ("one of each shape", code_on((23, 89), "x^7+y^49+y^50", "y^57+x^6+x^7")),
    ):
        special = any(code.ring.dim % p == 0 for p in SPECIAL_PRIMES)
        claim = f"{shapes}: k = {code.k}, but no Mersenne or outlier prime divides {code.ring.dim}"
        record.true(claim, code.k > 0 and not special, orders=code.ring.orders, a=code.a, b=code.b)
    record.equal(
        f"with one of each shape, all exceptions up to lm = {LIMIT_66}",
        exceptional_tori(LIMIT_66),
        [(23, 89)],
    )


def _zero_polynomial(record: Evidence) -> None:
    code = code_on((3, 3), "0", "1+x")
    d = code.metachecks().distance().value
    record.true(
        f"a = 0, b = 1 + x on 3 x 3: d_M = {d}, above min(wt a, wt b) = 0", d > code.a.weight
    )


def _tanner(record: Evidence) -> None:
    code = code_on((7, 1), "1+x", "1+x3+x4+x5")
    odd = next((g for g in code.symmetries() if not g.is_tanner), None)
    record.true("a symmetry is no Tanner-graph automorphism", odd, l=7, a=code.a, b=code.b, map=odd)
    assert odd is not None
    rows = code.check_matrices()[0]
    new = {*map(tuple, odd.monomial_map()(rows))} - {*map(tuple, rows)}
    record.true(f"it takes {len(new)} X checks to sums of checks that are no checks", new)


def _unsigned_swap(record: Evidence) -> None:
    code = code_on((4, 1), "x+2x3", "1+x+x2+x3", 3)
    group = code.ring.group
    sigma = group.scale(group.all, -1)
    valid = structure.is_phase_gate(
        code, MonomialMap.of_blocks(code.ring.field, sigma, sigma, True)
    )
    record.true("the unsigned swap gives a phase gate", valid, q=3, l=4, a=code.a, b=code.b)
    record.equal("ab", code.a * code.b, 0)


def _orbit_sum(record: Evidence) -> None:
    binary, ternary = spectral.orbit_sum(Ring(7), 1), spectral.orbit_sum(Ring(8, q=3), 1)
    record.equal("over F_2, the orbit sum of {1, 2, 4} is its own square", binary * binary, binary)
    record.true(
        "the example over F_3 is right: x + x^3 is not idempotent", ternary * ternary != ternary
    )


ERRATA: dict[int, tuple[str, Callable[[Evidence], None]]] = {
    25: ("Shift bound", _shift_bound(Ring(15), "1 + x^5")),
    26: ("Carlitz-Uchiyama bound", _narrow_sense),
    61: ("Shift bound in several variables", _shift_bound(Ring(3, 5), "1 + x")),
    66: ("Lengths of coprime trinomial codes", _trinomials),
    100: ("Metachecks", _zero_polynomial),
    106: ("Remark on Tanner-graph automorphisms", _tanner),
    115: ("Remark on the unsigned swap", _unsigned_swap),
    124: ("Text between Remark 124 and Proposition 125", _orbit_sum),
}
