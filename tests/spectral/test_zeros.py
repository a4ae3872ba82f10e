import pytest

from tests.support import named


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
