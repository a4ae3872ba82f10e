"""Reports as the tests read them, and as pdflatex does."""

import re
import shutil
import subprocess
from typing import NamedTuple

import pytest

from bbalg import present
from bbalg.present import tex


def words(value):
    """Return the report on a value with single blanks, whatever its layout."""
    return " ".join(present.text(value).split())


needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is absent")

# Each class with the width that is meant for it. REVTeX gets array too, which breaks p columns.
DOCUMENTS = {
    "article": ("page", r"\documentclass{article}\usepackage{amsmath,amssymb,array,longtable}"),
    "twocolumn": ("column", r"\documentclass[twocolumn]{article}" + tex.COLUMN_PACKAGES),
    "revtex": (
        "column",
        r"\documentclass[aps,pra,reprint]{revtex4-2}\usepackage{array}" + tex.COLUMN_PACKAGES,
    ),
}


def pasted(value, width, **options):
    """Return the LaTeX for a value as an author pastes it: a formula goes into a display."""
    latex = present.latex(value, width=width, **options)
    return latex if latex.startswith("% needs") else f"\\[{latex}\\]"


class Compiled(NamedTuple):
    pages: int
    faults: list[str]


def compiled(folder, document, body, packages=""):
    """Run pdflatex on a body in one of the ``DOCUMENTS``, and return what it complains of."""
    found = subprocess.run(["kpsewhich", "revtex4-2.cls"], capture_output=True)
    if document == "revtex" and not found.stdout:
        pytest.skip("REVTeX is not installed")
    head = DOCUMENTS[document][1] + packages
    source = f"{head}\n\\begin{{document}}\n{body}\n\\end{{document}}"
    (folder / f"{document}.tex").write_text(source, "ascii")
    for _ in range(2):  # references and the widths of a longtable settle on the second run
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", f"{document}.tex"]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="latin-1")
        assert done.returncode == 0, done.stdout[-1500:]
    faults = re.findall(r".*(?:Overfull|Float too large|undefined|lost).*", done.stdout)
    pages = re.search(r"\((\d+) pages?", done.stdout.replace("\n", ""))
    return Compiled(int(pages[1]), faults)
