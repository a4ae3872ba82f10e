import datetime
import random

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import bbalg
from tests.formats.rows.support import (
    TORIC,
    WIDE,
    mutations,
    outcomes,
    repacked,
    survives,
    workbook,
)
from tests.formats.support import INPUTS

HEAD, ROW = ["l", "m", "A", "B"], [3, 3, "1+x", "1+y"]


@pytest.mark.filterwarnings("always")
def test_several_sheets(run, table):
    first = [["My codes"], [], [None, *HEAD], [None, 3.0000000000000004, "3", "1+x", "1+y"]]
    path = table(workbook(first, [["notes", 1]], [], [[*HEAD, "k"], [*ROW, 4]]))
    status, out, err = run("batch", path)
    assert (status, out.count('"k": 2'), "UTF-8" in err) == (1, 2, False)
    assert "line 2: in the sheet 's4', k is 2, not 4" in err
    assert ("sheet 's2' is not read" in err, "s3" in err) == (True, False)


def test_formulas(table):
    plain = workbook([[*HEAD, "n", "rate"], [*ROW, "=2*A2*B2", "=1/9"], [3, 4, '="1+x"', "1+y"]])
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'rate'"):
        found = outcomes(table(plain))
    assert ("cell E2 has no stored value" in found[0], found[1]) == (True, WIDE)

    def stored(value):
        def change(text):
            return (
                text.replace("<v />", "<v/>").replace("<v></v>", "<v/>").replace("<v/>", value, 1)
            )

        with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'rate'"):
            return outcomes(table(repacked(plain, "sheet1.xml", change)))[0]

    assert (stored("<v>18</v>"), stored("<v>20</v>")) == (TORIC, (18, 2, "mismatch"))
    assert "no stored value" in stored("<v>0</v>")


def test_dates_and_errors(table):
    def as_date(book):
        book["s1"]["A2"].number_format = "d-mmm"

    day = datetime.date(2020, 4, 6)
    rows = [[*HEAD, "d_min", "seen"], [*ROW, 3, day], [*ROW, day], [3, 3, "#NAME?", 1]]
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'seen'"):
        found = outcomes(table(workbook(rows, edit=as_date)))
    assert found[0] == TORIC
    assert ("E3 holds the date" in found[1], "C4 holds the error" in found[2]) == (True, True)


@pytest.mark.parametrize("name", ["d1904.xlsx", "cr.xlsx", "strict.xlsx"])
def test_other_kinds_of_workbook(name):
    assert outcomes(INPUTS / name) == [(72, 12, "ok")]


def test_a_real_date_is_refused_in_the_1904_system(table):
    def use_1904(book):
        book.epoch = CALENDAR_MAC_1904

    content = workbook([HEAD, [datetime.date(2020, 4, 6), *ROW[1:]]], edit=use_1904)
    assert "A2 holds the date" in outcomes(table(content))[0]


def test_escaped_control_characters_in_titles_and_numbers(table):
    rows = [["l_x000D_", *HEAD[1:]], ["3_x000a_", 3, "1_x0009_+x", "1+_x000D_\ny"]]
    assert outcomes(table(workbook(rows))) == [TORIC]


def test_fuzzing_a_strict_workbook(table):
    content = (INPUTS / "strict.xlsx").read_bytes()
    changed = [
        repacked(content, part, lambda text, i=i: list(mutations(text, i))[-1])
        for part in ("sheet1.xml", "workbook.xml", "workbook.xml.rels")
        for i in range(1, 12)
    ]
    survives(table, [content, *changed])


def test_merged_cells_and_wrong_dimensions(table):
    content = workbook([[*HEAD, "q"], [*ROW, 3], ROW], edit=lambda b: b["s1"].merge_cells("E2:E3"))
    content = repacked(content, "sheet1.xml", lambda text: text.replace("A1:E3", "A1:A1"))
    assert [r.code.ring.q for r in bbalg.batch(table(content))] == [3, 3]


def test_raised_text_is_an_exponent(table):
    a = CellRichText("x", TextBlock(InlineFont(vertAlign="superscript"), "-1"), "+y")
    code = next(bbalg.batch(table(workbook([HEAD, [3, 3, a, 1]])))).code
    assert code.a == code.ring([(2, 0), (0, 1)])


def test_the_spelling_of_other_rows_counts(table):
    found = outcomes(table(workbook([HEAD, [3, 3, "x-1", "y-1"], [3, 3, "1+x1", "1+y1"]])))
    assert ("ambiguous" in found[0], found[1]) == (True, TORIC)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('<row r="2"', '<row r="2000000000"'),
        ("</sheetData>", '</sheetData><mergeCells><mergeCell ref="A1:XFD9"/></mergeCells>'),
    ],
)
def test_limits(table, old, new, monkeypatch):
    monkeypatch.setattr("bbalg.formats.rows.workbook.MAX_CELLS", 10**4)
    with pytest.raises(bbalg.LimitError):
        outcomes(table(repacked(workbook([HEAD, ROW]), "1.xml", lambda t: t.replace(old, new))))


def test_fuzzing(table):
    rows = [[*HEAD, "k"], [*ROW, 2], [*ROW, "=1+1"]]
    content, rng = workbook(rows, edit=lambda b: b["s1"].merge_cells("A2:A3")), random.Random(1)
    for part in ("sheet1.xml", "workbook.xml"):
        changed = (
            repacked(content, part, lambda text, i=i: list(mutations(text, i))[-1])
            for i in range(1, 40)
        )
        survives(table, changed)
    places = (rng.randrange(len(content)) for _ in range(40))
    survives(table, (content[:i] + rng.randbytes(1) + content[i + 1 :] for i in places))
