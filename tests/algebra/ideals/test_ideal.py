import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBAlgError, HypothesisError, Ring
from tests import oracle
from tests.algebra.ideals.support import agrees, generators
from tests.support import elements, make, rings


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
@pytest.mark.parametrize("semisimple", [True, False])
@given(data=st.data())
def test_operations_match_linear_algebra(q, semisimple, data):
    ring = data.draw(rings([q], 64, semisimple))
    field, first, second = oracle.gf(q), generators(data, ring), generators(data, ring)
    left, right = ring.ideal(*first), ring.ideal(*second)
    u, v = oracle.span(ring, first), oracle.span(ring, second)
    assert agrees(left, u)
    assert np.array_equal(left.generator_matrix(), u)
    assert agrees(left + right, np.vstack([u, v]))
    assert agrees(left * right, oracle.span(ring, [f * g for f in first for g in second]))
    assert agrees(left & right, field.meet(u, v))
    assert agrees(left.colon(right), oracle.colon(ring, u, second))
    assert agrees(left.annihilator(), oracle.colon(ring, u[:0], first))
    assert left.annihilator().annihilator() == left
    assert (left <= right) == field.contains(v, u)
    assert (left == right) == np.array_equal(u, v)
    f = data.draw(elements(ring))
    for element in (f, *(f * g for g in first)):
        assert (element in left) == field.contains(u, element.to_vector())


def test_large_rings():
    for size, dimension in [(63, 62), (96, 64)]:
        code = make((size, size), "1+x^41y^7+x^20y^50", "1+x^16y^61+x^38y^3")
        assert code.ideals.ann_a.dim == dimension
    assert make((255, 255), "1+x^101y^8+x^34y^190", "1+x^17y^66+x^224y^5").k == 4
    toric = make((1000, 1000), "1 + x", "1 + y")
    assert [str(g) for g in toric.ideals.checks.groebner_basis()] == ["y + 1", "x + 1"]


def test_bad_input():
    ideal = Ring(4, 4).ideal("1 + x")
    with pytest.raises(BBAlgError, match="cannot be used"):
        ideal + Ring(4, 2).ideal("1 + x")
    with pytest.raises(BBAlgError, match="order"):
        ideal.groebner_basis("grlex")
    with pytest.raises(HypothesisError, match="idempotent"):
        ideal.idempotent()
