import pytest

from bbalg import CyclicCode, HypothesisError, Ring, cyclic


@pytest.mark.parametrize(
    ("n", "cosets", "expected"),
    [  # BCH, Hartmann-Tzeng, Roos, shift: the classical examples
        (17, [1], (4, 5, 5, 5)),
        (21, [1, 3, 7, 9], (5, 6, 8, 8)),
        (23, [1], (5, 5, 5, 6)),
        (15, [3], (2, 2, 2, 2)),  # the printed shift bound would give 5
    ],
)
def test_known_values(n, cosets, expected):
    finders = cyclic.bch_bound, cyclic.hartmann_tzeng_bound, cyclic.roos_bound, cyclic.shift_bound
    found = tuple(find(Ring(n).orbits(cosets)).bound for find in finders)
    assert found == expected


def test_carlitz_uchiyama():
    dual = CyclicCode.bch(31, 5).dual()
    assert cyclic.carlitz_uchiyama_bound(dual).bound == 11
    assert dual.distance().value == 12
    with pytest.raises(HypothesisError, match="2\\^m - 1"):
        cyclic.carlitz_uchiyama_bound(CyclicCode.bch(21, 5))
