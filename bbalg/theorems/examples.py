"""The paper's worked examples: each figure is recomputed and set beside the printed one."""

import math
from collections import Counter
from collections.abc import Callable
from typing import Any

from bbalg import cyclic, design, spectral, structure
from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.modules import matching_shifts
from bbalg.cyclic import CyclicCode, minimum_weight
from bbalg.theorems.evidence import Evidence

Example = Callable[[Evidence], None]
EXAMPLES: dict[int, tuple[str, Example]] = {}


def example(number: int, name: str) -> Callable[[Example], Example]:
    """Register a function as a numbered example."""

    def register(function: Example) -> Example:
        EXAMPLES[number] = name, function
        return function

    return register


def code_on(orders: tuple[int, ...], a: str, b: str, q: int = 2) -> BBCode:
    """Return the code of two typed polynomials."""
    ring = Ring(*orders, q=q)
    return BBCode(ring(a), ring(b))


def _length_7() -> list[CyclicCode]:
    ring, cosets = Ring(7), ("", "0", "01", "03", "013", "1", "13", "3")
    return [CyclicCode.from_defining_set(ring, ring.orbits(map(int, some))) for some in cosets]


def _polynomials(record: Evidence, name: str, computed: list[Element], printed: str) -> None:
    for i, (f, text) in enumerate(zip(computed, printed.split(","), strict=True)):
        record.figure(f"{name}_{i}", f, f.ring(text))


@example(15, "The cyclic codes of length 7")
def _(record: Evidence) -> None:
    record.figure("cosets", spectral.cyclotomic_cosets(7), ((0,), (1, 2, 4), (3, 5, 6)))
    record.figure("number of codes", len(cyclic.code_lattice(Ring(7))), 8)
    printed = "1, 1+x, 1+x2+x3+x4, 1+x+x2+x4, 0, 1+x+x3, 1+x+x2+x3+x4+x5+x6, 1+x2+x3"
    _polynomials(record, "g", [c.ring(c.generator_polynomial) for c in _length_7()], printed)


@example(19, "BCH bounds for length 7")
def _(record: Evidence) -> None:
    codes, distances = _length_7(), [1, 2, 4, 4, math.inf, 3, 7, 3]
    record.figure("BCH bounds", [cyclic.bch_bound(c).bound for c in codes], distances)
    record.figure("dimensions", [c.k for c in codes], [7, 6, 3, 3, 0, 4, 1, 4])
    record.figure("distances", [c.distance().value for c in codes], distances)


@example(20, "Idempotents for length 7")
def _(record: Evidence) -> None:
    ring, codes = Ring(7), _length_7()
    for s, code, h, a, e in (
        (0, codes[1], "1+x+x2+x3+x4+x5+x6", "1", "1+x+x2+x3+x4+x5+x6"),
        (1, codes[5], "1+x+x2+x4", "1", "1+x+x2+x4"),
        (3, codes[7], "1+x2+x3+x4", "1+x2", "1+x3+x5+x6"),
    ):
        record.figure(f"h_C{s}", ring(code.check_polynomial), ring(h))
        record.figure(f"a_{s} h_C{s} modulo g_C{s}", code.ideal.normal_form(ring(a) * ring(h)), 1)
        record.figure(f"e_C{s}", ring.idempotents()[s], ring(e))
    printed = "1, x+x2+x3+x4+x5+x6, 1+x3+x5+x6, 1+x+x2+x4, 0, x+x2+x4, 1+x+x2+x3+x4+x5+x6, x3+x5+x6"
    _polynomials(record, "e", [c.idempotent for c in codes], printed)


@example(22, "The lattice for length 7")
def _(record: Evidence) -> None:
    codes, lattice = _length_7(), cyclic.code_lattice(Ring(7))
    arrows = (
        f"{codes.index(lattice.codes[i])}{codes.index(lattice.codes[j])}" for i, j in lattice.edges
    )
    record.figure("arrows", " ".join(sorted(arrows)), "10 21 25 31 37 42 43 46 50 65 67 70")


@example(31, "Orbits of the 5 x 7 grid over F_4")
def _(record: Evidence) -> None:
    orbits = Ring(5, 7, q=4).orbits()
    for printed in (
        "00", "01 02 04", "03 05 06", "10 40", "20 30", "11 12 14 41 42 44",
        "13 15 16 43 45 46", "21 22 24 31 32 34", "23 25 26 33 35 36",
    ):  # fmt: skip
        orbit = orbits.grid.orbit((int(printed[0]), int(printed[1])))
        record.figure(f"cells ij of {orbit!r}", " ".join(f"{i}{j}" for i, j in orbit), printed)
    record.figure("number of orbits", len(orbits), 9)


