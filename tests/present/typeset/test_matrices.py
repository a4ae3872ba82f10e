import re

import numpy as np
import pytest
import scipy.sparse
import sympy

import bbalg
from bbalg import LimitError, Ring
from tests.present.support import DOCUMENTS, compiled, needs_pdflatex, pasted
from tests.support import named

ROWS = [[1, 0, 1], [0, 1, 1]]


@pytest.mark.parametrize(
    "make", [list, np.array, scipy.sparse.csr_array, sympy.Matrix, lambda r: np.array(r, bool)]
)
def test_every_kind_of_matrix_gives_the_same_latex(make):
    assert bbalg.latex(make(ROWS)) == "\\begin{pmatrix}1 & 0 & 1 \\\\\n0 & 1 & 1\\end{pmatrix}"


def test_a_matrix_of_elements():
    x, y = Ring(3, 3).gens
    assert bbalg.latex([[x + 1, y]]) == r"\begin{pmatrix}1 + x & y\end{pmatrix}"


@pytest.mark.parametrize("width", ["page", "column"])
def test_a_large_matrix_keeps_every_entry(width):
    hx = named("bb-144").hx
    body = re.search(r"@\{\}\}(.*)\\end", bbalg.latex(hx, width=width), re.DOTALL)[1]
    assert [list(map(int, row.split("&"))) for row in body.split("\\\\")] == hx.tolist()


def test_a_matrix_beyond_the_limit_is_refused():
    with pytest.raises(LimitError, match="export"):
        bbalg.latex(scipy.sparse.eye_array(10**6))


@needs_pdflatex
@pytest.mark.parametrize("document", DOCUMENTS)
def test_matrices_of_all_shapes_fit(tmp_path, document):
    code = named("bb-144")
    shapes = [(1, 1), (0, 4), (3, 11), (5, 20), (8, 30), (50, 2), (200, 3), (125, 400)]
    matrices = [np.full(shape, 7) for shape in shapes]
    matrices += [
        np.full((9, 9), 1008),
        np.tri(120, dtype=int) * 12,
        code.hx,
        [[code.a * code.b, code.b] * 2] * 2,
    ]
    body = "\n\n".join(pasted(matrix, DOCUMENTS[document][0]) for matrix in matrices)
    assert compiled(tmp_path, document, body).faults == []
