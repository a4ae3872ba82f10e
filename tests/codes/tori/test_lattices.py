import itertools

from bbalg.codes.tori.lattices import contains, intersection, sublattices
from tests.codes.tori.support import lattices

PERIOD = 12


def points(lattice):
    """The lattice modulo 12, which every lattice here contains."""
    (a, b), (_, d) = lattice
    steps = itertools.product(range(PERIOD), repeat=2)
    return {(s * a % PERIOD, (s * b + t * d) % PERIOD) for s, t in steps}


def test_intersection_and_containment():
    some = [lattice for size in (1, 2, 3, 4, 6) for lattice in lattices(size)]
    for first, second in itertools.product(some, repeat=2):
        assert points(intersection(first, second)) == points(first) & points(second)
        assert contains(first, second) == (points(second) <= points(first))


def test_sublattices_of_prime_index():
    for lattice, p in itertools.product(lattices(4), (2, 3)):
        expected = [finer for finer in lattices(4 * p) if contains(lattice, finer)]
        assert sorted(sublattices(lattice, p)) == sorted(expected)
