import pytest
from hypothesis import given

from bbalg import BBAlgError, CyclicCode, Ring, design
from tests.support import codes

EXAMPLE_95 = (
    [9, 13, 17, 21, 25, 29, 37],
    [11, 23, 27, 43, 45, 51, 53, 85, 87, 91],
    [0, 1, 3, 5, 7, 15, 39, 63, 127],
)


@pytest.mark.parametrize("ring", [Ring(255), Ring(15, 17)], ids=repr)
def test_example_95(ring):
    code = design.from_regions(ring, *map(ring.orbits, EXAMPLE_95))
    assert (code.a.weight, code.b.weight, code.k) == (53, 54, 104)
    assert code.distance(timeout=0).lower >= 23
    assert code.colon_bound(timeout=0).lower >= 23


@given(codes())
def test_prescribed_annihilators(code):
    made = design.from_annihilators(code.ideals.ann_a, CyclicCode(code.ideals.ann_b))
    assert (made.ideals.ann_a, made.ideals.ann_b) == (code.ideals.ann_a, code.ideals.ann_b)


def test_bad_input():
    ring = Ring(7)
    with pytest.raises(BBAlgError, match=r"T and U_ba overlap in the orbit O\(0\)"):
        design.from_regions(ring, [0], [], [0])
    with pytest.raises(BBAlgError, match=r"O\(3\) is in none"):
        design.from_regions(ring, [0], free=[1, 2, 4])
    with pytest.raises(BBAlgError, match=r"both vanish on O\(0\)"):
        design.from_common_factor(ring("1 + x + x^3"), "1 + x", "1 + x^2")
    with pytest.raises(BBAlgError, match="no single element"):
        design.from_annihilators(*[Ring(2, 2).ideal("(1 + x)(1 + y)")] * 2)
