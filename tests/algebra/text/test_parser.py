import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, BBAlgWarning, ParseError, Ring
from tests.support import rows


@pytest.mark.parametrize("row", rows("spellings"), ids=lambda row: row["text"])
def test_reference_spellings(row):
    ring = Ring(*row["orders"], q=row["q"])
    if row["means"] == "refuse":
        with pytest.raises(ParseError):
            ring(row["text"])
    elif row["q"] == 4 and "2*y" in row["text"]:
        with pytest.warns(BBAlgWarning, match="the integer 2 is 0"):
            assert ring(row["text"]) == ring(row["means"])
    else:
        assert ring(row["text"]) == ring(row["means"])


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("x^3 + y + y^2", [(3, 0), (0, 1), (0, 2)]),
        (
            r"\(\tilde{a}(x,y) = \left(1+x\right)\,y^{10},\)".replace(r",\)", r"\)"),
            [(0, 4), (1, 4)],
        ),
        ("$b_1 = 1 + x y^2.$", [(0, 0), (1, 2)]),
        (r"\frac{x}{y} + \pi^2", [(1, 5), (2, 2)]),
        ("𝑥² × 𝑦 ＋ 1\u200b", [(2, 1), (0, 0)]),
        ("x^–1\n+ y^{ +2 }", [(11, 0), (0, 2)]),
        ("(xy)^-1", [(11, 5)]),
        ("xy^2", [(1, 2)]),
        ("x_1 x_2^2", [(1, 2)]),
    ],
)
def test_other_spellings(text, terms):
    ring = Ring(12, 6)
    assert ring(text) == ring(terms)


def test_signs_bind_as_in_mathematics():
    ring = Ring(5, 5, q=7)
    x, y = ring.gens
    assert ring("-x^2 - -y - 2(x - y)") == -(x**2) + y - 2 * (x - y)
    assert ring("x/2 + 2^3") == 4 * x + 1


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("x + t", 4),
        ("x^2^3", 3),
        ("x 3", 2),
        ("1/xy", 3),
        ("x = 1", 2),
        ("x + y)", 5),
        ("x, y", 1),
        ("1/0", 1),
        ("x^(1/2)", 4),
        ("x + ٣", 4),
        ("(" * 101 + "x" + ")" * 101, 100),
        ("x^" + "9" * 5000, 2),
    ],
    ids=lambda value: str(value)[:12],
)
def test_errors_point_at_the_place(text, position):
    with pytest.raises(ParseError) as error:
        Ring(12, 6)(text)
    assert error.value.position == position
    assert str(error.value).endswith("^")


def test_long_and_deep_text_within_the_limits():
    ring = Ring(12, 6, q=3)
    assert ring("(" * 100 + "x" + ")" * 100) == ring("-" * 10000 + "x") == ring.gens[0]
    with pytest.warns(BBAlgWarning, match="cancel"):
        assert ring("+".join(["x"] * 10000)) == ring.gens[0]


def test_cancelling_terms_warn():
    ring = Ring(12, 6)
    with pytest.warns(BBAlgWarning, match="cancel"):
        assert ring("x + y + x^13") == ring("y")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ring("(1 + x)^2")


@pytest.mark.parametrize(
    ("q", "text", "means"),
    [
        (2, "1 + x + x + x", "1 + x"),
        (2, "x + x^13 + x^25 + x^37 + x^49", "x"),
        (2, "(1 + x) + (1 + y)", "x + y"),
        (3, "x + x + x + x", "x"),
        (5, "x - x + x", "x"),
        (5, "x + 2x + 2x + y", "y"),
        (4, "(w + 1)*x + w*x + (w + 1)*x", "w*x"),
    ],
)
def test_any_number_of_cancelling_terms_warn(q, text, means):
    ring = Ring(12, 6, q=q)
    with pytest.warns(BBAlgWarning, match="cancel"):
        found = ring(text)
    assert found == ring(means)


def test_terms_that_only_add_up_do_not_warn():
    assert Ring(6, q=3)("x + x").coefficients.tolist() == [2]
    assert Ring(6, q=4)("x + w*x + 0*x").coefficients.tolist() == [3]


@pytest.mark.parametrize(
    ("ring", "text", "name"),
    [
        (Ring(18, 1), "x + y^4", "y"),
        (Ring(1, 18), "x*y", "x"),
        (Ring(3, 3, 1), "x + x_3", "z"),
        (Ring.twisted((1, 0), (2, 5)), "x + y", "x"),
    ],
    ids=str,
)
def test_a_variable_of_order_one_warns(ring, text, name):
    with pytest.warns(BBAlgWarning, match=f"{name} has order 1"):
        element = ring(text)
    assert ring(str(element)) == element
    assert ring(f"{name}^0") == 1


def test_z_beside_all_variables_warns():
    with pytest.warns(BBAlgWarning, match="z is read as xy.*give 3 orders"):
        assert Ring(4, 5)("x + y + z") == Ring(4, 5)("x + y + x*y")
    with pytest.warns(BBAlgWarning, match="z is read as x,"):
        assert Ring(7)("x + z^2") == Ring(7)("x + x^2")
    assert Ring(4, 5)("x + y + pi").weight == Ring(3, 3, 3)("x + y + z").weight == 3


@pytest.mark.filterwarnings("ignore:the integer|terms with the monomial|z is read as")
@settings(max_examples=400)
@given(st.text("xyzw012^*/+-(){}[] =$\\_.²⁻πa", max_size=14), st.sampled_from([2, 9]))
def test_any_text_is_read_or_refused(text, q):
    ring = Ring(4, 3, q=q)
    try:
        element = ring(text)
    except BBAlgError:
        return
    assert ring(str(element)) == element


@pytest.mark.parametrize(
    "ring", [Ring(160, 160, q=5), Ring(30, 30, q=27), Ring(*[2] * 11)], ids=repr
)
def test_long_expanded_text(ring):
    f = ring.from_vector(np.random.default_rng(0).integers(0, ring.q, ring.dim))
    assert ring(str(f)) == f
    with warnings.catch_warnings():
        # Depending on the field, terms of f cancel against the rest, and 3 is 0.
        warnings.filterwarnings("ignore", "terms with the monomial|the integer 3")
        assert ring(f"A = {f} - (1+x)^2 - x.") == f - ring("1 + 3x + x^2")
    with pytest.raises(ParseError) as error:
        ring(f"{f} + t")
    assert error.value.position == len(str(f)) + 3
