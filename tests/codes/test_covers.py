import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import BBCode, spectral, structure
from tests.support import GROSS, codes, make


@pytest.mark.parametrize("p", [2, 3, 5])
def test_closed_forms_agree_with_direct_computation(p):
    for n, h in itertools.product(range(1, 61), range(1, 13)):
        for s in range(n) if n * h % p else ():
            lift = spectral.lift_coset(s, n, h, p)
            assert all(sizes == lift.sizes for _, sizes in lift.predicted)
            assert sum(lift.wrapping_multiplicities) == h
            for u in range(s, h * n, n) if s == lift.base[0] else ():
                down = spectral.project_coset(u, n, h, p)
                assert down.base == lift.base
                assert all(w == down.wrapping_multiplicity for _, w in down.predicted)


def test_remark_119():
    assert spectral.lift_coset(5, 15, 5).sizes == (2, 4, 4)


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


def test_lifts_up_to_equivalence():
    base = make((6, 6), *GROSS)
    found = [cover.code for cover in structure.lifts(base, 2, 1)]
    assert not any(
        structure.equivalence(*pair, tanner=True) for pair in itertools.combinations(found, 2)
    )
    x, y = found[0].ring.gens
    for i, j, k in itertools.product((0, 6), repeat=3):
        lifted = BBCode(x ** (3 + i) + y + x**j * y**2, y**3 + x ** (1 + k) + x**2)
        assert any(structure.equivalence(lifted, code, tanner=True) for code in found)
