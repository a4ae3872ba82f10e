import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices.text_files import read_matrix
from tests.formats.matrices.support import put, read

PRINTED = {
    "numpy": "[[1. 0. 1.\n  0.]\n [0. 1. 1.\n  0.]]",
    "notebook": "Out[3]: array([[ True, False,  True, False],\n [False, True, True, False]])",
    "python": "H = np.array([\n  [1, 0, 1, 0],  # first\n  [0, 1, 1, 0],\n], dtype=np.uint8)",
    "galois": "GF([[1, 0, 1, 0],\n    [0, 1, 1, 0]], order=2)",
    "sage": "sage: print(matrix)\n[1 0|1 0]\n[---+---]\n[0 1|1 0]",
    "sage input": "matrix(GF(2), 2, 4, [[1,0,1,0], [0,1,1,0]])",
    "magma": "[1 0 1\n    0]\n[0 1 1\n    0]",
    "magma input": "H := Matrix(GF(2), 2, 4, [1,0,1,\n0,0,1,1,0]);",
    "gap display": " 1 . 1\\\n .\n . 1 1\\\n .",
    "gap": "[ [ Z(2)^0, 0*Z(2), Z(2)^0,\n 0*Z(2) ],\n [ 0*Z(2), Z(2)^0, Z(2)^0, 0*Z(2) ] ]",
    "gap input": "H := [[1,0,1,0],[0,1,1,0]] * One(GF(2));;",
    "julia": "2×4 SparseMatrixCSC{Int64, Int64} with 4 stored entries:\n 1  ⋅  1  ⋅\n ⋅  1  1  ⋅",
    "julia input": "Bool[1 0 1 0; 0 1 1 0]",
    "julia call": "H = Matrix{Int}([1 0 1 0\n 0 1 1 0])",
    "matlab": "ans =\n\n Columns 1 through 3\n\n 1 0 1\n 0 1 1\n\n Column 4\n\n 0\n 0\n",
    "matlab input": "H = [1, 0, ...\n 1, 0; % first\n 0, 1, 1, 0\n];",
    "octave": "# Created by Octave\n# name: H\n# type: matrix\n# rows: 2\n 1 0 1 0\n 0 1 1 0\n",
    "mathematica": "Out[1]= {{1, 0, 1, 0}, {0, 1,\n 1, 0}}",
    "latex": "\\begin{pmatrix}\n1 & 0 & 1 & 0 \\\\\n0 & 1 & 1 & 0\n\\end{pmatrix}",
    "r": "TRUE,FALSE,TRUE,FALSE\nFALSE,TRUE,TRUE,FALSE",
}


@pytest.mark.parametrize("program", PRINTED)
def test_what_programs_print(tmp_path, program):
    assert read(tmp_path, PRINTED[program], "0001")[0] == [[1, 0, 1, 0], [0, 1, 1, 0]]


@pytest.mark.parametrize(
    ("text", "row", "q"),
    [
        ("[ [ Z(5), Z(5)^0, Z(5)^3, 0*Z(5) ] ]", [2, 1, 3, 0], 5),
        ("[ [ Z(2^2)^2, 0*Z(2), Z(2^2), Z(2)^0 ] ]", [3, 0, 2, 1], 4),
        ("[ [ Z(3), Z(3^2) ] ]", [2, 3], 9),
        ("z = Z(4)\n z^2   . z^1   1", [3, 0, 2, 1], 4),
        ("Matrix(GF(3), [[1, -1]])", [1, 2], 3),
    ],
)
def test_a_printed_field(tmp_path, text, row, q):
    matrix, found_q = read_matrix(*put(tmp_path, text))
    assert (matrix.tolist(), found_q) == ([row], q)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (str(np.eye(40, dtype=int)), "left out"),
        (repr(np.eye(2, 600) + 1e9), "left out"),
        (str(np.ones((600, 2), int)), "left out"),
        ("1 0 … 1\n⋮ ⋱\n0 1 … 1", "left out"),
        ("[1 0; 1 1]'", "not evaluated"),
        ("np.array([[1, 0], [1, 1]]).T", "not evaluated"),
        ("Transpose(Matrix([[1, 0], [1, 1]]))", "not evaluated"),
        ("sparse([1, 2], [1, 2], [1, 1])", "not evaluated"),
        ("(1,1) 1\n(2,2) 1", "sparse"),
        ("[[1 0]\n [1 1]", "never closed"),
        ("[[1 0] 1 [1 1]]", "outside its rows"),
        ("[1 0 1\n 1 1]", "line 2 has 2 numbers"),
        ("Matrix(GF(2), 2, 2, [1, 0, 1])", "3 entries"),
        ("Columns 1 through 2\n1 0\nColumn 4\n1", "column 3"),
        ("Columns 1 through 2\n1 0\nColumn 3\n1\n1", "height"),
        ("[" * 1000, "nested"),
    ],
    ids=range(16),
)
def test_what_is_refused(tmp_path, text, cause):
    with pytest.raises(BBAlgError, match=cause):
        read(tmp_path, text, "1 1")


def test_wrapped_rows_between_blank_lines(tmp_path):
    for text in "[1 1\n\n 0 0]\n\n" * 3, " 1 1\\\n\n . .\n\n" * 3:
        assert read(tmp_path, text, "1111")[0] == [[1, 1, 0, 0]] * 3


def test_two_literals_on_a_line(tmp_path):
    assert read(tmp_path, "Hz = [1 1 0]; Hx = [1 1 1];") == ([[1, 1, 1]], [[1, 1, 0]])
