import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, Ring
from bbalg.algebra.modules.vectors import as_column, lift_all, project
from tests.algebra.modules.support import draw_columns, over_rings


@settings(max_examples=20)
@given(over_rings(), st.data())
def test_lifting_undoes_projecting(ring, data):
    columns = draw_columns(data, ring, 2)
    by_slice = [projection.vectors for projection in project(ring, columns)]
    assert lift_all(ring, 2, by_slice) == tuple(columns)


def test_the_ways_to_write_a_vector():
    ring = Ring(3, q=4)
    expected = (ring("w x"), ring.one)
    assert as_column(ring, 2, ["w x", 1]) == expected
    assert as_column(ring, 2, [0, 2, 0, 1, 0, 0]) == expected
    assert as_column(ring, 2, np.array([0, 2, 0, 1, 0, 0])) == expected
    assert as_column(ring, 2, np.array([0, 1])) == (ring.zero, ring.one)
    assert as_column(ring, 1, "w x") == expected[:1]


def test_in_a_ring_of_one_monomial_only_an_array_holds_coefficients():
    ring = Ring(1, q=4)
    assert as_column(ring, 2, np.array([2, 1])) == (ring("w"), ring.one)
    assert as_column(ring, 2, [2, "w"]) == (ring.zero, ring("w"))


@pytest.mark.parametrize("value", ["x", None, [1, 2, 3], {"x", "1"}, np.zeros((6, 2), int)])
def test_what_is_no_vector_is_refused(value):
    with pytest.raises(BBAlgError, match="list of 2 elements, or of their 6 coefficients"):
        as_column(Ring(3), 2, value)
