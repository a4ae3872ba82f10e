"""The worked examples on the dimension and the distance of BB codes."""

import itertools
from collections.abc import Iterable

from bbalg import cyclic, design, spectral
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.modules import matching_shifts
from bbalg.cyclic import CyclicCode
from bbalg.cyclic.weights import translations
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings
from bbalg.minweight.solver import minimize
from bbalg.theorems.comparisons import (
    ARITHMETIC,
    CERTIFICATE,
    COUNTING,
    FORMULA,
    FOURIER,
    PRINTED,
    RELATIONS,
    SEARCH,
    SPECTRAL,
    SYMBOLIC,
)
from bbalg.theorems.evidence import Evidence
from bbalg.theorems.examples.registry import COSETS_95, code_on, example

SECONDS = 20  # for one search
WITNESS = "a search for a light logical operator"

COLON_B_A = r"\langle b : a\rangle"
COLON_A_B = r"\langle a : b\rangle"


def _bounded(record: Evidence, d: Distance, relation: str, printed: int, route: str) -> None:
    """Record a printed bound on d. If it lies between the proved bounds, nothing is decided."""
    proving, refuting = (d.upper, d.lower) if relation == "<=" else (d.lower, d.upper)
    if RELATIONS[relation](proving, printed):
        name = "an upper" if relation == "<=" else "a lower"
        record.compare(f"{name} bound on $d$", proving, relation, printed, (route, PRINTED))
    elif RELATIONS[relation](refuting, printed):
        record.leave_open(f"d {relation} {printed} is not decided: d is {d}")
    else:
        record.compare("$d$", refuting, relation, printed, (route, PRINTED))


def _at_most(record: Evidence, code: BBCode, printed: int) -> None:
    _bounded(record, code.distance(SECONDS, at_least=printed + 1), "<=", printed, WITNESS)


def _at_least(record: Evidence, code: BBCode, printed: int) -> None:
    """Record a lower bound by a search that uses no certificate."""
    problem = Problem(code.ring.field, *code.check_matrices(), translations(code.ring, 2))
    found = minimize(
        problem, record.budget.search_share(0.5, SECONDS).quiet(), Settings(1), None, printed
    )
    _bounded(record, found, ">=", printed, SEARCH)


@example(95, "A designed [[510, 104]] code")
def _(record: Evidence) -> None:
    r"""For $\ell = 15$ and $m = 17$, a choice of one of the regions $T$, $U_{a,b}$, $U_{b,a}$ and
    $F$ for each binary coset modulo 255 gives a $[[510, 104]]$ code. Runs of zeros of its
    annihilator and colon ideals show $d \ge 23$.
    """
    ring = Ring(15, 17)
    common, only_a, only_b, free = map(ring.orbits, COSETS_95)
    code = design.from_regions(ring, common, only_a, only_b, free)
    regions = code.regions()
    record.figure("cosets", len(ring.orbits()), 35, COUNTING)
    sizes = [region.size for region in regions.by_name().values()]
    record.figure("$|T|, |U_{a,b}|, |U_{b,a}|, |F|$", sizes, [52, 70, 65, 68], SPECTRAL)
    sizes = [regions.zeros_a.size, regions.zeros_b.size]
    record.figure("$|Z_a|, |Z_b|$", sizes, (122, 117), SPECTRAL)
    record.figure("weights of $a$ and $b$", (code.a.weight, code.b.weight), (53, 54), ARITHMETIC)
    record.figure("$n, k$", (code.n, code.k), (510, 104), SYMBOLIC)
    sets = regions.defining_sets()
    bounds = [
        cyclic.bch_bound(sets[name]).bound for name in ("ann_a", "ann_b", "colon_a_b", "colon_b_a")
    ]
    record.figure("runs", [bound - 1 for bound in bounds], [29, 22, 9, 13], CERTIFICATE)
    d = min(bounds[0], bounds[1], bounds[2] + bounds[3])
    record.figure("bound on $d$", d, 23, CERTIFICATE)
    ratios = round(code.k / code.n, 3), round(code.k * d * d / code.n)
    record.figure("$k/n$ and $k d^2/n$, rounded", ratios, (0.204, 108), FORMULA)


