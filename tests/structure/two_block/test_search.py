import numpy as np
import pytest

import bbalg
from bbalg import GroupAlgebra, NoBBCode, Ring, TwoBlockCode, recover
from bbalg.runtime.budget import Budget
from bbalg.structure import recovery
from bbalg.structure.two_block.search import two_block_code
from tests import oracle
from tests.group_algebras.support import A4, F21, checks, random_codes, reference
from tests.structure.reordering.support import shuffled


def assert_same_spaces(code, columns, matrices):
    field = oracle.gf(code.q)
    assert sorted(columns) == list(range(code.n))
    for ours, theirs in zip(checks(code), matrices, strict=True):
        assert np.array_equal(field.rref(ours), field.rref(theirs[:, columns]))


@pytest.mark.parametrize("convention", ["paper", "ibm"])
@pytest.mark.parametrize("name", ["lp-24-5", "lp-84-10", "lp-96-11", "zsz-80-2"])
def test_published_codes_in_any_order(name, convention):
    matrices = shuffled(checks(reference(name)))
    found = recover(*matrices, convention=convention)
    assert not found.code.algebra.group.is_abelian
    assert_same_spaces(found.code.in_convention(convention), found.columns, matrices)


@pytest.mark.parametrize(("group", "q"), [(F21, 2), (F21, 3), (F21, 4), (A4, 5)])
def test_seeded_codes_with_scaled_rows(group, q):
    for code in random_codes(group, q, 3, (3, 4)):
        matrices = shuffled(checks(code), q)
        found, columns = two_block_code(code.field, *matrices, Budget())
        assert_same_spaces(found, columns, matrices)


def test_a_code_whose_blocks_both_fall_into_parts():
    matrices = shuffled(checks(reference("metacyclic-288-16")))
    found = recover(*matrices)
    assert_same_spaces(found.code, found.columns, matrices)


def test_copies_of_a_code():
    algebra = GroupAlgebra("x, y, z | x^3, (yx)^3, y^2, z^3, [x, z], [y, z]")
    matrices = shuffled(checks(TwoBlockCode(algebra("1 + x + y + x^-1yx"), "1 + x + y + yx")))
    found = recover(*matrices)
    assert_same_spaces(found.code, found.columns, matrices)


def test_those_who_ask_for_a_bb_code_get_none():
    matrices = checks(reference("lp-24-5"))
    with pytest.raises(NoBBCode, match="rank"):
        bbalg.from_check_matrices(*matrices)
    with pytest.raises(NoBBCode, match="rank"):
        recover(*matrices, ring=Ring(4, 3))


def test_a_failure_claims_nothing(monkeypatch):
    h_x, h_z = checks(reference("lp-24-5"))
    with pytest.raises(NoBBCode, match="non-abelian group found none, but rules none out"):
        recover(h_x, np.roll(h_z, 1, axis=1))

    def late(*_):
        raise bbalg.OutOfTime

    monkeypatch.setattr(recovery, "two_block_code", late)
    with pytest.raises(NoBBCode, match="did not finish: out of time"):
        recover(h_x, h_z)
