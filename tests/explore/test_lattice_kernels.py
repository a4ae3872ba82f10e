import itertools
import math

import numpy as np
from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st

from bbalg.explore.lattice_kernels import images, shifted, sublattices


@given(st.integers(1, 5), st.integers(1, 400), st.integers(0, 99))
def test_hermite_bases_agree_with_flint(rank, modulus, seed):
    vectors, change = np.random.default_rng(seed).integers(-50, 50, (2, rank, rank))
    rows = np.vstack([vectors @ change, modulus * np.eye(rank, dtype=int)])
    expected = fmpz_mat(rows.tolist()).hnf().tolist()[:rank]
    assert images(vectors[None], change[None], modulus)[0, 0].tolist() == expected


def test_sublattices_are_counted_by_the_known_formula():
    whole, found = np.array([[1, 0, 2], [0, 1, 1], [0, 0, 3]]), set()
    nothing = np.zeros((0, 3, 3), np.int64)
    for diagonal in itertools.product((1, 2, 4), repeat=3):
        if math.prod(diagonal) == 4:
            numbers = np.arange(diagonal[1] * diagonal[2] ** 2)
            lattices = sublattices(whole, np.array(diagonal), numbers, nothing, nothing[:, 0], 12)
            found |= {lattice.tobytes() for lattice in lattices}
    assert len(found) == 35  # the Gaussian binomial (4 choose 2) at 2


def test_shifts_keep_the_relations():
    basis = np.array([[2, 1], [0, 3]])
    x, y, back = shifted(basis, np.array([[1, 0], [0, 1], [-1, 0]]), 6).T
    assert x[x[y]].tolist() == y[y[y]].tolist() == x[back].tolist() == list(range(6))
    assert x[x[x]][0] != 0 != x[x][0]
