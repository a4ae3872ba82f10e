import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBAlgError, CyclicCode, Ring, cyclic, minimum_weight
from tests import oracle
from tests.support import elements, rings


@given(st.data(), rings(size=12, fields=(2, 3, 4)))
def test_matrices_dual_and_distance(data, ring):
    code, field = CyclicCode.from_generator(data.draw(elements(ring))), oracle.gf(ring.q)
    rows = oracle.span(ring, code.ideal.gens)
    assert np.array_equal(field.rref(code.generator_matrix()), rows)
    assert np.array_equal(field.rref(code.check_matrix()), field.kernel(rows))
    assert len(code.check_matrix()) == code.dual().k == code.n - code.k
    if ring.q**code.k <= 2**14:
        other = ring.ideal(data.draw(elements(ring)))
        inner = field.meet(rows, oracle.span(ring, other.gens))
        assert code.distance().value == field.min_weight(rows)
        assert minimum_weight(code.ideal, other).value == field.min_weight(rows, inner)


def test_products():
    first, second = CyclicCode.bch(7, 3), CyclicCode.bch(15, 5)
    product = first.product(second)
    assert (product.k, product.distance().value) == (4 * 7, 3 * 5)


def test_bad_input():
    with pytest.raises(BBAlgError, match=r"orbit O\(1\)"):
        CyclicCode.from_defining_set(Ring(7), [1, 2])
    with pytest.raises(BBAlgError, match="not idempotent"):
        CyclicCode.from_idempotent(Ring(7)("1 + x"))
    for orders in ((255,), (6, 6), (8, 8)):
        with pytest.raises(BBAlgError, match="limit"):
            cyclic.code_lattice(Ring(*orders))
