"""Reports as LaTeX that fits the line."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Fold,
    Heading,
    Items,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import pieces
from bbalg.present.tikz import tikz_picture
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled

PACKAGES = r"\usepackage{amsmath,amssymb,array,longtable}"
LINE = 64.0  # the text width of the article class, in widths of a digit
MAX_LINES = 600  # of one display

_ESCAPES = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},  # after \\ these would be read as its arguments
    **{c: rf"\ensuremath{{{c}}}" for c in "<>|"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "`": r"\textasciigrave{}",
    '"': "''",
    "ℓ": r"\ensuremath{\ell}",
    "ß": r"\ss{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327\u030a", "`'^~\"vcr", strict=True))


def _character(c: str) -> str:
    if c in _ESCAPES:
        return _ESCAPES[c]
    if c.isascii():
        return c if c.isprintable() else " "
    base, *marks = list(unicodedata.normalize("NFD", c))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    if "α" <= c <= "ω" and c not in "ος":
        name = unicodedata.name(c).split()[-1].lower().replace("lamda", "lambda")
        return rf"\ensuremath{{\{name}}}"
    return f"{{[}}U+{ord(c):04X}{{]}}"  # pdflatex has no glyph for it


def _text_width(text: str) -> float:
    """Estimate the printed width of text, in widths of a digit, from above."""
    kinds = (" .,:;()[]iljft", 0.8), ("0123456789abcdeghknopqrsuvxyz", 1.12), ("MW", 2.1)
    return sum(
        next((width for chars, width in kinds if c in chars), 1.7 if c.isascii() else 10)
        for c in text
    )


def escape(text: str, room: float = LINE / 2) -> str:
    """Return text that LaTeX prints as it stands; a word wider than the room may break anywhere."""

    def word(match: re.Match[str]) -> str:
        joint = r"\allowbreak{}" if _text_width(match.group()) > room else ""
        return joint.join(map(_character, match.group()))

    return re.sub(r"-(?=-)", "-{}", re.sub(r"[^ ]+", word, text))


def summands(latex: str) -> list[str]:
    """Cut a formula before each plus sign, after each comma, and between two brackets."""
    parts = [""]
    for piece in re.split(r"(?= \+ )|(?<=\))(?=\()|(?<=, )", latex):
        groups = re.sub(r"\\[{}]", "", parts[-1])
        if groups.count("{") > groups.count("}"):  # never inside an exponent or an argument
            parts[-1] += piece
        else:
            parts.append(piece)
    return parts[1:]


def _width(latex: str) -> float:
    """Estimate the printed width, in widths of a digit, from above."""
    scripts = "".join(re.findall(r"[_^]\{([^{}]*)\}", latex))
    body = re.sub(r"\\operatorname|\\math\w+|\\allowbreak|\\!|[_^]\{[^{}]*\}", "", latex)
    body = re.sub(r"[{} ]", "", re.sub(r"\\[a-zA-Z]+", "M", body))
    operators = sum(map(body.count, "+=-"))
    return 0.9 * len(scripts) + 0.1 * latex.count("^") + 1.15 * len(body) + 1.35 * operators


def _lines(latex: str, room: float) -> list[str]:
    lines, used = [""], 0.0
    for term in polled(summands(latex)):
        if used and used + _width(term) > room:
            lines.append(r"\quad{}" + r"\cdot " * (lines[-1].endswith(")") and term[0] == "("))
            used = 4.0
        lines[-1] += term
        used += _width(term)
    return lines


def in_formula(value: Any, shorten: bool) -> str:
    """Return a value for use inside a formula."""
    parts = [
        p.latex
        if isinstance(p, Math)
        else rf"\text{{{escape(p)}}}"
        if p.strip("(),: 0123456789")
        else p
        for p in pieces(value, shorten)
    ]
    return "".join(part + " " * bool(re.search(r"\\[a-zA-Z]+$", part)) for part in parts).strip()


def _breakable(latex: str, room: float) -> str:
    """Add break points between brackets and, in a wide formula, after commas and slashes."""
    places = r"(?<=\))(?=\()" + r"|(?<=, )(?!\\allowbreak)|(?<=/)" * (_width(latex) > room)
    return re.sub(places, r"\\allowbreak ", latex)


def _inline(value: Any, shorten: bool, room: float = LINE / 2) -> str:
    """Return a value for use in text, where TeX breaks a long sum by itself."""
    return "".join(
        escape(p, room) if isinstance(p, str) else rf"\({_breakable(p.latex, room)}\)"
        for p in pieces(value, shorten)
    )


def _tabular(
    header: Sequence[Any] | None,
    rows: Sequence[Sequence[Any]],
    shorten: bool,
    compact: bool = False,
) -> str:
    """Return a table whose widest columns wrap, if it would not fit otherwise."""
    every = [header, *rows] if header else rows
    widths = [
        max(
            sum(
                _text_width(p) if isinstance(p, str) else _width(p.latex)
                for p in pieces(c, shorten)
            )
            for c in column
        )
        for column in zip(*every, strict=True)
    ]
    line, gap = (1.25 * LINE, 1.5) if compact else (LINE, 2.5)
    room, wrapped = line - gap * (len(widths) - 1), sorted(widths)
    while wrapped and wrapped[0] <= room / len(wrapped):
        room -= wrapped.pop(0)
    each = room / len(wrapped) if wrapped else LINE
    paragraph = rf">{{\raggedright\arraybackslash}}p{{{each / (line + 5):.2f}\linewidth}}"
    columns = "".join(paragraph if wrapped and w >= wrapped[0] else "l" for w in widths)
    lines = [" & ".join(_inline(cell, shorten, each) for cell in row) + r" \\" for row in every]
    if header:
        lines = [r"\hline", lines[0], r"\hline\endhead", *lines[1:], r"\hline"]
    return "\n".join(
        [rf"\begin{{longtable}}[l]{{@{{}}{columns}@{{}}}}", *lines, r"\end{longtable}"]
    )


def _block(block: Block, shorten: bool) -> str:
    match block:
        case Heading(title):
            bold = rf"\textbf{{{_inline(title, shorten)}}}"
            return rf"{{\raggedright\medskip\noindent{bold}\par}}\nopagebreak"
        case Paragraph(content):
            return rf"{{\raggedright\noindent {_inline(content, shorten)}\par}}"
        case Facts(rows):
            return _tabular(None, rows, shorten)
        case Table(header, rows, compact=True):
            style = r"\scriptsize\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.3}"
            return f"{{{style}\n{_tabular(header, rows, shorten, True)}}}"
        case Table(header, rows):
            return _tabular(header, rows, shorten)
        case Fold(title, blocks):
            parts = [rf"\subsection*{{{_inline(title, shorten)}}}"]
            return "\n\n".join(parts + [_block(inner, shorten) for inner in blocks])
        case Items(items):
            lines = (" \\newline\n".join(_inline(line, shorten) for line in item) for item in items)
            body = "".join(f"\\item\\relax {line}\n" for line in lines)
            return f"\\begin{{itemize}}\\raggedright\\small\n{body}\\end{{itemize}}"
        case Equations(rows):
            return _aligned(rows, shorten)


def _aligned(rows: Sequence[tuple[Math, Any]], shorten: bool) -> str:
    """Return equations broken across lines, in displays short enough for TeX's memory."""
    room = LINE - 3 - max((_width(left.latex) for left, _ in rows), default=0)
    lines = [
        f"  &{line}" if i else f"{left.latex} &= {line}"
        for left, right in rows
        for i, line in enumerate(_lines(in_formula(right, shorten), room))
    ]
    bodies = (" \\\\\n".join(lines[i : i + MAX_LINES]) for i in range(0, len(lines), MAX_LINES))
    displays = "\n".join(f"\\begin{{align*}}\n{body}\n\\end{{align*}}" for body in bodies)
    return f"{{\\allowdisplaybreaks\n{displays}}}"


