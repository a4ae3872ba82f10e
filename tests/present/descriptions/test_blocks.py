import pytest

from bbalg import LiftedProductCode, QuasiAbelianCode, analyze, latex, structure
from bbalg.present.descriptions import blocks
from tests.codes.blocks.support import published

CODE = published("tt-21-3")
ROW = CODE.boundary(1)

REPORTS = {
    "[[21, 3]] Koszul code": lambda: CODE,
    "Z checks 21, of weight up to 4": lambda: QuasiAbelianCode(*CODE.ring_checks),
    "lifted product code": lambda: LiftedProductCode(ROW, ROW.conjugate_transpose()),
    "d_X 6 (exact) d_Z 3 (exact)": lambda: analyze(CODE),
    "Z checks 6 6 no": CODE.metachecks,
    "largest weight 6": lambda: CODE.metachecks().z,
    "d_Z >= 2": CODE.colon_bound,
    "physical gates 42 depth 2": lambda: next(structure.cup_product_gates(CODE)),
}


@pytest.mark.parametrize("expected", REPORTS)
def test_each_report(expected):
    value = REPORTS[expected]()
    assert expected in " ".join(str(value).split())
    assert "<table" in value._repr_html_()
    assert r"\begin{" in latex(value)


def test_a_long_logical_action_is_left_out(monkeypatch):
    gate = next(structure.cup_product_gates(CODE))
    assert "P = a_1*" in str(gate)
    monkeypatch.setattr(blocks, "MAX_LOGICAL_GATES", 5)
    assert "too long to show" in str(gate)
