import json

from tests.support import GROSS


def test_the_gross_polynomials(run):
    assert json.loads(run("tori", *GROSS, "--json")[1])["largest_k"] == 16
    status, _, err = run("tori", *GROSS, "--at", "12")
    assert (status, "two periods" in err) == (2, True)
