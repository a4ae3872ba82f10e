"""Reports as terminal text, LaTeX and HTML.

``describe`` turns a value into a document of a few kinds of block; each renderer knows only those.
"""

from bbalg.present import plots
from bbalg.present.descriptions import (
    algebra,
    atlas,
    automorphisms,
    blocks,
    classical,
    code_tables,
    css,
    distances,
    group_algebras,
    lists,
    local_zeros,
    modules,
    proofs,
    records,
    recovered,
    structure,
    tori,
    unfinished,
    verification,
)
from bbalg.present.html import notebook_html, notebook_latex
from bbalg.present.terminal import inline, text
from bbalg.present.tex import latex

# Importing these registers their reports.
REPORTS = (
    algebra,
    atlas,
    automorphisms,
    blocks,
    classical,
    code_tables,
    css,
    distances,
    group_algebras,
    lists,
    local_zeros,
    modules,
    proofs,
    records,
    recovered,
    structure,
    tori,
    unfinished,
    verification,
)

__all__ = ["inline", "latex", "notebook_html", "notebook_latex", "plots", "text"]
