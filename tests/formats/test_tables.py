import csv
import io
import json

import pytest

import bbalg
from tests.formats.support import TORIC
from tests.support import CODES, DATA

BINARY = [row for row in CODES.values() if row["q"] == 2]
NAMES = ["name", "l", "m", "a", "b", "k"]


def delimited(delimiter=",", header=NAMES, number=str, line_end="\n", **options):
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, lineterminator=line_end, **options)
    writer.writerow(header)
    for row in BINARY:
        writer.writerow([number(v) if isinstance(v, int) else v for v in map(row.get, NAMES)])
    return out.getvalue()


OBJECTS = [{key: row[key] for key in NAMES} for row in BINARY]
FORMS = {
    "byte-order mark": delimited().encode("utf-8-sig"),
    "UTF-16 tabs": delimited("\t", line_end="\r\n").encode("utf-16"),
    "UTF-16 without a mark": delimited().encode("utf-16-be"),
    "Windows": delimited(";", line_end="\r\n").replace("y^3 ", "y³ ").encode("cp1252"),
    "old Mac": delimited(line_end="\r").encode(),
    "title and empty rows": (
        "sep=;\nMy codes; 2026\n\n" + delimited(";").replace("\n", "\n;;;\n\n")
    ).encode(),
    "other names": delimited(header=["Name ", "ℓ", "M", "A(x, y)", " B", "K"]).encode(),
    "ell, quotes": delimited(
        header=["name", r"$\ell$", *NAMES[2:]], quoting=csv.QUOTE_ALL
    ).encode(),
    "floats": delimited(number=lambda v: f"{v}.0").encode(),
    "decimal commas": delimited(";", number=lambda v: f"{v},0").encode(),
    "JSON": json.dumps(OBJECTS, indent=2).encode("utf-16"),
    "JSON on a line": json.dumps(OBJECTS).encode(),
    "wrapped JSON": json.dumps({"codes": OBJECTS}).encode(),
    "JSON Lines": "\r\n\r\n".join(map(json.dumps, OBJECTS)).encode("utf-8-sig"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_table_reads_like_a_clean_one(table, form):
    clean = [result.record() for result in bbalg.batch(table(delimited()))]
    assert [(r["k"], r["status"]) for r in clean] == [(row["k"], "ok") for row in BINARY]
    assert [result.record() for result in bbalg.batch(table(FORMS[form]))] == clean


def test_bad_json_rows(table):
    good = '{"l": 3, "m": 3, "a": "1+x", "b": "1+y"}'
    found = bbalg.batch(table("\n".join([good, good[:-9], "7", good, '{"a":' * 10**4, good])))
    assert [(r.line, r.status) for r in found if r.status == "ok"] == [
        (1, "ok"),
        (4, "ok"),
        (6, "ok"),
    ]
    assert [r.status for r in bbalg.batch(table(f"[{good},"))] == ["ok", "bad row"]
    assert (
        len(list(bbalg.batch(table(json.dumps([json.loads(good) | {"note": "n" * 9000}] * 60)))))
        == 60
    )


@pytest.mark.parametrize(
    "content", ["", "a,b\n1,1\n", "l,m,a,b\n", "hello", "PK\x03\x04", b"\xff\x00\x81" * 9]
)
def test_unusable_files(run, table, content):
    status, out, err = run("batch", table(content))
    assert (status, out, err[:6]) == (2, "", "error:")
    assert run("batch", DATA)[0] == run("batch", DATA / "missing.csv")[0] == 2


def test_a_guessed_code_page_is_announced(table):
    content = "name,l,m,a,b\nГросс,3,3,1+x,1+y\n"
    with pytest.warns(bbalg.BBAlgWarning, match="Windows-1252"):
        assert [r.k for r in bbalg.batch(table(content.encode("cp1251")))] == [2]
    assert next(bbalg.batch(table(content.encode("cp1251")), encoding="cp1251")).name == "Гросс"
    assert next(bbalg.batch(table(content.encode() + b"\xe9,3,3,1,1\n"))).name == "Гросс"


def test_comments_around_json(table):
    text = '```json\n// my [codes\n[{"orders": ["3", "3"], "a": "1+x", "b": "1+y"}]\n```'
    assert [r.status for r in bbalg.batch(table(text))] == ["ok"]


@pytest.mark.parametrize("version", [2, 0, "1", 1.0, True, None])
def test_other_versions_are_refused(table, outcome, version):
    assert (outcome(format=version).status, outcome(format=1).status) == ("bad row", "ok")
    heading = json.dumps({"format": version}) + "\n" + json.dumps(TORIC)
    for text in (json.dumps({"codes": [TORIC], "format": version}), heading):
        with pytest.raises(bbalg.BBAlgError, match="has format"):
            next(bbalg.batch(table(text)))


def test_a_version_in_csv(table):
    found = bbalg.batch(table("l,m,a,b,format\n" + "".join(f"3,3,1,1,{v}\n" for v in ("1", "", 2))))
    assert [r.status for r in found] == ["ok", "ok", "bad row"]
