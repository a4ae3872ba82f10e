from bbalg import CSSCode, latex
from tests.support import hypergraph_product, repetition


def test_a_code_and_its_two_distances():
    code = CSSCode(*hypergraph_product(repetition(3), repetition(5)))
    assert "[[23, 1]] CSS code" in str(code)
    text = " ".join(str(code.distances()).split())
    assert all(part in text for part in ("d = 3 (exact)", "5 (exact)", "d_X", "operator"))
    assert r"\(d_Z\)" in latex(code.distances())
