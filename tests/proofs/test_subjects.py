from dataclasses import dataclass

import numpy as np
import pytest

from bbalg import (
    BBAlgError,
    CSSCode,
    KoszulCode,
    LiftedProductCode,
    QuasiAbelianCode,
    Ring,
    catalog,
    prove,
)
from bbalg.groups import graphs
from bbalg.proofs import check
from bbalg.proofs.subjects import subject_of
from tests import oracle
from tests.codes.blocks.support import koszul, published, toric
from tests.proofs.support import claiming, proof_of, unwitnessed, verdict
from tests.support import DATA, hypergraph_product, random_css, repetition, shuffled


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


def matrices_of(proof, code):
    """The checker's H_X and H_Z, as sets of rows in our order of the columns."""
    definition = check.read_definition(proof["claim"])
    order = subject_of(code).order
    return [
        {frozenset((order[j], c) for j, c in row.items()) for row in rows}
        for rows in (definition.hx, definition.hz)
    ]


def block_codes():
    ring = Ring(3, q=3)
    a = ring.matrix([["1 - x", "x", 0], [1, "1 + x", "x^2"]])
    twisted = Ring.twisted((2, 1, 0), (0, 2, 1), (1, 0, 2))
    yield from (toric(2, 3, q) for q in (2, 3, 4))
    yield from (koszul([2], *["1 - x", "x - 1"] * 2, *["1 - x"] * i, q=5) for i in range(3))
    yield koszul([3, 3], "1 + x", "w + w*y", q=4)
    yield KoszulCode(*(1 + variable for variable in twisted.gens))
    yield KoszulCode(*map(Ring(3, 2, names="y, x"), ["1 + x", "1 + y", "1 + x*y"]))
    yield published("tt-36-6")
    yield published("amc-60-6")
    yield LiftedProductCode(a, a.conjugate_transpose())
    yield QuasiAbelianCode(*published("tt-21-3").ring_checks)


@pytest.mark.parametrize("code", list(block_codes()), ids=lambda code: f"{code.n}-{code.q}")
def test_a_code_with_more_blocks_is_claimed_by_its_polynomials(code, tmp_path):
    proof, d = proof_of(code, tmp_path), code.distance(threads=1).value
    assert ("polynomials" if isinstance(code, KoszulCode) else "x_blocks") in proof["claim"]
    ours = [{frozenset(zip(*row, strict=True)) for row in h.rows()} for h in code.checks]
    assert matrices_of(proof, code) == ours
    status, output = verdict(proof, tmp_path)
    assert (status, output.splitlines()[-1].endswith(f"k = {code.k}, d = {d}")) == (0, True)
    assert verdict(unwitnessed(proof, d_lower=d + 1), tmp_path)[0] == 1


def test_the_polynomials_are_shown_as_read(tmp_path):
    proof = proof_of(published("tt-21-3"), tmp_path)
    assert "f_2 = x^5 + 1" in (tmp_path / "README.txt").read_text()
    status, output = verdict(
        claiming(proof, polynomials=["1 + x", "1 + x^12", "1 + x^4"]), tmp_path
    )
    assert status == 0
    assert "f_2 = x^5 + 1\nnote: that is f_2 in reduced form" in output


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"polynomials": ["1 + x"]}, "2 to 6 items"),
        ({"polynomials": ["1 + x"] * 4}, "n is 42"),
        ({"polynomials": ["1 + x", "1 + x", 1]}, "must be text"),
        ({"polynomials": ["1 + x", "1 + x", "1"]}, "k is 0"),
        ({"a": "1 + x"}, "given twice"),
        ({"hx": []}, "given twice"),
        ({"x_blocks": []}, "given twice"),
    ],
)
def test_a_false_koszul_claim_is_refused(changes, reason, tmp_path):
    proof = proof_of(published("tt-21-3"), tmp_path) | {"hints": {}}
    assert reason in verdict(claiming(proof, **changes), tmp_path)[1]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"x_blocks": [["1 + x", "1", "0"]]}, "do not commute"),
        ({"x_blocks": [["1 + x", "1"]]}, "list of 3 items"),
        ({"z_blocks": None}, "z_blocks must be a list"),
        ({"n": 20}, "a multiple of 7"),
        ({"b": "1"}, "given twice"),
    ],
)
def test_a_false_claim_on_blocks_is_refused(changes, reason, tmp_path):
    proof = proof_of(QuasiAbelianCode(*published("tt-21-3").ring_checks), tmp_path)
    proof["hints"] = {}
    assert reason in verdict(claiming(proof, **changes), tmp_path)[1]


def test_runs_of_zeros_prove_nothing_of_more_blocks(tmp_path):
    proof = proof_of(published("tt-21-3"), tmp_path) | {"hints": {"method": "zeros"}}
    assert "needs a and b" in verdict(proof, tmp_path)[1]


@pytest.mark.parametrize("name", ["koszul", "blocks"])
def test_stored_proofs_of_more_blocks_pass(name, tmp_path):
    assert verdict((DATA / "proof-blocks-1" / f"{name}.json").read_bytes(), tmp_path)[0] == 0
