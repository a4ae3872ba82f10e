from hypothesis import given
from hypothesis import strategies as st

from bbalg import Ring, spectral
from tests.support import rings


@given(st.data(), rings(semisimple=True))
def test_idempotents_by_three_routes(data, ring):
    orbit = data.draw(st.sampled_from(list(ring.orbits())))
    assert spectral.orbit_idempotent(ring, orbit) == ring.idempotents()[orbit]
    point = orbit[-1]
    assert spectral.lagrange_idempotent(ring, point) == spectral.fourier_idempotent(ring, point)


def test_beyond_the_conway_table():
    ring = Ring(167, 3, q=4)
    for orbit in list(ring.orbits())[::4]:
        assert spectral.orbit_idempotent(ring, orbit) == ring.idempotents()[orbit]
