import pytest
from hypothesis import given

from bbalg import BBAlgError, HypothesisError, Ring, spectral
from tests.support import codes, named


@given(codes(semisimple=True))
def test_regions_give_the_ideals(code):
    regions, active = code.regions(), spectral.active_regions(code.a, code.b)
    assert regions.k == code.k
    assert (active.free, active.only_b) == (regions.common_zeros, regions.only_a)
    for name, zeros in regions.defining_sets().items():
        assert spectral.vanishing_ideal(code.ring, zeros) == getattr(code.ideals, name)


def test_bad_input():
    with pytest.raises(HypothesisError, match="semisimple"):
        named("bb-72").regions()
    with pytest.raises(BBAlgError, match=r"orbit O\(1\) but lacks its point 4"):
        spectral.vanishing_ideal(Ring(7), [1, 2])
