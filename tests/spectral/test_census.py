from collections import Counter

from hypothesis import given

from bbalg import spectral
from tests.support import rings


@given(rings(size=200, semisimple=True))
def test_three_counts_match_the_listed_orbits(ring):
    sizes = Counter(len(orbit) for orbit in ring.orbits())
    assert spectral.moebius_counts(ring) == sizes
    assert spectral.burnside_count(ring) == sizes.total()
    assert sum(s.orbits for s in spectral.strata(ring)) == sizes.total()
