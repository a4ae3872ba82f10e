import math

import pytest

from bbalg import Ring, cyclic


def test_the_codes_of_length_7():
    lattice = cyclic.code_lattice(Ring(7))
    found = {(c.k, c.distance().value, cyclic.bch_bound(c).bound) for c in lattice}
    assert found == {(7, 1, 1), (6, 2, 2), (4, 3, 3), (3, 4, 4), (1, 7, 7), (0, math.inf, math.inf)}
    assert (len(lattice), len(lattice.edges)) == (8, 12)
    assert all(lattice.codes[i] < lattice.codes[j] for i, j in lattice.edges)


@pytest.mark.parametrize(
    ("ring", "count"), [(Ring(14), 27), (Ring(2, 2, q=4), 9), (Ring(6, 2), 63)]
)
def test_lattices_with_repeated_roots(ring, count):
    assert len(cyclic.code_lattice(ring)) == count
