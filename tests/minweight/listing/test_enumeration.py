import numpy as np
import pytest

from bbalg.algebra import linalg
from bbalg.algebra.field import Field
from bbalg.minweight.listing import enumeration
from tests.css.automorphisms.support import dense, span, words_of


@pytest.mark.parametrize("seed", range(16))
def test_every_word_is_met(seed, monkeypatch):
    monkeypatch.setattr(enumeration, "_TABLE", 100)
    q, rng = (2, 3, 2, 4)[seed % 4], np.random.default_rng(seed)
    rank, n = 8 if q == 2 else 4, 10 + seed
    basis = linalg.rref(Field(q), rng.integers(q, size=(rank, n)))[0]
    listing, code = enumeration.Enumeration(Field(q), basis, np.arange(n)), span(basis, q)
    for weight in range(1, n + 1):
        found = list(listing.words(weight))
        assert {support for support, _ in found} >= words_of(basis, q, weight)
        assert all(dense(word, n) in code and len(word[0]) == weight for word in found)
