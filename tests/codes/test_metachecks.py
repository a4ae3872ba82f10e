import numpy as np
from hypothesis import given

from bbalg import Ring, design
from tests import oracle
from tests.support import codes


@given(codes(size=12, fields=(2, 3)))
def test_metachecks(code):
    field, meta = oracle.gf(code.ring.q), code.metachecks()
    for checks, metachecks in zip(oracle.checks(code), meta.matrices(), strict=True):
        assert np.array_equal(field.kernel(metachecks), field.rref(checks.T))
    sparse = meta.sparsest(None)
    assert (sparse.is_exact, sparse.proved_sparsest, sparse.rank) == (True, True, code.k // 2)
    if code.k and code.ring.q ** (code.k // 2) <= 4096:
        words = field.words(field.rref(meta.matrices()[1]))
        lighter = words[np.count_nonzero(words, axis=1) < sparse.weight]
        assert field.rank(lighter) < code.k // 2


def test_example_102():
    ring = Ring(15)
    (h,) = ring.ideal("1 + z + z^4").annihilator().minimal_generators()
    code = design.from_common_factor(h, "1 + z^2", "1 + z + z^3")
    assert code.a == ring("1 + z + z^4 + z^8 + z^9 + z^10 + z^11 + z^13")
    assert (code.k, code.metachecks().distance().value) == (22, 8)