@example(40, "Three counts on the 3 x 3 grid")
def _(record: Evidence) -> None:
    ring = Ring(3, 3)
    strata = [tuple(stratum[1:]) for stratum in spectral.strata(ring)]
    record.figure("(points, length, orbits)", strata, [(1, 1, 1), (2, 2, 1), (2, 2, 1), (4, 2, 2)])
    record.figure(
        "Fix for t = 0, 1, 2", [spectral.fixed_points(ring, t) for t in range(3)], [9, 1, 9]
    )
    record.figure("orbits by Burnside", spectral.burnside_count(ring), 5)
    record.figure("orbits by length", spectral.moebius_counts(ring), {1: 1, 2: 4})


@example(43, "Idempotents over F_4")
def _(record: Evidence) -> None:
    ring, split = Ring(3, 3), Ring(3, 3, q=4)
    for point, printed in (((0, 0), "(1+x+x2)(1+y+y2)"), ((1, 2), "(1+w2x+wx2)(1+wy+w2y2)")):
        for build in (spectral.fourier_idempotent, spectral.lagrange_idempotent):
            computed = split.from_vector(split.field.from_digits(build(ring, point).digits))
            record.figure(f"{build.__name__} at {point}", computed, split(printed))


@example(47, "Orbit idempotents of the 3 x 3 ring")
def _(record: Evidence) -> None:
    ring = Ring(3, 3)
    printed = {
        (0, 0): "(1+x+x2)(1+y+y2)",
        (1, 0): "(x+x2)(1+y+y2)",
        (0, 1): "(1+x+x2)(y+y2)",
        (1, 1): "x+x2+y+y2+xy+x2y2",
        (1, 2): "x+x2+y+y2+xy2+x2y",
    }
    for point, text in printed.items():
        record.figure(f"e_O{point}", ring.idempotents()[point], ring(text))
    record.figure("their sum", sum(ring.idempotents().values(), ring.zero), 1)


@example(50, "Components of the 5 x 7 ring over F_4")
def _(record: Evidence) -> None:
    degrees = Counter(component.ideal.dim for component in Ring(5, 7, q=4).components())
    record.figure("fields by degree", dict(sorted(degrees.items())), {1: 1, 2: 2, 3: 2, 6: 4})


@example(59, "The 2D BCH bound")
def _(record: Evidence) -> None:
    ring = Ring(3, 3)
    for text, zeros, bound in (
        ("1+x+x2", [(i, j) for i in (1, 2) for j in range(3)], 3),
        ("(1+x)(1+y)", [(0, 0), (0, 1), (0, 2), (1, 0), (2, 0)], 4),
    ):
        code = CyclicCode.from_generator(ring(text))
        record.figure(f"zeros of {text}", list(code.defining_set.points), zeros)
        record.figure("its bound", cyclic.strip_bound(code).bound, bound)


COSETS_95 = (
    (9, 13, 17, 21, 25, 29, 37),
    (11, 23, 27, 43, 45, 51, 53, 85, 87, 91),
    (0, 1, 3, 5, 7, 15, 39, 63, 127),
    (19, 31, 47, 55, 59, 61, 95, 111, 119),
)


@example(95, "A designed [[510, 104]] code")
def _(record: Evidence) -> None:
    ring = Ring(15, 17)
    common, only_a, only_b, free = map(ring.orbits, COSETS_95)
    code = design.from_regions(ring, common, only_a, only_b, free)
    regions = code.regions()
    record.figure("cosets", len(ring.orbits()), 35)
    record.figure(
        "|T|, |U_ab|, |U_ba|, |F|", [r.size for r in regions.by_name().values()], [52, 70, 65, 68]
    )
    record.figure("|Z_a|, |Z_b|", (regions.zeros_a.size, regions.zeros_b.size), (122, 117))
    record.figure("weights", (code.a.weight, code.b.weight), (53, 54))
    record.figure("n, k", (code.n, code.k), (510, 104))
    sets = regions.defining_sets()
    bounds = [
        cyclic.bch_bound(sets[name]).bound for name in ("ann_a", "ann_b", "colon_a_b", "colon_b_a")
    ]
    record.figure("runs", [bound - 1 for bound in bounds], [29, 22, 9, 13])
    d = min(bounds[0], bounds[1], bounds[2] + bounds[3])
    record.figure("bound on d", d, 23)
    record.figure(
        "k/n, kd^2/n", (round(code.k / code.n, 3), round(code.k * d * d / code.n)), (0.204, 108)
    )