@example(96, "N* improves the certificate")
def _(record: Evidence) -> None:
    r"""Let $q = 2$, $\ell = 3$, $m = 7$, $a = xy + xy^4 + x^2 y + x^2 y^3$ and
    $b = y^2 + x^2 y^3 + x^2 y^4 + x^2 y^6$. Leaving out stabilizers raises the mixed term from
    $N = 4$ to $N_{\mathrm{star}} = 5$, and the bound on $d$ with it. The distance is 7.
    """
    code = code_on((3, 7), "xy+xy4+x2y+x2y3", "y2+x2y3+x2y4+x2y6")
    bound = code.colon_bound()
    record.figure("$n, k$", (code.n, code.k), (42, 2), SYMBOLIC)
    for name, term, printed in (
        (f"d({COLON_B_A})", bound.colon_b_a, 2),
        (f"d({COLON_A_B})", bound.colon_a_b, 2),
        (rf"d({COLON_B_A} \setminus \langle b\rangle)", bound.colon_b_a_outside, 3),
        (rf"d({COLON_A_B} \setminus \langle a\rangle)", bound.colon_a_b_outside, 3),
        ("N", bound.N, 4),
        (r"N_{\mathrm{star}}", bound.N_star, 5),
        ("E_a", bound.E_a, 7),
        ("E_b", bound.E_b, 9),
    ):
        record.figure(f"${name}$", term.value, printed, SEARCH)
    record.figure("certified bound", bound.lower, 5, FORMULA)
    record.figure("$d$", code.distance().value, 7, SEARCH)


def _published(
    record: Evidence,
    code: BBCode,
    zeros: list[list[tuple[int, int]]],
    sizes: tuple[int, int, int],
    terms: tuple[int, int, int],
) -> None:
    regions = code.regions()
    bound = code.colon_bound()
    for f, found, printed in zip("ab", (regions.zeros_a, regions.zeros_b), zeros, strict=True):
        record.figure(f"$Z_{f}$", found, code.ring.orbits(printed), SPECTRAL)
    record.figure("$|T|$", regions.common_zeros.size, sizes[0], SPECTRAL)
    record.figure("$n, k$", (code.n, code.k), sizes[1:], SYMBOLIC)
    values = bound.E_a.value, bound.E_b.value, bound.N.value
    record.figure("$E_a, E_b, N$", values, terms, SEARCH)
    record.figure("the bound", min(values), min(terms), FORMULA)


@example(132, "A [[90, 8]] code")
def _(record: Evidence) -> None:
    r"""For $q = 2$, $\ell = 3$ and $m = 15$, the polynomials $a = 1 + y + y^5$ and
    $b = x^2 + x + y^3$ have four common zeros. They give a $[[90, 8]]$ code with $d \le 10$, whose
    colon bound is 4.
    """
    code = code_on((3, 15), "1+y+y5", "x2+x+y3")
    zeros = [[(0, 5), (1, 5), (1, 10)], [(1, 0), (1, 5), (1, 10)]]
    _published(record, code, zeros, (4, 90, 8), (10, 10, 4))
    _at_most(record, code, 10)


@example(133, "A [[162, 24]] code")
def _(record: Evidence) -> None:
    r"""For $q = 2$ and $\ell = m = 9$, the polynomials $a = 1 + y + y^2$ and
    $b = y^3 + x^3 + x^6$ have twelve common zeros. They give a $[[162, 24]]$ code with $d \le 6$,
    whose colon bound is 4.
    """
    code = code_on((9, 9), "1+y+y2", "y3+x3+x6")
    zeros = [[(0, 3), (1, 3), (1, 6), (3, 3), (3, 6)], [(1, 0), (1, 3), (1, 6)]]
    _published(record, code, zeros, (12, 162, 24), (6, 6, 4))
    _at_most(record, code, 6)


