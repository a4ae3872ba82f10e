import json


def test_the_published_parameters_are_listed(run):
    status, out, _ = run("catalog")
    (row,) = [line for line in out.splitlines() if line.split()[:1] == ["gross"]]
    assert (status, "[[144,12,12]]" in row.replace(" ", "")) == (0, True)


def test_proved_distances_stand_apart_from_claims(run):
    (row,) = [line for line in run("catalog")[1].splitlines() if "paper-434" in line]
    assert row.split()[1:3] == ["[[434,10,<=26]]", "22"]
    codes = {code["name"]: code for code in json.loads(run("catalog", "--json")[1])["codes"]}
    assert codes["bb-756"]["d_proved"] == 34
