import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bbalg
from bbalg import BBAlgError, BBCode, Ring, all_tori
from bbalg.algebra.polynomial import format_terms
from tests.codes.support import TORI, published_code, terms_may_cancel
from tests.support import GROSS, make


@terms_may_cancel()
def test_k_on_all_tori_up_to_30():
    gross = all_tori(*GROSS)
    for size in itertools.product(range(1, 31), repeat=2):
        assert gross.k(*size) == make(size, *GROSS).k
    assert (gross.largest_k, gross.smallest_torus) == (16, (12, 12))
    assert (gross.k(10**9, 10**9), gross.k(3 * 10**9, 3 * 10**9)) == (0, 16)


@settings(max_examples=80)
@given(st.data(), st.sampled_from([2, 3, 4, 5, 9]))
@terms_may_cancel()
def test_k_on_all_tori_for_random_polynomials(data, q):
    term = st.tuples(
        st.tuples(*[st.integers(-2, 2)] * 2), st.integers(1, q - 1).map(bbalg.Field(q).format)
    )
    a, b = (format_terms("xy", data.draw(st.lists(term, min_size=2, max_size=4))) for _ in "ab")
    tori = all_tori(a, b, q)
    for size in [(12, 12), (8, 9), (15, 10), (7, 7), (1, 6)]:
        assert tori.k(*size) == make(size, a, b, q).k <= tori.largest_k
    if tori.is_finite:
        first, second = tori.smallest_torus
        assert tori.k(first, second) == tori.largest_k
        for p in (2, 3, 5, 7, 11, 13):
            assert first % p or tori.k(first // p, second) < tori.largest_k
            assert second % p or tori.k(first, second // p) < tori.largest_k
        if first * second <= 10**4:
            assert make((first, second), a, b, q).k == tori.largest_k


def test_infinitely_many_zeros():
    tori = all_tori("(1 + x + y)(1 + x)", "(1 + x + y) / y")
    assert (tori.is_finite, tori.largest_k) == (False, math.inf)
    assert "not finite" in str(tori)
    with pytest.raises(BBAlgError, match="finitely many"):
        tori.k(10**9, 10**9)
    for text in ("x^1000 + 1", "(x^100)^10", "1/(1 + x + x^2)", Ring(3, 3).one):
        with pytest.raises(BBAlgError):
            all_tori(text, "1 + y")


@pytest.mark.parametrize("row", TORI, ids=lambda row: f"{row['n']}-{row['k']}")
def test_published_tori(row):
    code = published_code(row)
    assert (code.n, code.k) == (row["n"], row["k"])
    assert BBCode(code.ring(str(code.a)), code.ring(code.b.to_sympy())) == code
    if "lattice" in row:
        assert all_tori(row["a"], row["b"], row["q"]).k_twisted(*row["lattice"]) == row["k"]
    if "d" in row:
        assert code.distance().value == row["d"]
