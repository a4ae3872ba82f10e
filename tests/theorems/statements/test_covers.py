"""Each clause on cosets and covers notices a fault."""

from dataclasses import replace

import pytest

from bbalg import BBCode, Cover, Ideal, Ring, spectral, verify
from bbalg.algebra.components import Idempotents
from bbalg.codes import multiplicities
from bbalg.theorems.statements import covers as section
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.faults import FAULTS as FIRST_FAULTS
from tests.theorems.statements.faults import without_last


def changed(**changes):
    def fault(found, *_):
        return replace(found, **{name: f(getattr(found, name)) for name, f in changes.items()})

    return fault


def complement(orbits, *_):
    return ~orbits


ONE_FEWER = (spectral, "lift_coset", changed(cosets=without_last))
ALL_ONE = (Idempotents, "__getitem__", lambda e, *_: e.ring.one)

FAULTS = {
    118: [
        ONE_FEWER,
        (spectral, "lift_coset", changed(predicted=lambda p: [(k, v * 2) for k, v in p])),
    ],
    121: [
        (spectral, "project_coset", changed(coset=lambda coset: coset * 2)),
        (spectral, "project_coset", changed(predicted=lambda p: [(k, w + 1) for k, w in p])),
    ],
    122: [],
    123: [ONE_FEWER],
    125: [ALL_ONE, (Idempotents, "__getitem__", lambda e, *_: e * 0)],
    126: [
        (BBCode, "k", lambda k, _: k + 100),
        (Cover, "new_basis", lambda basis, cover: (*basis, cover.code.ring.one)),
        (Ideal, "standard_monomials", without_last),
    ],
    127: [(Cover, "base_relations", lambda relations, _: [f * 0 for f in relations])],
    130: [
        ALL_ONE,
        (Cover, "restrict", complement),
        (spectral, "reduced_zero_set", complement),
        (multiplicities, "local_zero", lambda zero, *_: replace(zero, length=0)),
    ],
}


def code(*orders, q=2):
    ring = Ring(*orders, q=q)
    return BBCode(ring("1 + x + x^2"), ring("1 + x^2 + x^4"))


def subjects():
    zero = Ring(3).zero
    return [code(3), code(6), BBCode(zero, zero).lift(5)]


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FIRST_FAULTS[number], *FAULTS[number]], subjects, tmp_path)


@pytest.mark.parametrize("number", [125, 130])
def test_a_given_cover_of_degree_p_has_an_extension(number):
    found = verify(code(3, 3).lift(2, 1), number)[number].extension
    assert found.status == "holds"
    assert all(c.given for c in found.comparisons)


@pytest.mark.parametrize("number", [118, 121, 122, 123, 125, 126, 127, 130])
def test_drawn_factors_and_covers_are_not_given(number):
    assert not any(c.given for c in verify(code(3), number)[number].comparisons)
    assert verify(code(3).lift(3), number)[number].comparisons[0].given
