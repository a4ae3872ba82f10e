import itertools

import pytest

from bbalg import spectral


@pytest.mark.parametrize("p", [2, 3, 5])
def test_closed_forms_agree_with_direct_computation(p):
    for n, h in itertools.product(range(1, 61), range(1, 13)):
        for s in range(n) if n * h % p else ():
            lift = spectral.lift_coset(s, n, h, p)
            assert all(sizes == lift.sizes for _, sizes in lift.predicted)
            assert sum(lift.wrapping_multiplicities) == h
            for u in range(s, h * n, n) if s == lift.base[0] else ():
                down = spectral.project_coset(u, n, h, p)
                assert down.base == lift.base
                assert all(w == down.wrapping_multiplicity for _, w in down.predicted)


def test_remark_119():
    assert spectral.lift_coset(5, 15, 5).sizes == (2, 4, 4)
