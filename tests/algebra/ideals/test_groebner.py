import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracle
from tests.algebra.ideals.support import generators
from tests.support import elements, rings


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
