from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBAlgError, HypothesisError, Ring, spectral
from tests.support import codes, named, rings


@given(rings(size=200, semisimple=True))
def test_three_counts_match_the_listed_orbits(ring):
    sizes = Counter(len(orbit) for orbit in ring.orbits())
    assert spectral.moebius_counts(ring) == sizes
    assert spectral.burnside_count(ring) == sizes.total()
    assert sum(s.orbits for s in spectral.strata(ring)) == sizes.total()


@given(st.data(), rings(semisimple=True))
def test_idempotents_by_three_routes(data, ring):
    orbit = data.draw(st.sampled_from(list(ring.orbits())))
    assert spectral.orbit_idempotent(ring, orbit) == ring.idempotents()[orbit]
    point = orbit[-1]
    assert spectral.lagrange_idempotent(ring, point) == spectral.fourier_idempotent(ring, point)


@given(codes(semisimple=True))
def test_regions_give_the_ideals(code):
    regions, active = code.regions(), spectral.active_regions(code.a, code.b)
    assert regions.k == code.k
    assert (active.free, active.only_b) == (regions.common_zeros, regions.only_a)
    for name, zeros in regions.defining_sets().items():
        assert spectral.vanishing_ideal(code.ring, zeros) == getattr(code.ideals, name)


@pytest.mark.parametrize(
    ("name", "of_a", "of_b"),
    [
        ("paper-90", [(0, 5), (1, 5), (1, 10)], [(1, 0), (1, 5), (1, 10)]),
        ("paper-162", [(0, 3), (1, 3), (1, 6), (3, 3), (3, 6)], [(1, 0), (1, 3), (1, 6)]),
        ("paper-434", [(1, 0)], [(1, 0)]),
    ],
)
def test_zero_orbits_of_examples_132_to_134(name, of_a, of_b):
    regions = named(name).regions()
    assert list(regions.zeros_a.representatives) == of_a
    assert list(regions.zeros_b.representatives) == of_b


def test_beyond_the_conway_table():
    ring = Ring(167, 3, q=4)
    for orbit in list(ring.orbits())[::4]:
        assert spectral.orbit_idempotent(ring, orbit) == ring.idempotents()[orbit]


def test_bad_input():
    with pytest.raises(HypothesisError, match="semisimple"):
        named("bb-72").regions()
    with pytest.raises(BBAlgError, match=r"orbit O\(1\) but lacks its point 4"):
        spectral.vanishing_ideal(Ring(7), [1, 2])
