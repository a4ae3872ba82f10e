import pytest

from bbalg import Ring
from bbalg.algebra.modules.labels import orbit_of


@pytest.mark.parametrize(
    "ring",
    [
        Ring(21),
        Ring(7, 15),
        Ring(6, 7, 3),
        Ring(5, 7, q=4),
        Ring(8, 5, q=9),
        Ring(6, 4, q=7),
        Ring.twisted((0, 21), (3, 5)),
        Ring(5, 17, q=1000003),  # beyond the Conway table, the roots of subfields differ
    ],
    ids=repr,
)
def test_a_prime_gets_the_orbit_whose_idempotent_it_does_not_divide(ring):
    slicing = ring.slicing
    found = []
    for piece in slicing.slices:
        for prime, _ in piece.radical.factor()[1]:
            orbit = orbit_of(ring, piece, prime)
            idempotent = slicing.terms(ring.idempotents()[orbit])
            assert (slicing.head(idempotent, piece) % prime).is_one()
            found.append(orbit)
    assert sorted(found) == list(ring.orbits())
