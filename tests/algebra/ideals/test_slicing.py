import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.support import elements, rings


@given(st.data(), rings())
def test_the_projections_give_the_element_back(data, ring):
    slicing, f = ring.slicing, data.draw(elements(ring))
    vectors = [slicing.project(slicing.terms(f), part) for part in slicing.slices]
    assert np.array_equal(slicing.lift(vectors), f.to_vector())
    assert sum(s.degree * s.modulus.degree() for s in slicing.slices) * slicing.rank == ring.dim
