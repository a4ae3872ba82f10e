import numpy as np
import pytest
from hypothesis import given

from bbalg.codes.matrices import BlockMatrix
from bbalg.formats.writers import pieces
from tests import oracle
from tests.formats.writers.support import CODES
from tests.support import codes, make


def assembled(matrix):
    return np.vstack([np.zeros((0, matrix.shape[1])), *pieces.dense_pieces(matrix)])


@given(codes(size=16))
def test_the_pieces_of_a_bb_code(code):
    for matrix, expected in zip(code.checks, oracle.checks(code), strict=True):
        assert np.array_equal(assembled(matrix), expected)
        assert np.array_equal(assembled(pieces.transposed(matrix)), np.transpose(expected))


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
def test_the_pieces_of_any_code(code, monkeypatch):
    monkeypatch.setattr(pieces, "PIECE_CELLS", 2 * code.n)
    for matrix, expected in zip(code.checks, code.check_matrices(), strict=True):
        assert np.array_equal(assembled(matrix), expected)
        assert np.array_equal(assembled(pieces.transposed(matrix)), expected.T)


def test_a_large_bb_code_is_never_built(monkeypatch):
    monkeypatch.delattr(BlockMatrix, "nonzeros")
    hx, _ = make((500, 500), "1 + x", "1 + y").checks
    sizes = [piece.values.size for piece in pieces.pieces(hx)]
    assert sum(sizes) == 4 * 500**2
    assert max(sizes) <= pieces.PIECE_CELLS
