import numpy as np
import pytest
from scipy.linalg import block_diag

from bbalg import Ring
from bbalg.structure.recovery import NoBBCode, recover
from tests.structure.reordering.support import assert_recovers, shuffled
from tests.support import GROSS, make, named


@pytest.mark.parametrize("with_ring", [False, True])
@pytest.mark.parametrize(
    ("orders", "a", "b", "q"),
    [
        ((12, 6), "1 + x^4 + y^2", "1 + x^8*y^2", 2),
        ((30,), "1", "x", 2),
        ((9, 2), "0", "1 + x + x^3", 2),
        ((9, 2), "1 + w*x + x^3", "0", 4),
        ((4, 4), "0", "(1 + x^2)*(1 + y)", 3),
        ((5, 4), "1 + x + y", "x*(1 + x + y)", 2),
        ((5, 4), "1 + x + y", "1 + x + y", 3),
        ((5, 3), "1 + x + y", "w*(1 + x + y)", 4),
        ((8, 3), "(1 + x^4)*(1 + x + y)", "(1 + x^4)*(1 + x*y)", 2),
        ((8, 2), "(1 + x^4)*(1 + x^2)", "(1 + x^4)*(1 + x^2)", 2),
        ((8, 3), "(1 + x^4)*(1 + x + y)", "(1 + x^4)*(1 - x*y)", 3),
        ((16, 12), "(1 + x^8)*(1 + x + y)", "1 + y^6", 2),
    ],
)
def test_copies_and_equal_columns(orders, a, b, q, with_ring):
    code = make(orders, a, b, q)
    matrices = shuffled(code.check_matrices(), q, scale_columns=True)
    found = recover(*matrices, q, ring=code.ring if with_ring else None)
    assert_recovers(found, matrices)
    assert found.code.ring == code.ring if with_ring else len(found.code.ring.orders) == 2


def test_unlike_components():
    first, second = named("bb-72").check_matrices(), make((6, 6), "1 + x", "1 + y").check_matrices()
    with pytest.raises(NoBBCode, match=r"2 components \(2 of size 72\), which are not all alike"):
        recover(*map(block_diag, first, second))
    with pytest.raises(NoBBCode, match="not all of them hold checks"):
        recover(*(np.pad(h, ((0, 0), (0, 2))) for h in first))


def test_a_given_ring():
    matrices = shuffled(make((12, 6), *GROSS).check_matrices())
    for ring in (Ring(6, 12), Ring(4, 3, 6), Ring.twisted((0, 12), (6, 6))):
        found = recover(*matrices, ring=ring)
        assert_recovers(found, matrices)
        assert found.code.ring == ring
    with pytest.raises(NoBBCode, match=r"order 144 .* suits the given ring"):
        recover(*matrices, ring=Ring(9, 8))
