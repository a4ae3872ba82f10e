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


def test_values_without_an_order_or_entries():
    assert bbalg.latex(set(Ring(3, 3).gens)) == r"\{x, y\}"
    assert bbalg.latex(sympy.MatrixSymbol("A", 2, 2)) == "A"
    assert bbalg.latex(-float("inf")) == r"-\infty"


def test_a_twisted_ring_shows_its_shortest_relations():
    latex = Ring.twisted((3, 23), (0, 30))._repr_latex_()
    assert "x^{3} y^{-7} - 1" in latex
    assert "x^{12} y^{2} - 1" in latex
