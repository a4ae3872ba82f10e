"""Each clause on idempotents and components notices a fault."""

from dataclasses import replace

import pytest

from bbalg import BBCode, Element, Ideal, Ring, spectral, verify
from bbalg.algebra import automorphisms
from bbalg.algebra.components import Component, Idempotents
from bbalg.codes import multiplicities
from bbalg.spectral import SplitElement
from bbalg.theorems.statements import idempotents as section
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.faults import FAULTS as FIRST_FAULTS
from tests.theorems.statements.faults import drop_orbit, plus_one, shifted


def rotated(e, *_):
    return replace(e, coefficients=e.coefficients[1:] + e.coefficients[:1])


def longer(zero, *_):
    return replace(zero, length_a=zero.length_a + 1, length=zero.length + 1)


def nothing(value, *_):
    return value * 0


LONGER = (multiplicities, "local_zero", longer)
NO_SUMMAND = (spectral, "selected_idempotent", nothing)

FAULTS = {
    41: [(spectral, "lagrange_idempotent", rotated)],
    42: [(spectral, "fourier_idempotent", rotated)],
    44: [(SplitElement, "descend", lambda *_: None)],
    45: [(Idempotents, "__getitem__", plus_one)],
    46: [
        (SplitElement, "frobenius", rotated),
        (Idempotents, "__getitem__", lambda e, *_: e + e.ring.gens[0]),
    ],
    48: [(Component, "ideal", nothing)],
    49: [(Ideal, "codim", plus_one), (Component, "ideal", nothing)],
    51: [(Idempotents, "__getitem__", nothing)],
    52: [LONGER],
    54: [
        FIRST_FAULTS[55],
        NO_SUMMAND,
        (Ideal, "annihilator", lambda _, ideal: ideal),
        (spectral, "reduced_zero_set", drop_orbit),
    ],
    55: [LONGER, NO_SUMMAND],
    57: [LONGER, (automorphisms, "multiplier_matrices", nothing), (Element, "multiplier", shifted)],
}


def subjects():
    rings = Ring(7, 1), Ring(14, 1)
    return [BBCode(R("1 + x + x^3"), R("1 + x^2 + x^3 + x^4")) for R in rings]


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FIRST_FAULTS[number], *FAULTS[number]], subjects, tmp_path)


@pytest.mark.parametrize(
    "ring", [Ring(4, 4), Ring(6, 2, q=9), Ring(2, 3, 2, q=4), Ring.twisted((0, 6), (2, 1))]
)
def test_the_extensions_hold_with_repeated_roots(ring):
    report = verify(BBCode(ring("1 - x"), ring("x - y^2")), list(FAULTS))
    about_orbits = {41, 42, 44, 45, 46, 48, 51} if len(ring.orbits()) == 1 else set()
    for number in FAULTS:
        expected = "not applicable" if number in about_orbits else "holds"
        assert report[number].extension.status == expected
