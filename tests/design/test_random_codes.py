import random

import pytest

from bbalg import Ring
from bbalg.design.random_codes import random_code, random_cover
from tests import oracle


@pytest.mark.parametrize("ring", [Ring(6, 3), Ring(7, 1), Ring(4, 3, q=3), Ring(5, 2, q=4)])
def test_a_drawn_code_has_its_weights_and_logicals(ring):
    rng, field = random.Random(0), oracle.gf(ring.q)
    drawn = [code for _ in range(6) if (code := random_code(ring, (3, 3), rng))]
    assert drawn
    for code in drawn:
        cover = random_cover(code, (2, 1), rng)
        assert code.n > sum(map(field.rank, oracle.checks(code)))
        assert {f.weight for c in (code, cover.code) for f in (c.a, c.b)} == {3}
