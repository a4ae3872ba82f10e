"""Reports as terminal text, LaTeX and HTML.

``describe`` turns a value into a document of a few kinds of block; each renderer knows only those.
"""

from bbalg.present import beyond, classical, code_tables, distances, reports, structure
from bbalg.present.html import notebook_html, notebook_latex
from bbalg.present.terminal import text
from bbalg.present.tex import latex

# Importing these registers their reports.
REPORTS = (beyond, classical, code_tables, distances, reports, structure)

__all__ = ["latex", "notebook_html", "notebook_latex", "text"]
