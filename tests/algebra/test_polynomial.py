import sympy

from bbalg import Field
from bbalg.algebra.polynomial import Polynomial


def test_a_polynomial_is_not_reduced():
    f = Polynomial(Field(4), ("x", "y"), (((9, 2), 1), ((0, 1), 3), ((0, 0), 1)))
    x, y, w = sympy.symbols("x y w")
    assert (str(f), f.degree, f.leading_monomial) == ("x^9*y^2 + (w + 1)*y + 1", 11, (9, 2))
    assert sympy.expand(f.to_sympy() - (x**9 * y**2 + (w + 1) * y + 1)) == 0
