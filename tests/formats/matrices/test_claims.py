import json

import pytest

from bbalg.formats.matrices.claims import Claims
from bbalg.minweight.distance import Distance
from tests.formats.matrices.support import entry, put, surface
from tests.support import DATA


@pytest.mark.parametrize(
    ("claimed", "fact"), [(3, "d >= 4"), (4, None), (5, None), (6, None), (7, "d <= 6")]
)
def test_bounds_refute_only_what_lies_outside(claimed, fact):
    found = list(Claims(2, {"d": claimed}, {}).refuted(None, {"d": Distance(4, 6)}))
    assert found == ([f"the entry claims d = {claimed}, but {fact}"] if fact else [])


def test_an_entry_is_not_believed(run, tmp_path):
    sides = {"X": {"value": 4, "witness": [0]}, "Z": {"value": 4}}
    files = put(tmp_path, entry(*surface(3, 4), k=2, distance={"d": 4, **sides}))
    status, out, _ = run("distance", *files, "--json")
    assert status == 0
    assert json.loads(out)["refuted"] == [
        "the entry's X witness is no logical X operator",
        "the entry claims k = 2, but k = 1",
        "the entry claims d = 4, but d = 3",
        "the entry claims d_Z = 4, but d_Z = 3",
    ]
    assert "Refuted: the entry claims k = 2" in run("distance", *files)[1]


@pytest.mark.filterwarnings("always::bbalg.runtime.errors.BBAlgWarning")
@pytest.mark.parametrize("command", ["distance", "recover"])
def test_a_malformed_witness_does_not_hide_the_other_claims(run, command):
    path = DATA / "matrices" / "published" / "entry_bad_witness.json"
    status, out, err = run(command, path, "--json")
    found = json.loads(out)
    expected = ["the entry claims k = 6, but k = 4", "the entry claims d = 9, but d = 4"]
    assert status == 0
    assert found["refuted"] == (expected if command == "distance" else expected[:1])
    assert "X witness is not checked" in err
