import pickle

import numpy as np
import pytest
from hypothesis import given, settings

import bbalg
from bbalg import BBAlgError, KoszulCode, Ring
from bbalg.css.symmetry import verified_symmetries, verify_duality
from tests import oracle
from tests.codes.blocks.support import (
    PUBLISHED,
    expansion,
    is_logical,
    koszul,
    koszul_codes,
    oracle_k,
    published,
    toric,
)
from tests.docs.published_page import published_weights
from tests.support import codes, rows

QUICK = [name for name, row in PUBLISHED.items() if row["n"] <= 110]


@given(codes(size=24))
def test_two_polynomials_give_the_bb_code(bb):
    code = KoszulCode(bb.a, bb.b)
    assert (code.n, code.k) == (bb.n, bb.k)
    for convention in ("paper", "ibm"):
        assert all(map(np.array_equal, *(c.check_matrices(convention) for c in (code, bb))))
    assert all(map(np.array_equal, code.duality(), bb.duality()))
    assert all(code.logical_module(side) == bb.logical_module(side) for side in "XZ")


def test_three_polynomials_have_the_stated_blocks_and_signs():
    ring = Ring(3, 2, 2, q=3)
    a, b, c = map(ring, ("1 + x", "y + 2*x", "1 + z + x*y"))
    code = KoszulCode(a, b, c)
    assert code.blocks == ((0,), (1,), (2,))
    assert np.array_equal(code.hx, expansion(ring.matrix([[a, b, c]])))
    assert np.array_equal(code.hz.T, expansion(ring.matrix([[b, c, 0], [-a, 0, c], [0, -a, -b]])))
    ibm, _ = code.check_matrices("ibm")
    assert np.array_equal(ibm, np.hstack([oracle.matrix(f).T for f in (a, b, c)]))


@given(koszul_codes())
def test_the_homology_is_that_of_the_oracle(code):
    field = oracle.gf(code.q)
    maps = [expansion(code.boundary(j + 1)) for j in range(len(code.polynomials))]
    ranks = [0, *map(field.rank, maps), 0]
    sizes = [len(maps[0]), *(matrix.shape[1] for matrix in maps)]
    expected = tuple(size - ranks[j] - ranks[j + 1] for j, size in enumerate(sizes))
    assert code.homology_dimensions() == expected
    assert code.k == oracle_k(code) == expected[code.degree]
    assert code.logical_module().dim == sum(code.logical_module("X").radical_layers()) == code.k


@given(koszul_codes())
def test_the_symmetries_and_the_duality_are_true(code):
    hx, hz = code.check_matrices()
    verified_symmetries(code.field, hx, hz, code.known_symmetries())
    assert (code.duality() is None) == (len(code.polynomials) % 2 == 1)
    if code.duality() is not None:
        verify_duality(code.field, hx, hz, code.duality())


@pytest.mark.parametrize("count", [2, 4, 6])
def test_the_duality_has_the_right_signs(count):
    code = koszul([4], *(f"{i + 1} + x + x^{i + 2}" for i in range(count)), q=7)
    verify_duality(code.field, *code.check_matrices(), code.duality())


@settings(max_examples=25)
@given(koszul_codes(counts=(3, 4), length=12, fields=(2, 3)))
def test_both_distances_are_those_of_the_oracle(code):
    both = code.distances(threads=1)
    assert (both.x.value, both.z.value) == oracle.side_distances(*code.check_matrices(), code.q)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_toric_codes_in_three_and_four_dimensions(q):
    both = toric(2, 3, q).distances(threads=1)
    assert (both.x.value, both.z.value) == (4, 2)
    four = toric(2, 4, q)
    found = four.distance(threads=1, side="X")
    assert (four.n, four.k, found.value) == (96, 6, 4)
    assert is_logical(four, "X", found.witness)


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_n_and_k(name):
    code = published(name)
    assert (code.n, code.k) == (PUBLISHED[name]["n"], PUBLISHED[name]["k"])


@pytest.mark.parametrize("name", QUICK)
def test_published_distances(name):
    both = published(name).distances(threads=1)
    assert (both.x.value, both.z.value) == (PUBLISHED[name]["d_X"], PUBLISHED[name]["d_Z"])


def test_witnesses_below_published_weights_are_logical_operators():
    results = rows("published-blocks")
    assert [result["name"] for result in results] == list(PUBLISHED)
    for result in results:
        for key, weight in published_weights(PUBLISHED[result["name"]]).items():
            _, upper = result[key]
            if upper < weight:
                code = published(result["name"])
                word = np.zeros(code.n, int)
                word[result[f"{key}_witness"]] = 1
                assert word.sum() == upper
                assert is_logical(code, key[-1], word)


def test_a_large_code_needs_no_dense_matrix():
    code = toric(30, 3)
    assert (code.n, code.k) == (81000, 3)
    hx, hz = code.check_matrices(sparse=True)
    assert not ((hx @ hz.T).data % 2).any()
    assert KoszulCode(code.ring.one, 0, 0).distance().value == float("inf")


def test_a_twisted_torus():
    ring = Ring.twisted((2, 1, 0), (0, 2, 1), (1, 0, 2))
    code = KoszulCode(*(1 + variable for variable in ring.gens))
    assert (code.n, code.k) == (27, oracle_k(code)) == (27, 3)


def test_it_is_a_value(tmp_path):
    code = published("tt-36-6")
    assert code.k == 6
    bbalg.save(code, tmp_path / "code.json")
    for copy in (pickle.loads(pickle.dumps(code)), bbalg.load(tmp_path / "code.json")):
        assert (copy, hash(copy)) == (code, hash(code))
    assert code != published("tt-36-3")
    with pytest.raises(AttributeError):
        code.polynomials = ()


def test_bad_input_is_refused():
    x, y = Ring(3, 3).gens
    for polynomials, reason in [
        ([x], "2 to 6 polynomials"),
        ([x] * 7, "not 7"),
        (["x", "y", "1"], "elements of a ring"),
        ([x, y, Ring(3, 5).one], "y\\^5 - 1"),
    ]:
        with pytest.raises(BBAlgError, match=reason):
            KoszulCode(*polynomials)
    with pytest.raises(BBAlgError, match="degrees 1 to 3"):
        koszul([3], "1", "x", "x^2").boundary(0)
    with pytest.raises(BBAlgError, match="side"):
        KoszulCode(x, y).logical_module("Y")
