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
