import json

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, KoszulCode, Ring
from bbalg.formats import families
from tests.formats.support import records
from tests.support import DATA

CUBE = {"orders": "2,2,2", "a": "1 + x", "b": "1 + y", "further": ["1 + z"]}
TETRAHEDRAL = {"group": "x, y | x^3, (yx)^3, y^2", "a": "1+x+y+x^-1yx", "b": "1+x+y+yx"}
TORIC = {"l": 3, "m": 3, "a": "1 + x", "b": "1 + y"}


def test_the_cells_choose_the_family():
    kinds = [type(families.code_of(cells)) for cells in (TORIC, CUBE, TETRAHEDRAL)]
    assert kinds == [bbalg.BBCode, KoszulCode, bbalg.TwoBlockCode]


def test_all_polynomials_are_read_in_one_light():
    ring = Ring(7, q=3)
    cells = {"l": 7, "q": 3, "a": "1 + t", "b": [0, 2], "further": ["1 - t^3"]}
    assert families.code_of(cells) == KoszulCode(ring("1 + x"), "1 + x^2", "1 - x^3")
    with pytest.raises(BBAlgError, match="in C"):
        families.code_of(CUBE | {"further": ["1 +"]})


def test_renaming_keeps_the_matrices():
    code = families.code_of(CUBE)
    renamed = families.renamed(code, "u, v, t")
    assert families.definition(renamed)["polynomials"] == ["u + 1", "v + 1", "t + 1"]
    assert np.array_equal(renamed.hz, code.hz)
    with pytest.raises(BBAlgError, match="not those of a TwoBlockCode"):
        families.renamed(families.code_of(TETRAHEDRAL), "u, v")


def test_claims_on_each_side(table):
    claims = [{"d_X": 3, "d_Z": 2, "d": 2}, {"d_X": 2, "d_Z": 3}, {"d_Z_upper": 2}, {"d": 4}]
    text = "\n".join(json.dumps(TETRAHEDRAL | claim) for claim in [*claims, {"d": 3}])
    right, exchanged, bound, wrong, one_sided = bbalg.batch(table(text))
    assert (right.status, right.checked) == ("ok", ("d", "d_X", "d_Z"))
    assert [message[:15] for message in exchanged.messages] == [
        "d_X is 3, not 2",
        "d_Z is 2, not 3",
    ]
    assert (bound.status, bound.checked) == ("ok", ("d_Z",))
    assert wrong.messages == ("d is 2, not 4; d_X is 3 and d_Z is 2",)
    assert one_sided.status == "mismatch"
    assert "holds for d_X only: d_X is 3 and d_Z is 2" in one_sided.messages[0]


def test_a_message_names_the_object_that_holds_a_claim(table):
    row = TETRAHEDRAL | {"d_Z": 2, "published": {"d_Z": 3}}
    [result] = bbalg.batch(table(json.dumps(row)))
    assert result.messages == ("d_Z is 2, not 3 ('d_Z' under 'published')",)


@pytest.mark.filterwarnings("ignore:.*ignored the column 'status'")
@pytest.mark.parametrize("form", ["--json", "--csv"])
def test_batch_reads_its_output_back(run, table, form):
    rows = [
        TORIC | {"variable_names": "x y"},
        {"orders": [2, 2, 2], "polynomials": ["1 + u", "1 + v", "1 + t"]},
        TETRAHEDRAL,
    ]
    path = table("\n".join(map(json.dumps, rows)))
    first = list(bbalg.batch(path, names="u, v, t"))
    assert first[1].code.ring.names == ("u", "v", "t")
    status, out, _ = run("batch", path, "--variables", "u,v,t", "--distance", form)
    assert status == 0
    second = list(bbalg.batch(table(out)))
    assert [(r.code, r.status) for r in second] == [(r.code, "ok") for r in first]
    assert [r.checked[-1] for r in second] == ["d", "d_Z", "d_Z"]


def test_batch_reads_saved_codes(run, tmp_path):
    codes = {name: families.code_of(cells) for name, cells in [("c", CUBE), ("t", TETRAHEDRAL)]}
    path = tmp_path / "saved.json"
    bbalg.save(codes, path)
    assert {result.name: result.code for result in bbalg.batch(path)} == codes
    bbalg.save(codes["t"], path)
    [record] = records(run("batch", path, "--distance")[1])
    assert (record["d_X"], record["d_Z"]) == (3, 2)
    bbalg.save(Ring(3), path)
    assert next(bbalg.batch(path)).messages == ("it holds a result, not a code",)


def test_a_saved_result_keeps_both_distances():
    result = bbalg.load(DATA / "records-3" / "batch.json")
    assert result.code == families.code_of(TETRAHEDRAL)
    assert (result.distances.x.value, result.distances.z.value) == (3, 2)
