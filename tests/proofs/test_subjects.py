from dataclasses import dataclass

import numpy as np
import pytest

from bbalg import BBAlgError, CSSCode, catalog, prove
from bbalg.groups import graphs
from tests import oracle
from tests.proofs.support import claiming, proof_of, unwitnessed, verdict
from tests.support import hypergraph_product, random_css, repetition, shuffled


@pytest.mark.parametrize(("q", "n"), [(2, 14), (3, 9), (4, 8), (9, 5)])
def test_exactly_the_true_claims_on_matrices_pass(q, n, tmp_path):
    rng = np.random.default_rng(q)
    for _ in range(15):
        code = CSSCode(*(pair := random_css(rng, q, n)), q)
        d, proof = min(oracle.side_distances(*pair, q)), proof_of(code, tmp_path)
        for method in ("search", "enumeration") if code.k else ():
            tried = proof | {"hints": proof["hints"] | {"method": method}}
            assert (proof["claim"]["d_lower"], verdict(tried, tmp_path)[0]) == (d, 0)
            assert verdict(unwitnessed(tried, d_lower=d + 1), tmp_path)[0] == 1


@pytest.mark.parametrize("lengths", [(3, 5), (5, 3)])
def test_both_sides_are_checked(lengths, tmp_path):
    proof = proof_of(CSSCode(*hypergraph_product(*map(repetition, lengths))), tmp_path)
    assert verdict(proof, tmp_path)[0] == 0
    assert "a logical of weight 3" in verdict(unwitnessed(proof, d_lower=4), tmp_path)[1]


def test_moves_and_matrices_are_not_trusted(tmp_path):
    proof = proof_of(CSSCode(*shuffled(catalog["bb-90"])), tmp_path)
    assert proof["hints"]["moves"]
    assert verdict(proof, tmp_path)[1].endswith("n = 90, k = 8, d = 10\n")
    for move in ([*range(1, 90), 0], [0] * 90):
        assert "no symmetry" in verdict(proof | {"hints": {"moves": [move]}}, tmp_path)[1]
    clashing = claiming(proof, hz=[[[0, 1]], *proof["claim"]["hz"]]) | {"hints": {}}
    assert "do not commute" in verdict(clashing, tmp_path)[1]
    assert "given twice" in verdict(claiming(proof, a="x"), tmp_path)[1]


def test_no_checks_at_all():
    proof = prove(CSSCode(np.zeros((0, 3), int), np.zeros((0, 3), int)))
    assert (proof.k, proof.distance.value, proof.checked) == (3, 1, True)


@dataclass(frozen=True)
class CyclicSteane(CSSCode):
    """A family whose shifts keep the row spaces, but not the rows: its Tanner graph lacks them."""

    shifts: tuple = (1,)
    swaps: bool = False

    def build_checks(self):
        rows = [np.roll([1, 0, 1, 1, 1, 0, 0], i) for i in range(3)]
        return rows, rows

    def known_symmetries(self):
        if self.swaps:
            return [[1, 0, 2, 3, 4, 5, 6]]
        return [np.roll(np.arange(7), -shift) for shift in self.shifts]


@pytest.mark.parametrize("shifts", [(1,), tuple(range(200))], ids=["one", "many"])
def test_a_new_family_is_proved_with_the_symmetries_that_it_knows(shifts, monkeypatch, tmp_path):
    monkeypatch.setattr(graphs, "available", lambda: False)
    proof = proof_of(CyclicSteane(shifts), tmp_path)
    assert proof["hints"]["moves"] == [[1, 2, 3, 4, 5, 6, 0]]
    assert verdict(proof, tmp_path)[1].endswith("n = 7, k = 1, d = 3\n")


def test_a_family_that_is_wrong_about_its_symmetries_is_told():
    with pytest.raises(BBAlgError, match="does not keep the row space"):
        prove(CyclicSteane(swaps=True))


def test_a_bb_code_is_claimed_by_its_polynomials(tmp_path):
    claim = proof_of(catalog["bb-72"], tmp_path)["claim"]
    assert list(claim) == ["q", "orders", "a", "b", "n", "k", "d_lower", "d_upper"]
