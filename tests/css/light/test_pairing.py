import itertools

import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.css.light import pairing
from tests import oracle


def has_basis(products, k):
    """Whether some k rows and k columns hold exactly one nonzero each."""
    for rows in itertools.combinations(products != 0, k):
        chosen = np.array(rows)
        if chosen[:, chosen.sum(axis=0) == 1].any(axis=1).all():
            return True
    return False


@pytest.mark.parametrize("q", [2, 3, 4])
def test_it_decides_as_brute_force_does(q):
    rng = np.random.default_rng(q)
    k = 4
    verdicts = set()
    for _ in range(40):
        x, z = rng.integers(q, size=(2, 4 + 2 * q, k))
        products = oracle.gf(q).dot(x, z.T)
        verdict = pairing.Pairing(Field(q), x, z, rng).search(runs=64)
        assert verdict.is_refuted != has_basis(products, k)
        if not verdict.is_refuted:
            assert np.array_equal(products[np.ix_(*verdict.chosen)] != 0, np.eye(k))
        verdicts.add(verdict.is_refuted)
    assert verdicts == {True, False}


def test_a_part_of_the_classes_or_of_the_search_refutes_nothing(monkeypatch):
    x = np.array([[1, 0], [0, 1]])
    z = np.array([[1, 1], [1, 0], [1, 1], [1, 0]])
    rng = np.random.default_rng(0)
    assert pairing.Pairing(Field(2), x, z, rng).search(1) == (None, True)
    with monkeypatch.context() as patch:
        patch.setattr(pairing, "SHORTEST_RUN", -1)
        assert pairing.Pairing(Field(2), x, z, rng).search(1) == (None, False)
    monkeypatch.setattr(pairing, "MAX_CLASSES", 1)
    assert pairing.Pairing(Field(2), x, z, rng).search(1) == (None, False)
