"""Bounds on the distance of cyclic codes. Each is set against a search that knows no bound."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from bbalg import cyclic, spectral
from bbalg.algebra.integers import units
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.cyclic import Certificate, CyclicCode
from bbalg.cyclic.certificates import Independent, Shift, Split
from bbalg.cyclic.runs import run_lengths
from bbalg.cyclic.weights import Question, ideal_problem
from bbalg.minweight.distance import Distance
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import (
    AT_LEAST,
    CERTIFICATE,
    COUNTING,
    FORMULA,
    SEARCH,
    SPECTRAL,
    SYMBOLIC,
)
from bbalg.theorems.places import REDUCED_AXES
from bbalg.theorems.premises import confirmed_codes
from bbalg.theorems.registry import carry_over, check, extension
from bbalg.theorems.results import RING
from bbalg.theorems.routes import SEARCH_SECONDS, require_searchable, search, selected
from bbalg.theorems.statements.cyclic_codes import (
    SEMISIMPLE_LINE,
    killed,
    some_codes,
    some_orbits,
)

FINDER_SECONDS = 0.1
OWN_SECONDS = 1.0  # for a search on which the verdict depends

# The Hartmann-Tzeng bound beats the BCH bound on the first code, and the Roos bound on both.
EXERCISES: list[CyclicCode] = [
    CyclicCode.from_generator(Ring(17)("1 + x^3 + x^4 + x^5 + x^8")),
    CyclicCode.from_generator(Ring(21)("x^14 + x^13 + x^9 + x^8 + x^7 + x^5 + x^4 + x^3 + 1")),
]

Bound = Callable[[Case, CyclicCode, OrbitSet], None]  # tests a bound on a code with these zeros


def distance(case: Case, code: CyclicCode, enough: float = math.inf) -> Distance:
    """Return what a short search proves; it is longer for the user's own code."""
    problem = ideal_problem(Question(code.ideal, code.ring.ideal()))
    found = search(case, problem, enough, OWN_SECONDS if case.given else SEARCH_SECONDS)
    has_words = any(code.ideal.gens)
    case.premise(
        "the code has a nonzero word", found.lower < math.inf, has_words, (SEARCH, SYMBOLIC)
    )
    return found


def says_nothing(case: Case, code: CyclicCode, bound: float) -> bool:
    """Return whether a bound is true of the code whatever its words are, and note that."""
    if not code.k:
        case.skip("the zero code")
    elif bound <= 1:
        case.skip("the bound 1")
    return not code.k or bound <= 1


def _reaches(
    case: Case, clause: str, code: CyclicCode, bound: float, route: str, **about: object
) -> Distance:
    """Record that a search proves the bound or refutes it; one that ran out decides nothing."""
    found = distance(case, code, bound)
    if found.lower < bound <= found.upper:
        case.leave_open(f"d >= {bound} for the {code} is beyond a short search")
    else:
        refuted = found.upper < bound
        side = found.upper if refuted else found.lower
        by = (SEARCH if found.exact or refuted else AT_LEAST, route)
        case.compare(clause, side, ">=", bound, by, C=code.ideal, **about)
    return found


def _same_zeros(case: Case, code: CyclicCode, zeros: OrbitSet, route: str) -> None:
    among = some_orbits(case, code.ring)
    left = killed(case, code, among)
    clause = r"$\{O \colon e_O C = 0\} = T$"
    case.equal(clause, left, zeros & among, (SYMBOLIC, route), C=code.ideal)


def _certified(
    case: Case, clause: str, code: CyclicCode, zeros: OrbitSet, certificate: Certificate
) -> Distance | None:
    """Test a certificate's bound, and return what the search found if there was one to make."""
    if says_nothing(case, code, certificate.bound):
        return None
    _same_zeros(case, code, zeros, SPECTRAL)
    return _reaches(case, clause, code, certificate.bound, CERTIFICATE, by=str(certificate))


