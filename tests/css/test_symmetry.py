import numpy as np
import pytest
from hypothesis import given

from bbalg import BBAlgError, CSSCode, structure
from bbalg.css import symmetry
from bbalg.css.symmetry import Duality
from bbalg.runtime.budget import Budget
from tests.css.support import SIMPLEX, HypergraphProduct
from tests.support import codes


@given(codes(size=24))
def test_what_a_bb_code_claims_passes_the_checks(code):
    hx, hz = code.check_matrices()
    symmetry.verify_duality(code.field, hx, hz, code.duality())
    shifts = symmetry.verified_symmetries(code.field, hx, hz, code.known_symmetries())
    assert len(symmetry.listed_group(code.n, shifts)[1]) == code.ring.dim


@pytest.mark.parametrize(
    ("hook", "answer", "message"),
    [
        ("known_symmetries", [np.roll(np.arange(98), 1)], "does not keep the row space"),
        ("known_symmetries", [np.zeros(98, int)], "no permutation"),
        ("known_symmetries", [[0, 1]], "no permutation"),
        ("duality", Duality(np.arange(98)), "does not take the Z operators"),
        ("duality", Duality(np.arange(98), 0), "nonzero scale"),
        ("build_checks", ([[1, 0]], [[1, 0]]), "do not commute"),
    ],
)
def test_a_false_claim_of_a_family_gives_no_distance(monkeypatch, hook, answer, message):
    monkeypatch.setattr(HypergraphProduct, hook, lambda _: answer)
    with pytest.raises(BBAlgError, match=message):
        HypergraphProduct(SIMPLEX).distance()


def test_a_false_duality_is_refused_when_the_family_knows_its_distance(monkeypatch):
    hx, hz = [[1, 2, 0], [0, 1, 2]], []  # d_Z = 3, but d_X = 1
    d_z = CSSCode(hx, hz, 3).distance(side="Z")
    monkeypatch.setattr(CSSCode, "known_bounds", lambda *_, **__: d_z)
    monkeypatch.setattr(CSSCode, "duality", lambda _: Duality([0, 1, 2]))
    with pytest.raises(BBAlgError, match="does not take the Z operators"):
        CSSCode(hx, hz, 3).distance()


@pytest.mark.parametrize("gates", [structure.fourier_gate, structure.standard_gates])
@pytest.mark.parametrize("scales", [1, [1, 1]])
def test_a_false_duality_gives_no_gates(monkeypatch, gates, scales):
    monkeypatch.setattr(CSSCode, "duality", lambda _: Duality([0, 1, 2], scales))
    with pytest.raises(BBAlgError, match="the duality"):
        gates(CSSCode([[1, 1, 0], [0, 1, 1]], []))


def test_a_duality_must_keep_the_logicals_and_not_only_the_stabilizers():
    code = CSSCode([[0, 1, 0]], [[1, 0, 0]])
    shift = Duality([1, 2, 0])
    hx, hz = code.check_matrices()
    assert np.array_equal(shift.image(code.field, hz), hx)
    with pytest.raises(BBAlgError, match="does not take the Z operators"):
        symmetry.verify_duality(code.field, hx, hz, shift)


def test_a_symmetry_may_keep_the_row_space_without_keeping_the_checks():
    code = CSSCode([[1, 1, 0], [0, 1, 1]], [])
    assert len(symmetry.verified_symmetries(code.field, code.hx, code.hz, [[1, 2, 0]])) == 1


@pytest.mark.parametrize("igraph", [False, True])
def test_the_known_symmetries_need_no_igraph(monkeypatch, igraph):
    monkeypatch.setattr(symmetry.graphs, "available", lambda: igraph)
    code = HypergraphProduct(SIMPLEX)
    _, members = symmetry.tanner_group(code.hx, code.hz, Budget(), code.known_symmetries())
    assert len(members) >= 49
    assert igraph or len(members) == 49
