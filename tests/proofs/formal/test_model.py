"""The definitions of Statement.lean are tested here, with no use of the checker."""

from pathlib import Path

import numpy as np
import pytest

import bbalg
from bbalg.proofs.formal.model import Model, definition_of
from tests import oracle
from tests.proofs.formal.support import STEANE, lean_output, needs_lean, twisted
from tests.support import make, random_css

BRUTE_FORCE = """\
import Statement
set_option maxRecDepth 100000

instance : Decidable (Orthogonal n u v) := by unfold Orthogonal; infer_instance
instance : Decidable (IsLogical n checks rows v) := by unfold IsLogical; infer_instance
instance : Decidable (Code.Logical code v) := by unfold Code.Logical; infer_instance
instance : Decidable (Code.Encodes code n k) := by unfold Code.Encodes; infer_instance

theorem short (h : Code.Logical code v) : v < 2 ^ code.n := h.elim (·.1) (·.1)

instance : Decidable (Code.DistanceAtLeast code d) :=
  decidable_of_iff (∀ v < 2 ^ code.n, code.Logical v → d ≤ weight code.n v)
    ⟨fun h v logical => h v (short logical) logical, fun h v _ => h v⟩
instance : Decidable (Code.DistanceAtMost code d) :=
  decidable_of_iff (∃ v < 2 ^ code.n, code.Logical v ∧ weight code.n v ≤ d)
    ⟨fun ⟨v, _, h⟩ => ⟨v, h⟩, fun ⟨v, h⟩ => ⟨v, short h.1, h⟩⟩
instance : Decidable (Code.HasParameters code n k d) := by
  unfold Code.HasParameters; infer_instance

def triples (n : Nat) : List (List Nat) :=
  [n - 1, n, n + 1].flatMap fun m =>
    (List.range (n + 2)).flatMap fun k => (List.range (n + 2)).map fun d => [m, k, d]

def trueParameters (code : Code) : List (List Nat) :=
  (triples code.n).filter fun t => code.HasParameters t[0]! t[1]! t[2]!
"""


def oracle_parameters(code):
    field = oracle.gf(2)
    hx, hz = code.check_matrices()
    k = len(field.kernel(hx)) + len(field.kernel(hz)) - code.n
    return [[code.n, k, int(min(oracle.side_distances(hx, hz, 2)))]] if k else []


@needs_lean
@pytest.mark.slow
def test_brute_force_finds_the_oracles_parameters_and_no_others(built):
    rng = np.random.default_rng(0)
    ring = bbalg.Ring(3)
    codes = [
        STEANE,
        twisted(),
        make((2, 2), "1 + x", "1 + y"),
        make((5,), "1 + x", "1 + x^2"),
        make((3,), "1", "x"),
        make((3,), "0", "1 + x"),
        bbalg.KoszulCode(ring("1 + x"), ring("1 + x^2"), ring("x + x^2")),
        *(bbalg.CSSCode(*random_css(rng, 2, n)) for n in (3, 4, 5, 6, 7, 8)),
    ]
    texts = [definition_of(code).text for code in codes]
    expected = [oracle_parameters(code) for code in codes]
    texts.append("def code : Code := Code.ofRows 4 [[0, 1]] [[1, 2]]\n")  # they do not commute
    expected.append([])
    parts = [
        f"namespace C{i}\n{text}#eval trueParameters code\nend C{i}\n"
        for i, text in enumerate(texts)
    ]
    status, output = lean_output(BRUTE_FORCE + "\n".join(parts), Path(built.folder))
    assert (status, output.splitlines()) == (0, list(map(str, expected)))


def test_the_names_of_a_users_variables_stay_out_of_the_text():
    ring = bbalg.Ring(3, 3)
    code = bbalg.BBCode(ring("1 + x"), ring("1 + y"))
    renamed = bbalg.BBCode(code.a.renamed(("s", "t")), code.b.renamed(("s", "t")))
    assert definition_of(renamed).text == definition_of(code).text
    assert "/-- y + 1 -/\ndef b : Polynomial := [[0, 1], [0, 0]]" in definition_of(code).text


@pytest.mark.parametrize("side", ["X", "Z"])
def test_a_witness_of_either_kind_gets_a_partner(side):
    code = twisted()
    witness, partner = Model(code).witness(code.distance(side=side).witness)
    assert (witness.bit_count(), (witness & partner).bit_count() % 2) == (3, 1)
