import pytest

from bbalg import Ring, design


def test_the_designer():
    found = design.find_code(Ring(15, 17), 104, 23, timeout=3)
    assert found.code.k >= 104
    assert found.certificate.lower >= 23
    assert found.certificate.is_valid_for(found.code.a, found.code.b)
    assert "No code" in str(design.find_code(Ring(15), 20, 9, timeout=1))


@pytest.mark.parametrize(
    ("ring", "d"), [(Ring(21), 5), (Ring(7, 7), 4), (Ring(4, 4, q=5), 4)], ids=repr
)
def test_designed_codes_reach_their_distance(ring, d):
    assert design.find_code(ring, 2, d, timeout=1).code.distance().value >= d
