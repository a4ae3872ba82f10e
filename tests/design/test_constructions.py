import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, BBCode, CyclicCode, Ring, design
from tests import oracle
from tests.support import codes, elements, make, named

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


@pytest.mark.parametrize(
    "pair",
    [
        ("x^3+x^3y+x^6+x^6y^2+x^12", "y+xy+x^2y+x^5y+x^9y+x^11y+x^12y"),
        ("x^2y+x^5+x^5y+x^8+x^8y^2+x^11+x^11y", "y+x^3y+x^4y+x^5y+x^8y+x^12y+x^14y"),
        (
            "x+xy^2+x^2y^2+x^4y^2+x^5+x^5y^2+x^8y+x^10+x^14y^2",
            "1+xy+x^5+x^7+x^9+x^9y+x^11y+x^13+x^14",
        ),
    ],
)
def test_example_141_gets_back_to_weight_3(pair):
    found = design.sparsify(make((15, 3), *pair), separate=True)
    assert (found.code.a.weight, found.code.b.weight, found.code.k) == (3, 3, 8)


@settings(max_examples=12)
@given(st.data(), codes(size=20))
def test_a_common_unit_keeps_the_code(data, code):
    ring, field = code.ring, oracle.gf(code.ring.q)
    found = design.sparsify(code, timeout=0.05)
    assert found.unit_a.is_unit
    assert found.code == BBCode(code.a * found.unit_a, code.b * found.unit_b)
    assert (field.rref(oracle.checks(found.code)[0]) == field.rref(oracle.checks(code)[0])).all()
    multiple = code.a * data.draw(elements(ring))
    if ring.ideal(multiple) == ring.ideal(code.a):
        unit = design.unit_between(multiple, code.a)
        assert unit.is_unit
        assert unit * code.a == multiple
    else:
        with pytest.raises(BBAlgError, match="different ideals"):
            design.unit_between(multiple, code.a)


def test_the_unit_of_example_134():
    code = named("paper-434")
    assert design.unit_between(code.a, code.b).weight == 97


@given(codes(variables=[2], fields=(2, 3, 4, 5)))
def test_dimension_formulas(code):
    ring = code.ring
    if ring.is_cyclic:
        assert design.coprime_dimension(code) == code.k
    if ring.q != 4 and ring.orders[0] % ring.p:
        assert design.factor_dimension(code) == code.k
        assert ring.ideal(*design.factor_generators(code)) == code.ideals.checks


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
