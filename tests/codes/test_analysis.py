import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

import bbalg
from bbalg import structure
from tests.codes.support import TORI
from tests.support import code_of


@pytest.mark.parametrize(
    "row", [TORI[1], TORI[6], TORI[70], TORI[-2]], ids=lambda row: str(row["n"])
)
def test_everything_works_on_other_tori(row):
    code = code_of(row)
    ring, ideal = code.ring, code.ideals.checks
    assert bbalg.analyze(code).distance.exact
    assert len(ideal.standard_monomials("degrevlex")) == code.k // 2
    assert all(ring(g) in ideal for g in ideal.groebner_basis())
    assert ideal.normal_form(code.a + ring.one) == ring.one
    assert structure.equivalence(code, structure.canonical_form(code), tanner=True)
    assert structure.standard_gates(code, full=True)
    assert sum(r.status == "holds" for r in bbalg.crosscheck(code)) == 7 + ring.is_semisimple


@pytest.mark.parametrize(("name", "copies"), [("paper-162", 3), ("bb-72", 1)])
def test_disjoint_copies_are_counted(name, copies):
    code = bbalg.catalog[name]
    checks = np.vstack([code.hx, code.hz]).astype(int)
    assert connected_components(checks.T @ checks)[0] == copies
    assert bbalg.analyze(code, timeout=0).copies == copies