def _as_printed(case: Case, ring: Ring, bound: Bound) -> None:
    case.semisimple()
    require_searchable(case, ring)
    for code in some_codes(case, ring):
        bound(case, code, spectral.reduced_zero_set(code.ideal))


def _bch(case: Case, code: CyclicCode, zeros: OrbitSet) -> None:
    _certified(case, r"$d(C) \ge \delta$", code, zeros, cyclic.bch_bound(zeros, FINDER_SECONDS))


@check(17, "BCH bound", SEMISIMPLE_LINE, "cyclic.bch_bound")
def bch(case: Case) -> None:
    r"""Let $C$ be a cyclic code of length $n$, with $\gcd(q, n) = 1$. If its defining set $T$ holds
    a run of $\delta - 1$ consecutive residues modulo $n$, for some choice of the primitive root,
    then $d(C) \ge \delta$.

    The zeros are found by evaluation, and confirmed by the idempotents $e_O$ of the orbits. The run
    is read off them; an exhaustive search then finds no lighter word.
    """
    _as_printed(case, case.line, _bch)


def _own_designs(case: Case, ring: Ring) -> Iterator[tuple[int, int]]:
    """Yield the designed distance and first zero of the own codes that a longest run defines."""
    for code in confirmed_codes(case, case.own_codes(ring)):
        zeros = spectral.reduced_zero_set(code.ideal)
        nonzeros = ~zeros
        if nonzeros:
            lengths = run_lengths(zeros.mask)
            first = int(lengths.argmax())
            length = int(lengths.max())
            if ring.orbits(range(first, first + length)) == zeros:
                yield length + 1, first


@check(18, "Designed distance", SEMISIMPLE_LINE, "CyclicCode.bch")
def designed_distance(case: Case) -> None:
    r"""Let $\gcd(q, n) = 1$. Let $C$ be a BCH code of length $n$ and designed distance $\delta$:
    its defining set $T$ is the union of the Frobenius orbits through $c, \dots, c + \delta - 2$,
    for some $c$. Then $d(C) \ge \delta$.

    Codes are built for a sample of designed distances and first zeros, and for the subject's own
    codes where they are BCH codes. The idempotents $e_O$ confirm the zeros before a search.
    """
    ring = case.line
    case.semisimple()
    require_searchable(case, ring)
    small = range(min(2, ring.dim), min(ring.dim, 8) + 1)
    deltas = case.sample(small, 4, "small designed distances")
    drawn = ((delta, case.random.randrange(ring.dim)) for delta in deltas)
    for delta, first in case.instances(_own_designs(case, ring), drawn):
        code = CyclicCode.bch(ring.dim, delta, ring.q, first)
        zeros = ring.orbits(range(first, first + delta - 1))
        case.premise("$k$ of a BCH code", code.k, ring.dim - zeros.size, (SYMBOLIC, "the design"))
        if says_nothing(case, code, delta):
            continue
        _same_zeros(case, code, zeros, "the design")
        _reaches(case, r"$d(C) \ge \delta$", code, delta, "the design", c=first)


def _beyond_bch(find: Callable[[OrbitSet, float], Certificate]) -> Bound:
    def bound(case: Case, code: CyclicCode, zeros: OrbitSet) -> None:
        found = find(zeros, FINDER_SECONDS)
        plain = cyclic.bch_bound(zeros, FINDER_SECONDS)
        _certified(case, r"$d(C) \ge \delta + s$", code, zeros, found)
        if says_nothing(case, code, plain.bound):
            return
        clause = r"$\delta + s \ge \delta_{\mathrm{BCH}}$"
        by = (CERTIFICATE, "the longest run")
        case.compare(clause, found.bound, ">=", plain.bound, by, T=zeros)
        if found.bound > plain.bound:
            case.note(f"the bound {found.bound} beats the BCH bound {plain.bound} on the {code}")

    return bound


