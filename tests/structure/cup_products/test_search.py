import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, HypothesisError, KoszulCode, OutOfTime, structure
from bbalg.runtime.budget import Budget
from bbalg.structure.cup_products import search
from bbalg.structure.cup_products.splits import Split
from tests import oracle
from tests.codes.blocks.support import PUBLISHED, koszul, published, toric
from tests.structure.cup_products.support import form, keeps
from tests.support import named, rings


@pytest.mark.parametrize("name", [name for name, row in PUBLISHED.items() if row.get("ccz")])
def test_published_codes_get_a_ccz_gate(name):
    code = published(name)
    gate = next(structure.cup_product_gates(code))
    x = code.logicals().x
    assert keeps(code, gate.supports)
    assert gate.logical_tensor().any()
    assert np.array_equal(gate.logical_tensor(), form(gate.supports, x, x, x))


@settings(max_examples=30)
@given(rings(fields=(2,), size=12), st.sampled_from([2, 3]), st.data())
def test_every_gate_keeps_the_code_and_has_its_own_action(ring, copies, data):
    monomials = st.integers(0, ring.dim - 1).map(ring.monomial)
    polynomials = []
    for _ in range(copies):
        g, h = data.draw(monomials), data.draw(monomials)
        polynomials.append(data.draw(st.sampled_from([g + h, (1 + g) * (1 + h), 1 + g + g * g])))
    code = KoszulCode(*polynomials)
    gates = list(itertools.islice(structure.cup_product_gates(code), 4))
    actions = [form(gate.supports, *[code.logicals().x] * copies) for gate in gates]
    assert all(keeps(code, gate.supports) for gate in gates)
    assert all(action.any() for action in actions)
    assert len({action.tobytes() for action in actions}) == len(gates)


def test_the_shallowest_gate_comes_first():
    first, second = structure.cup_product_gates(published("magic-270-24"))
    assert first.depth < second.depth


def test_some_codes_have_no_gate():
    for code in (named("bb-72"), published("tt-36-6"), koszul([3], "1 + x", "1", "1 + x")):
        assert list(structure.cup_product_gates(code)) == []


@pytest.mark.parametrize("copies", [2, 3])
def test_the_confirmation_agrees_with_the_oracle_on_wrong_gates(copies):
    code = toric(3, copies)
    space = oracle.gf(2).kernel(code.check_matrices()[1])
    supports = np.array(next(structure.cup_product_gates(code)).supports)
    size = code.ring.dim
    assert search.keeps_code_space(supports, code.hx[0], space)
    for copy in range(copies):
        wrong = supports.copy()
        blocks, monomials = np.divmod(wrong[:size, copy], size)
        wrong[:size, copy] = blocks * size + code.ring.group.add(monomials, 1)
        assert not keeps(code, wrong)
        assert not search.keeps_code_space(wrong, code.hx[0], space)


def test_a_gate_that_fails_the_confirmation_is_never_yielded(monkeypatch):
    def invalid(f, copies):
        first = f.ring.monomial(f.support[0])
        return [Split(first, f - first, f.ring.zero)]

    monkeypatch.setattr(search, "valid_splits", invalid)
    monkeypatch.setattr("bbalg.structure.cup_products.gate.is_valid", lambda *_: True)
    with pytest.raises(RuntimeError, match="leaves the code space"):
        next(structure.cup_product_gates(named("bb-72")))


def test_a_time_out_is_an_error_and_not_the_end_of_the_list(monkeypatch):
    now = [0]
    monkeypatch.setattr(search, "Budget", lambda seconds: Budget(seconds, clock=lambda: now[0]))
    gates = structure.cup_product_gates(toric(3, 3), timeout=5)
    now[0] = 6
    with pytest.raises(OutOfTime, match="all splits"):
        next(gates)


def test_other_codes_are_refused_at_once():
    with pytest.raises(HypothesisError, match="q = 3"):
        structure.cup_product_gates(toric(3, 2, q=3))
    with pytest.raises(HypothesisError, match="two or three"):
        structure.cup_product_gates(toric(2, 4))
    with pytest.raises(BBAlgError, match="code"):
        structure.cup_product_gates("gross")
