import pytest
import sympy

import bbalg
from bbalg import BBAlgError

x, theta = sympy.symbols("x theta")


def test_an_expression_is_mathematics():
    assert bbalg.latex(sympy.sqrt(theta) + 1) == r"\sqrt{\theta} + 1"
    assert bbalg.latex(sympy.Poly(x**2 + 1, x)) == "x^{2} + 1"
    assert bbalg.latex((theta + 1) * (x + 1)) == r"(\theta + 1)(x + 1)"


def test_a_long_expression_is_broken():
    latex = bbalg.latex(sum(theta**i for i in range(30)), width="column")
    assert latex.count("\\\\\n") >= 3


def test_a_name_is_never_read_as_latex():
    assert r"\input" not in bbalg.latex(sympy.sqrt(sympy.Symbol(r"\input{a}")))
    with pytest.raises(BBAlgError, match="letters and digits"):
        bbalg.latex(sympy.Function(r"\input")(x))


def test_a_delta_of_a_remainder_is_a_divisibility():
    assert bbalg.latex(8 * sympy.KroneckerDelta(0, sympy.Mod(x, 2)) + 2) == r"8 [2 \mid x] + 2"
    assert bbalg.latex(8 * sympy.KroneckerDelta(1, sympy.Mod(x, 3))) == r"8 \delta_{1, x \bmod 3}"


def test_cases_that_overlap_say_which_counts():
    k = bbalg.all_tori("x^3 + y + y^2", "y^3 + x + x^2").formula(*sympy.symbols("l m"))
    assert bbalg.latex(k).splitlines() == [
        r"\begin{cases}16 & \text{if } 12 \mid l,\ 12 \mid m \\",
        r"12 & \text{else if } 6 \mid l,\ 6 \mid m \\",
        r"8 & \text{else if } 3 \mid l,\ 3 \mid m \\",
        r"0 & \text{otherwise}\end{cases}",
    ]
    assert r"\text{if } x > 0" in bbalg.latex(sympy.Piecewise((1, x > 0), (0, True)))
