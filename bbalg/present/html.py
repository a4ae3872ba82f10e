"""Reports as HTML with MathJax formulas, for Jupyter."""

import html
import math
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
from bbalg.present.notation import NoNotation, pieces
from bbalg.present.typeset.breaking import summands
from bbalg.present.typeset.values import in_formula

_CELL = 'style="text-align:left;vertical-align:top"'
# MathJax 2 breaks a formula to the width that its cell has while it holds no formula yet.
_VALUE_CELL = 'style="text-align:left;vertical-align:top;min-width:30em"'
TERMS_A_FORMULA = 6  # a browser breaks a long sum only between formulas
SHORT_FORMULA = 100  # characters; Jupyter shows a shorter one as LaTeX, without HTML
MAX_FORMULAS = 250  # of one output; MathJax is slow, and typesets closed folds too

_SCRIPT = re.compile(r"([_^])(?:\(([^()]*)\)|(-?\w+))")
_SIGNS = {"*": "&#8202;", "&lt;=": "&le;", "&gt;=": "&ge;", "!=": "&ne;", "-&gt;": "&rarr;"}


def _text(text: str) -> str:
    # MathJax finds no delimiter that an element interrupts, so text cannot start a formula.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(text))


def _for_mathjax(formula: Math) -> str:
    terms = summands(formula.latex.replace(r"\allowbreak", ""))
    starts = range(0, len(terms), TERMS_A_FORMULA)
    groups = ["".join(terms[i : i + TERMS_A_FORMULA]) for i in starts]
    groups[1:] = ["{}" + group for group in groups[1:]]  # keeps the space of a leading +
    return "<wbr>".join(rf"\({html.escape(group)}\)" for group in groups)


def _without_mathjax(formula: Math) -> str:
    """Return a formula's plain text, with its exponents raised and its indices lowered."""

    def script(match: re.Match[str]) -> str:
        tag = "sup" if match[1] == "^" else "sub"
        return f"<{tag}>{_SCRIPT.sub(script, match[2] or match[3] or '')}</{tag}>"

    markup = _SCRIPT.sub(script, _text(formula.text))
    for sign, entity in _SIGNS.items():
        markup = re.sub(re.escape(sign) + (r"(?=[\w(])" if sign == "*" else ""), entity, markup)
    return markup


class _Writer:
    """Writes the blocks of one report, with or without MathJax."""

    def __init__(self, mathjax: bool) -> None:
        self._formula = _for_mathjax if mathjax else _without_mathjax

    def inline(self, value: Any) -> str:
        """Return a value on one line."""
        shown = pieces(value, True)
        return "".join(self._formula(p) if isinstance(p, Math) else _text(p) for p in shown)

    def _rows(self, rows: Sequence[Sequence[Any]], tag: str = "td") -> str:
        cells = ("".join(f"<{tag} {_CELL}>{self.inline(c)}</{tag}>" for c in row) for row in rows)
        return "".join(f"<tr>{row}</tr>" for row in cells)

    def _fact(self, label: Any, value: Any) -> str:
        name = f"<td {_CELL}>{self.inline(label)}</td>"
        return f"<tr>{name}<td {_VALUE_CELL}>{self.inline(value)}</td></tr>"

    def write(self, blocks: Sequence[Block]) -> str:
        """Return blocks, one below the other."""
        return "".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        start = '<table style="margin-left:0;table-layout:auto">'
        match block:
            case Heading(title):
                return f"<p><strong>{self.inline(title)}</strong></p>"
            case Paragraph(content):
                return f"<p>{self.inline(content)}</p>"
            case Facts(rows):
                facts = "".join(self._fact(label, value) for label, value in rows)
                return f"{start}{facts}</table>"
            case Fold(title, blocks, is_open):
                summary = f'<summary style="cursor:pointer">{self.inline(title)}</summary>'
                body = f'<div style="margin:0.5em 0 0.5em 1.5em">{self.write(blocks)}</div>'
                tag = "<details open>" if is_open else "<details>"
                return f"{tag}{summary}{body}</details>"
            case Items(items):
                lines = ("<br>".join(map(self.inline, item)) for item in items)
                entries = "".join(f'<li style="margin:0.4em 0">{line}</li>' for line in lines)
                return f"<ul>{entries}</ul>"
            case Equations(rows):
                equals = Math(" = ", "{}={}")
                return self.write([Paragraph(Line(left, equals, right)) for left, right in rows])
            case Table(header, rows, note=note):
                head = f"<thead>{self._rows([header], 'th')}</thead>"
                below = self._block(Paragraph(note)) if note else ""
                return f"{start}{head}{self._rows(rows)}</table>{below}"


def notebook_html(value: Any) -> str | None:
    """Return HTML for Jupyter, unless the value is one short formula."""
    blocks = describe(value, Options(shorten=True, medium="html"))
    if blocks is None:
        match pieces(value, True):
            case [Math(text)] if len(text) < SHORT_FORMULA:
                return None
    for mathjax in (True, False):
        writer = _Writer(mathjax)
        markup = writer.inline(value) if blocks is None else writer.write(blocks)
        if markup.count(r"\(") <= MAX_FORMULAS:
            break
    return markup


def notebook_latex(value: Any) -> str | None:
    """Return a formula for Jupyter, for a value that has one."""
    shown = pieces(value, True)
    has_formula = any(isinstance(piece, Math) for piece in shown)
    if not has_formula or any(isinstance(piece, NoNotation) for piece in shown):
        return None
    return "$" + in_formula(value, True, math.inf).replace(r"\allowbreak", "") + "$"
