import itertools

import pytest
from hypothesis import given

from bbalg.spectral.expansions import LocalAlgebra
from tests import oracle
from tests.support import CODES, codes, named


@pytest.mark.parametrize("name", CODES)
def test_multiplicities_agree_with_the_groebner_basis(name):
    code = named(name)
    found = code.multiplicities()
    assert found.k == 2 * len(code.ideals.checks.standard_monomials()) == CODES[name]["k"]
    assert all(zero.is_pure for zero in found) == CODES[name]["pure"]


@given(codes(semisimple=False))
def test_local_lengths_against_linear_algebra(code):
    ring, found = code.ring, code.multiplicities()
    for orbit, e in itertools.islice(ring.idempotents().items(), 6):
        zero, whole = found[orbit], len(oracle.span(ring, [e]))
        ranks = [
            len(oracle.span(ring, [e * f for f in some]))
            for some in ([code.a], [code.b], [code.a, code.b])
        ]
        assert [len(orbit) * n for n in (zero.length_a, zero.length_b, zero.length)] == [
            whole - r for r in ranks
        ]


def test_a_user_does_not_wait_for_the_dense_matrices_of_the_checks(monkeypatch):
    monkeypatch.delattr(LocalAlgebra, "length")
    assert named("bb-72").multiplicities().k == 12
