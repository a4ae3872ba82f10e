from hypothesis import given

from bbalg import Ring
from bbalg.theorems.places import AXES, REDUCED_AXES, REDUCED_RING, quotients
from tests.support import codes


def test_the_rings_of_the_gross_torus():
    found = [[q.ring.orders for q in quotients(Ring(12, 6), p)] for p in (REDUCED_RING, AXES)]
    assert found == [[Ring(3, 3).orders], [Ring(12).orders, Ring(6).orders]]


@given(codes(size=24))
def test_each_map_is_a_homomorphism(code):
    for place in (REDUCED_RING, AXES, REDUCED_AXES):
        for quotient in quotients(code.ring, place):
            assert quotient.of(code.a * code.b) == quotient.of(code.a) * quotient.of(code.b)
            assert quotient.ring.is_semisimple or not place.reduced
