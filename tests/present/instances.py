"""Small values, among which is an instance of every class in the API reference."""

import functools

import sympy

import bbalg
from bbalg import Ring, cyclic, design, spectral, structure
from bbalg.codes.blocks.analysis import analyze_css
from bbalg.explore.batches import BatchResult
from tests.present.samples import HOSTILE
from tests.support import named

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]


def _algebra():
    ring = Ring(3, 5, q=4)
    element = ring("1 + w x + y^2")
    return [
        *(ring, ring.field, element, element.to_polynomial(), ring.ideal(element)),
        *(ring.orbits(), ring.grid.orbit((1, 1)), ring.components(), ring.components()[1]),
        *(ring.univariate_isomorphism(), element.evaluate((1, 2))),
        *(spectral.splitting_field(ring), spectral.fourier_idempotent(ring, (1, 2))),
        *(spectral.lift_coset(1, 7, 3, 2), spectral.project_coset(1, 7, 3, 2)),
        *(spectral.strata(ring), spectral.strata(ring)[1]),
    ]


def _bb_codes():
    code = named("paper-42")
    gross = named("bb-144")
    symmetries = code.symmetries()
    return [
        *(code, code.ideals, code.regions(), spectral.active_regions(code.a, code.b)),
        *(
            code.lift(3, 1),
            code.lift(2, 1).inherited_bound(),
            code.distance(),
            code.colon_bound(),
            code.one_block_bounds(),
        ),
        *(code.certified_bound(), code.logicals(), code.metachecks(), code.pure_classes()),
        *(code.check_modules()[0], code.presentations(), code.presentations()[1]),
        *(symmetries, symmetries.generators[0], symmetries.families[0], symmetries.verdicts[0]),
        *(gross.multiplicities(), gross.multiplicities().zeros[0], bbalg.analyze(code)),
        *(structure.fourier_gate(code), structure.canonical_duality(code)),
        bbalg.recover(*code.check_matrices()),
    ]


def _css_codes():
    steane = bbalg.CSSCode(HAMMING, HAMMING)
    group = steane.automorphisms()
    return [
        *(steane, steane.distances(), steane.logicals(), bbalg.Duality(range(7))),
        *(steane.light_logicals(), steane.light_logicals().orbits[0]),
        steane.logicals(lightest=True),
        structure.fourier_gate(named("bb-72")).action(),
        *(group, group.generators[0], bbalg.prove(steane), bbalg.Rules()),
        bbalg.LeanProof(steane.distance(), False, True, "accepts it", ("propext",), "0" * 64),
    ]


def _block_codes():
    code = bbalg.KoszulCode(*map(Ring(7), ["1 + x", "1 + x^5", "1 + x^4"]))
    return [
        *(code, bbalg.QuasiAbelianCode(*code.ring_checks)),
        bbalg.LiftedProductCode(code.boundary(1), code.boundary(3)),
        *(code.metachecks(), code.metachecks().z, code.colon_bound(), analyze_css(code)),
        *(next(structure.cup_product_gates(code)), [code, analyze_css(code)]),
    ]


def _tori():
    tori = bbalg.all_tori("x^3 + y + y^2", "y^3 + x + x^2")
    smallest = tori.smallest_tori(12, twisted=True)
    formulas = [t.formula(*sympy.symbols("l m")) for t in (tori, bbalg.all_tori("1+x^6", "1+y^10"))]
    quotient = tori.quotient()
    return [
        tori,
        tori.theorem(),
        quotient,
        quotient.zeros[0],
        smallest,
        smallest.tori[0],
        *formulas,
    ]


def _modules():
    code = named("bb-72")
    matrix = code.ring.matrix([[code.a, code.b]])
    return [matrix, matrix.kernel(), matrix.image(), code.logical_module()]


def _group_algebras():
    algebra = bbalg.GroupAlgebra("r, s | r^3, s^2, (rs)^2", q=5)
    code = bbalg.TwoBlockCode(algebra("1 - r"), algebra("1 + s"))
    return [
        *(algebra, algebra.group, code.a, algebra.right_ideal("1 + s"), algebra.blocks()[0]),
        *(algebra.idempotents(), code, code.k_by_block(), [code]),
        bbalg.Recovered(code, tuple(range(code.n))),
    ]


def _classical():
    code = named("paper-42")
    bch = bbalg.CyclicCode.bch(15, 5)
    certificate = cyclic.bch_bound(bch)
    return [
        *(bch, certificate, certificate.run, cyclic.code_lattice(Ring(7))),
        *(design.find_code(Ring(7), 2, 2), design.sparsify(code, timeout=0.1)),
        design.factor_gcds(code)[0],
    ]


def _many_codes():
    code = named("paper-42")
    report = bbalg.verify(code, [37, 91])
    search = bbalg.search(Ring(3, 3))
    row = bbalg.atlas[180, 8]
    return [
        *(report, report[91], report[91].comparisons[0], search, search.best[0]),
        bbalg.catalog.entry("twisted-120"),
        *(bbalg.atlas(60), row, row.twisted, bbalg.analyze(named("bb-72")).standing),
        BatchResult(1, "ok", (HOSTILE,), HOSTILE, code, 2, bbalg.Distance(5, 7)),
    ]


def _problems():
    kinds = (bbalg.HypothesisError, bbalg.LimitError, bbalg.OutOfTime, bbalg.NoBBCode)
    found = [kind(HOSTILE) for kind in (*kinds, bbalg.BBAlgWarning)]
    try:
        Ring(3)("x + $")
    except bbalg.ParseError as error:
        found.append(error)
    return found


@functools.cache
def instances():
    groups = [_algebra, _bb_codes, _css_codes, _block_codes, _tori, _modules, _group_algebras]
    groups += [_classical, _many_codes, _problems]
    return [value for group in groups for value in group()]
