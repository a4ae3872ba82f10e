import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.algebra.field import Field
from bbalg.css.gates.monomials import MonomialMap
from tests import oracle


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_maps_multiply_as_their_matrices(q):
    rng = np.random.default_rng(q)
    dot = oracle.gf(q).dot
    d, e = (MonomialMap(Field(q), rng.permutation(7), rng.integers(1, q, 7)) for _ in "de")
    assert np.array_equal((d @ e).matrix(), dot(d.matrix(), e.matrix()))
    assert np.array_equal(d.transpose().matrix(), d.matrix().T)
    assert np.array_equal(dot(d.inverse().matrix(), d.matrix()), np.eye(7))
    assert d**3 == d @ d @ d
    assert d**-2 @ d @ d == d**0 == MonomialMap.scaling(Field(q), 7)


def test_maps_of_different_sizes_do_not_multiply():
    with pytest.raises(BBAlgError, match="cannot be multiplied"):
        MonomialMap.scaling(Field(2), 3) @ MonomialMap.scaling(Field(2), 4)
