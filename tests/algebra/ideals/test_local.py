import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import Ring
from tests import oracle
from tests.algebra.ideals.support import agrees
from tests.support import elements


@pytest.mark.parametrize(
    ("orders", "q"),
    [((4, 4, 4), 2), ((8, 8), 2), ((3, 3, 6), 3), ((2, 2, 2, 6), 4), ((9, 9), 3), ((5, 10), 5)],
)
@settings(max_examples=8)
@given(data=st.data())
def test_deeply_non_semisimple_rings(orders, q, data):
    ring = Ring(*orders, q=q)
    first, second = (data.draw(st.lists(elements(ring, 3), min_size=1, max_size=3)) for _ in "IJ")
    left, right = ring.ideal(*first), ring.ideal(*second)
    u, v = oracle.span(ring, first), oracle.span(ring, second)
    assert agrees(left.colon(right), oracle.colon(ring, u, second))
    assert agrees(left & right, oracle.gf(q).meet(u, v))
