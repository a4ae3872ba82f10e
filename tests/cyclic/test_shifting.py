from bbalg import Ring
from bbalg.cyclic import check_certificate
from bbalg.cyclic.shifting import shift
from bbalg.runtime.budget import Budget


def test_the_golay_code():
    zeros = Ring(23).orbits([1])
    found = shift(zeros, Budget())
    assert (found.bound, check_certificate(found, zeros)) == (6, True)
    assert shift(zeros, Budget(), above=6).bound == 1
