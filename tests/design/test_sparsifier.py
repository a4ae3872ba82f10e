import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, BBCode, design
from tests import oracle
from tests.support import codes, elements, make, named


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
