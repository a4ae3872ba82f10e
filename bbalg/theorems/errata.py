"""Claims that are false as printed. Each function computes a counterexample.

Its docstring is the result's statement.
"""

import math

import numpy as np
from flint import nmod_poly

from bbalg import spectral, structure
from bbalg.algebra import linalg
from bbalg.algebra.integers import divisors
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.codes.operators import MonomialMap
from bbalg.codes.symmetries import BlockMap
from bbalg.cyclic import CyclicCode
from bbalg.theorems.comparisons import (
    ARITHMETIC,
    CLAIMED,
    COUNTING,
    FORMULA,
    LINEAR,
    POLYNOMIALS,
    SEARCH,
    SYMBOLIC,
)
from bbalg.theorems.evidence import Evidence
from bbalg.theorems.examples import Example, code_on
from bbalg.theorems.statements.codes import LIMIT_66, SPECIAL_PRIMES
from bbalg.theorems.statements.symmetries import GROUP, module_rows


def _shift_bound(record: Evidence, ring: Ring, text: str) -> None:
    zeros = ring.orbits([3])
    chain = [3 * i for i in range(5)]
    word = ring(text)
    # A point may join after a shift that takes it outside S and all before it inside.
    joined = [
        last
        for i, last in enumerate(chain)
        if 0 not in zeros and all(point - last in zeros for point in chain[:i])
    ]
    clause = r"the exponents that are independent for $S = \{3, 6, 9, 12\}$"
    record.equal(clause, joined, chain, (COUNTING, CLAIMED), ring=ring)
    rest = CyclicCode.from_defining_set(ring, zeros).ideal.normal_form(word)
    record.equal("$c$ modulo the code with the zeros $S$", rest, 0, (SYMBOLIC, CLAIMED), c=word)
    clause = "the weight of $c$ is below the printed bound"
    record.compare(clause, word.weight, "<", len(joined), (COUNTING, FORMULA))


def _one_variable(record: Evidence) -> None:
    r"""As printed, a set that is independent for some $S$ inside the zero set of every word bounds
    the distance by its size. This is false. For $q = 2$, length 15 and $S = \{3, 6, 9, 12\}$,
    the set $S \cup \{0\}$ is independent, but $c = 1 + x^5$ is a word.
    """
    _shift_bound(record, Ring(15), "1 + x^5")


def _two_variables(record: Evidence) -> None:
    r"""As printed, a set of points that is independent for some $S$ inside the zero set of every
    word bounds the distance by its size. This is false. For $q = 2$, $\ell = 3$, $m = 5$ and the
    points $S = \{3, 6, 9, 12\}$ of $z = xy$, the set $S \cup \{0\}$ is independent, but
    $c = 1 + x$ is a word.
    """
    _shift_bound(record, Ring(3, 5), "1 + x")


def _narrow_sense(record: Evidence) -> None:
    r"""As printed, the bound covers every primitive binary BCH code of designed distance
    $2t + 1$, whatever its first zero. This is false. For length 7 and the zeros 0 and 1, so
    $t = 1$, it allows only the weight 4 in the dual, which has a word of weight 3.
    """
    code = CyclicCode.bch(7, 3, first=0)
    record.equal("the dimension of the dual", code.dual().k, 4, (SYMBOLIC, CLAIMED))
    clause = "the distance of the dual is below the only weight allowed"
    record.compare(clause, code.dual().distance().value, "<", 4, (SEARCH, FORMULA), C=code)


def exceptional_tori(limit: int) -> list[tuple[int, int]]:
    """Return the coprime odd l < m, with lm <= limit and no special prime, that allow k > 0.

    With one trinomial of each shape, a common zero needs a root u != 1 of each of x^l - 1 and
    y^m - 1 for which 1 + u is an lm-th root of unity; and that is enough.
    """
    x = nmod_poly([0, 1], 2)

    def has_root(order: int, size: int) -> bool:
        roots = (x**order - 1) // (x - 1)
        return bool(((x + 1).pow_mod(size, roots) - 1).gcd(roots).degree() > 0)

    tori = []
    for size in range(3, limit + 1, 2):
        if any(size % p == 0 for p in SPECIAL_PRIMES):
            continue
        for first in divisors(size)[1:]:
            second = size // first
            if first >= second or math.gcd(first, second) > 1:
                continue
            if has_root(first, size) and has_root(second, size):
                tori.append((first, second))
    return tori


