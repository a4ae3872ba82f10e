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


def test_a_delta_needs_no_brackets():
    delta = sympy.KroneckerDelta(0, sympy.Mod(x, 2))
    assert bbalg.latex(8 * delta + 2) == r"8 \delta_{0, x \bmod 2} + 2"