@example(96, "N* improves the certificate")
def _(record: Evidence) -> None:
    code = code_on((3, 7), "xy+xy4+x2y+x2y3", "y2+x2y3+x2y4+x2y6")
    bound = code.colon_bound()
    record.figure("n, k", (code.n, code.k), (42, 2))
    for name, printed in {
        "colon_b_a": 2, "colon_a_b": 2, "colon_b_a_outside": 3, "colon_a_b_outside": 3,
        "N": 4, "N_star": 5, "E_a": 7, "E_b": 9,
    }.items():  # fmt: skip
        record.figure(name, getattr(bound, name).value, printed)
    record.figure("certified bound", bound.lower, 5)
    record.figure("d", code.distance().value, 7)


@example(98, "Metachecks from a common factor")
def _(record: Evidence) -> None:
    record.note("the example prints no figures; it is run on the [15, 7] BCH code")
    base = CyclicCode.bch(15, 5)
    code = design.from_common_factor(base.generators[0], "1 + x", "1 + x + x^2")
    record.equal("<a, b> = <g>", code.ideals.checks, base.ideal)
    lightest = code.metachecks().sparsest(None).x_generators[0]
    record.equal(
        "the lightest metacheck = the dual's distance",
        lightest.weight,
        base.dual().distance().value,
    )


@example(102, "An explicit metacheck complex")
def _(record: Evidence) -> None:
    ring = Ring(15)
    hamming = CyclicCode.from_generator(ring("1+z+z4"))
    h = ring(hamming.check_polynomial)
    code = design.from_common_factor(h, "1+z2", "1+z+z3")
    meta = code.metachecks()
    record.figure("Hamming code", (hamming.k, hamming.distance().value), (11, 3))
    record.figure("a", code.a, ring("1+z+z4+z8+z9+z10+z11+z13"))
    record.figure("b", code.b, ring("1+z3+z7+z8+z9+z10+z12+z14"))
    record.figure("dim <h>, k", (code.ideals.checks.dim, code.k), (4, 22))
    record.figure("m_X", meta.x_generators, (ring("1+z+z4"),))
    record.figure("m_Z", ring.ideal(*meta.z_generators).principal_generator(), ring("1+z3+z4"))
    distances = meta.distance().value, minimum_weight(code.ideals.checks.involution()).value
    record.figure("d_M on both sides", distances, (8, 8))


@example(116, "Symmetries of a [[254, 56]] code")
def _(record: Evidence) -> None:
    ring = Ring(127)
    common, only_a, only_b = map(ring.orbits, ([1, 3, 5, 7], [9, 11], [13, 15, 19, 21]))
    code = design.from_regions(ring, common, only_a, only_b)
    rest = ring.orbits([23, 27, 29, 31, 43, 47, 55, 63])
    record.figure(
        "|T|, |A|, |B|, |U|", [s.size for s in (common, only_a, only_b, rest)], [28, 14, 28, 56]
    )
    record.figure("n, k", (code.n, code.k), (254, 56))
    verdicts = code.symmetries().verdicts
    frobenius = [v.multiplier[0] for v in verdicts if v.plain != "zero sets"]
    record.figure("multipliers that keep the zero sets", frobenius, [1, 2, 4, 8, 16, 32, 64])
    a, b = code.a.involution(), code.b.involution()
    products = [(a.multiplier(s) * b, b.multiplier(s) * a) for s in frobenius]
    printed = [(51, 51), (59, 75), (63, 63), (67, 55), (55, 67), (63, 63), (75, 59)]
    record.figure("table of weights", [(f.weight, g.weight) for f, g in products], printed)
    record.figure(
        "a shift exists", [len(matching_shifts(*p)) > 0 for p in products], [True] + [False] * 6
    )
    record.figure("survivors", [v.multiplier[0] for v in verdicts if "survives" in v[1:]], [1])
    duality = structure.canonical_duality(code)
    valid = structure.is_duality(code, duality), structure.is_phase_gate(code, duality)
    record.figure("F_D0 and S_D0 are gates", valid, (True, True))
    record.figure("-T = T", common.scaled(-1) == common, False)
    transversal = structure.transversal_hadamard(code), structure.transversal_phase(code)
    record.figure("transversal H and S", transversal, (None, None))


@example(131, "A lift loses a certificate")
def _(record: Evidence) -> None:
    for size, strips, bound, d in ((3, (1, 2), 3, 3), (9, (3, 6), 2, 2)):
        code = CyclicCode.from_generator(Ring(size, size)("1+x+x2"))
        zeros = tuple((i, j) for i in strips for j in range(size))
        record.figure(f"zeros on {size} x {size}", code.defining_set.points, zeros)
        record.figure(
            "2D BCH bound, d", (cyclic.strip_bound(code).bound, code.distance().value), (bound, d)
        )
    record.figure("1 + x^3 is a word of the lift", "1 + x^3" in code, True)


