import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, BBAlgWarning, BBCode, Ring, batch
from bbalg.formats.cells import code_of


def code(ring, a, b):
    return BBCode(ring(a), ring(b))


@pytest.mark.parametrize("letter", ["x", "y", "z", "t", "T", "s", "D", "pi", "π", r"\pi", "θ", "𝑡"])
def test_one_variable_has_any_name(letter):
    typed = {"a": f"1 + {letter}^2 + {letter}6 + {letter}⁷", "b": rf"g(t) = 1 + 1 \cdot {letter}"}
    expected = code(Ring(10), "1 + x^2 + x^6 + x^7", "1 + x")
    assert code_of(typed | {"l": 10}) == code_of(typed | {"orders": "10"}) == expected


def test_one_letter_names_the_variable_that_is_not_1():
    typed = {"a": "1 + t", "b": ["1", "t3"]}
    assert code_of(typed | {"l": 7, "m": 1}) == code(Ring(7, 1), "1 + x", "1 + x^3")
    assert code_of(typed | {"l": 1, "m": 7}) == code(Ring(1, 7), "1 + y", "1 + y^3")


def test_two_letters_are_read_where_their_order_is_known(table):
    expected = code(Ring(6, 2), "1 + x", "1 + y*x^4")
    torus = {"l": 6, "m": 2}
    assert code_of(torus | {"a": "1 + x", "b": "1 + sx^4"}) == expected
    assert code_of(torus | {"a": "f(v, u) = 1 + v", "b": "1 + u v^4"}) == expected
    [result] = batch(table("l;m;A(v,u);B(v,u)\n6;2;1+v;1+uv^4"))
    assert result.code == expected


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"l": 6, "m": 3, "a": "1+t", "b": "1+t^2"}, "x for the variable of order 6"),
        ({"l": 6, "m": 3, "a": "1+u", "b": "1+v"}, "what u and v would stand for"),
        ({"l": 2, "m": 6, "a": "1+x", "b": "1+s"}, "what s would stand for"),
        ({"l": 6, "m": 3, "a": "a(s,x) = 1+x", "b": "1+s"}, "what s would stand for"),
        ({"l": 6, "m": 3, "a": "a(u,v) = 1+u", "b": "b(v,u) = 1+v"}, "would stand for"),
        ({"l": 6, "m": 2, "a": "x+s", "b": "1+y"}, "'s' is not a variable"),
        ({"orders": 6, "a": "1+x", "b": "1+t"}, "'t' is not a variable"),
        ({"orders": 6, "a": "1+x", "b": "1+y"}, "variables are x"),
        ({"orders": 6, "q": 4, "a": "1+a", "b": "1"}, "'a' is not a variable"),
        ({"l": 6, "a": "1+x", "b": "1+y"}, "m is missing"),
        ({"l": 6, "a": "1+x", "b": "1+z"}, "m is missing"),
        ({"m": 6, "a": [[0, 0], [1, 2]], "b": "1"}, "l is missing"),
    ],
)
def test_letters_with_two_readings_are_refused(cells, message):
    with pytest.raises(BBAlgError, match=message):
        code_of(cells)


@pytest.mark.parametrize("b", ["1 + y", ["i", "y1"], "[(:y, 0), (:y, 1)]"])
def test_x_y_and_z_in_two_polynomials_warn(b):
    with pytest.warns(BBAlgWarning, match="z is read as xy") as caught:
        found = code_of({"l": 3, "m": 5, "a": "x + z", "b": b})
    assert found == code(Ring(3, 5), "x + x*y", "1 + y")
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("words", "n", "d"),
    [
        (["--orders", 10, "1 + t^2 + t^6 + t^7", "1 + t"], 20, 4),
        ([6, 2, "1 + x + x^5", "1 + x^2 + s*x^4"], 24, 4),
        ([9, 1, "[0, 2, 7, 8]", "[0, 5]"], 18, 4),
        ([3, 3, "[(:x, 2), (:y, 0), (:y, 2)]", "[(:y, 1), (:x, 0), (:x, 1)]"], 18, 4),
        ([1, 18, "1 + y^4 + y^5", "1 + y^13 + y^14"], 36, 4),
    ],
)
def test_as_arguments(run, words, n, d):
    status, out, err = run("distance", *words, "--json")
    found = json.loads(out)
    assert (status, err, found["lower"], found["upper"]) == (0, "", d, d)
    status, out, _ = run("analyze", *words, "--json")
    assert json.loads(out)["n"] == n


@pytest.mark.filterwarnings("always")
def test_a_code_in_a_variable_of_order_1_warns(run):
    status, out, err = run("distance", 18, 1, "1 + y^4 + y^5", "1 + y^13 + y^14", "--json")
    assert (status, json.loads(out)["upper"]) == (0, None)
    assert "y has order 1" in err


PIECES = [*"xyzstπ013^+-*,;:[](){} ='", "pi", r"\pi", "(:x,2)", "[0,1,3]", "a(u,v)=", "Any["]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=7).map("".join)
TORI = [{"l": 5}, {"l": 5, "m": 1}, {"l": 6, "m": 2}, {"orders": "2,2,2"}, {"lattice": "0,3;2,1"}]


@pytest.mark.filterwarnings("ignore::bbalg.BBAlgWarning")  # random text earns every warning
@settings(max_examples=500, derandomize=True)
@given(TEXTS, TEXTS, st.sampled_from(TORI), st.booleans())
def test_any_text_is_read_or_refused(a, b, torus, triples):
    try:
        found = code_of(torus | {"a": a, "b": b or "1", "triples": triples})
    except BBAlgError:
        return
    assert code_of(torus | {"a": str(found.a), "b": str(found.b)}) == found
