import json

import pytest

import bbalg
from tests.formats.rows.support import TORIC, WIDE, mutations, outcomes, survives

NAMES = ["l", "m", "a", "b", "k"]
LISTS = [[3, 3, [[0, 0], [1, 0]], "1+y", 2], [3, 4, "1+x", ["i", "y1"], 4]]
ONE, TWO = (dict(zip(NAMES, row, strict=True)) for row in LISTS)
SHAPES = {
    "lists": [NAMES, *LISTS],
    "wrapped lists": {"table": [NAMES, *LISTS]},
    "split": {"columns": NAMES, "index": [0, 1], "data": LISTS},
    "columns": {key: [ONE[key], TWO[key]] for key in NAMES},
    "indexed columns": {key: {"0": ONE[key], "1": TWO[key]} for key in NAMES},
    "several lists": {"best": [ONE], "none": [], "rest": {"more": [[TWO]]}},
    "lists of objects": [[ONE], [TWO]],
    "by name": {"A": ONE, "B": TWO},
    "shared": {"ell": 3, "codes": [{k: r[k] for k in NAMES[1:]} for r in (ONE, TWO)]},
    "inner code": [{"code": {k: r[k] for k in NAMES[:4]}, "k": r["k"]} for r in (ONE, TWO)],
    "claims as keys": {"[[18,2,3]]": [ONE], "[[24,2,4]]": TWO | {"k": 2}},
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("write", [json.dumps, lambda v: json.dumps(v, indent=1), repr])
def test_shapes(table, shape, write):
    assert outcomes(table(write(SHAPES[shape]))) == [TORIC, (24, 2, "mismatch")]


def test_lists_without_titles(table):
    assert outcomes(table(json.dumps([row[:4] for row in LISTS]))) == [TORIC, WIDE]
    assert "nothing says what the entries" in outcomes(table(json.dumps(LISTS)))[0]
    assert "it has 4 cells" in outcomes(table(json.dumps([NAMES, LISTS[0][:4]])))[0]


def test_messages_point_to_the_row(run, table):
    text = f'{{"best": [\n{json.dumps(ONE)}],\n"rest": [\n\n{json.dumps(TWO)}]}}'
    for content in (text, text.replace('"', "'")):
        assert "row 2, line 5: under 'rest', k is 2, not 4" in run("batch", table(content))[2]


def test_no_claim_gives_way(table):
    assert "given twice" in outcomes(table(json.dumps({"code": ONE, "k": 4})))[0]
    with pytest.warns(bbalg.BBAlgWarning, match="n .outside the rows"):
        assert outcomes(table(json.dumps({"n": 7, "codes": [ONE]}))) == [TORIC]


@pytest.mark.parametrize("shape", SHAPES)
def test_fuzzing(table, shape):
    survives(table, mutations(json.dumps(SHAPES[shape], indent=0), 60))
