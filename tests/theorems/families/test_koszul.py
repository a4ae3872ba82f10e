import pytest
from hypothesis import given, settings

import bbalg
from bbalg import BlockColonBound, KoszulCode
from bbalg.theorems.families import koszul as checks
from tests.codes.blocks.support import koszul, koszul_codes, published, toric


@settings(max_examples=30)
@given(koszul_codes(length=90))
def test_the_engines_agree(code):
    assert bbalg.verify(code, 81, timeout=None)[81].status == "holds"
    assert {result.status for result in bbalg.crosscheck(code)} == {"holds"}


@pytest.mark.parametrize("name", ["tt-21-3", "tt-36-6", "amc-60-6"])
def test_published_codes(name):
    report = bbalg.verify(published(name), timeout=None)
    assert {result.number: result.status for result in report} == {81: "holds", 88: "holds"}


@pytest.mark.parametrize("side", [3, 2])
def test_a_wrong_homology_is_noticed(side, monkeypatch):
    monkeypatch.setattr(KoszulCode, "homology_dimensions", lambda code: (1, 3, 4, 1))
    assert bbalg.verify(toric(side, 3), 81)[81].status == "fails"


def test_a_wrong_k_is_noticed(monkeypatch):
    monkeypatch.setattr(KoszulCode, "k", 4)
    assert not bbalg.crosscheck(toric(2, 3)).ok


@pytest.mark.parametrize("bounds", [(10, 3), (9, 4)])
def test_a_wrong_colon_bound_is_noticed(bounds, monkeypatch):
    monkeypatch.setattr(checks, "block_colon_bound", lambda *_: BlockColonBound(*bounds))
    assert bbalg.verify(toric(3, 3), 88, timeout=None)[88].status == "fails"


def test_the_colon_bound_needs_a_logical_qudit():
    assert bbalg.verify(koszul([3], "1", "x", "x"), 88)[88].status == "not applicable"


def test_with_repeated_roots_k_is_no_multiple_of_the_length():
    code = koszul([2, 2, 2], "(1+x)*(1+y)", "(1+y)*(1+z)", "(1+z)*(1+x)")
    assert code.homology_dimensions() == (4, 14, 14, 4)
