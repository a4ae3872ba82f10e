import csv
import io
import json

import pytest

import bbalg
from bbalg.explore import batches
from bbalg.runtime.errors import OutOfTime
from tests import oracle
from tests.support import CODES, DATA, rows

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


def records(out):
    return [json.loads(line) for line in out.splitlines()]


@pytest.fixture
def table(tmp_path):
    def write(content):
        path = tmp_path / "table"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_table_reads_like_a_clean_one(table, form):
    clean = [result.record() for result in bbalg.batch(table(delimited()))]
    assert [(r["k"], r["status"]) for r in clean] == [(row["k"], "ok") for row in BINARY]
    assert [result.record() for result in bbalg.batch(table(FORMS[form]))] == clean


def test_bad_rows_are_reported_and_the_others_run(run, table):
    path = table(
        'l,m,a,b,k\n3,3,"1+x,1+y,2\n3,3,1+x,1+y,2\n3,x,1,1,\n3,3,1+t,1\n3,3,1,1,0,9\n3,3,"1\n+x",1+y,4\n'
    )
    status, out, err = run("batch", path)
    assert status == 2
    assert [json.loads(line)["status"] for line in out.splitlines()] == ["ok", "mismatch"]
    for line, cause in [
        (2, "a quotation"),
        (4, "m must be"),
        (5, "in A"),
        (6, "it has 6"),
        (7, "k is 2"),
    ]:
        assert f"line {line}: {cause}" in err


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


def test_distances_are_checked(run, table):
    head = "l,m,a,b,d\n" + "".join(f"3,3,1+x,1+y,{d}\n" for d in ("3", "≤ 4", ">=3"))
    assert run("batch", table(head))[0] == 0
    assert run("batch", table(head + "3,3,1+x,1+y,4\n"))[0] == 1
    hard = table("l,m,a,b,d\n21,18,x^3+y^10+y^17,y^5+x^3+x^19,34\n")
    assert [r.status for r in bbalg.batch(hard, timeout=0.1)] == ["undecided"]


def test_csv_output_stays_text_and_reads_back(run, table):
    names = ["=1+1", "+x", "-x", "@sum", 'a "b", c']
    objects = [{"name": name, "l": 3, "m": 3, "a": "1+x", "b": "1+y"} for name in names]
    objects += [rows("tori")[0], rows("tori")[70], {"l": 2, "m": 2, "a": 1, "b": 1}]
    first = run("batch", table(json.dumps(objects)), "--distance")[1]
    out = run("batch", table(json.dumps(objects)), "--csv", "--distance")[1]
    assert [row[0] for row in csv.reader(io.StringIO(out))][1:5] == ["'" + n for n in names[:4]]
    assert run("batch", table(out))[1] == first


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


def test_an_unknown_field_is_not_taken_for_2(table):
    found = bbalg.batch(table("l,m,a,b,q\n3,3,1+x,1+y,n/a\n3,3,1+x,1+y,\n"))
    assert [r.status for r in found] == ["bad row", "ok"]


def test_comments_around_json(table):
    text = '```json\n// my [codes\n[{"orders": ["3", "3"], "a": "1+x", "b": "1+y"}]\n```'
    assert [r.status for r in bbalg.batch(table(text))] == ["ok"]


INPUTS = DATA / "inputs"
TORIC = {"l": 3, "m": 3, "a": "1+x", "b": "1+y"}  # [[18, 2, 3]] over every field


@pytest.fixture
def outcome(table):
    return lambda **cells: next(bbalg.batch(table(json.dumps(TORIC | cells))))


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


def test_published_claims(run):
    status, out, err = run("batch", INPUTS / "claim_list.json")
    assert (status, [r["status"] for r in records(out)]) == (1, ["ok", "mismatch"] * 2)
    assert "row 2 ('c2'), line 1: k is 4, not 6" in err
    assert "row 4 ('c4'), line 1: d is 6, not 8" in err
    status, out, err = run("batch", INPUTS / "nkd_column.csv")
    assert (status, [r["status"] for r in records(out)]) == (1, ["ok", "ok", "mismatch"])


