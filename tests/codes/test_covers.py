import itertools

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bbalg import spectral
from tests.support import GROSS, codes, make


def test_covers_of_the_gross_polynomials():
    chain = [make(orders, *GROSS) for orders in [(3, 3), (6, 6), (12, 6), (12, 12)]]
    covers = [low.cover(high.a, high.b) for low, high in itertools.pairwise(chain)]
    assert [code.k for code in chain] == [8, 12, 12, 16]
    assert [cover.new_dimension for cover in covers] == [2, 0, 2]
    assert [len(cover.new_basis()) for cover in covers] == [2, 0, 2]
    assert [cover.k_preserved for cover in covers] == [False, True, False]
    assert make((6, 6), *GROSS, q=3).k == 8


@given(st.data(), codes(size=20, semisimple=True))
def test_zeros_and_operators_of_covers(data, code):
    choices = st.sampled_from([u for u in (1, 2, 3, 5) if u % code.ring.p])
    cover = code.lift(*(data.draw(choices) for _ in code.ring.orders))
    for above, below in zip(
        *(c.regions().by_name().values() for c in (cover.code, code)), strict=True
    ):
        assert cover.restrict(above) == below
    assert cover.new_common_zeros().size == cover.new_dimension
    logicals = code.logicals()
    for pair in logicals.z_pairs[:2]:
        lifted = cover.lift_operator(pair)
        assert not cover.code.a * lifted[0] + cover.code.b * lifted[1]
        back = logicals.class_of(cover.project_operator(lifted))
        assert np.array_equal(back, logicals.class_of(pair) * cover.degree % code.ring.p)


def test_the_base_grid_beyond_the_conway_table():
    cover = make((7, 1), "1 + x + x^3", "0").lift(1, 107)
    for orbit, e in cover.base.ring.idempotents().items():
        (above,) = cover.embed([orbit])
        assert cover.projection(spectral.orbit_idempotent(cover.code.ring, above)) == e


def test_where_k_new_comes_from():
    low, high = make((3, 3), *GROSS), make((6, 6), *GROSS)
    assert list(low.cover(high.a, high.b).new_dimension_by_orbit().values()) == [2]
