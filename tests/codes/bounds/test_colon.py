import math

import pytest
from hypothesis import given

from tests import oracle
from tests.codes.support import is_logical
from tests.support import CODES, codes, named


@pytest.mark.parametrize("name", [name for name, row in CODES.items() if "E_a" in row])
def test_reference_colon_bounds(name):
    bound = named(name).colon_bound()
    for term in ("E_a", "E_b", "N", "N_star"):
        assert getattr(bound, term).value == (CODES[name][term] or math.inf)


@given(codes(fields=(2, 2, 3, 4), size=8))
def test_bounds_against_brute_force(code):
    ring, field = code.ring, oracle.gf(code.ring.q)
    of_a, of_b = oracle.span(ring, [code.a]), oracle.span(ring, [code.b])
    ann_a, colon = field.kernel(oracle.matrix(code.a)), oracle.colon(ring, of_b, [code.a])
    bound, d = code.colon_bound(), code.distance().value
    assert bound.E_a.value == field.min_weight(ann_a, field.dot(ann_a, oracle.matrix(code.b).T))
    assert bound.colon_b_a_outside.value == field.min_weight(colon, of_b)
    assert bound.colon_a_b.value == field.min_weight(oracle.colon(ring, of_a, [code.b]))
    assert bound.conservative <= bound.lower <= d <= bound.upper
    blocks = code.one_block_bounds(restricted=True)
    assert d <= blocks.upper
    for part in vars(blocks).values():
        assert part.witness is None or is_logical(code, part.witness)


def test_n_star_counts_only_for_a_pure_code():
    pure, impure = named("paper-42").colon_bound(), named("bb-144").colon_bound()
    assert (pure.N.value, pure.N_star.value, pure.lower) == (4, 5, 5)
    assert (impure.N.value, impure.N_star.value, impure.own) == (4, 5, 4)


def test_the_gross_code_inherits_from_its_base_and_keeps_its_own_terms():
    bound = named("bb-144").colon_bound()
    assert (bound.lower, bound.conservative, bound.inherited.degree) == (6, 4, 2)
    assert bound.inherited.a.ring.orders == (6, 6)
    assert "covers 2 times" in str(bound)


@pytest.mark.parametrize("name", ["paper-42", "bb-72"])
def test_no_base_is_searched_if_none_could_help(name):
    assert named(name).colon_bound().inherited is None
