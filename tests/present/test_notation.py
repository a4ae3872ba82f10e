import shutil
import subprocess

import pytest
import sympy
from IPython.core.formatters import DisplayFormatter

import bbalg
from bbalg import Ring, present
from tests.present.samples import HOSTILE, samples
from tests.support import named


def fragments():
    for value in samples().values():
        yield (
            bbalg.latex(value, standalone=True)
            .split("\\begin{document}")[1]
            .split("\\end{document}")[0]
        )
    yield f"\\[{bbalg.latex(samples()['element'])}\\]"
    yield f"\\[{bbalg.latex(samples()['ideal'])}\\]"
    yield bbalg.latex(Ring(15, 17).idempotents(), factored=False)
    for ring in (Ring(3, 3), Ring(4, 13, q=3)):
        yield bbalg.latex(ring.idempotents(), split=True)
    yield bbalg.latex(Ring(5, 3).idempotents(), split=True, factored=False)
    for value in (Ring(5, 7, q=4), Ring(15, 17), Ring(255), Ring(3, 3, 3), samples()["code"]):
        yield "\\noindent" + bbalg.latex(value, tikz=True)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_every_kind_of_latex_compiles_and_fits(tmp_path):
    head = "\\documentclass{article}\\usepackage{amsmath,amssymb,array,longtable,tikz}"
    body = "\n\n".join(fragments())
    (tmp_path / "all.tex").write_text(
        f"{head}\n\\begin{{document}}\n{body}\n\\end{{document}}", "ascii"
    )
    for _ in range(2):  # longtable settles its widths on the second run
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-1500:]
    assert [line for line in done.stdout.splitlines() if "Overfull" in line] == []


def test_everything_shows_in_a_terminal_and_in_jupyter():
    formatter = DisplayFormatter()
    for name, value in samples().items():
        assert present.text(value), name
        if not isinstance(value, tuple | list | dict):
            shown = formatter.format(value)[0]
            assert " object at 0x" not in shown["text/plain"], name
            assert name == "certificate" or {"text/html", "text/latex"} & set(shown), name
            assert "text/html" in shown or name in ("ring",), name


def test_names_stay_text():
    table = {HOSTILE: named("bb-72")}
    assert r"\input" not in bbalg.latex(table)
    markup = present.notebook_html(table)
    assert "<b>" not in markup
    assert "$1_2$" not in markup


def test_a_huge_object_is_shortened_and_says_so():
    table = Ring(255, 255).idempotents()
    e = table[1, 2]
    for shown in (repr(e), e._repr_html_(), e._repr_latex_(), str(table), table._repr_html_()):
        assert "shortened" in shown.lower()
        assert len(shown) < 10**5
    assert e.ring(str(e)) == e


def test_bounds_never_look_exact():
    bounds = bbalg.Distance(10, 14, stopped="time-out")
    assert "10 <= d <= 14 (bounds only: time-out)" in present.text(bounds)
    assert r"10 \le d \le 14" in bbalg.latex(bounds)


def test_polynomials_from_sympy():
    assert bbalg.latex(Ring(15, 3)("x^12 y + 1").to_sympy()) == "x^{12} y + 1"
    assert bbalg.latex(sympy.Symbol("x") ** -2) == "x^{-2}"
    assert bbalg.latex(sympy.Symbol("\\input{a}")).startswith("\\text{\\textbackslash")
