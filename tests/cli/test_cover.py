import json

from tests.support import GROSS


def test_symmetries_and_covers(run):
    assert json.loads(run("symmetries", 6, 6, *GROSS, "--json")[1])["order"] == 36
    assert json.loads(run("symmetries", 6, 6, *GROSS, "--full", "--json")[1])["order"] > 36
    cover = json.loads(run("cover", 3, 3, *GROSS, "--by", "2,2", "--json")[1])
    assert (cover["code"]["k"], cover["new_dimension"]) == (12, 2)
    assert "lifts of the [[72, 12]]" in run("cover", 6, 6, *GROSS, "--by", "2,1", "--all")[1]
    assert run("cover", 6, 6, *GROSS, "--by", "2,1", "--a", "1 + x")[0] == 2
