import numpy as np
from hypothesis import given

from bbalg import Ring
from tests.support import rings


@given(rings(semisimple=True))
def test_orbits_by_their_definition(ring):
    expected = {
        frozenset(
            tuple(i * pow(ring.q, t, n) % n for i, n in zip(point, ring.orders, strict=True))
            for t in range(ring.dim)
        )
        for point in np.ndindex(*ring.orders)
    }
    assert set(map(frozenset, ring.orbits())) == expected


def test_sets_of_orbits():
    zeros = Ring(7).orbits([1])
    assert list((~zeros).points) == [(0,), (3,), (5,), (6,)]
    assert list(zeros.scaled(-1).points) == [(3,), (5,), (6,)]