@check(23, "Hartmann-Tzeng bound", SEMISIMPLE_LINE, "cyclic.hartmann_tzeng_bound")
def hartmann_tzeng(case: Case) -> None:
    r"""Let $C$ be a cyclic code of length $n$, with $\gcd(q, n) = 1$, and let $\delta \ge 2$ and
    $s \ge 0$. Let its defining set $T$ hold $c + i m_1 + j m_2$ for all $0 \le i \le \delta - 2$
    and $0 \le j \le s$, where $\gcd(m_1, n) = 1$ and $\gcd(m_2, n) < \delta$. Then
    $d(C) \ge \delta + s$.

    The runs are read off the zeros, which the idempotents $e_O$ confirm; an exhaustive search then
    finds no lighter word. The bound is also set against the BCH bound $\delta_{\mathrm{BCH}}$.
    """
    _as_printed(case, case.line, _beyond_bch(cyclic.hartmann_tzeng_bound))


@check(24, "Roos bound", SEMISIMPLE_LINE, "cyclic.roos_bound")
def roos(case: Case) -> None:
    r"""Let $C$ be a cyclic code of length $n$, with $\gcd(q, n) = 1$. Let
    $0 = i_0 < \dots < i_s \le \delta + s - 2$, so that at most $\delta - 2$ integers are skipped.
    Let the defining set $T$ hold $c + j m_1 + i_r m_2$ for all $0 \le j \le \delta - 2$ and
    $0 \le r \le s$, where $m_1 = m_2 = 1$, or more generally both are coprime to $n$. Then
    $d(C) \ge \delta + s$.

    The runs are read off the zeros, which the idempotents $e_O$ confirm; an exhaustive search then
    finds no lighter word. The bound is also set against the BCH bound $\delta_{\mathrm{BCH}}$.
    """
    _as_printed(case, case.line, _beyond_bch(cyclic.roos_bound))


def _shift(case: Case, code: CyclicCode, zeros: OrbitSet) -> None:
    certificate = cyclic.shift_bound(zeros, FINDER_SECONDS)
    if zeros and certificate.bound == 1 and case.given:
        certificate = cyclic.shift_bound(zeros, OWN_SECONDS)
    if zeros and certificate.bound == 1:  # a code with a zero has independent sets of size 2
        case.leave_open(f"no independent sets for the {code} were found in time")
        return
    found = _certified(case, r"$d(C) \ge D$", code, zeros, certificate)
    if found is None or found.witness is None or not isinstance(certificate, Shift):
        return
    word = code.ring.from_vector(found.witness)
    node = certificate.cases
    exact = CyclicCode.from_generator(word).null_orbits
    while isinstance(node, Split):
        node = node.if_zero if node.point in exact else node.if_nonzero
    if isinstance(node, Independent) and len(node.points) > 1:
        clause = r"$\operatorname{wt} f \ge \lvert A\rvert$"
        by = (COUNTING, CERTIFICATE)
        case.compare(clause, word.weight, ">=", len(node.points), by, f=word, A=node.points)


@check(25, "Shift bound", SEMISIMPLE_LINE, "cyclic.shift_bound")
def shift(case: Case) -> None:
    r"""Let $S$ be the set of all zeros of a polynomial $f \ne 0$, and let $A$ be independent for
    $S$ in the sense of van Lint and Wilson. Then $\operatorname{wt} f \ge \lvert A\rvert$.
    Corrected consequence: let $C$ be a cyclic code of length $n$ with $\gcd(q, n) = 1$. If the
    exact zero set of each nonzero word has an independent set of size $D$, then $d(C) \ge D$. A
    subset of the zeros, such as the defining set $T$, does not suffice.

    The certificate covers every zero set by cases; an exhaustive search finds no lighter word. The
    lightest word that it meets is set against the independent set of its own case.
    """
    _as_printed(case, case.line, _shift)