@pytest.mark.parametrize(
    ("title", "form"),
    [
        ("nkd", "N,K,D"),
        ("Parameters", r"$[\![N, K, \le D]\!]$"),
        ("params", "⟦N, K, ≤D⟧_2"),
        ("claim", r"\llbracket N,K,\leq D\rrbracket"),
        ("(n, d, k)", "(N, D, K)"),
        ("anything", "[[N,K,D]]"),
        ("name", "[[N,K,D]]"),
        ("claim", [18, "K", "<=D"]),
        ("params", {"n": 18, "k": "K", "d": "D"}),
    ],
)
def test_claims_in_any_form(outcome, title, form):
    def stating(k, d):
        text = json.dumps(form).replace("N", "18").replace("K", str(k)).replace("D", str(d))
        return outcome(**{title: json.loads(text)})

    right = stating(2, 3)
    assert (right.status, right.checked) == ("ok", ("n", "k", "d"))
    assert oracle.distance(right.code) == 3
    assert stating(4, 3).status == stating(2, 2).status == "mismatch"


def test_partial_conflicting_and_unreadable_claims(table, outcome):
    assert outcome(claim="[[18,2]]").checked == outcome(nkd=[18, 2, None]).checked == ("n", "k")
    assert outcome(k=2, nkd=[18, 4, 3]).status == outcome(expected_k=4).status == "mismatch"
    assert outcome(d="<3").status == outcome(d_min="4-6").status == "mismatch"
    assert outcome(claim="[[18,2,about 3]]").status == outcome(nkd=18).status == "bad row"
    unquoted = table("l,m,a,b,[[n,k,d]]\n3,3,1+x,1+y,[[18,2,4]]\n")
    assert next(bbalg.batch(unquoted)).status == "mismatch"


@pytest.mark.filterwarnings("always")
def test_ignored_columns_and_rows_without_a_claim_are_named(run, table):
    status, out, err = run(
        "batch", table("l,m,a,b,k,Note\n3,3,1+x,1+y,,hi\n3,3,1+x,1+y,2,ho\n"), "--checked"
    )
    assert [(r["status"], r["checked"]) for r in records(out)] == [("ok", []), ("ok", ["k"])]
    assert (status, err.count("'Note'"), "1 of 2 rows stated no claim" in err) == (0, 1, True)


def test_columns_that_change_the_code_are_not_dropped(table, outcome):
    for cells in ({"field": "GF(3)"}, {"GF": 3}, {"claim": "[[18,2]]_3"}, {"q": 3, "p": 3}):
        assert outcome(**cells).code.ring.q == 3
    assert next(bbalg.batch(table(json.dumps({"q": 3, "codes": [TORIC]})))).code.ring.q == 3
    for cells in ({"p": 3}, {"twist": 1}, {"field": "?"}, {"q": 2, "GF": 3}, {"c": "1+xy"}):
        assert outcome(**cells).status == "bad row"
    assert outcome(lattice=[[0, 3], [2, 1]]).status == outcome(a=True).status == "bad row"
    assert outcome(p=0.001, twist=0).status == "ok"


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


def test_a_row_whose_k_takes_too_long(run, table, monkeypatch):
    def too_slow(code):
        raise OutOfTime

    monkeypatch.setattr(bbalg.BBCode, "k", property(too_slow))
    path = table(json.dumps(TORIC | {"n": 18, "k": 2}))
    status, out, _ = run("batch", path, "--checked")
    assert [(status, r["k"], r["status"], r["checked"]) for r in records(out)] == [
        (0, None, "undecided", ["n"])
    ]
    assert run("batch", path, "--csv", "--checked")[1].endswith(",18,,,,undecided,n\n")


def test_the_total_budget_ends_the_run(table):
    path = table("l,m,a,b,d\n" + "21,18,x^3+y^10+y^17,y^5+x^3+x^19,34\n" * 50)
    with pytest.warns(bbalg.BBAlgWarning, match="total time ran out, so the run stopped"):
        found = list(bbalg.batch(path, timeout=None, total_timeout=0.3))
    assert [r.status for r in found] in ([], ["undecided"])


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (bbalg.LimitError, 2)])
def test_latex_keeps_the_finished_rows(run, table, monkeypatch, error, status):
    def cut_short(*arguments, read=batches.read_rows):
        yield next(read(*arguments))
        raise error("stop")

    monkeypatch.setattr(batches, "read_rows", cut_short)
    found, out, _ = run("batch", table(json.dumps([TORIC] * 2)), "--latex")
    assert (found, out.count("18, 2")) == (status, 1)
