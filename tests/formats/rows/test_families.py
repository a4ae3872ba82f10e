import json
import random

import pytest

import bbalg
from bbalg import BBAlgError, GroupAlgebra, KoszulCode, Ring, TwoBlockCode
from bbalg.formats.rows.families import listed_polynomials
from tests.formats.rows.support import workbook

A, B, C, D = "1 + x", "1 + y", "1 + z", "1 + x*y*z"
RING = Ring(2, 2, 2)
THREE = KoszulCode(*map(RING, (A, B, C)))
FOUR = KoszulCode(*map(RING, (A, B, C, D)))
ROW = {"orders": [2, 2, 2], "a": A, "b": B, "c": C}

S3 = "r, s | r^3, s^2, (rs)^2"
ON_S3 = TwoBlockCode(GroupAlgebra(S3)("1 + r"), "1 + s*r")
ELEMENTS = {"a": "1 + r", "b": "1 + sr"}


@pytest.fixture
def read(table):
    def one_result(content):
        [result] = bbalg.batch(table(json.dumps(content) if isinstance(content, dict) else content))
        return result

    return one_result


@pytest.mark.parametrize(
    "content",
    [
        ROW,
        {"orders": "2,2,2", "polynomials": [A, B, C]},
        {"orders": "2,2,2", "polynomials": [A, [[0, 0, 0], [0, 1, 0]], C]},
        {"codes": {"cube": {"torus": [2, 2, 2], "polynomials": [A, B, C]}}},
        f"orders,A,B,C\n2x2x2,{A},{B},{C}",
        f"(l,m,p);A(x,y,z);B(x,y,z);C(x,y,z)\n(2,2,2);{A};{B};{C}",
        f"orders,f1,f3,f2,f4\n2x2x2,{A},{C},{B},",
        f"orders,polynomials\n[2,2,2],[{A},{B},{C}]",
        f"orders\tpolynomials\n2 2 2\t{A}; {B}; {C}",
        f"[['orders', 'polynomials'], ['2x2x2', ('{A}', '{B}', '{C}')]]",
        workbook([["orders", "a", "b", "c"], ["2x2x2", A, B, "1 +"], ["", "", "", "z"]]),
        r"\begin{tabular}{llll} torus & $A$ & $B$ & $C$ \\"
        r"$2\times2\times2$ & $1+x$ & $1+y$ & $1+z$ \end{tabular}",
    ],
    ids=lambda content: "xlsx" if isinstance(content, bytes) else str(content)[:40],
)
def test_forms_of_three_polynomials(read, content):
    assert read(content).code == THREE


