"""The paper's examples on rings, orbits, idempotents and cyclic codes."""

import math
from collections import Counter

from bbalg import cyclic, spectral
from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.cyclic import CyclicCode
from bbalg.theorems.comparisons import (
    ARITHMETIC,
    CERTIFICATE,
    COUNTING,
    FORMULA,
    FOURIER,
    POLYNOMIALS,
    SEARCH,
    SPECTRAL,
    SYMBOLIC,
)
from bbalg.theorems.evidence import Evidence
from bbalg.theorems.examples.registry import example


def _length_7() -> list[CyclicCode]:
    ring = Ring(7)
    cosets = [[], [0], [0, 1], [0, 3], [0, 1, 3], [1], [1, 3], [3]]  # in the paper's order
    return [CyclicCode.from_defining_set(ring, ring.orbits(some)) for some in cosets]


def _polynomials(
    record: Evidence, name: str, computed: list[Element], printed: str, route: str
) -> None:
    for i, (f, text) in enumerate(zip(computed, printed.split(","), strict=True)):
        record.figure(f"${name}_{i}$", f, f.ring(text), route)


@example(15, "The cyclic codes of length 7")
def _(record: Evidence) -> None:
    r"""Modulo 7 there are three binary cyclotomic cosets. So there are eight binary cyclic codes
    of length 7, with the generator polynomials $g_0, \dots, g_7$.
    """
    record.figure("cosets", spectral.cyclotomic_cosets(7), ((0,), (1, 2, 4), (3, 5, 6)), COUNTING)
    record.figure("number of codes", len(cyclic.code_lattice(Ring(7))), 8, COUNTING)
    printed = "1, 1+x, 1+x2+x3+x4, 1+x+x2+x4, 0, 1+x+x3, 1+x+x2+x3+x4+x5+x6, 1+x2+x3"
    generators = [c.ring(c.generator_polynomial) for c in _length_7()]
    _polynomials(record, "g", generators, printed, SYMBOLIC)


@example(19, "BCH bounds for length 7")
def _(record: Evidence) -> None:
    """For each of the eight binary cyclic codes of length 7, the BCH bound is the distance."""
    codes = _length_7()
    distances = [1, 2, 4, 4, math.inf, 3, 7, 3]
    record.figure("BCH bounds", [cyclic.bch_bound(c).bound for c in codes], distances, CERTIFICATE)
    record.figure("dimensions", [c.k for c in codes], [7, 6, 3, 3, 0, 4, 1, 4], SYMBOLIC)
    record.figure("distances", [c.distance().value for c in codes], distances, SEARCH)


@example(20, "Idempotents for length 7")
def _(record: Evidence) -> None:
    r"""Let $g_C$ be the factor of $x^7 - 1$ over $\mathbb{F}_2$ for a coset $C$, and $h_C$ its
    cofactor. The inverse $a_C$ of $h_C$ modulo $g_C$ gives the primitive idempotent
    $e_C = a_C h_C$. Sums of these are the idempotents $e_0, \dots, e_7$ of the eight cyclic codes.
    """
    ring = Ring(7)
    codes = _length_7()
    for s, code, h, a, e in (
        (0, codes[1], "1+x+x2+x3+x4+x5+x6", "1", "1+x+x2+x3+x4+x5+x6"),
        (1, codes[5], "1+x+x2+x4", "1", "1+x+x2+x4"),
        (3, codes[7], "1+x2+x3+x4", "1+x2", "1+x3+x5+x6"),
    ):
        record.figure(f"$h_{{C_{s}}}$", ring(code.check_polynomial), ring(h), POLYNOMIALS)
        product = code.ideal.normal_form(ring(a) * ring(h))
        record.figure(f"$a_{{C_{s}}} h_{{C_{s}}}$ modulo $g_{{C_{s}}}$", product, 1, SYMBOLIC)
        record.figure(f"$e_{{C_{s}}}$", ring.idempotents()[s], ring(e), SYMBOLIC)
    printed = "1, x+x2+x3+x4+x5+x6, 1+x3+x5+x6, 1+x+x2+x4, 0, x+x2+x4, 1+x+x2+x3+x4+x5+x6, x3+x5+x6"
    _polynomials(record, "e", [c.idempotent for c in codes], printed, SYMBOLIC)


@example(22, "The lattice for length 7")
def _(record: Evidence) -> None:
    """The eight binary cyclic codes of length 7 form a lattice under inclusion. An arrow $(i, j)$
    says that code $i$ is a maximal subcode of code $j$; there are twelve.
    """
    codes = _length_7()
    lattice = cyclic.code_lattice(Ring(7))
    arrows = [tuple(codes.index(lattice.codes[i]) for i in edge) for edge in lattice.edges]
    # The two digits of each number are i and j.
    printed = [divmod(ij, 10) for ij in (10, 21, 25, 31, 37, 42, 43, 46, 50, 65, 67, 70)]
    record.figure("arrows", sorted(arrows), printed, COUNTING)


@example(31, "Orbits of the 5 x 7 grid over F_4")
def _(record: Evidence) -> None:
    r"""Multiplication by $q = 4$ splits the $5 \times 7$ grid into nine orbits."""
    orbits = Ring(5, 7, q=4).orbits()
    for cells in (
        "00", "01 02 04", "03 05 06", "10 40", "20 30", "11 12 14 41 42 44",
        "13 15 16 43 45 46", "21 22 24 31 32 34", "23 25 26 33 35 36",
    ):  # fmt: skip
        printed = [divmod(int(ij), 10) for ij in cells.split()]
        orbit = list(orbits.grid.orbit(printed[0]))
        record.figure(f"the orbit of ${printed[0]}$", orbit, printed, COUNTING)
    record.figure("number of orbits", len(orbits), 9, COUNTING)


