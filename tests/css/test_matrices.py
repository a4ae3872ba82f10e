import tracemalloc

import numpy as np
import pytest
import scipy.sparse

from bbalg import BBAlgError, BBAlgWarning, CSSCode, LimitError
from bbalg.css import matrices
from tests import oracle
from tests.support import random_css


@pytest.mark.parametrize("q", [2, 3, 4, 9, 257])
@pytest.mark.parametrize("form", [np.array, scipy.sparse.csc_array, scipy.sparse.coo_matrix])
def test_every_view_of_a_matrix_is_the_matrix(q, form):
    rng = np.random.default_rng(q)
    given = rng.integers(q, size=(6, 9)) * rng.integers(2, size=(6, 9))
    given[2] = 0
    matrix, _ = CSSCode(form(given), [], q).checks
    assert np.array_equal(matrix.dense(), given)
    assert np.array_equal(matrix.sparse().toarray(), given)
    assert matrix.row_weights().tolist() == np.count_nonzero(given, axis=1).tolist()
    assert np.array_equal(matrix.nonzeros()[:2], np.nonzero(given))
    for row, (columns, values) in zip(given, matrix.rows(), strict=True):
        assert columns.tolist() == np.flatnonzero(row).tolist()
        assert values.tolist() == row[row != 0].tolist()
    vector = rng.integers(q, size=9)
    expected = given @ vector % q if q == 257 else oracle.gf(q).dot(given, vector[:, None])[:, 0]
    assert np.array_equal(matrix.syndrome(vector), expected)


NO_CHECKS = [[], (), [[]], np.array([]), np.zeros((0, 0)), np.zeros((0, 2), int)]


@pytest.mark.parametrize("nothing", [*NO_CHECKS, scipy.sparse.csr_array((0, 2))])
def test_a_code_with_checks_of_one_kind(nothing):
    code = CSSCode([[1, 1]], nothing)
    both = code.distances()
    assert (code.n, code.k, code.hz.shape) == (2, 1, (0, 2))
    assert (both.x.value, both.z.value) == (1, 2)
    assert CSSCode(nothing, [[1, 1]]).distances().x.value == 2
    assert code == CSSCode([[1, 1]], [])


def test_a_code_without_checks_needs_its_length():
    assert CSSCode(np.zeros((0, 3)), []).k == 3
    with pytest.raises(BBAlgError, match="number of qudits is unknown"):
        CSSCode([], [])
    with pytest.raises(BBAlgError, match="2 columns, but H_Z has 3"):
        CSSCode([[1, 1]], np.zeros((0, 3)))


def test_repeated_and_zero_entries_of_a_sparse_matrix():
    listed = scipy.sparse.coo_array(([1, 2, 0, 1], ([0, 0, 0, 0], [0, 0, 1, 2])), (1, 3))
    assert CSSCode(listed, [], 3).checks[0].row_weights().tolist() == [1]
    assert listed.nnz == 4
    with pytest.warns(BBAlgWarning, match="not binary") as caught:
        assert CSSCode(listed, []).hx.tolist() == [[1, 0, 1]]
    assert caught[0].filename == __file__


def test_a_code_does_not_share_the_arrays_of_its_caller():
    given = np.ones((1, 2), np.uint8)
    code = CSSCode(given, given)
    given[0, 0] = 0
    code.check_matrices()[0][0, 0] = 0
    code.check_matrices(sparse=True)[0].data[:] = 0
    assert code.hx.tolist() == [[1, 1]]
    assert not code.hx.flags.writeable


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array])
def test_the_first_pair_that_does_not_commute_is_named(q, form):
    rng = np.random.default_rng(q)
    refused = 0
    for _ in range(10):
        hx, hz = random_css(rng, q, 8)
        hz = np.vstack([hz, rng.integers(q, size=(2, 8))])
        for i, j in np.argwhere(oracle.gf(q).dot(hx, hz.T))[:1]:
            with pytest.raises(BBAlgError, match=f"row {i} of H_X and row {j} of H_Z"):
                CSSCode(form(hx), form(hz), q)
            refused += 1
    assert refused > 3


def test_a_large_sparse_code_stays_sparse():
    n = 2**14
    pairs = scipy.sparse.kron(scipy.sparse.identity(n // 2), [[1, 1]], "csr")
    tracemalloc.start()
    try:
        hx, _ = CSSCode(pairs, pairs).check_matrices(sparse=True)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert (hx != pairs).nnz == 0
    assert peak < 20 * 10**6


def test_dense_matrices_near_the_limit_of_memory_take_32_bits(monkeypatch):
    code = CSSCode([[1, 1]], [[1, 1]])
    assert code.check_matrices()[0].dtype == np.int64
    monkeypatch.setattr(matrices, "MAX_BYTES", 20)
    assert code.check_matrices()[0].dtype == np.int32


def test_dense_matrices_beyond_the_limit_of_memory_are_refused():
    empty = scipy.sparse.csr_array((2**13, 2**14), dtype=int)
    with pytest.raises(LimitError, match="sparse=True"):
        CSSCode(empty, empty, 65537).check_matrices()