def wrap_document(body: str, packages: str = PACKAGES) -> str:
    """Return a whole document around a fragment."""
    return f"\\documentclass{{article}}\n{packages}\n\\begin{{document}}\n{body}\n\\end{{document}}"


@checked
def latex(
    value: object,
    *,
    standalone: bool = False,
    factored: bool = True,
    split: bool = False,
    tikz: bool = False,
) -> str:
    """Return LaTeX for a value: a formula without dollar signs, or a fragment for a report.

    ``standalone`` gives a whole document. Idempotents are ``factored`` where they are products,
    and with ``split`` they are those over the splitting field. ``tikz`` draws the orbits of a
    ring or the regions of a code. A list or dict of codes gives a table.

    >>> latex(Ring(5, 7, q=4)("w^2 x^3 y + 1"))
    '1 + (\\\\omega + 1) x^{3} y'
    """
    if tikz:
        body, packages = tikz_picture(value), r"\usepackage{tikz}"
        return (
            wrap_document(f"\\noindent\n{body}", packages)
            if standalone
            else f"% needs {packages}\n{body}"
        )
    return render(value, Options(factored=factored, split=split), standalone)


def render(value: Any, options: Options, standalone: bool) -> str:
    """Return LaTeX for a value. Nothing is shortened, since it is meant for print."""
    blocks = describe(value, replace(options, shorten=False, medium="latex"))
    if blocks is not None:
        body = "\n\n".join(_block(block, False) for block in blocks)
        return wrap_document(body) if standalone else f"% needs {PACKAGES}\n{body}"
    if isinstance(value, str):
        return wrap_document(_block(Paragraph(value), False)) if standalone else escape(value)
    if standalone:
        return wrap_document(_block(Paragraph(value), False))
    lines = _lines(in_formula(value, False), LINE - 8)
    if len(lines) == 1:
        return lines[0]
    return "\\begin{aligned}\n&" + " \\\\\n&".join(lines) + "\n\\end{aligned}"
