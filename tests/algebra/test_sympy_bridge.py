import subprocess
import sys

import pytest
import sympy

from bbalg import BBAlgError, Ring

x, y, w = sympy.symbols("x y w")
FIELDS = [2, 3, 4, 5, 9, 2**31 - 1]


def element_and_expression(q):
    ring = Ring(12, 6, q=q)
    scalar = "w" if ring.field.e > 1 else "1"
    expression = x**3 + (w if ring.field.e > 1 else 1) * y + y**2
    return ring(f"x^3 + {scalar} y + y^2"), expression


@pytest.mark.parametrize("q", FIELDS)
@pytest.mark.parametrize("as_polynomial", [False, True])
def test_sympy_takes_our_values(q, as_polynomial):
    a, expression = element_and_expression(q)
    p = a.ring.p
    if as_polynomial:
        a = a.to_polynomial()
    assert sympy.sympify(a) == expression
    assert sympy.Matrix([[a, a]]) == sympy.Matrix([[expression, expression]])
    assert sympy.latex([a]) == sympy.latex([expression])
    assert a == expression
    assert expression == a
    assert a == (1 - p) * expression
    assert a == x * (expression / x).expand()
    assert a == sympy.Poly(expression, x, y)
    assert a != expression + 1


def test_only_an_element_knows_the_relations():
    a = Ring(12, 6)("x^3 + y")
    assert a == x**15 + y**-5 + x + x**13
    assert a.to_polynomial() != x**15 + y


@pytest.mark.parametrize("as_polynomial", [False, True])
def test_coefficients_are_read_in_the_field(as_polynomial):
    pairs = [(Ring(3, q=4)("(w + 1) x"), w**2 * x), (Ring(3, q=5)("3x"), x / 2)]
    for f, expression in pairs:
        assert (f.to_polynomial() if as_polynomial else f) == expression


@pytest.mark.parametrize(
    "other",
    [
        *(sympy.sin(x), x / 2, w * x, 1.0 * x, x**y, sympy.Symbol("t"), sympy.Symbol("xy")),
        *(sympy.Matrix([x]), sympy.true, sympy.Eq(x, 1), sympy.oo, sympy.ZZ, sympy.S.Reals),
    ],
    ids=str,
)
def test_what_is_no_polynomial_is_unequal(other):
    f = Ring(3, 3)("x")
    assert f != other
    assert f.to_polynomial() != other


def test_a_comparison_beyond_the_limits_gives_no_answer():
    with pytest.raises(BBAlgError, match="limit"):
        assert Ring(997, 991).one != (1 + x + y) ** (2**40 - 1)


def test_arithmetic_with_an_expression_stays_in_the_ring():
    ring = Ring(12, 6)
    a = ring("x^3 + y")
    results = [y + a, y - a, x**12 * a, sympy.S.One * a, x / ring("x"), sympy.S.One + a]
    assert all(result in ring for result in results)
    assert results == list(map(ring, ["x^3", "x^3", "x^3 + y", "x^3 + y", "1", "x^3 + y + 1"]))


def test_equal_expressions_in_other_letters_are_not_confused():
    a = Ring(12, 6)("x + y")
    assert sympy.Add(a, 1) == x + y + 1
    assert sympy.Add(a.renamed("u, v"), 1) == sum(sympy.symbols("u v")) + 1


def test_hashing_and_comparing_do_not_load_sympy():
    program = (
        "import sys, bbalg; a = bbalg.Ring(6, 6, names='u, v')('u + v'); f = a.to_polynomial();"
        "assert len({a, a + 0, f, a.to_polynomial(), 1, a.ring.one}) == 3 and a != 'u' != f;"
        "assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
