import numpy as np
import pytest

from bbalg.explore.screening import Screen
from bbalg.minweight.collisions import InformationSets
from tests import oracle
from tests.minweight.support import random_codes
from tests.support import named


def screen(code):
    supports = (np.nonzero(h)[1].reshape(len(h), -1).copy() for h in code.check_matrices())
    return Screen(*supports, code.n)


def test_it_finds_the_distance_and_nothing_below():
    for code in random_codes(0, 2, [(3, 5), (4, 4), (7, 2), (6, 1)], (2, 3, 4), 20):
        found, d = screen(code), oracle.distance(code)
        assert (found.k, found.finds(d, 0.01), found.finds(d - 1, 0.001)) == (code.k, True, False)


@pytest.mark.parametrize("kind", ["stabilizer", "no solution"])
def test_a_false_witness_is_noticed(monkeypatch, kind):
    code = named("bb-144")
    word = code.check_matrices()[1][0] if kind == "stabilizer" else np.eye(144, dtype=int)[0]
    monkeypatch.setattr(InformationSets, "_word", lambda *_: word)
    with pytest.raises(RuntimeError, match="not valid"):
        screen(code).finds(20, 0.05)
