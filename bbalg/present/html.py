"""Reports as HTML with MathJax formulas, for Jupyter."""

import html
import re
from collections.abc import Sequence
from typing import Any

from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Fold,
    Heading,
    Items,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import pieces
from bbalg.present.tex import in_formula, summands

_CELL = 'style="text-align:left;vertical-align:top"'
TERMS_A_FORMULA = 6  # a browser breaks a long sum only between formulas
SHORT_FORMULA = 100  # characters; Jupyter shows a shorter one as LaTeX, without HTML


def _piece(piece: str | Math) -> str:
    if isinstance(piece, Math):
        terms = summands(piece.latex.replace(r"\allowbreak", ""))
        starts = range(0, len(terms), TERMS_A_FORMULA)
        groups = ["".join(terms[i : i + TERMS_A_FORMULA]) for i in starts]
        groups[1:] = ["{}" + group for group in groups[1:]]  # keeps the space of a leading +
        return "<wbr>".join(rf"\({html.escape(group)}\)" for group in groups)
    # MathJax finds no delimiter that an element interrupts, so text cannot start a formula.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(piece))


def _inline(value: Any) -> str:
    return "".join(map(_piece, pieces(value, True)))


def _rows(rows: Sequence[Sequence[Any]], tag: str = "td") -> str:
    cells = ("".join(f"<{tag} {_CELL}>{_inline(cell)}</{tag}>" for cell in row) for row in rows)
    return "".join(f"<tr>{row}</tr>" for row in cells)


def _block(block: Block) -> str:
    start = '<table style="margin-left:0;table-layout:auto">'
    match block:
        case Heading(title):
            return f"<p><strong>{_inline(title)}</strong></p>"
        case Paragraph(content):
            return f"<p>{_inline(content)}</p>"
        case Facts(rows):
            return f"{start}{_rows(rows)}</table>"
        case Fold(title, blocks, is_open):
            summary = f'<summary style="cursor:pointer">{_inline(title)}</summary>'
            body = f'<div style="margin:0.5em 0 0.5em 1.5em">{"".join(map(_block, blocks))}</div>'
            tag = "<details open>" if is_open else "<details>"
            return f"{tag}{summary}{body}</details>"
        case Items(items):
            lines = ("<br>".join(map(_inline, item)) for item in items)
            return "<ul>" + "".join(f'<li style="margin:0.4em 0">{i}</li>' for i in lines) + "</ul>"
        case Equations(rows):
            equals = Math(" = ", "{}={}")
            return "".join(f"<p>{_inline(Line(left, equals, right))}</p>" for left, right in rows)
        case Table(header, rows):
            return f"{start}<thead>{_rows([header], 'th')}</thead>{_rows(rows)}</table>"


def notebook_html(value: Any) -> str | None:
    """Return HTML for Jupyter, unless the value is one short formula."""
    blocks = describe(value, Options(shorten=True, medium="html"))
    if blocks is not None:
        return "".join(map(_block, blocks))
    match pieces(value, True):
        case [Math(text)] if len(text) < SHORT_FORMULA:
            return None
    return _inline(value)


def notebook_latex(value: Any) -> str | None:
    """Return a formula for Jupyter, for a value that has one."""
    if not any(isinstance(piece, Math) for piece in pieces(value, True)):
        return None
    return "$" + in_formula(value, True).replace(r"\allowbreak", "") + "$"
