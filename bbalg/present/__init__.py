"""Reports as terminal text, LaTeX and HTML.

``describe`` turns a value into a document of a few kinds of block; each renderer knows only those.
"""

from bbalg.present import classical, distances, reports, structure
from bbalg.present.html import mimebundle
from bbalg.present.terminal import text
from bbalg.present.tex import latex

__all__ = ["classical", "distances", "latex", "mimebundle", "reports", "structure", "text"]
