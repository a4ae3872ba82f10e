import bbalg


def test_the_figures_are_computed_not_copied(monkeypatch):
    assert bbalg.paper(15)[15].status == "holds"
    monkeypatch.setattr("bbalg.cyclic.code_lattice", lambda ring: range(7))
    result = bbalg.paper(15)[15]
    assert (result.status, result.evidence[0]) == (
        "fails",
        "number of codes: computed 7, printed 8",
    )
