import numpy as np
import pytest

from bbalg.algebra.laurent import quotient
from bbalg.codes.tori.finite_algebra import FiniteAlgebra
from tests import oracle
from tests.codes.tori.support import RICH


def algebra(pair):
    tori = pair.tori()
    return FiniteAlgebra.of(tori.a.field, quotient(tori.a, tori.b))


@pytest.mark.parametrize("pair", RICH)
def test_the_factors_are_local_and_fill_the_algebra(pair):
    whole, field = algebra(pair), oracle.gf(pair.q)
    rings = list(whole.local_rings())
    assert sum(ring.dim for ring in rings) == whole.dim
    for ring in (ring for ring in rings if pair.q**ring.dim <= 256):
        elements = field.words(ring.identity).astype(np.int64)
        squares = [field.dot(e[None], ring.matrix_of(e))[0] for e in elements]
        assert np.count_nonzero((squares == elements).all(axis=1)) == 2  # only 0 and 1


def test_a_quotient_keeps_its_standard_monomials():
    whole = algebra(RICH[1])  # x^6 = y^6 = 1
    ring = whole.modulo((whole.x + whole.y @ whole.y) % 2)
    assert ring.basis == [(0, j) for j in range(6)]
    assert ring.relations() == [(((0, 6), 1), ((0, 0), 1)), (((1, 0), 1), ((0, 2), 1))]
