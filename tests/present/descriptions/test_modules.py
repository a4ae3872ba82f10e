from bbalg import BBCode, Ring, latex
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Module
from bbalg.present import inline
from tests.present.support import words

R = Ring(4, 2)


def test_a_matrix_is_one_formula():
    matrix = R.matrix([["1 + x^2", 0], ["y", 1]])
    written = " ".join(latex(matrix).split())
    assert written == r"\begin{pmatrix}1 + x^{2} & 0 \\ y & 1\end{pmatrix}"
    assert "pmatrix" in matrix._repr_latex_()
    assert inline(RingMatrix.zero(R, 0, 3)) == "the empty 0 x 3 matrix"


def test_a_module_is_written_by_its_generators_and_relations():
    module = Module(R, 2, [("1 + x", "y")])
    assert latex(module) == r"\langle (1 + x, y)\rangle"
    assert inline(module / module.submodule(("1 + x^2", "y + x y"))) == (
        "<(1 + x, y)> / <(1 + x^2, y + x*y)>"
    )
    assert inline(Module(R, 2, [])) == "<0>"


def test_the_printed_numerator_contains_the_denominator():
    assert inline(Module(R, 2, [(1, 0)], [(0, 1)])) == "<(1, 0), (0, 1)> / <(0, 1)>"


def test_the_report_on_a_module():
    text = words(Module(R, 1, [1], ["1 + x^2"]))
    assert text.startswith("Quotient of submodules of R^1")
    assert "dimension 4 radical layers 1, 2, 1 generators <(1)> modulo <(1 + x^2)>" in text
    assert "layers" not in words(Module(Ring(3), 1, [1]))


def test_the_logical_module_shows_its_generators_with_their_weights_and_shifts():
    module = BBCode(R("1 + x"), R("1 + y")).logical_module()
    text = words(module)
    assert "g_1 = (0, 1 + y)" in text
    assert "g_1 2 1 g_2 4 1" in text
    assert "g_{1} &= (0, 1 + y)" in latex(module)
    assert words(BBCode(R(1), R(1)).logical_module()).endswith("dimension 0")
