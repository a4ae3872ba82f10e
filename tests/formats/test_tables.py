import contextlib
import csv
import io
import json

import pytest

import bbalg
from tests.formats.support import INPUTS, TORIC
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
    guessed = pytest.warns(bbalg.BBAlgWarning, match="Windows-1252")
    with guessed if form == "Windows" else contextlib.nullcontext():
        assert [result.record() for result in bbalg.batch(table(FORMS[form]))] == clean


@pytest.mark.filterwarnings("ignore:.*ignored the column 'note'")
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
@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_unusable_files(run, table, content):
    status, out, err = run("batch", table(content))
    assert (status, out, err[:6]) == (2, "", "error:")
    assert run("batch", DATA)[0] == run("batch", DATA / "missing.csv")[0] == 2


def test_a_guessed_code_page_is_announced(table):
    content = "name,l,m,a,b\nГросс,3,3,1+x,1+y\n"
    with pytest.warns(bbalg.BBAlgWarning, match="Windows-1252"):
        assert [r.k for r in bbalg.batch(table(content.encode("cp1251")))] == [2]
    assert next(bbalg.batch(table(content.encode("cp1251")), encoding="cp1251")).name == "Гросс"
    with pytest.warns(bbalg.BBAlgWarning, match="Windows-1252"):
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


PUBLISHED = {
    "exponent_pairs.json": [(30, 4, 4), (36, 4, 4), (56, 6, 6)],
    "found.jsonl": [(24, 4, 4), (36, 4, 4), (48, 4, 6)],
    "paper_table.tex": [(36, 4, 4), (42, 6, 6), (60, 4, 8)],
    "python_dicts.txt": [(18, 4, 4), (30, 4, 4), (54, 4, 6)],
    "pairs_in_cells.csv": [(24, 4, 4), (28, 6, 4), (48, 4, 6)],
    "sheet.xlsx": [(30, 4, 4), (36, 4, 4), (48, 4, 6)],
}


@pytest.mark.filterwarnings("ignore:.*ignored the column")
@pytest.mark.parametrize("name", PUBLISHED)
def test_published_layouts_without_their_suffix(table, name):
    found = list(bbalg.batch(table((INPUTS / name).read_bytes()), distance=True, timeout=None))
    assert [(r.code.n, r.k, r.distance.value) for r in found] == PUBLISHED[name]
    assert {(r.status, bool(r.checked)) for r in found} == {("ok", name != "python_dicts.txt")}


def test_published_claims_in_quotes(run):
    code, claims = (5, 3, "1+x^3*y^2+x^4*y", "1+x*y+x^4*y^2"), INPUTS / "quoted_claims.json"
    status, out, _ = run("crosscheck", *code, "--claims", claims, "--json")
    assert (status, [r["status"] for r in json.loads(out)["results"]]) == (0, ["holds"] * 3)
