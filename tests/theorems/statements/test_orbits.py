import pytest

from bbalg import spectral, verify
from bbalg.spectral import census
from bbalg.theorems.paper import instances
from bbalg.theorems.statements import orbits
from tests.theorems.statements.support import inject, numbers, plus_one, without_last

FAULTS = {
    32: (spectral, "orbit_length", plus_one),
    33: (spectral, "strata", lambda found, _: [s._replace(points=s.orders[0]) for s in found]),
    34: (spectral, "strata", without_last),
    35: (spectral, "fixed_points", plus_one),
    36: (census, "burnside", plus_one),
    37: (census, "fixed_points", lambda count, ring, t: count * (t > 0)),
    38: (spectral, "fixed_points", plus_one),
    39: (census, "moebius", lambda sign, _: abs(sign)),
}


@pytest.mark.parametrize("number", numbers(orbits))
def test_a_fault_makes_the_check_fail(monkeypatch, number):
    inject(monkeypatch, *FAULTS[number])
    assert any(verify(subject, number)[number].status == "fails" for subject in instances())
