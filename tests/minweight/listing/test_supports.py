import math

import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.minweight.listing.supports import Clusters, TooSlowError
from tests import oracle
from tests.css.automorphisms.support import HAMMING, dense, span, words_of


@pytest.mark.parametrize("seed", range(16))
def test_every_word_of_minimal_support_is_met(seed):
    q, rng = (2, 3, 2, 4)[seed % 4], np.random.default_rng(seed)
    n = 14 if q == 2 else 9
    checks = rng.integers(1, q, (n // 2, n)) * (rng.random((n // 2, n)) < 0.4)
    basis = oracle.gf(q).kernel(checks)
    clusters, code = Clusters(Field(q), checks[2:], checks[:2]), span(basis, q)
    for weight in range(1, n // 2 + 2):
        found = list(clusters.words(weight, np.arange(n), math.inf))
        assert {support for support, _ in found} >= words_of(basis, q, weight)
        assert all(dense(word, n) in code and len(word[0]) == weight for word in found)


def test_the_search_gives_up():
    with pytest.raises(TooSlowError):
        list(Clusters(Field(2), HAMMING, HAMMING[:0]).words(4, np.arange(7), 1))
