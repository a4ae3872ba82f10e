import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, HypothesisError, Ring
from tests import oracle
from tests.support import elements, make, rings


def generators(data, ring):
    return data.draw(st.lists(elements(ring, 3), max_size=3))


def agrees(ideal, rows):
    ring = ideal.ring
    rows = oracle.gf(ring.q).rref(rows)
    return ideal.dim == len(rows) and np.array_equal(oracle.span(ring, ideal.gens), rows)


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
@pytest.mark.parametrize("semisimple", [True, False])
@given(data=st.data())
def test_operations_match_linear_algebra(q, semisimple, data):
    ring = data.draw(rings([q], 64, semisimple))
    field, first, second = oracle.gf(q), generators(data, ring), generators(data, ring)
    left, right = ring.ideal(*first), ring.ideal(*second)
    u, v = oracle.span(ring, first), oracle.span(ring, second)
    assert agrees(left, u)
    assert np.array_equal(left.generator_matrix(), u)
    assert agrees(left + right, np.vstack([u, v]))
    assert agrees(left * right, oracle.span(ring, [f * g for f in first for g in second]))
    assert agrees(left & right, field.meet(u, v))
    assert agrees(left.colon(right), oracle.colon(ring, u, second))
    assert agrees(left.annihilator(), oracle.colon(ring, u[:0], first))
    assert left.annihilator().annihilator() == left
    assert (left <= right) == field.contains(v, u)
    assert (left == right) == np.array_equal(u, v)
    f = data.draw(elements(ring))
    for element in (f, *(f * g for g in first)):
        assert (element in left) == field.contains(u, element.to_vector())


@settings(max_examples=80)
@given(st.data(), rings(semisimple=False, size=64))
def test_minimal_generators_are_fewest_and_canonical(data, ring):
    given_generators = generators(data, ring)
    ideal = ring.ideal(*given_generators)
    minimal = ideal.minimal_generators()
    assert agrees(ring.ideal(*minimal), oracle.span(ring, given_generators))
    assert ideal.annihilator().annihilator().minimal_generators() == minimal
    # By Nakayama's lemma the fewest is the largest dimension of I / (radical I) at a component.
    radical = [g**n - 1 for g, n in zip(ring.gens, ring.grid.orders, strict=True)]
    counts = []
    for orbit, e in ring.idempotents().items():
        part = [e * g for g in given_generators]
        inner = [r * g for r in radical for g in part]
        counts.append((len(oracle.span(ring, part)) - len(oracle.span(ring, inner))) // len(orbit))
    assert len(minimal) == max(counts)
    assert (ideal.principal_generator() is not None) == (max(counts) <= 1)
    copy = pickle.loads(pickle.dumps(ideal.annihilator()))
    assert copy == ideal.annihilator()
    assert hash(copy) == hash(ideal.annihilator())


@settings(max_examples=120)
@given(st.data(), rings(size=90), st.sampled_from(["lex", "degrevlex"]))
def test_groebner_basis_is_the_reduced_one(data, ring, order):
    ideal = ring.ideal(*generators(data, ring))
    if data.draw(st.booleans()):
        ideal = ideal.annihilator()
    field, rows = oracle.gf(ring.q), oracle.span(ring, ideal.gens)

    def key(e):
        return tuple(e) if order == "lex" else (sum(e), *(-i for i in e[::-1]))

    box = sorted(np.ndindex(*ring.orders), key=key, reverse=True)
    columns = [np.ravel_multi_index(e, ring.orders) for e in box]
    leads = {box[i] for i in (field.rref(rows[:, columns]) != 0).argmax(axis=1)}
    standard = set(box) - leads
    assert set(map(tuple, ideal.standard_exponents(order).tolist())) == standard
    corners = {
        e
        for e in np.ndindex(*(n + 1 for n in ring.orders))
        if e not in standard
        and all((*e[:i], v - 1, *e[i + 1 :]) in standard for i, v in enumerate(e) if v)
    }
    basis = ideal.groebner_basis(order)
    assert sorted(g.leading_monomial for g in basis) == sorted(corners)
    for g in basis:
        assert g.terms[0][1] == 1
        assert all(e in standard and key(e) < key(g.leading_monomial) for e, _ in g.terms[1:])
        assert field.contains(rows, ring(g).to_vector())
    f = data.draw(elements(ring))
    remainder = ideal.normal_form(f, order)
    assert field.contains(rows, (f - remainder).to_vector())
    assert {e for e, _ in remainder.to_polynomial().terms} <= standard


@given(rings())
def test_idempotents_split_the_ring_into_local_components(ring):
    table = ring.idempotents()
    assert sum(table.values()) == 1
    for component in ring.components():
        e = component.idempotent
        assert e * e == e
        assert component.dim == len(oracle.span(ring, [e]))
        assert component.ideal.idempotent() == e
        for orbit in table:
            assert str(e.evaluate(orbit.representative)) == str(int(orbit == component.orbit))


def test_large_rings():
    for size, dimension in [(63, 62), (96, 64)]:
        code = make((size, size), "1+x^41y^7+x^20y^50", "1+x^16y^61+x^38y^3")
        assert code.ideals.ann_a.dim == dimension
    assert make((255, 255), "1+x^101y^8+x^34y^190", "1+x^17y^66+x^224y^5").k == 4
    toric = make((1000, 1000), "1 + x", "1 + y")
    assert [str(g) for g in toric.ideals.checks.groebner_basis()] == ["y + 1", "x + 1"]


def test_bad_input():
    ideal = Ring(4, 4).ideal("1 + x")
    with pytest.raises(BBAlgError, match="cannot be used"):
        ideal + Ring(4, 2).ideal("1 + x")
    with pytest.raises(BBAlgError, match="order"):
        ideal.groebner_basis("grlex")
    with pytest.raises(HypothesisError, match="idempotent"):
        ideal.idempotent()


@pytest.mark.parametrize(
    ("orders", "q"),
    [((4, 4, 4), 2), ((8, 8), 2), ((3, 3, 6), 3), ((2, 2, 2, 6), 4), ((9, 9), 3), ((5, 10), 5)],
)
@settings(max_examples=8)
@given(data=st.data())
def test_deeply_non_semisimple_rings(orders, q, data):
    ring = Ring(*orders, q=q)
    first, second = (data.draw(st.lists(elements(ring, 3), min_size=1, max_size=3)) for _ in "IJ")
    left, right = ring.ideal(*first), ring.ideal(*second)
    u, v = oracle.span(ring, first), oracle.span(ring, second)
    assert agrees(left.colon(right), oracle.colon(ring, u, second))
    assert agrees(left & right, oracle.gf(q).meet(u, v))
