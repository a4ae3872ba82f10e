import numpy as np
from hypothesis import given

from bbalg.codes import modules
from bbalg.codes.modules import CheckModule, matching_shifts
from tests import oracle
from tests.support import codes, make


@given(codes(size=12))
def test_shifts_against_linear_algebra(code):
    ring, a, b, field = code.ring, code.a, code.b, oracle.gf(code.ring.q)
    module, span = CheckModule(a, b), np.hstack([oracle.matrix(a).T, oracle.matrix(b).T])
    moved = [ring.monomial(t) * b for t in range(ring.dim)]
    inside = [field.contains(span, np.append(a.to_vector(), g.to_vector())) for g in moved]
    assert module.dim == field.rank(span)
    assert sorted(module.shifts(a, b)) == np.flatnonzero(inside).tolist()
    assert sorted(matching_shifts(b, b)) == [t for t, g in enumerate(moved) if g == b]


def test_the_symmetries_of_a_large_torus_need_no_row_reduction(monkeypatch):
    monkeypatch.delattr(modules, "z_operators")
    monkeypatch.delattr(modules, "block_matrix")
    assert make((90, 90), "1 + x + y", "1 + x^2 + y^2").symmetries().order == 8100
