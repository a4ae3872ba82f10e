import json

from tests import oracle
from tests.support import code_of


def test_json_lines_hold_true_parameters(run):
    status, out, err = run("search", 3, 3, "--weights", 2, 2, "--json")
    found = list(map(json.loads, out.splitlines()))
    assert (status, "is complete" in err) == (0, True)
    assert (2, 3) in [(row["k"], row["d_lower"]) for row in found]  # the toric code
    assert all(row["d_lower"] == oracle.distance(code_of(row)) for row in found)
