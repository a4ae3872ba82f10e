"""Reports as terminal text, LaTeX and HTML.

``describe`` turns a value into a document of a few kinds of block; each renderer knows only those.
"""

from bbalg.present.descriptions import algebra as reports
from bbalg.present.descriptions import classical, code_tables, distances, structure
from bbalg.present.descriptions import local_zeros as beyond
from bbalg.present.html import notebook_html, notebook_latex
from bbalg.present.terminal import text
from bbalg.present.tex import latex

# Importing these registers their reports.
REPORTS = (beyond, classical, code_tables, distances, reports, structure)

__all__ = ["latex", "notebook_html", "notebook_latex", "text"]
