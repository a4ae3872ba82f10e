import itertools

import numpy as np
import pytest

from bbalg.algebra.field import Field
from bbalg.minweight.listing import orbits
from bbalg.runtime.errors import LimitError

SHIFTS = np.array([np.roll(np.arange(6), i) for i in range(6)])


@pytest.mark.parametrize("q", [2, 3, 4])
def test_the_orbits_divide_all_words(q):
    field = Field(q)
    words = np.array(list(itertools.product(range(q), repeat=6)))
    found = orbits.Orbits(field, SHIFTS)
    for weight in range(1, 7):
        of_weight = words[np.count_nonzero(words, axis=1) == weight]
        found.add(of_weight, weight)
        assert sum(found.sizes(weight)) == len(of_weight)
        monic = {tuple(word) for word in of_weight if word[word > 0][0] == 1}
        assert sorted(map(tuple, found.all_images(weight))) == sorted(monic)


def test_too_many_orbits(monkeypatch):
    monkeypatch.setattr(orbits, "MAX_ORBITS", 5)
    with pytest.raises(LimitError, match="5 orbits"):
        orbits.Orbits(Field(2), SHIFTS[:1]).add(np.eye(6, dtype=int), 1)