@example(134, "A [[434, 10]] code")
def _(record: Evidence) -> None:
    r"""For $q = 2$, $\ell = 31$ and $m = 7$, the polynomials $a = 1 + x^6 y + x^{27} y^4$ and
    $b = 1 + x^{15} y^6 + x^{24} y^3$ have the same five zeros. They give a $[[434, 10]]$ code with
    $3 \le d \le 26$. Its colon bound is only 2, as $a = b c$ for a unit $c$.
    """
    code = code_on((31, 7), "1+x6y+x27y4", "1+x15y6+x24y3")
    _published(record, code, [[(1, 0)], [(1, 0)]], (5, 434, 10), (112, 112, 2))
    record.figure("monomials $t$ with $t a = b$", len(matching_shifts(code.a, code.b)), 0, COUNTING)
    unit = design.unit_between(code.a, code.b)
    record.figure("$b c$", code.b * unit, code.a, ARITHMETIC)
    record.figure("weight of the unit $c$", unit.weight, 97, SYMBOLIC)
    _at_least(record, code, 3)
    _at_most(record, code, 26)


def _box(ring: Ring, rows: Iterable[int], columns: Iterable[int]) -> OrbitSet:
    return ring.grid.orbit_set(list(itertools.product(rows, columns)))


def _distances(record: Evidence, name: str, codes: list[CyclicCode], printed: list[int]) -> None:
    bounds = [cyclic.bch_bound(code).bound for code in codes]
    record.figure(f"BCH bounds of {name}", bounds, printed, CERTIFICATE)
    record.figure(f"distances of {name}", [c.distance().value for c in codes], printed, SEARCH)


def _regions_138(record: Evidence, code: BBCode) -> None:
    ring = code.ring
    regions = code.regions()
    rows, columns = (3, 5, 6), (3, 5, 6, 7, *range(9, 15))  # outside the strong codes' zeros
    zeros_a = _box(ring, rows, range(1, 15))
    zeros_b = _box(ring, range(1, 7), columns)
    for name, region, printed in (
        ("Z_a", regions.zeros_a, zeros_a),
        ("Z_b", regions.zeros_b, zeros_b),
        ("U_{b,a}", regions.only_b, _box(ring, (1, 2, 4), columns)),
        ("U_{a,b}", regions.only_a, _box(ring, rows, (1, 2, 4, 8))),
    ):
        record.figure(f"${name}$", region, printed, SPECTRAL)
    for f, element, ideal, zeros in (
        ("a", code.a, code.ideals.ann_a, zeros_a),
        ("b", code.b, code.ideals.ann_b, zeros_b),
    ):
        e = spectral.selected_idempotent(ring, zeros)
        by = (SYMBOLIC, FOURIER)
        clause = rf"$\operatorname{{ann}}\langle {f}\rangle = e_{{Z_{f}}} R$"
        record.equal(clause, ideal, ring.ideal(e), by)
        record.equal(f"${f} = 1 - e_{{Z_{f}}}$", element, 1 - e, by)
    slack = [_box(ring, rows, some) for some in ((3, 6, 9, 12), (5, 10), (7, 11, 13, 14))]
    found = [ring.orbits([orbit]) for orbit in design.slack_orbits(code)]
    record.figure("slack orbits (Remark 139)", found, slack, SPECTRAL)


