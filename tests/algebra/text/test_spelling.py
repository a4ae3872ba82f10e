import pytest

from bbalg import ParseError, Ring


@pytest.mark.parametrize(
    ("q", "text", "means"),
    [
        (2, "1+x-1y1+x3y1", "1 + x^11*y + x^3*y"),
        (2, "1+x-1y2+x3y3", "1 + x^11*y^2 + x^3*y^3"),
        (3, "1 + x1 + y−2", "1 + x + y^4"),
        (3, "x-1", "x + 2"),
        (2, "x-1", "x + 1"),
        (3, "x^2-1", "x^2 + 2"),
        (3, "x3-1", "x^3 + 2"),
        (3, "x2y - 1", "x^2*y + 2"),
        (3, "1+x-y", "1 + x + 2*y"),
        (3, "x-2y", "x + y"),
        (3, "(x-1)(y-1)", "x*y + 2*x + 2*y + 1"),
        (3, "x^2y-1", "x^2*y + 2"),
    ],
)
def test_a_glued_minus_that_is_clear(q, text, means):
    assert Ring(12, 6, q=q)(text) == Ring(12, 6, q=q)(means)


@pytest.mark.parametrize(
    ("q", "text"),
    [(2, t) for t in ("1+x+y-2", "x2y-1", "1+x+y-1", "x-1y", "x + y−1", "1+x+x-1y1", "x+y+x-1")]
    + [(3, "x-2y2"), (3, "1+x+y-2"), (5, "x-1y-1")],
)
def test_a_glued_minus_in_doubt_shows_both_readings(q, text):
    with pytest.raises(ParseError, match=r"[xy]\^-\d\w* or [xy] - \d"):
        Ring(12, 6, q=q)(text)


@pytest.mark.parametrize("text", ["x(2)", "1+y{-1}", "[3]", "[[0]]", "1+x1+x2"])
def test_text_that_probably_means_something_else(text):
    with pytest.raises(ParseError):
        Ring(3, 3, 3)(text)
