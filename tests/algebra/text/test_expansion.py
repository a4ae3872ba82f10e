import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import ParseError, Ring
from tests.support import elements, rings


@given(rings().flatmap(elements), st.integers(-30, 60))
def test_powers_agree_with_repeated_products(f, exponent):
    text, expected = f"({f})^{exponent}", f.ring.one
    for _ in range(abs(exponent)):
        expected *= f
    if exponent >= 0:
        assert f.ring(text) == expected
    elif f.is_unit:
        assert f.ring(text) * expected == 1
    else:
        with pytest.raises(ParseError):
            f.ring(text)


@pytest.mark.parametrize(
    "text",
    ["(1+x+y)^100000", "1/(1+x+y)", "(1+x)" * 30000, "(x)" * 10**6, "x+" * 10**7 + "x"],
    ids=lambda text: text[:14],
)
def test_costly_text_is_refused(text):
    with pytest.raises(ParseError, match="limit"):
        Ring(1000, 1000, q=7)(text)