@example(138, "A code from product codes")
def _(record: Evidence) -> None:
    r"""For $q = 2$, $\ell = 7$ and $m = 15$, take on each axis a strong cyclic code of distance 4
    inside a weak one of distance 2. Let $\operatorname{ann}\langle a\rangle$ be the product of
    the strong code in $x$ and the weak code in $y$, and $\operatorname{ann}\langle b\rangle$ that
    of the other two. Then $E_a, E_b \ge 8$, and both colon ideals have distance 3. So $d \ge 6$,
    for any $a$ and $b$ with these annihilators.
    """
    factors = [CyclicCode.bch(n, delta, first=0) for n in (7, 15) for delta in (4, 2)]
    zeros = [[i for (i,) in c.defining_set.points] for c in factors]
    record.figure(
        "zeros of the factors", zeros, [[0, 1, 2, 4], [0], [0, 1, 2, 4, 8], [0]], SPECTRAL
    )
    record.figure("their dimensions", [c.k for c in factors], [3, 6, 10, 14], SYMBOLIC)
    _distances(record, "the factors", factors, [4, 2, 4, 2])
    code = design.from_product_codes(factors[0], factors[1], factors[2], factors[3])
    _regions_138(record, code)
    sides = [
        CyclicCode.from_defining_set(Ring(n), Ring(n).orbits(cosets))
        for n, cosets in ((7, [1]), (7, [3]), (15, [3, 5, 7]), (15, [1]))
    ]
    _distances(record, "the sides of $U_{b,a}$ and $U_{a,b}$", sides, [3, 3, 7, 3])
    sets = code.regions().defining_sets()
    bound = code.colon_bound()
    strips = [cyclic.strip_bound(sets[name]).bound for name in ("ann_a", "ann_b")]
    record.figure("bounds on $E_a$ and $E_b$", strips, [8, 8], CERTIFICATE)
    for name, term in (("$E_a$", bound.E_a), ("$E_b$", bound.E_b)):
        record.compare(name, term.value, ">=", 8, (SEARCH, PRINTED))
    colons = bound.colon_b_a.value, bound.colon_a_b.value
    record.figure(f"$d({COLON_B_A}), d({COLON_A_B})$", colons, (3, 3), SEARCH)
    record.figure("bound on $d$", bound.conservative, 6, FORMULA)
    _at_least(record, code, 6)
    other = design.from_product_codes(factors[0], factors[1], factors[2], factors[3], "canonical")
    record.figure("the bound for other generators", other.colon_bound().conservative, 6, FORMULA)


@example(141, "Other generators of the [[90, 8, 10]] code's ideals")
def _(record: Evidence) -> None:
    r"""For $q = 2$, $\ell = 15$ and $m = 3$, the $[[90, 8, 10]]$ code has $a = x^9 + y + y^2$ and
    $b = 1 + x^2 + x^7$. Three pairs $(a', b')$, of weights $(5, 7)$, $(7, 7)$ and $(9, 9)$, have
    the same annihilators. So they give the same $k$ and the same colon bound.
    """
    code = code_on((15, 3), "x9+y+y2", "1+x2+x7")
    record.figure("$n, k$", (code.n, code.k), (90, 8), SYMBOLIC)
    record.figure("$d$", code.distance().value, 10, SEARCH)
    for a, b, weights in (
        ("x3+x3y+x6+x6y2+x12", "y+xy+x2y+x5y+x9y+x11y+x12y", (5, 7)),
        ("x2y+x5+x5y+x8+x8y2+x11+x11y", "y+x3y+x4y+x5y+x8y+x12y+x14y", (7, 7)),
        ("x+xy2+x2y2+x4y2+x5+x5y2+x8y+x10+x14y2", "1+xy+x5+x7+x9+x9y+x11y+x13+x14", (9, 9)),
    ):
        other = code_on((15, 3), a, b)
        record.figure("weights", (other.a.weight, other.b.weight), weights, COUNTING)
        name = r"$\dim \operatorname{ann}\langle a', b'\rangle$ and $k$"
        record.figure(name, (other.ideals.checks.annihilator().dim, other.k), (4, 8), SYMBOLIC)
        for f, new, old in (("a", other.ideals.ann_a, code.a), ("b", other.ideals.ann_b, code.b)):
            ann = r"\operatorname{ann}\langle "
            kept = spectral.vanishing_ideal(code.ring, ~spectral.zero_set(old))
            record.equal(rf"${ann}{f}'\rangle = {ann}{f}\rangle$", new, kept, (SYMBOLIC, SPECTRAL))
