import sympy

import bbalg
from bbalg import Ring


def test_a_huge_object_is_shortened_and_says_so():
    table = Ring(255, 255).idempotents()
    e = table[1, 2]
    for shown in (repr(e), e._repr_html_(), e._repr_latex_(), str(table), table._repr_html_()):
        assert "shortened" in shown.lower()
        assert len(shown) < 10**5
    assert e.ring(str(e)) == e


def test_polynomials_from_sympy():
    assert bbalg.latex(Ring(15, 3)("x^12 y + 1").to_sympy()) == "x^{12} y + 1"
    assert bbalg.latex(sympy.Symbol("x") ** -2) == "x^{-2}"
    assert bbalg.latex(sympy.Symbol("\\input{a}")).startswith("\\text{\\textbackslash")
