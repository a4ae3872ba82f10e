import re

import pytest

from bbalg.present.escaping import escape, text_width
from bbalg.present.typeset.widths import DIGIT_POINTS, formula_width
from tests.present.support import compiled, needs_pdflatex

FORMULAS = [
    r"1 + x^{12} y^{10} + (\omega + 1) x^{-3} y",
    r"[\![144, 12, 10\text{--}12]\!]",
    r"\mathbb{F}_{2}[x, y]/\langle x^{12} - 1,\allowbreak y^{6} - 1 \rangle",
    r"e_{O_{(10,2)}}",
    r"\operatorname{Tr}_{6}(\alpha^{-10u} \beta^{-2v})",
    r"12 \times 6 \le \dim H_1",
    r"\frac{\gcd(l, m) + 1}{2}",
    r"\begin{pmatrix}1 & x + y \\ 10 & 0\end{pmatrix}",
    r"\left(\begin{smallmatrix}1 & 0 & 1 \\ 0 & 1 & 1\end{smallmatrix}\right)",
]
TEXTS = ["The quick brown fox jumps over the lazy dog.", "Brouwer-Zimmermann (2024)", "WAVE 50%"]


@needs_pdflatex
def test_estimates_lie_a_little_above_what_tex_measures(tmp_path):
    boxes = [f"${latex}$" for latex in FORMULAS] + list(map(escape, TEXTS))
    body = "".join(rf"\setbox0\hbox{{{box}}}\typeout{{wide:\the\wd0}}" for box in boxes)
    compiled(tmp_path, "article", body + "x")
    measured = re.findall(r"wide:([\d.]+)pt", (tmp_path / "article.log").read_text("latin-1"))
    estimates = [*map(formula_width, FORMULAS), *map(text_width, TEXTS)]
    for box, points, estimate in zip(boxes, measured, estimates, strict=True):
        assert (
            1
            <= estimate * DIGIT_POINTS / float(points)
            <= (1.7 if "frac" in box or "small" in box else 1.35)
        ), box


@pytest.mark.parametrize("broken", ["x^", "{{x", "x}} + y", r"\frac", r"\begin{pmatrix} 1"])
def test_an_unfinished_formula_has_a_width(broken):
    assert formula_width(broken) >= 0
