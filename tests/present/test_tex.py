import shutil
import subprocess

import pytest

import bbalg
from bbalg import Ring
from tests.present.samples import samples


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
