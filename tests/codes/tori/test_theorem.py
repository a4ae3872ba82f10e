import itertools
import math
import pickle

import pytest
import sympy

from bbalg import BBAlgError, HypothesisError, all_tori
from tests.codes.tori.support import SAMPLE
from tests.support import GROSS

L, M = sympy.symbols("l m")
KNOWN = [
    (*GROSS, 16, (12, 12)),
    ("1+x+x^-1 y^-3", "1+y+x^3 y^-1", 26, (762, 762)),
    ("x+x^2+y^2", "1+x^2 y+x^2 y^2", 16, (217, 217)),
    ("1+x+x^-1 y^-4", "1+y+x^4 y^-1", 40, (69905, 1048575)),
]


@pytest.mark.parametrize("pair", SAMPLE)
def test_the_formula_agrees_with_ranks(pair):
    tori = pair.tori()
    k = tori.formula(L, M)
    for first, second in itertools.product((1, 2, 3, 4, 6, 7), (1, 2, 3, 5, 6, 8)):
        assert k.subs({L: first, M: second}) == pair.k(((first, 0), (0, second)))
    first, second = tori.smallest_torus
    assert tori.theorem().periods == (first, second)
    assert all(c > 0 for c, _, _ in tori.theorem().terms)
    assert k.subs({L: first, M: second}) == tori.largest_k


@pytest.mark.parametrize(("a", "b", "largest", "periods"), KNOWN)
def test_known_families(a, b, largest, periods):
    tori = all_tori(a, b)
    k = tori.formula(L, M)
    assert tori.theorem().periods == periods
    assert k.subs({L: 10**30 * periods[0], M: periods[1]}) == largest
    assert len(str(k)) < 300
    for first, second in itertools.product(*(sympy.divisors(n)[-4:] for n in periods)):
        assert k.subs({L: first, M: second}) == tori.k(first, second)


def test_many_cases_are_written_as_a_sum():
    k = all_tori("1 + x^6", "1 + y^10").formula(L, M)
    assert k.is_Add
    count = sympy.lambdify((L, M), k, "math")
    for first, second in itertools.product(range(1, 13), repeat=2):
        assert count(first, second) == 2 * math.gcd(first, 6) * math.gcd(second, 10)
    assert pickle.loads(pickle.dumps(k)) == k


def test_the_sides_may_be_expressions():
    tori = all_tori(*GROSS)
    t = sympy.Symbol("t", integer=True, positive=True)
    assert tori.formula(12 * t, 24 * t) == 16
    assert [tori.formula(t, t).subs(t, n) for n in (2, 3, 6, 12)] == [0, 8, 12, 16]
    assert [tori.formula(3 * t, 6).subs(t, n) for n in (1, 2, 4)] == [8, 12, 12]
    assert tori.formula(12, 6) == 12
    for side in ("l", 0, sympy.Rational(1, 2), -t, sympy.Float(2), sympy.Matrix([t]), None):
        with pytest.raises(BBAlgError, match=r"\bl must"):
            tori.formula(side, t)


def test_the_table_of_the_gross_polynomials():
    table = all_tori(*GROSS).theorem().table
    assert list(table) == list(itertools.product((3, 6, 12), repeat=2))
    assert list(table.values()) == [8, 8, 8, 8, 12, 12, 8, 12, 16]
    assert all_tori(*KNOWN[3][:2]).theorem().table is None


def test_constant_formulas():
    assert all_tori("1 + x", "1 + y").formula(L, M) == 2
    assert all_tori("x", "0").formula(L, M) == 0
    assert all_tori("1 + x", "1 + x + x^2").formula(L, M) == 0


@pytest.mark.parametrize("pair", [("1 + x", "1 + x^2"), ("0", "1 + y"), ("0", "0")])
def test_infinitely_many_zeros_are_refused(pair):
    tori = all_tori(*pair)
    for ask in (lambda: tori.formula(L, M), tori.theorem, tori.quotient):
        with pytest.raises(HypothesisError, match="common factor"):
            ask()
    with pytest.raises(HypothesisError, match="common factor"):
        tori.smallest_tori(2)


def test_the_letters_of_the_sides():
    tori = all_tori(*GROSS)
    assert tori.theorem(sympy.Symbol("L_x"), "L_y").sides == ("L_x", "L_y")
    for letters in (("l", "l"), ("x", "m"), (r"\input{f}", "m")):
        with pytest.raises(BBAlgError):
            tori.theorem(*letters)
