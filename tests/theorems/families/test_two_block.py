from dataclasses import replace

import numpy as np
import pytest

import bbalg
from bbalg import GroupAlgebra, TwoBlockCode
from bbalg.codes.two_block import dimension
from bbalg.group_algebras import algebra as algebra_module
from bbalg.group_algebras.ideals import OneSidedIdeal
from bbalg.runtime.budget import Budget
from bbalg.theorems.families import two_block
from bbalg.theorems.families.registry import FamilyCase
from tests import oracle
from tests.group_algebras.support import (
    A4,
    D6,
    F21,
    S3,
    checks,
    left,
    random_codes,
    reference,
    right,
)


@pytest.fixture(autouse=True)
def _patient(monkeypatch):
    monkeypatch.setattr(two_block, "SECONDS", 60)


def lopsided():
    """A semisimple code with d_X = 3 and d_Z = 6, which docs/groups.md shows."""
    algebra = GroupAlgebra(F21)
    return TwoBlockCode(algebra("1 + r*s + r^2*s"), algebra("1 + r^3 + r^3*s^2 + r^6*s^2"))


def statuses(report):
    return [result.status for result in report]


@pytest.mark.parametrize(("group", "q"), [(S3, 5), (D6, 3), (A4, 2), (A4, 4), (F21, 2)])
def test_everything_holds_on_seeded_codes(group, q):
    for code in random_codes(group, q, 3, (3, 4)):
        semisimple = "holds" if code.algebra.is_semisimple else "not applicable"
        assert statuses(bbalg.verify(code)) == ["holds", semisimple, "holds", "holds"]
        assert statuses(bbalg.crosscheck(code)) == ["holds"] * 4


def test_codes_with_zero_and_with_no_logicals():
    algebra = GroupAlgebra(S3, 5)
    for a, b in ((0, 0), (0, "1 + s")):
        assert statuses(bbalg.verify(TwoBlockCode(algebra(a), b))) == ["holds"] * 4
    no_logicals = bbalg.verify(TwoBlockCode(algebra.one, 1))
    assert statuses(no_logicals) == ["holds", "holds", "not applicable", "holds"]


def test_the_terms_of_the_bound_agree_with_the_oracle():
    field = oracle.gf(2)
    for code in (reference("lp-24-5"), *random_codes(A4, 2, 4, (4, 4))):
        terms = two_block.colon_terms(FamilyCase(code, Budget()), code.a, code.b)
        a = left(code.a)
        b = right(code.b)
        cycles = field.kernel(np.hstack([a, b]))
        assert terms["N"].value == sum(map(field.min_weight, np.hsplit(cycles, 2)))
        assert terms["E_a"].value == field.min_weight(
            field.kernel(a), field.dot(field.kernel(a), b.T)
        )
        assert terms["E_b"].value == field.min_weight(
            field.kernel(b), field.dot(field.kernel(b), a.T)
        )


def test_the_papers_one_bound_for_both_sides_fails(monkeypatch):
    code = lopsided()
    terms = two_block.colon_terms
    monkeypatch.setattr(two_block, "colon_terms", lambda case, *_: terms(case, code.a, code.b))
    [result] = bbalg.verify(code, 88)
    assert result.status == "fails"
    assert "3 >= 6" in result.evidence[0]


def wrong_blocks(change):
    find = algebra_module.find_blocks
    return algebra_module, "find_blocks", lambda algebra: change(find(algebra))


def merged(blocks):
    both = replace(blocks[-2], idempotent=blocks[-2].idempotent + blocks[-1].idempotent)
    return (*blocks[:-2], both)


FAULTS = {
    69: (OneSidedIdeal, "annihilator", lambda ideal: ideal.algebra.left_ideal()),
    81: (dimension, "matrix_ranks", lambda f: [0] * len(f.algebra.blocks())),
    112: (TwoBlockCode, "duality", lambda code: bbalg.Duality(range(code.n))),
    "idempotents": wrong_blocks(merged),
    "blocks": wrong_blocks(lambda blocks: (replace(blocks[0], dim=4), *blocks[1:])),
    "check matrices": (TwoBlockCode, "hx", property(lambda code: checks(code)[1])),
    "k": (dimension, "matrix_ranks", lambda f: [0] * len(f.algebra.blocks())),
}


@pytest.mark.parametrize("name", FAULTS)
def test_each_check_notices_a_fault(name, monkeypatch):
    monkeypatch.setattr(*FAULTS[name])
    if isinstance(name, int):
        [result] = bbalg.verify(lopsided(), name)
    else:
        [result] = [result for result in bbalg.crosscheck(lopsided()) if result.name == name]
    assert result.status == "fails"
