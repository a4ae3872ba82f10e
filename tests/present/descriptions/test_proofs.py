import hashlib

import bbalg


def test_the_latex_cites_the_file(tmp_path):
    latex = bbalg.latex(bbalg.prove(bbalg.catalog["bb-72"], tmp_path))
    assert hashlib.sha256((tmp_path / "proof.json").read_bytes()).hexdigest()[:16] in latex
    assert r"\(d = 6\)" in latex


def test_a_bound_is_not_shown_as_the_distance():
    text = str(bbalg.prove(bbalg.catalog["gross"], lower=4))
    assert "4 <= d <= " in text.splitlines()[0]


def test_the_latex_cites_an_unchecked_lean_proof_as_such(tmp_path):
    latex = bbalg.latex(bbalg.prove(bbalg.catalog["bb-72"], tmp_path, check=False, lean=True))
    assert hashlib.sha256((tmp_path / "Code.lean").read_bytes()).hexdigest()[:16] in latex
    assert "Lean 4 has not yet checked" in " ".join(latex.split())