@check(26, "Carlitz-Uchiyama bound", "q = 2, length 2^m - 1", "cyclic.carlitz_uchiyama_bound", RING)
def carlitz_uchiyama(case: Case) -> None:
    r"""Corrected: let $C$ be the binary BCH code of length $2^m - 1$ and designed distance $2t + 1$
    that is narrow-sense, so that its defining set $T$ consists of the orbits through
    $1, \dots, 2t$. The weight $w$ of a nonzero word of $C^{\perp}$ satisfies
    $\lvert w - 2^{m - 1}\rvert \le (t - 1) 2^{m/2}$.

    The idempotents $e_O$ confirm the zeros. The bound comes from the formula, rounded to an
    integer; words of the symbolic dual are enumerated, or sampled where they are many.
    """
    ring = case.line
    by = (COUNTING, FORMULA)
    n = ring.dim
    is_primitive_length = n > 2 and (n + 1).bit_count() == 1
    case.require(ring.q == 2 and is_primitive_length, "q = 2 and a length 2^m - 1")
    case.dense()
    for t in case.instances(drawn=range(1, min(3, n // 2) + 1)):
        code = CyclicCode.bch(n, 2 * t + 1)
        _same_zeros(case, code, ring.orbits(range(1, 2 * t + 1)), "the design")
        dual = code.dual()
        bound = cyclic.carlitz_uchiyama_bound(dual).bound
        rows = dual.generator_matrix()
        messages = np.array(list(case.sample(range(1, 2**dual.k), 255, "words")))
        bits = (messages[:, None] >> np.arange(dual.k)) & 1
        words = bits @ rows % 2
        weights = words.sum(axis=1)
        case.compare(r"$w \ge 2^{m - 1} - (t - 1) 2^{m/2}$", weights.min(), ">=", bound, by, t=t)
        top = n + 1 - bound
        case.compare(r"$w \le 2^{m - 1} + (t - 1) 2^{m/2}$", weights.max(), "<=", top, by, t=t)


def _strips(case: Case, code: CyclicCode, zeros: OrbitSet) -> None:
    certificate = cyclic.strip_bound(zeros, FINDER_SECONDS)
    if zeros and certificate.bound == 1:
        case.note("a code whose zeros hold no full strip gets no bound from strips")
    _certified(case, r"$d(C) \ge \prod_k \delta_k$", code, zeros, certificate)


def _designed_strips(case: Case) -> None:
    """Test codes with one and with two strips of zeros along each axis."""
    ring = case.ring
    masks = np.zeros((2, *ring.grid.orders), bool)
    for axis, n in enumerate(ring.grid.orders):
        start = case.random.randrange(n)
        step = case.random.choice(units(n))
        for i in range(min(2, n - 1)):
            np.moveaxis(masks[i:], axis + 1, 0)[(start + i * step) % n] = True
    for zeros in case.instances(drawn=(ring.orbits(np.argwhere(mask)) for mask in masks)):
        _strips(case, CyclicCode(selected(ring, ~zeros)), zeros)


@check(58, "2D BCH bound", "semisimple", "cyclic.strip_bound")
def strips(case: Case) -> None:
    r"""Let $\gcd(q, \ell m) = 1$, and let $C \ne 0$ be an ideal of $R$ with defining set $T$. For
    each axis $k$, let $T$ hold all points whose $k$-th coordinate lies in a run of $\delta_k - 1$
    consecutive residues, for some choice of the primitive roots. A run may wrap around, or be
    empty. Then $d(C) \ge \prod_k \delta_k$.

    The strips are read off the zeros, which the idempotents $e_O$ confirm; an exhaustive search
    then finds no lighter word.
    """
    _as_printed(case, case.ring, _strips)
    _designed_strips(case)


def _with_repeated_roots(case: Case, bound: Bound) -> None:
    case.several_orbits()
    ring = case.ring
    require_searchable(case, ring)
    reduced = Ring(*ring.grid.orders, q=ring.q)
    for code in some_codes(case, ring):
        zeros = code.null_orbits
        below = distance(case, CyclicCode.from_defining_set(reduced, zeros))
        if not below.exact:
            case.leave_open("a distance in the reduced ring is beyond a short search")
        elif not says_nothing(case, code, below.value):
            _reaches(case, r"$d(C) \ge d(C_T)$", code, below.value, "a search in the reduced ring")
        bound(case, code, zeros)


@extension(58, "Strip bound from zero components")
def strips_in_any_ring(case: Case) -> None:
    r"""Let $C$ be an ideal of $R$, and let $T$ hold the orbits $O$ of the reduced grid with
    $e_O C = 0$. Let $C_T$ be the code with defining set $T$ in the reduced ring. Then
    $d(C) \ge d(C_T)$. So if $T$ holds $\delta_k - 1$ consecutive full strips along each axis $k$,
    then $d(C) \ge \prod_k \delta_k$.

    The set $T$ is found by the idempotents, and by evaluating the annihilator. Both codes are
    searched, and the strips are read off $T$.

    Proof. The group of monomials is the product of a group $G'$ of order coprime to $p$ and a
    $p$-group $H$. The algebra $\mathbb{F}_q[G']$ holds every $e_O$, and the quotient map takes it
    onto the reduced ring, keeping weights and zeros. Write a word $f \ne 0$ of $C$ as
    $\sum_{u \in H} f_u u$, with $f_u \in \mathbb{F}_q[G']$. For $O$ in $T$, $e_O f = 0$ gives
    $e_O f_u = 0$ for each $u$, so each $f_u$ is a word of $C_T$. One is not zero, and
    $\operatorname{wt} f \ge \operatorname{wt} f_u \ge d(C_T)$. Theorem 58 applies to $C_T$.
    """
    _with_repeated_roots(case, _strips)
    _designed_strips(case)


@check(61, "Shift bound in several variables", "semisimple", "cyclic.shift_bound")
def multivariate_shift(case: Case) -> None:
    r"""Let $S$ be the set of all zeros of a polynomial $f(x, y) \ne 0$, and let $A$ be independent
    for $S$, with shifts in both coordinates. Then $\operatorname{wt} f \ge \lvert A\rvert$.
    Corrected consequence: let $\gcd(q, \ell m) = 1$, and let $C$ be an ideal of $R$. If the exact
    zero set of each nonzero word has an independent set of size $D$, then $d(C) \ge D$. A subset of
    the zeros, such as the defining set $T$, does not suffice.

    The certificate covers every zero set by cases; an exhaustive search finds no lighter word. The
    lightest word that it meets is set against the independent set of its own case.
    """
    _as_printed(case, case.ring, _shift)


@extension(61, "Shift bound from zero components")
def shift_in_any_ring(case: Case) -> None:
    r"""Let $C$ be an ideal of $R$, and let $T$ hold the orbits $O$ of the reduced grid with
    $e_O C = 0$. Let $C_T$ be the code with defining set $T$ in the reduced ring. Then
    $d(C) \ge d(C_T) \ge D$, if the exact zero set of each nonzero word of $C_T$ has an independent
    set of size $D$. Also $\operatorname{wt} f \ge \lvert A\rvert$ for $f \in R$, whenever $A$ is
    independent for the union of the orbits with $e_O f = 0$.

    The set $T$ is found by the idempotents, and by evaluating the annihilator. Both codes are
    searched, and the certificate covers every zero set by cases.

    Proof. The proof for Theorem 58 gives $d(C) \ge d(C_T)$, and the corrected Theorem 61 applies to
    $C_T$. Write $f = \sum_u f_u u$ as there, with $f_u \in \mathbb{F}_q[G']$. Then $e_O f = 0$
    exactly if all $f_u$ vanish on $O$. So over a large enough extension field, some linear
    combination of the $f_u$ vanishes at just those points of the grid. It has at most
    $\operatorname{wt} f$ terms, and by Theorem 61 at least $\lvert A\rvert$.
    """
    _with_repeated_roots(case, _shift)


carry_over([17, 18, 23, 24, 25], REDUCED_AXES)
