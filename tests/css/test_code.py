import copy
import dataclasses
import pickle

import numpy as np
import pytest
import scipy.sparse

import bbalg
from bbalg import BBAlgError, CSSCode
from tests import oracle
from tests.css.support import SIMPLEX, HypergraphProduct, is_logical
from tests.support import hypergraph_product, random_css, repetition


@pytest.mark.parametrize(("q", "n"), [(2, 14), (3, 9), (4, 8), (5, 7), (9, 5)])
def test_against_the_oracle(q, n):
    rng, field = np.random.default_rng(q), oracle.gf(q)
    for _ in range(20):
        h_x, h_z = random_css(rng, q, n)
        code, (d_x, d_z) = CSSCode(h_x, h_z, q), oracle.side_distances(h_x, h_z, q)
        assert code.k == n - field.rank(h_x) - field.rank(h_z)
        both = code.distances()
        assert (both.x.value, both.z.value) == (d_x, d_z)
        assert (code.distance().value, code.distance(side="X").value) == (min(d_x, d_z), d_x)
        x, z = code.logicals()
        assert np.array_equal(field.dot(x, z.T), np.eye(code.k))
        assert not field.dot(h_z, x.T).any()
        assert not field.dot(h_x, z.T).any()
        if code.k:
            checks, trivial = (h_z, h_x) if both.side == "X" else (h_x, h_z)
            assert not field.dot(checks, both.least.witness[:, None]).any()
            assert not field.contains(trivial, both.least.witness)


def test_sparse_matrices_and_saving(tmp_path):
    pair = hypergraph_product(repetition(3), repetition(4))
    code = CSSCode(*map(scipy.sparse.csr_array, pair))
    bbalg.save([code, code.distances()], tmp_path / "saved.json")
    assert bbalg.load(tmp_path / "saved.json") == [CSSCode(*pair), code.distances()]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, 1, 0], [0, 1, 1]], [[1, 1, 1], [1, 1, 0]]), "row 1 of H_X and row 1 of H_Z"),
        (([[1, 1]], [[1, 1]], 3), "do not commute over F_3"),
        (([[1, 1]], [[1, 1, 0]]), "2 columns, but H_Z has 3"),
        (([[1, 1], [1]], [[1, 1]]), "different lengths"),
        (([1, 1], [[1, 1]]), "must be a matrix"),
        (([[0.5, 1]], [[1, 1]]), "integers"),
        (([["a", "b"]], [[1, 1]]), "integers"),
        (([[4, 1]], [[1, 1]], 4), "from 0 to 3"),
        (([[1, 1]], [[1, 1]], 6), "prime power"),
        ((scipy.sparse.coo_array((10**6, 10**6)), [[1]]), "at most"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(BBAlgError, match=message):
        CSSCode(*arguments)


def test_entries_that_are_not_binary_get_a_warning():
    with pytest.warns(bbalg.BBAlgWarning, match="not binary"):
        CSSCode([[3, 1]], [[1, 1]])


def test_the_group_of_the_steane_code():
    hamming = [[j >> i & 1 for j in range(1, 8)] for i in range(3)]
    group = CSSCode(hamming, hamming).automorphisms()
    assert (group.order, group.logical_order, group.complete) == (168, 1, True)


def test_a_code_is_an_immutable_value():
    code = CSSCode([[1, 2]], [[1, 1]], 3)
    assert {code} == {pickle.loads(pickle.dumps(code)), copy.copy(code), copy.deepcopy(code)}
    assert code != CSSCode([[1, 1]], [[1, 2]], 3)
    for name in ("hx", "q", "k", "other"):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(code, name, 1)


@pytest.mark.parametrize("code", [bbalg.catalog["bb-72"], HypergraphProduct(SIMPLEX)])
def test_a_code_of_a_family_does_not_equal_the_code_of_its_matrices(code):
    of_matrices = CSSCode(code.hx, code.hz)
    assert isinstance(code, CSSCode)
    assert code != of_matrices
    assert of_matrices != code
    pickled = pickle.dumps(code)
    assert pickle.loads(pickled) == code
    assert b"hx" not in pickled


def test_a_new_family_has_its_distance_logicals_and_automorphisms():
    code = HypergraphProduct(SIMPLEX)
    both = code.distances()
    assert (code.q, code.n, code.k, both.x.value, both.z.value) == (2, 98, 18, 4, 4)
    assert is_logical(code, "X", both.x.witness)
    assert is_logical(code, "Z", both.z.witness)
    x, z = code.logicals().lightened(None)
    assert np.array_equal(x @ z.T % 2, np.eye(18))
    assert all(is_logical(code, "Z", row) for row in z)
    assert code.automorphisms().order == 2 * 168**2
    assert str(code).startswith("[[98, 18]]")


def test_a_new_family_has_a_proof():
    proof = bbalg.prove(HypergraphProduct((1, 1, 0, 0)))
    assert (proof.k, proof.distance.value, proof.checked) == (2, 4, True)


@pytest.mark.parametrize("kind", ["mtx", "alist", "npz", "stim", "json"])
def test_a_new_family_is_exported_and_read_back(tmp_path, kind):
    code = HypergraphProduct(SIMPLEX)
    files = bbalg.export(code, tmp_path / f"code.{kind}", kind)
    assert bbalg.read_css_code(*files) == CSSCode(code.hx, code.hz)


def test_a_new_family_has_a_circuit_and_a_leaderboard_entry(tmp_path):
    code = HypergraphProduct((1, 1, 0, 0))
    (circuit,) = bbalg.export(code, tmp_path / "code.stim", "stim-circuit")
    (expected,) = bbalg.export(CSSCode(code.hx, code.hz), tmp_path / "same.stim", "stim-circuit")
    assert circuit.read_text() == expected.read_text()
    (entry,) = bbalg.export(code, tmp_path / "entry.json", authors="A. Author")
    assert bbalg.read_css_code(entry) == CSSCode(code.hx, code.hz)


def test_a_family_may_have_the_fields_n_and_q_without_defaults():
    @dataclasses.dataclass(frozen=True)
    class Repetition(CSSCode):
        n: int
        q: int

        def build_checks(self):
            identity = np.eye(self.n, dtype=int)
            return identity[1:] - identity[:-1], []

    code = Repetition(4, 3)
    assert (code.n, code.k, code.q, code.distance(side="Z").value) == (4, 1, 3, 4)
    with pytest.raises(TypeError, match="missing 1 required"):
        Repetition(4)
