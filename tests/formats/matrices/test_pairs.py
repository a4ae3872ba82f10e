import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBAlgError
from bbalg.algebra.field import Field
from bbalg.formats.matrices import pairs
from bbalg.formats.matrices.reading import read_css_code
from bbalg.structure.entries import Entries
from tests import oracle
from tests.formats.matrices.support import put

COMPLEX = "%%MatrixMarket matrix coordinate complex general\n"


def test_exponents_in_a_complex_file(tmp_path):
    text = f"{COMPLEX}% Field: GF(4)\n2 2 4\n1 1 -1 0\n1 2 -1 1\n2 1 1 -1\n2 2 0 -1"
    code = read_css_code(*put(tmp_path, text))
    assert (code.hx.tolist(), code.hz.tolist(), code.q) == ([[2, 1]], [[1, 2]], 4)


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ([f"{COMPLEX}2 2 2\n2 1 1 0\n2 2 0 1"], "row 2 .* both an X and a Z"),
        (["1111\n1100"], "holds one matrix"),
        (["1111\n\n1100\n\n0011"], "3 runs"),
        (["# HX\n1111\n# HX\n1100"], "labels"),
        (["1111\n# HX\n1111\n# HZ\n1100"], "labels"),
        (["# HX\n1111\n# HZ\n1100", "1111"], "give it alone"),
    ],
)
def test_ambiguous_files(tmp_path, texts, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_css_code(*put(tmp_path, *texts))


@given(st.sampled_from([2, 3, 4]), st.integers(0, 10**6))
def test_a_group_is_css_if_it_holds_the_x_part_of_each_row(q, seed):
    rng = np.random.default_rng(seed)
    matrix = rng.integers(0, q, (3, 4)) * rng.integers(0, 2, (3, 4))
    x_parts = matrix * [1, 1, 0, 0]
    rank = oracle.gf(q).rank
    if rank(np.vstack([matrix, x_parts])) > rank(matrix):
        with pytest.raises(BBAlgError, match="not a CSS code"):
            pairs.by_pauli(Entries.of(matrix, "it"), "it", Field(q))
    else:
        x, z = (h.dense() for h in pairs.by_pauli(Entries.of(matrix, "it"), "it", Field(q)))
        generators = np.vstack([np.pad(x, [(0, 0), (0, 2)]), np.pad(z, [(0, 0), (2, 0)])])
        assert rank(np.vstack([matrix, generators])) == rank(matrix)
        assert rank(np.vstack([generators, np.zeros((1, 4), int)])) == rank(matrix)