def _published(record: Evidence, code: BBCode, zeros: list[Any], sizes: Any, terms: Any) -> None:
    regions, bound = code.regions(), code.colon_bound()
    found = [list(z.representatives) for z in (regions.zeros_a, regions.zeros_b)]
    record.figure("zero orbits of a and b", found, zeros)
    record.figure("|T|, n, k", (regions.common_zeros.size, code.n, code.k), sizes)
    record.figure("E_a, E_b, N", (bound.E_a.value, bound.E_b.value, bound.N.value), terms)
    record.figure("the bound", min(bound.E_a.value, bound.E_b.value, bound.N.value), min(terms))


def _at_most(record: Evidence, code: BBCode, printed: int) -> None:
    d = code.distance(timeout=20)
    record.true(f"d: computed {d}, printed at most {printed}", d.lower <= printed)


@example(132, "A [[90, 8]] code")
def _(record: Evidence) -> None:
    code = code_on((3, 15), "1+y+y5", "x2+x+y3")
    zeros = [[(0, 5), (1, 5), (1, 10)], [(1, 0), (1, 5), (1, 10)]]
    _published(record, code, zeros, (4, 90, 8), (10, 10, 4))
    _at_most(record, code, 10)


@example(133, "A [[162, 24]] code")
def _(record: Evidence) -> None:
    code = code_on((9, 9), "1+y+y2", "y3+x3+x6")
    zeros = [[(0, 3), (1, 3), (1, 6), (3, 3), (3, 6)], [(1, 0), (1, 3), (1, 6)]]
    _published(record, code, zeros, (12, 162, 24), (6, 6, 4))
    _at_most(record, code, 6)


@example(134, "A [[434, 10]] code")
def _(record: Evidence) -> None:
    code = code_on((31, 7), "1+x6y+x27y4", "1+x15y6+x24y3")
    _published(record, code, [[(1, 0)], [(1, 0)]], (5, 434, 10), (112, 112, 2))
    record.figure("a is a shift of b", len(matching_shifts(code.a, code.b)) > 0, False)
    record.figure("weight of the unit c", design.unit_between(code.a, code.b).weight, 97)
    _at_most(record, code, 26)


@example(138, "A code from product codes")
def _(record: Evidence) -> None:
    factors = [CyclicCode.bch(n, delta, first=0) for n in (7, 15) for delta in (4, 2)]
    found = [(c.k, cyclic.bch_bound(c).bound, c.distance().value) for c in factors]
    record.figure(
        "(k, bound, d) of the factors", found, [(3, 4, 4), (6, 2, 2), (10, 4, 4), (14, 2, 2)]
    )
    code = design.from_product_codes(factors[0], factors[1], factors[2], factors[3])
    regions = code.regions()
    for name, region, rows, columns in (
        ("U_ba", regions.only_b, (1, 2, 4), (3, 5, 6, 7, *range(9, 15))),
        ("U_ab", regions.only_a, (3, 5, 6), (1, 2, 4, 8)),
    ):
        record.figure(
            name, region, code.ring.grid.orbit_set([(i, j) for i in rows for j in columns])
        )
    sets = regions.defining_sets()
    record.figure(
        "bounds on E_a, E_b",
        [cyclic.strip_bound(sets[n]).bound for n in ("ann_a", "ann_b")],
        [8, 8],
    )
    bound = code.colon_bound()
    record.figure("d(<b:a>), d(<a:b>)", (bound.colon_b_a.value, bound.colon_a_b.value), (3, 3))
    record.figure("bound on d", bound.conservative, 6)
    record.figure(
        "slack orbits (Remark 139)", sorted(map(len, design.slack_orbits(code))), [6, 12, 12]
    )


@example(141, "Other generators of the [[90, 8, 10]] code's ideals")
def _(record: Evidence) -> None:
    code = code_on((15, 3), "x9+y+y2", "1+x2+x7")
    record.figure("n, k, d", (code.n, code.k, code.distance().value), (90, 8, 10))
    for a, b, weights in (
        ("x3+x3y+x6+x6y2+x12", "y+xy+x2y+x5y+x9y+x11y+x12y", (5, 7)),
        ("x2y+x5+x5y+x8+x8y2+x11+x11y", "y+x3y+x4y+x5y+x8y+x12y+x14y", (7, 7)),
        ("x+xy2+x2y2+x4y2+x5+x5y2+x8y+x10+x14y2", "1+xy+x5+x7+x9+x9y+x11y+x13+x14", (9, 9)),
    ):
        other = code_on((15, 3), a, b)
        record.figure("weights", (other.a.weight, other.b.weight), weights)
        record.figure("dim ann<a, b>, k", (other.ideals.checks.annihilator().dim, other.k), (4, 8))
        record.figure("the same ideals", other.ideals.by_name() == code.ideals.by_name(), True)
