import itertools

import numpy as np
import pytest

from bbalg import Ring
from bbalg.algebra.short_vectors import shortest_basis


def least_norms(ring, reach):
    """Return the successive minima of the ring's lattice, by trying every vector in a box."""
    size = len(ring.lattice)
    box = np.array(list(itertools.product(range(-reach, reach + 1), repeat=size)))
    vectors = sorted(box[ring.group.from_exponents(box) == 0].tolist(), key=lambda v: np.dot(v, v))
    chosen = []
    for vector in vectors:
        if len(chosen) < size and np.linalg.matrix_rank([*chosen, vector]) > len(chosen):
            chosen.append(vector)
    return [np.dot(v, v) for v in chosen]


@pytest.mark.parametrize(("size", "largest"), [(2, 30), (3, 7)])
def test_the_basis_spans_the_lattice_and_none_is_shorter(size, largest):
    random = np.random.default_rng(size)
    for _ in range(20):
        ring = Ring.twisted(*np.triu(random.integers(1, largest, (size, size))).tolist())
        basis = shortest_basis(ring.lattice)
        assert Ring.twisted(*basis) == ring
        assert [np.dot(v, v) for v in basis] == least_norms(ring, largest + 2)
