import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bbalg
from bbalg import BBAlgError, BBCode, Ring, all_tori, structure
from bbalg.algebra.polynomial import format_terms
from tests import oracle
from tests.support import CODES, GROSS, code_of, codes, make, named, rows

TORI = rows("tori")


@pytest.mark.parametrize("name", CODES)
def test_multiplicities_agree_with_the_groebner_basis(name):
    code = named(name)
    found = code.multiplicities()
    assert found.k == 2 * len(code.ideals.checks.standard_monomials()) == CODES[name]["k"]
    assert all(zero.is_pure for zero in found) == CODES[name]["pure"]


@given(codes(semisimple=False))
def test_local_lengths_against_linear_algebra(code):
    ring, found = code.ring, code.multiplicities()
    for orbit, e in itertools.islice(ring.idempotents().items(), 6):
        zero, whole = found[orbit], len(oracle.span(ring, [e]))
        ranks = [
            len(oracle.span(ring, [e * f for f in some]))
            for some in ([code.a], [code.b], [code.a, code.b])
        ]
        assert [len(orbit) * n for n in (zero.length_a, zero.length_b, zero.length)] == [
            whole - r for r in ranks
        ]


def test_where_k_new_comes_from():
    low, high = make((3, 3), *GROSS), make((6, 6), *GROSS)
    assert list(low.cover(high.a, high.b).new_dimension_by_orbit().values()) == [2]


def test_k_on_all_tori_up_to_30():
    gross = all_tori(*GROSS)
    for size in itertools.product(range(1, 31), repeat=2):
        assert gross.k(*size) == make(size, *GROSS).k
    assert (gross.largest_k, gross.smallest_torus) == (16, (12, 12))
    assert (gross.k(10**9, 10**9), gross.k(3 * 10**9, 3 * 10**9)) == (0, 16)


@settings(max_examples=80)
@given(st.data(), st.sampled_from([2, 3, 4, 5, 9]))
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
    code = code_of(row)
    assert (code.n, code.k) == (row["n"], row["k"])
    assert BBCode(code.ring(str(code.a)), code.ring(code.b.to_sympy())) == code
    if "lattice" in row:
        assert all_tori(row["a"], row["b"], row["q"]).k_twisted(*row["lattice"]) == row["k"]
    if "d" in row:
        assert code.distance().value == row["d"]


@pytest.mark.parametrize(
    "row", [TORI[1], TORI[6], TORI[70], TORI[-2]], ids=lambda row: str(row["n"])
)
def test_everything_works_on_other_tori(row):
    code = code_of(row)
    ring, ideal = code.ring, code.ideals.checks
    assert bbalg.analyze(code).distance.exact
    assert len(ideal.standard_monomials("degrevlex")) == code.k // 2
    assert all(ring(g) in ideal for g in ideal.groebner_basis())
    assert ideal.normal_form(code.a + ring.one) == ring.one
    assert structure.equivalence(code, structure.canonical_form(code), tanner=True)
    assert structure.standard_gates(code, full=True)
    assert sum(r.status == "holds" for r in bbalg.crosscheck(code)) == 5 + 3 * ring.is_semisimple


def test_commands_on_other_tori(run):
    out = run("analyze", "--lattice", "0,3;2,1", "1 + x + x*y", "1 + y + x*y")[1]
    assert "[[12, 4, 2]]" in out
    assert "A point stands for x =" in out
    assert "d = 5" in run("distance", "--orders", "3,3,3", "1+x+y+z", "1+x^2+y^2+z^2")[1]
    assert "12 x 12" in run("tori", *GROSS, "--at", "1000000000,6")[1]
    assert run("analyze", "--lattice", "1,2;2,4", "x", "y")[0] == 2
