import json

from tests.support import GROSS


def test_analyze_json(run):
    status, out, _ = run("analyze", 12, 6, *GROSS, "--json")
    expected = {"format": 1, "q": 2, "orders": [12, 6], "n": 144, "k": 12, "semisimple": False}
    assert status == 0
    assert json.loads(out).items() >= expected.items()
    assert json.loads(out)["groebner_basis"][0] == "y^4 + y^2 + 1"
