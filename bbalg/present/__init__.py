"""Reports as terminal text, LaTeX and HTML.

``describe`` turns a value into a document of a few kinds of block; each renderer knows only those.
A renderer is imported on first use, and so is a value's description (see ``runtime.hook``).
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bbalg.present import plots
    from bbalg.present.html import notebook_html, notebook_latex
    from bbalg.present.terminal import inline, text
    from bbalg.present.tex import latex

_RENDERERS = {
    "inline": "terminal",
    "latex": "tex",
    "notebook_html": "html",
    "notebook_latex": "html",
    "text": "terminal",
}

__all__ = ["inline", "latex", "notebook_html", "notebook_latex", "plots", "text"]


def __getattr__(name: str) -> Any:
    """Load the plots, or a renderer, on first use."""
    if name == "plots":
        return import_module("bbalg.present.plots")
    if name not in _RENDERERS:
        raise AttributeError(f"module 'bbalg.present' has no attribute {name!r}")
    return getattr(import_module(f"bbalg.present.{_RENDERERS[name]}"), name)
