import pickle
import random

import pytest

from bbalg import BBCode, HypothesisError, Ring
from bbalg.algebra.maps import covering_projection
from bbalg.codes.bounds import inherited
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import INTERRUPTED, Budget
from tests import oracle
from tests.cyclic.support import repeated_code, repeated_ring
from tests.support import named


@pytest.mark.parametrize(
    ("ring", "subgroups"),
    [
        (Ring(15), 1),
        (Ring(24), 4),
        (Ring(6, 2), 5),
        (Ring(4, 2), 8),
        (Ring(3, 3, q=3), 6),
        (Ring(2, 2, 2), 16),
        (Ring.twisted((2, 1), (0, 4)), 4),
    ],
    ids=repr,
)
def test_there_is_a_ring_below_for_each_nontrivial_p_subgroup(ring, subgroups):
    assert len(list(inherited.rings_below(ring))) == subgroups - 1


def test_five_variables_have_only_plain_tori_below():
    below = list(inherited.rings_below(Ring(2, 2, 1, 1, 3)))
    assert [ring.orders for ring in below] == [(1, 2, 1, 1, 3), (2, 1, 1, 1, 3), (1, 1, 1, 1, 3)]


@pytest.mark.parametrize(("q", "size"), [(2, 12), (3, 6), (4, 6)])
def test_the_bounds_of_every_base_hold(q, size):
    rng = random.Random(q)
    field = oracle.gf(q)
    for _ in range(6):
        code = repeated_code(rng, repeated_ring(rng, q, size))
        lightest_cycle = field.min_weight(field.kernel(oracle.checks(code)[0]))
        d = oracle.distance(code)
        assert code.certified_bound().lower <= code.colon_bound().lower <= d
        for ring in inherited.rings_below(code.ring):
            project = covering_projection(code.ring, ring)
            cover = BBCode(project(code.a), project(code.b)).cover(code.a, code.b)
            least, most = cover.k_bounds()
            assert least <= code.k <= most
            assert cover.inherited_bound().lower <= lightest_cycle


def test_a_cover_of_another_degree_inherits_nothing():
    cover = named("bb-72").lift(3, 2)
    assert not cover.has_p_power_degree
    for method in (cover.k_bounds, cover.inherited_bound):
        with pytest.raises(HypothesisError, match="power of 2, but the degree is 6"):
            method()


def test_the_bound_is_a_value():
    bound = named("bb-72").lift(2, 1).inherited_bound()
    assert len({bound, pickle.loads(pickle.dumps(bound))}) == 1
    assert "a cover of degree 2  d >= 6" in str(bound)


def test_an_interruption_among_the_bases_is_reported(monkeypatch):
    budget = Budget()
    from_base = inherited.from_base

    def interrupted(*arguments):
        found = from_base(*arguments)
        budget.cancel()
        return found

    monkeypatch.setattr(inherited, "from_base", interrupted)
    found = inherited.best_inherited(named("bb-144").ideals, 7, budget, Settings(1))
    assert (found.lower, found.stopped) == (6, INTERRUPTED)


def test_products_of_cycles_annihilate_the_checks_and_detect_logical_operators():
    """The facts on which the manual's bound modulo the stabilizers rests."""
    rng = random.Random(0)
    for q in (2, 3, 4):
        code = repeated_code(rng, repeated_ring(rng, q, 8))
        field = oracle.gf(q)
        h_x, h_z = oracle.checks(code)
        vectors = [*field.kernel(h_x), h_z[0]]
        cycles = [tuple(map(code.ring.from_vector, vector.reshape(2, -1))) for vector in vectors]
        for vector, (u, v) in zip(vectors, cycles, strict=True):
            products = [u * right - v * left for left, right in cycles]
            assert all(product in code.ideals.checks.annihilator() for product in products)
            assert any(products) != field.contains(h_z, vector)