def _trinomials(record: Evidence) -> None:
    r"""As printed, a binary code with coprime $\ell$ and $m$ and trinomials of the two stated
    shapes has $k > 0$ only if a Mersenne or outlier prime divides $\ell m$. This is false for
    $5 \times 17$, with both of the first shape, and for $23 \times 89$, with one of each.
    """
    for shapes, code, k in (
        ("both of the first shape", code_on((5, 17), "x+y8+y9", "x2+y+y16"), 16),
        ("one of each shape", code_on((23, 89), "x^7+y^49+y^50", "y^57+x^6+x^7"), 22),
    ):
        about = {"orders": code.ring.orders, "a": code.a, "b": code.b}
        record.equal(f"with {shapes}, $k$", code.k, k, (SYMBOLIC, CLAIMED), **about)
        special = sum(code.ring.dim % p == 0 for p in SPECIAL_PRIMES)
        clause = r"Mersenne and outlier primes that divide $\ell m$"
        record.equal(clause, special, 0, (COUNTING, CLAIMED))
    clause = rf"with one of each shape, all exceptions up to $\ell m = {LIMIT_66}$"
    record.equal(clause, exceptional_tori(LIMIT_66), [(23, 89)], (POLYNOMIALS, CLAIMED))


def _zero_polynomial(record: Evidence) -> None:
    r"""As printed, the metacheck distance $d_M$ is at most the weight of $a$ and that of $b$.
    This is false if one of them is 0, as for $q = 2$, $\ell = m = 3$, $a = 0$ and $b = 1 + x$.
    """
    code = code_on((3, 3), "0", "1+x")
    d = code.metachecks().distance().value
    bound = min(code.a.weight, code.b.weight)
    clause = r"$d_M > \min(\operatorname{wt} a, \operatorname{wt} b)$"
    record.compare(clause, d, ">", bound, (SEARCH, FORMULA), a=code.a, b=code.b)


def _new_checks(code: BBCode, symmetry: BlockMap) -> int:
    """Return the number of images of binary checks that are no checks."""
    d = symmetry.monomial_map()
    return sum(len({*map(tuple, d(h))} - {*map(tuple, h)}) for h in code.check_matrices())


def _tanner(record: Evidence) -> None:
    r"""As printed, every block-monomial symmetry is an automorphism of the Tanner graphs. This is
    false. For $q = 2$, $\ell = 7$, $m = 1$, $a = 1 + x$ and $b = 1 + x^3 + x^4 + x^5$, the
    multiplier 2 keeps both row spaces, but not the set of rows. Corrected: a symmetry is such an
    automorphism iff it takes checks to checks, which must be tested for each.
    """
    code = code_on((7,), "1+x", "1+x3+x4+x5")
    field = code.ring.field
    double = BlockMap(code.ring, ((2,),), False, (0, 0), False)
    for side, h, module in zip("XZ", code.check_matrices(), code.check_modules(), strict=True):
        image, _ = linalg.rref(field, double.monomial_map()(h))
        space, _ = linalg.rref(field, module_rows(module))
        clause = f"the multiplier keeps the row space of $H_{side}$"
        record.equal(clause, image, space, (LINEAR, ARITHMETIC), a=code.a, b=code.b)
    clause = "images of checks that are no checks"
    record.compare(clause, _new_checks(code, double), ">", 0, (COUNTING, CLAIMED), map=double)
    group = list(code.symmetries())
    record.equal(
        "corrected: the symmetries that take checks to checks are those reported",
        [g for g in group if not _new_checks(code, g)],
        [g for g in group if g.is_tanner],
        (COUNTING, GROUP),
    )


def _swap_is_gate(code: BBCode) -> bool:
    sigma = code.ring.group.scale(code.ring.group.all, -1)
    return structure.is_phase_gate(code, MonomialMap.of_blocks(code.ring.field, sigma, sigma, True))


def _unsigned_swap(record: Evidence) -> None:
    r"""As printed, for odd $p$ the unsigned swap $(u, v) \mapsto (\iota(v), \iota(u))$, where
    $\iota$ inverts each monomial, never gives a phase gate. This is false for $q = 3$,
    $\ell = 4$, $m = 1$, $a = x + 2x^3$ and $b = 1 + x + x^2 + x^3$. Corrected: in a semisimple
    ring with odd $p$, it gives one iff $a b = 0$.
    """
    code = code_on((4, 1), "x+2x3", "1+x+x2+x3", 3)
    a = code.a
    b = code.b
    by = (LINEAR, ARITHMETIC)
    clause = "the unsigned swap gives a phase gate"
    record.equal(clause, _swap_is_gate(code), True, (LINEAR, CLAIMED), a=a, b=b)
    record.equal("$a b$", a * b, 0, (ARITHMETIC, CLAIMED))
    others = [code.ring.from_vector(np.array(row)) for row in np.ndindex(3, 3, 3, 3)]
    gates = [f for f in record.each(others) if _swap_is_gate(BBCode(a, f))]
    clause = "corrected: for this $a$, the $b$ that give a gate are those with $a b = 0$"
    record.equal(clause, gates, [f for f in others if not a * f], by)


