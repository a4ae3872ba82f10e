def test_idempotents_of_example_47(run):
    out = run("idempotents", 3, 3, "--latex")[1].replace(" ", "")
    for expected in [
        "(1+x+x^{2})(1+y+y^{2})",
        "(x+x^{2})(1+y+y^{2})",
        "(1+x+x^{2})(y+y^{2})",
        "x+x^{2}+y+y^{2}+xy+x^{2}y^{2}",
        "x+x^{2}+y+y^{2}+xy^{2}+x^{2}y",
    ]:
        assert f"&={expected}" in out


def test_short_forms_and_the_width(run):
    assert "e_O(1,1) = s_1 + s_2 + s_3" in run("idempotents", 3, 3, "--form", "sums")[1]
    assert (
        "Tr_2(alpha^(-u)*beta^(-v)) x^(u)*y^(v)" in run("idempotents", 3, 3, "--form", "trace")[1]
    )
    out = run("idempotents", 3, 3, "--width", "column", "--caption", "5%", "--label", "t:1")[1]
    assert r"\caption{5\%}\label{t:1}" in out
    assert r"\toprule" in out


def test_a_form_or_a_width_that_cannot_be_is_refused(run):
    for words in (["--form", "x"], ["--form", "sums", "--json"], ["--width", "x"]):
        status, out, _ = run("idempotents", 3, 3, *words)
        assert (status, out) == (2, "")
