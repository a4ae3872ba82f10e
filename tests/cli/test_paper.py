import json


def test_only_the_chosen_statements(run):
    status, out, _ = run("paper", "--only", "47,106", "--json")
    found = {result["number"]: result["status"] for result in json.loads(out)["results"]}
    assert (status, found) == (0, {47: "holds", 106: "erratum"})
