import json
from datetime import date

import pytest

import bbalg
from tests import oracle
from tests.formats.rows.support import workbook
from tests.formats.support import INPUTS, TORIC, records


def test_an_unknown_field_is_not_taken_for_2(table):
    found = bbalg.batch(table("l,m,a,b,q\n3,3,1+x,1+y,n/a\n3,3,1+x,1+y,\n"))
    assert [r.status for r in found] == ["bad row", "ok"]


@pytest.mark.filterwarnings("always:.*ignored the column 'kind'")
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


@pytest.mark.filterwarnings("ignore:.*ignored the columns? '(p|twist|c)'")
def test_columns_that_change_the_code_are_not_dropped(table, outcome):
    for cells in ({"field": "GF(3)"}, {"GF": 3}, {"claim": "[[18,2]]_3"}, {"q": 3, "p": 3}):
        assert outcome(**cells).code.ring.q == 3
    assert next(bbalg.batch(table(json.dumps({"q": 3, "codes": [TORIC]})))).code.ring.q == 3
    for cells in ({"p": 3}, {"twist": 1}, {"field": "?"}, {"q": 2, "GF": 3}, {"c": "1+xy"}):
        assert outcome(**cells).status == "bad row"
    assert outcome(lattice=[[0, 3], [2, 1]]).status == outcome(a=True).status == "bad row"
    assert outcome(p=0.001, twist=0).status == "ok"


@pytest.mark.parametrize(
    "title", ["d_exact", "d_X", "Code distance", "min_distance", "d_upper_bound", "num_logicals"]
)
def test_other_names_of_claims(outcome, title):
    right = 2 if "logical" in title else 3
    assert [outcome(**{title: v}).status for v in (right, "1")] == ["ok", "mismatch"]


def test_a_distance_that_is_not_exact_is_an_upper_bound(outcome):
    assert outcome(d=5, d_is_exact=False).status == outcome(d="[2, 4]").status == "ok"
    assert outcome(d=5, d_is_exact=True).status == outcome(d=2, exact="no").status == "mismatch"


def test_parameters_that_may_be_those_of_another_code(outcome):
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'parent'"):
        assert outcome(parent="[[36,4,3]]").status == "ok"
    assert "is not checked" in outcome(label="like [[18,4,4]]").messages[0]
    assert outcome(name="toric [[18,2,3]]", nkd=[18, 2, 3]).messages == ()
    assert outcome(expected={"k": 4}).status == "mismatch"


@pytest.mark.filterwarnings("ignore:.*ignored the columns? '.?[CD]")
def test_more_polynomials(outcome):
    assert outcome(A_terms=[[0, 0], [1, 0]], C_terms=[], B_terms=2).status == "ok"
    assert "another polynomial" in outcome(A_terms=[[0, 0], [2, 0]]).messages[0]
    for cells in ({"C_terms": [[1, 0]]}, {"D(x,y)": "x"}, {"(C,D)": "(0, 1+x)"}):
        assert "only the polynomials a and b" in outcome(**cells).messages[0]


@pytest.mark.parametrize("title", ["m2", "r", "order in y"])
def test_a_second_order_under_another_title_is_not_dropped(table, title):
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column"):
        [result] = bbalg.batch(table(f"l;{title};a;b\n6;6;3 1 2;3 1 2"))
    assert "give two orders in the columns l and m" in result.messages[0]


@pytest.mark.parametrize(
    "malformed",
    [{"d": "about 3"}, {"n": "1,000"}, {"d_min": "x"}, {"nkd": "[[18,two,3]]"}, {"nkd": 18}],
    ids=str,
)
def test_a_malformed_claim_leaves_the_others_checked(outcome, malformed):
    wrong = outcome(k=4, **malformed)
    assert (wrong.status, wrong.messages[0]) == ("mismatch", "k is 2, not 4")
    assert "must" in wrong.messages[1] or "thousands" in wrong.messages[1]
    right = outcome(k=2, **malformed)
    assert right.status == "bad row"
    assert "k" in right.checked


def test_claims_that_are_lost_or_given_twice_leave_the_others_checked(table):
    dated = workbook([["l", "m", "a", "b", "k", "d"], [*TORIC.values(), 4, date(2020, 4, 6)]])
    for content in (dated, "l,m,a,b,k,d,D\n3,3,1+x,1+y,4,3,4"):
        [result] = bbalg.batch(table(content))
        assert (result.status, result.checked) == ("mismatch", ("k",))


def test_no_claim_is_checked_over_a_field_that_is_in_doubt(outcome):
    result = outcome(k=4, nkd="[[18]]_3")
    assert (result.status, result.checked) == ("bad row", ())
