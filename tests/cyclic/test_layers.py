import pytest

from bbalg import CyclicCode, HypothesisError, Ring, cyclic
from bbalg.cyclic import check_certificate
from bbalg.cyclic.certificates import Run, Strips


def test_strips_wrap_around_and_rectangles_do_not_count():
    ring = Ring(3, 3)
    first, second = (CyclicCode.from_generator(ring(g)) for g in ("1 + x + x^2", "(1 + x)(1 + y)"))
    assert (cyclic.strip_bound(first).bound, cyclic.strip_bound(second).bound) == (3, 4)
    assert not check_certificate(Strips(6, (Run(1, 1, 2), Run(0, 1, 1))), first)
    wrapped = CyclicCode.bch(9, 4, first=-1).product(CyclicCode.bch(3, 2, first=0))
    assert cyclic.strip_bound(wrapped).bound == 12
    with pytest.raises(HypothesisError, match="coprime"):
        cyclic.bch_bound(first)
