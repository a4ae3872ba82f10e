import math

from bbalg import Ring
from bbalg.cyclic.weights import minimum_weight


def test_the_golay_codes():
    ring = Ring(23)
    golay = ring.ideal("1 + x + x^5 + x^6 + x^7 + x^9 + x^11")
    assert (minimum_weight(golay).value, minimum_weight(golay & ring.ideal("1 + x")).value) == (
        7,
        8,
    )
    assert minimum_weight(golay, golay).value == math.inf
    assert minimum_weight(Ring(11, q=3).ideal("x^5 + x^4 - x^3 + x^2 - 1")).value == 5
