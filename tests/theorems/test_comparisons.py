import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from bbalg import Ideal, catalog, verify
from bbalg.theorems.comparisons import frozen


@given(arrays(np.int64, array_shapes(min_dims=2), elements=st.integers(0, 3)))
def test_a_matrix_keeps_its_entries(array):
    assert np.array_equal(frozen(array), array)
    assert frozen(array) == frozen(array.copy()) != frozen(array + 1)


def test_the_sides_are_the_real_objects():
    code = catalog["bb-72"]
    own = [c for c in verify(code, 5)[5].comparisons if c.given and isinstance(c.left, Ideal)]
    assert own
    assert all(c.left.ring == code.ring for c in own)