def _orbit_sum(record: Evidence) -> None:
    r"""As printed, the orbit sum $x + x^2 + x^4$ for $p = 2$ and length 7 is not idempotent. This
    is false. Corrected: over $\mathbb{F}_2$ every orbit sum $\sigma$ is idempotent, since
    squaring permutes its terms. The example $x + x^3$ for $p = 3$ and length 8 is right.
    """
    ring = Ring(7)
    by = (ARITHMETIC, COUNTING)
    for s in (1, 0, 3):
        total = spectral.orbit_sum(ring, s)
        clause = r"$\sigma^2 = \sigma$ over $\mathbb{F}_2$"
        if s != 1:  # the paper speaks of s = 1 alone
            clause = f"corrected: {clause}"
        record.equal(clause, total * total, total, by, s=s)
    total = spectral.orbit_sum(Ring(8, q=3), 1)
    record.compare(r"$\sigma^2 \ne \sigma$ over $\mathbb{F}_3$", total * total, "!=", total, by)


def cover_counterexamples() -> list[Cover]:
    """Return a double cover whose distance falls, and one whose distance more than doubles."""
    return [
        code_on((order, 1), *base).cover(*map(Ring(order, 2), lifted))
        for order, base, lifted in (
            (6, ("x2+x", "x5+x4+x2+x"), ("x2y+x", "x5y+x4y+x2+x")),
            (9, ("x6+x2+x+1", "x8+x4+x3+x"), ("x6+x2y+xy+y", "x8+x4y+x3+xy")),
        )
    ]


def _cover_distance(record: Evidence) -> None:
    r"""Remark 129 quotes a conjecture of Symons et al.: a cover of degree $h$ of a code with
    distance $d$ has a distance $d_h$ with $d \le d_h \le h d$. The conjecture is false on both
    sides, for $q = 2$ and $h = 2$. A $[[12, 2, 3]]$ code has a $[[24, 4, 2]]$ cover, and an
    $[[18, 2, 3]]$ code has a $[[36, 2, 7]]$ cover. This is no error of the paper, which calls the
    question open.
    """
    record.note("a refuted conjecture that the paper only quotes, and no erratum")
    for cover, falls, claimed in zip(
        cover_counterexamples(), (True, False), ((2, 4), (2, 2)), strict=True
    ):
        base = cover.base
        code = cover.code
        d = base.distance().value
        d_h = code.distance().value
        by = (SEARCH, "a search in the base")
        about = {"ring": code.ring, r"$\tilde{a}$": code.a, r"$\tilde{b}$": code.b}
        if falls:
            record.compare("$d_h < d$", d_h, "<", d, by, **about)
        else:
            record.compare("$d_h > h d$", d_h, ">", cover.degree * d, by, **about)
        images = cover.projection(code.a), cover.projection(code.b)
        clause = "the cover projects to $a$ and $b$"
        record.equal(clause, images, (base.a, base.b), (ARITHMETIC, CLAIMED), ring=base.ring)
        record.equal("$k, k_h$", (base.k, code.k), claimed, (SYMBOLIC, CLAIMED))


ERRATA: dict[int, tuple[str, Example]] = {
    25: ("Shift bound", _one_variable),
    26: ("Carlitz-Uchiyama bound", _narrow_sense),
    61: ("Shift bound in several variables", _two_variables),
    66: ("Lengths of coprime trinomial codes", _trinomials),
    100: ("Metachecks", _zero_polynomial),
    106: ("Remark on Tanner-graph automorphisms", _tanner),
    115: ("Remark on the unsigned swap", _unsigned_swap),
    124: ("Text between Remark 124 and Proposition 125", _orbit_sum),
}

# Conjectures that the paper only quotes. The result holds if the refutation does.
REFUTED: dict[int, tuple[str, Example]] = {
    129: ("A quoted conjecture on covers is false", _cover_distance),
}
