from collections import Counter

import numpy as np
import pytest

import bbalg
from bbalg import BBCode, Ring
from bbalg.codes.modules import CheckModule
from tests.support import named
from tests.theorems.statements.clauses import inject


def test_crosscheck_with_repeated_roots(monkeypatch):
    report = bbalg.crosscheck(named("bb-144"))
    assert report.ok
    assert Counter(r.status for r in report) == {"holds": 7, "not applicable": 1}
    monkeypatch.setattr("bbalg.spectral.zeros.spectrum", lambda f: np.ones((5, 2), int))
    failed = {r.name for r in bbalg.crosscheck(named("bb-144")) if r.status == "fails"}
    assert failed == {"k", "ideals", "idempotents", "zero sets", "regions", "cover growth"}


@pytest.mark.parametrize(
    ("ring", "a", "b"),
    [
        (Ring(4, 4), "1 + x", "0"),
        (Ring(4, 2), "1 + x", "1 + x"),
        (Ring(6, 6), "x^3 + y + y^2", "y^3 + x + x^2"),
        (Ring(3, 6, q=3), "1 + x + y", "1 - x*y"),
        (Ring(3, 4, q=9), "1 - x", "w - w*y"),
        (Ring(2, 2, 3, q=4), "1 + x*z", "y + w*z"),
        (Ring.twisted((4, 2), (0, 6)), "1 + x + y", "1 + x*y"),
    ],
    ids=str,
)
def test_regions_and_symmetries_agree_in_every_kind_of_ring(ring, a, b):
    report = bbalg.crosscheck(BBCode(ring(a), ring(b)))
    assert [r.name for r in report if r.status != "holds"] == ["slopes"]


def test_a_lost_symmetry_is_noticed(monkeypatch):
    inject(monkeypatch, CheckModule, "keeps_ideals", lambda kept, *_: kept & (len(kept) == 1))
    report = bbalg.crosscheck(BBCode(Ring(4, 4)("1 + x"), Ring(4, 4)("1 + y")))
    assert [r.name for r in report if r.status == "fails"] == ["symmetries"]
