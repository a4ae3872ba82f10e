import math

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


def test_the_codes_of_length_7():
    lattice = cyclic.code_lattice(Ring(7))
    found = {(c.k, c.distance().value, cyclic.bch_bound(c).bound) for c in lattice}
    assert found == {(7, 1, 1), (6, 2, 2), (4, 3, 3), (3, 4, 4), (1, 7, 7), (0, math.inf, math.inf)}
    assert (len(lattice), len(lattice.edges)) == (8, 12)
    assert all(lattice.codes[i] < lattice.codes[j] for i, j in lattice.edges)


@pytest.mark.parametrize(
    ("ring", "count"), [(Ring(14), 27), (Ring(2, 2, q=4), 9), (Ring(6, 2), 63)]
)
def test_lattices_with_repeated_roots(ring, count):
    assert len(cyclic.code_lattice(ring)) == count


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
