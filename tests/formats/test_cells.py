import json

import pytest

import bbalg
from bbalg.formats import cells, columns
from bbalg.formats.tables import read_rows
from tests import oracle
from tests.formats.rows.support import mutations, outcomes, survives, workbook
from tests.formats.support import INPUTS


def test_published_glued_exponents():
    found = bbalg.batch(INPUTS / "glued_exponents.json", distance=True, timeout=None)
    assert [(r.code.n, r.k, r.distance.value) for r in found] == [
        (36, 4, 4),
        (98, 6, 8),
        (72, 4, 6),
    ]


def test_the_spelling_of_other_cells_counts(table, outcome):
    assert outcome(a="1+x1y2", b="x2+y-1").code.b == bbalg.Ring(3, 3)([(2, 0), (0, 2)])
    assert "y^-1 or y - 1" in outcome(a="1+x2", b="x+y-1").messages[0]
    rows = "l,m,a,b\n3,3,x-1,y-1\n3,3,x^2-1,y-1\n"
    assert [r.k for r in bbalg.batch(table(rows))] == [2, 2]
    found = bbalg.batch(table(rows + "3,3,1+x1,1+y1\n"))
    assert [r.status for r in found] == ["bad row", "ok", "ok"]


ENCODINGS = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n\r\n"), ("cp1252", "\r")]


@pytest.mark.parametrize(("name", "expected"), [("gb.csv", (28, 4, 5)), ("gb.tex", (34, 2, 5))])
@pytest.mark.parametrize(("encoding", "line_end"), ENCODINGS)
@pytest.mark.parametrize("title", ["", "Generalized bicycle codes\n\n"])
def test_published_tables_with_one_order(table, name, expected, encoding, line_end, title):
    text = title + (INPUTS / name).read_text()
    [result] = bbalg.batch(table(text.replace("\n", line_end).encode(encoding)), timeout=None)
    assert (result.code.n, result.k, result.distance.value) == expected
    assert (result.status, result.messages) == ("ok", ())


@pytest.mark.parametrize(
    "content",
    [
        "l,a,b\n7,[0, 1, 3],{0,2}",
        "l,a,b,k,d,name\n7,[0,1,3],[0,2]",
        "ell;a(t);b(t)\n7;1+t+t^3;1+t^2",
        "Circulant size\ta exponents\tb exponents\n7\t0 1 3\t0,2",
        "| order | f(θ) | g(θ) |\n|--|--|--|\n| 7 | 1+θ+θ³ | 1+θ² |",
        "m,A,B\n7,1+y+y3,1+y2",
        "l,a,b,b_terms\n7,0 1 3,1+t^2,[0 2]",
        json.dumps({"l": 7, "a": [0, 1, 3], "b": [0, 2]}),
        "codes = [(7, [0, 1, 3], [0, 2])]",
        "[{'l': 7, 'a': [(:t, 0), (:t, 1), (:t, 3)], 'b': '1 + t^2'}]",
        workbook([["l", "a", "b"], [7, "0, 1, 3", "[0, 2]"]]),
    ],
    ids=lambda content: "workbook" if isinstance(content, bytes) else content,
)
def test_other_tables_with_one_order(table, content):
    ring = bbalg.Ring(7)
    [result] = bbalg.batch(table(content))
    assert (result.code, result.messages) == (bbalg.BBCode(ring("1+x+x^3"), ring("1+x^2")), ())


def test_an_empty_m_is_not_passed_over(table):
    found = list(bbalg.batch(table("l,a,b,m\n3,1+x,1+y,\n7,1+x,1+x^2,-\n7,1+x,1+x^2\n")))
    assert found[0].messages == ("m is missing",)
    for result in found[1:]:
        assert result.code.n == 14
        assert "only l is given" in result.messages[0]


BRAVYI = "ell,m,a1,a2,a3,b1,b2,b3\n3,6,2,3,4,5,0,1\n"


@pytest.mark.parametrize("content", [(INPUTS / "triples.txt").read_text(), BRAVYI])
def test_triples_are_read_only_on_request(table, content):
    [refusal] = outcomes(table(content))
    assert "x^i + y^j + y^k in A" in refusal
    assert "--triples" in refusal
    [row] = read_rows(table(content), triples=True)
    code = cells.code_of(columns.read_row(row)[0])
    assert (code.a, code.b) == (code.ring("x^2 + y^3 + y^4"), code.ring("y^5 + 1 + x"))
    assert (code.n, code.k, oracle.distance(code)) == (36, 4, 6)


@pytest.mark.parametrize("torus", [{"l": 3, "m": 5}, {"orders": "3,3,3"}])
def test_triples_are_not_advised_for_other_lists(torus):
    typed = torus | {"a": [0, 1, 2], "b": [0, 1, 2, 4]}
    with pytest.raises(bbalg.BBAlgError, match="does not say which") as error:
        cells.code_of(typed)
    assert "--triples" not in str(error.value)
    with pytest.raises(bbalg.BBAlgError, match="is for lists of three exponents"):
        cells.code_of(typed | {"triples": True})


@pytest.mark.parametrize("name", ["gb.csv", "gb.tex"])
def test_fuzzing_tables_with_one_order(table, name):
    survives(table, mutations((INPUTS / name).read_text(), 100))
