import json

from tests.support import GROSS


def test_the_gross_polynomials(run):
    assert json.loads(run("tori", *GROSS, "--json")[1])["largest_k"] == 16
    status, _, err = run("tori", *GROSS, "--at", "12")
    assert (status, "two periods" in err) == (2, True)


def test_everything_as_json(run):
    asked = ("--variables", "u,v", "--quotient", "--at-least", "4", "--json")
    found = json.loads(run("tori", "1 + u + v", "1 + u v", *asked)[1])
    assert found["names"] == ["u", "v"]
    assert found["formula"]["terms"] == [{"coefficient": 4, "periods": [3, 3]}]
    assert found["quotient"]["groebner_basis"] == ["v^2 + v + 1", "u + v + 1"]
    assert found["quotient"]["zeros"][0]["orders"] == [3, 3]
    assert [(part["twisted"], part["n"]) for part in found["smallest"]] == [(False, 18), (True, 6)]


def test_latex(run):
    status, out, _ = run("tori", *GROSS, "--quotient", "--width", "column", "--caption", "Gross")
    assert status == 0
    assert all(part in out for part in (r"\gcd(\ell", r"\begin{pmatrix}", r"\caption{Gross}"))


def test_a_common_factor(run):
    pair = ("1 + x", "1 + x^2")
    assert json.loads(run("tori", *pair, "--json")[1])["formula"] is None
    for asked in (["--quotient"], ["--at-least", "2"]):
        status, _, err = run("tori", *pair, *asked)
        assert (status, "common factor" in err) == (2, True)


def test_bad_letters(run):
    for letters, cause in (("u", "each of the 2"), ("u,v", "variables are u, v")):
        status, _, err = run("tori", *GROSS, "--variables", letters)
        assert (status, cause in err) == (2, True)