@example(40, "Three counts on the 3 x 3 grid")
def _(record: Evidence) -> None:
    r"""Over $\mathbb{F}_2$ the $3 \times 3$ grid has five orbits, one of length 1 and four of
    length 2. The strata, Burnside's lemma and Moebius inversion all give this count.
    """
    ring = Ring(3, 3)
    strata = [tuple(stratum[1:]) for stratum in spectral.strata(ring)]
    printed = [(1, 1, 1), (2, 2, 1), (2, 2, 1), (4, 2, 2)]
    record.figure("(points, length, orbits) of the strata", strata, printed, FORMULA)
    fixed = [spectral.fixed_points(ring, t) for t in range(3)]
    record.figure("fixed points for $t = 0, 1, 2$", fixed, [9, 1, 9], FORMULA)
    record.figure("orbits by Burnside", spectral.burnside_count(ring), 5, FORMULA)
    record.figure("orbits by length", spectral.moebius_counts(ring), {1: 1, 2: 4}, FORMULA)


@example(43, "Idempotents over F_4")
def _(record: Evidence) -> None:
    r"""Over $\mathbb{F}_4$, Fourier sums and Lagrange interpolation give the same idempotent
    $e_P$ for a point $P$ of the $3 \times 3$ grid, a product of one factor for each variable.
    """
    ring = Ring(3, 3)
    split = Ring(3, 3, q=4)
    for point, printed in (((0, 0), "(1+x+x2)(1+y+y2)"), ((1, 2), "(1+w2x+wx2)(1+wy+w2y2)")):
        for build, route in (
            (spectral.fourier_idempotent, FOURIER),
            (spectral.lagrange_idempotent, "Lagrange interpolation"),
        ):
            computed = split.from_vector(split.field.from_digits(build(ring, point).digits))
            record.figure(f"$e_{{{point}}}$ by {route}", computed, split(printed), route)


@example(47, "Orbit idempotents of the 3 x 3 ring")
def _(record: Evidence) -> None:
    r"""The binary ring with $\ell = m = 3$ has five orbit idempotents $e_O$, with sum 1."""
    ring = Ring(3, 3)
    table = ring.idempotents()
    for point, text in {
        (0, 0): "(1+x+x2)(1+y+y2)",
        (1, 0): "(x+x2)(1+y+y2)",
        (0, 1): "(1+x+x2)(y+y2)",
        (1, 1): "x+x2+y+y2+xy+x2y2",
        (1, 2): "x+x2+y+y2+xy2+x2y",
    }.items():
        record.figure(f"$e_O$ for the orbit of ${point}$", table[point], ring(text), SYMBOLIC)
    record.figure("their sum", sum(table.values(), ring.zero), 1, ARITHMETIC)


@example(50, "Components of the 5 x 7 ring over F_4")
def _(record: Evidence) -> None:
    r"""For $q = 4$, $\ell = 5$ and $m = 7$, the ring is a product of nine fields: one of degree 1
    over $\mathbb{F}_4$, two of degree 2, two of degree 3 and four of degree 6.
    """
    degrees = Counter(component.ideal.dim for component in Ring(5, 7, q=4).components())
    printed = {1: 1, 2: 2, 3: 2, 6: 4}
    record.figure("fields by degree", dict(sorted(degrees.items())), printed, SYMBOLIC)


@example(59, "The 2D BCH bound")
def _(record: Evidence) -> None:
    r"""On the binary $3 \times 3$ grid, full strips of zeros give $d \ge 3$ for the code of
    $1 + x + x^2$, and $d \ge 4$ for that of $(1 + x)(1 + y)$.
    """
    ring = Ring(3, 3)
    for text, zeros, bound in (
        ("1 + x + x^2", [(i, j) for i in (1, 2) for j in range(3)], 3),
        ("(1 + x)(1 + y)", [(0, 0), (0, 1), (0, 2), (1, 0), (2, 0)], 4),
    ):
        code = CyclicCode.from_generator(ring(text))
        record.figure(f"zeros of ${text}$", code.defining_set.points, zeros, SPECTRAL)
        record.figure("its bound", cyclic.strip_bound(code).bound, bound, CERTIFICATE)


@example(131, "A lift loses a certificate")
def _(record: Evidence) -> None:
    r"""The binary code of $1 + x + x^2$ on the $3 \times 3$ torus has two adjacent strips of zeros
    and distance 3. On the $9 \times 9$ torus the strips lie apart, and $1 + x^3$ is a word.
    """
    for size, strips, bound in ((3, (1, 2), 3), (9, (3, 6), 2)):
        code = CyclicCode.from_generator(Ring(size, size)("1+x+x2"))
        zeros = tuple((i, j) for i in strips for j in range(size))
        record.figure(
            rf"zeros on ${size} \times {size}$", code.defining_set.points, zeros, SPECTRAL
        )
        record.figure("2D BCH bound", cyclic.strip_bound(code).bound, bound, CERTIFICATE)
        record.figure("$d$", code.distance().value, bound, SEARCH)
    record.figure("$1 + x^3$ modulo the lift", code.ideal.normal_form("1 + x^3"), 0, SYMBOLIC)
