import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bbalg import Ring, structure
from tests import oracle
from tests.support import elements, named, rings


def test_pure_classes_of_published_codes():
    assert [named(name).pure_classes().dim for name in ("bb-72", "bb-108", "bb-144")] == [8, 4, 6]
    assert named("bb-90").is_principal


@given(st.data(), rings(variables=[2]))
def test_semi_periodic_generator(data, ring):
    axis = data.draw(st.integers(0, 1))
    k = data.draw(st.sampled_from([k for k in range(1, 17) if ring.orders[axis] % k == 0]))
    line = data.draw(elements(Ring(ring.orders[1 - axis], q=ring.q)))
    f = ring.gens[axis] ** k + ring(str(line).replace("x", ring.names[1 - axis]))
    expected = oracle.gf(ring.q).kernel(oracle.matrix(f))
    assert np.array_equal(oracle.span(ring, [structure.semi_periodic_generator(f)]), expected)
