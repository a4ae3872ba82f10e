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
