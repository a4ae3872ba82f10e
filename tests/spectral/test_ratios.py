from bbalg import Ring
from bbalg.spectral import slopes


def test_the_slope_of_a_multiple_is_the_reciprocal_factor():
    ring = Ring(7)
    a = ring("1 + x + x^3")
    found = slopes(a, a * ring("x^2"))
    assert len(found) == 2  # of three orbits, a vanishes on one
    for orbit, value in found.items():
        assert value == ring("x^-2").evaluate(orbit.representative)