def test_d_is_read_by_what_it_holds(read):
    assert (read(ROW | {"d": D}).code, read(ROW | {"d": D}).checked) == (FOUR, ())
    for claim in (2, "<= 3", "2-3"):
        result = read(ROW | {"d": claim})
        assert (result.code, result.checked) == (THREE, ("d",))
    both = read(ROW | {"D": D, "d": 99})
    assert (both.code, both.status) == (FOUR, "mismatch")
    assert read(ROW | {"distance": 1}).status == "mismatch"
    assert read(ROW | {"d": "(1)"}).code.polynomials[3] == 1
    assert read(ROW | {"d": D, "e": "x + y", "f": "y + z"}).code.n == 20 * 8


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ROW | {"d": 1}, "the distance or a fourth polynomial"),
        (ROW | {"d": "[2,4]"}, "the distance or a fourth polynomial"),
        (ROW | {"c": "z"}, "a label or a polynomial"),
        (ROW | {"d": 2, "e": D}, "but d none"),
        (ROW | {"C": D}, "given twice"),
        (ROW | {"orders": [2, 2]}, "only two orders"),
        (ROW | {"degree": 2}, "in degree 1"),
        ({"l": 2, "m": 2, "A": A, "B": B, "C": "x + y", "D": "1 + xy"}, "under orders"),
        ({"l": 2, "m": 2, "p": 2, "polynomials": [A, B, "x + y"]}, "three orders"),
        ({"orders": 3, "f1": A, "f2": A, "f4": A}, "without a gap"),
        ({"orders": 3, "polynomials": [A]}, "two or more"),
        ({"orders": 3, "polynomials": [0, 1, 3]}, "not formulas"),
        ({"orders": 3, "polynomials": [A] * 30}, "at most 6"),
        ({"group": S3, "polynomials": ["1 + r"] * 3}, "two elements"),
        ({"group": S3, "order": 12, **ELEMENTS}, "order 6, not 12"),
        ({"group": S3, "l": 3, "m": 2, "a": A, "b": B}, "not abelian"),
        ({"group": S3, "a": "1 + r", "b": "1 + t"}, "in B"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*ignored the columns? '(p|group|C)'")
def test_what_has_no_sure_reading_is_refused(read, content, cause):
    result = read(content)
    assert result.status == "bad row"
    assert cause in result.messages[0]


def test_four_letters_on_two_orders_get_a_note(read):
    result = read({"orders": [2, 2], "A": A, "B": B, "C": "x + y", "D": "1 + xy"})
    assert "not as those of a perturbed" in result.messages[0]


@pytest.mark.parametrize(
    "label",
    [{"group": "Z3 x Z3"}, {"group": "x, y | x^3, y^3, xy = yx"}, {"c": "z"}],
    ids=str,
)
def test_labels_beside_a_bb_code_stay_labels(outcome, label):
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column"):
        assert isinstance(outcome(**label).code, bbalg.BBCode)


@pytest.mark.parametrize("remark", ["A+", "see [3]", "2*3", "10^-3", "Smith+ 2020", 7])
def test_a_remark_under_c_is_no_polynomial(read, remark):
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'c'"):
        assert isinstance(read(ROW | {"c": remark}).code, bbalg.BBCode)


def test_a_cyclic_group_beside_its_order_is_a_label(read):
    with pytest.warns(bbalg.BBAlgWarning, match="ignored the column 'group'"):
        result = read({"group": "x | x^7", "order": 7, "a": [0, 1], "b": [0, 3]})
    assert result.code == bbalg.BBCode(Ring(7)("1 + x"), "1 + x^3")


def test_a_and_b_under_the_title_polynomials(read):
    sheet = [["l", "m", "Polynomials", "", "k"], ["", "", "A", "B", ""], [3, 3, A, B, 2]]
    assert read(workbook(sheet)).checked == ("k",)


@pytest.mark.parametrize(
    "content",
    [
        {"group": S3, **ELEMENTS},
        {"presentation": S3, "order": 6, **ELEMENTS},
        {"group": S3, "order": "6.0E+00", **ELEMENTS},
        {"group": S3, "codes": [ELEMENTS]},
        {"group": S3, "polynomials": ["1 + r", "1 + sr"]},
        f'group,a,b\n"{S3}",1+r,1+sr',
        "| group | a | b |\n|---|---|---|\n| r, s \\| r^3, s^2, (rs)^2 | 1+r | 1+sr |",
    ],
    ids=lambda content: str(content)[:40],
)
def test_forms_of_a_group(read, content):
    assert read(content).code == ON_S3


@pytest.mark.parametrize("code", [THREE, FOUR, ON_S3], ids=["three", "four", "group"])
def test_our_own_latex_is_read_back(read, code):
    result = read(bbalg.latex([code]))
    assert (result.code, result.checked) == (code, ("n", "k"))


def test_brackets_around_a_list_are_not_those_of_a_formula():
    assert listed_polynomials("(1 + x)^2, y(1 + y)") == ["(1 + x)^2", "y(1 + y)"]
    assert listed_polynomials("(1 + x), (1 + y)") == ["(1 + x)", "(1 + y)"]
    with pytest.raises(BBAlgError, match="two or more"):
        listed_polynomials("(1 + x)(1 + y)")


VALUES = [
    *(A, B, C, D, S3, "1 + r", "z", "(z)", "", "-", "1", "2x2x2", "x | x^3", "r = (1,2)", "|"),
    *("[2,4]", "<= 3", f"{A}; {B}; {C}", "u v", "((", 0, 1, 2, 1.0, 2.5, True, None, [], {}),
    *([0, 1], [2, 2, 2], [A, B, C], [A, None, 1], [[0, 0], [1]], [[A]], [A, {}], {"d": 2}),
]
TITLES = "orders order l m q a b c d D e f f1 f2 polynomials group degree torus variable_names k"


@pytest.mark.filterwarnings("ignore::bbalg.BBAlgWarning")
def test_damaged_rows_give_a_result_or_a_message(table):
    rng = random.Random(24)
    starts = [ROW, {"orders": [2, 2, 2], "polynomials": [A, B, C]}, {"group": S3, **ELEMENTS}]
    rows = []
    for _ in range(300):
        changed = rng.sample(TITLES.split(), rng.randint(1, 2))
        rows.append(rng.choice(starts) | {title: rng.choice(VALUES) for title in changed})
    results = list(bbalg.batch(table("\n".join(map(json.dumps, rows)))))
    assert {result.line for result in results} == set(range(1, len(rows) + 1))
    assert all(result.code or result.messages for result in results)
    assert {type(result.code) for result in results} >= {KoszulCode, TwoBlockCode, type(None)}
