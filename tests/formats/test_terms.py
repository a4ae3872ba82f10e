import json

import pytest

import bbalg
from bbalg.formats import cells

RING = bbalg.Ring(5, 3)


@pytest.mark.parametrize(
    "value",
    [
        "[[0,0],[1,2],[4,0]]",
        "[(0, 0), (1, 2), (-1, 0)]",
        "((0,0),(1,2),(4,0),)",
        r"$\{(0,0),\,(1,2),\,(−1,0)\}$",
        "(0,0);(1,2);(4,0)",
        "(0,0) (1,2) (4,0)",
        "[[ 0  0]\n [ 1  2]\n [-1  0]]",
        "array([[0, 0], [1, 2], [4, 0]])",
        "[(np.int64(0), 0), (1, 2), (4, 0)]",
        [["0", "0"], [1.0, 2], [4, "0"]],
        "['i', 'x1.y2', 'x4']",
        "[x0, y2.x, x-1]",
        '["1", "x*y^2", "x^-1"]',
        [1, "x1y2", ["x", 4]],
    ],
)
def test_lists_in_any_spelling(value):
    assert cells.polynomial(RING, value, "a") == RING([(0, 0), (1, 2), (4, 0)])


@pytest.mark.parametrize(
    "value",
    ["[3,1,2]", "(3,1)", [3, 1], ["3", "1"], "[[0,0,1]]", "[[0,0.5]]", "[[0,0],[1", ["x", [0, 1]]],
)
def test_unclear_lists_are_refused(value):
    with pytest.raises(bbalg.BBAlgError):
        cells.polynomial(RING, value, "a")


def test_other_rings():
    assert cells.polynomial(line := bbalg.Ring(7), "[0,1,3]", "a") == line("1+x+x^3")
    cube = bbalg.Ring(3, 3, 3, q=3)
    assert cells.polynomial(cube, ["i", "x1", "y2.z1", "-x^2"], "a") == cube("1+x+y^2*z-x^2")
    assert cells.polynomial(RING, "(1+x)(1+y),", "a") == RING("1+x+y+x*y")
    with pytest.warns(bbalg.BBAlgWarning, match="same monomial"):
        assert cells.polynomial(line, "[1,1,0,1]", "a") == line("1+x")


@pytest.mark.parametrize("a", ["[[0,0],[1,3],[2,0]]", "['i','x1.y3','x2']", "1{+}xy^{3}{+}x^2"])
def test_as_arguments(run, a):
    status, out, _ = run("distance", 3, 4, a, "[[0,0],[1,2],[2,1]]", "--json")
    assert (status, json.loads(out)["lower"], json.loads(out)["upper"]) == (0, 4, 4)


@pytest.mark.parametrize(
    "value",
    [
        "[0, 1, 3]",
        "0 1 3",
        "0,1,3",
        "0; 1; -4",
        "(0, 1, 3)",
        "[0 1 3]",
        "[0;1;3]",
        r"$\{0,1,3\}$",
        "a = [0, 1, 3]",
        "Int64[0, 1, 3]",
        "np.array([0, 1, 3])",
        [0, 1.0, "3"],
    ],
)
@pytest.mark.parametrize("orders", [(7,), (7, 1), (1, 7)])
def test_exponents_of_one_variable(value, orders):
    assert cells.polynomial(bbalg.Ring(*orders), value, "a").support.tolist() == [0, 1, 3]


def test_a_single_exponent():
    line = bbalg.Ring(7)
    assert cells.polynomial(line, "[3]", "a") == line("x^3")
    assert cells.polynomial(line, r"\{0\}", "a") == 1
    with pytest.warns(bbalg.BBAlgWarning, match="A = 1 is read as a constant"):
        assert cells.code_of({"l": 7, "a": "1", "b": "0 1 3"}).a == 1
    with pytest.warns(bbalg.BBAlgWarning, match="A = 1,0 is read as a constant"):
        assert cells.code_of({"l": 7, "a": "1,0", "b": "1+x"}).a == 1
    with pytest.raises(bbalg.BBAlgError, match="in square brackets"):
        cells.code_of({"l": 7, "a": 0.12, "b": "1+x"})


@pytest.mark.parametrize(
    "value",
    [
        "[(:x, 0), (:pi, 2), (:x, -1)]",
        "Tuple{Symbol, Int64}[(:x, 0), (:π, 2), (:x, 4)]",
        "(:x, 0), (:z, 2), (:x, 4)",
        "[0 0; 2 2; 4 0]",
        "0,0; 2,2; 4,0",
    ],
)
def test_terms_as_julia_writes_them(value):
    assert cells.polynomial(RING, value, "a") == RING([(0, 0), (2, 2), (4, 0)])


def test_one_julia_term_is_no_sum():
    assert cells.polynomial(RING, "(:x, 1)", "a") == cells.polynomial(RING, "[(:x, 1)]", "a")
    assert cells.polynomial(RING, "(:x, 1)", "a") == RING("x")
    with pytest.raises(bbalg.BBAlgError, match="exponent of x must be an integer"):
        cells.polynomial(RING, [["x", "1+y"]], "a")


def test_pairs_with_a_variable_of_order_1():
    with pytest.warns(bbalg.BBAlgWarning, match="y has order 1"):
        assert cells.polynomial(bbalg.Ring(5, 1), [[0, 0], [1, 2]], "a").weight == 2
    with pytest.raises(bbalg.BBAlgError, match="may be one monomial"):
        cells.code_of({"l": 5, "m": 1, "a": "(0,0),(1,0)", "b": "(3,0)"})
