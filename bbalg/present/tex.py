"""Reports as LaTeX that fits the line."""

import re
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
from bbalg.present.escaping import LINE, escape, text_width
from bbalg.present.notation import pieces
from bbalg.present.tikz import tikz_picture
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled

PACKAGES = r"\usepackage{amsmath,amssymb,array,longtable}"
MAX_LINES = 600  # of one display

# Widths, in widths of a digit.
CHARACTER = 1.15  # of a formula
SCRIPT_CHARACTER = 0.9  # of an exponent or an index
AFTER_EXPONENT = 0.1
AROUND_OPERATOR = 1.35
INDENT = 4.0  # of a formula's later lines
EQUALS_SIGN = 3.0
AROUND_FORMULA = 8.0  # left to the author, who writes a name before a bare formula
COLUMN_GAP = 2.5
COMPACT_COLUMN_GAP = 1.5
COMPACT_LINE = 1.25 * LINE  # in the small type of a compact table
TABLE_MARGIN = 5.0  # keeps a table of wrapped columns within the line, despite rounding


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
    body = re.sub(r"\\[a-zA-Z]+", "M", body)  # any other command prints one symbol
    body = re.sub(r"[{} ]", "", body)
    operators = sum(map(body.count, "+=-"))
    characters = CHARACTER * len(body) + SCRIPT_CHARACTER * len(scripts)
    spaces = AFTER_EXPONENT * latex.count("^") + AROUND_OPERATOR * operators
    return characters + spaces


def _lines(latex: str, room: float) -> list[str]:
    lines = [""]
    used = 0.0
    for term in polled(summands(latex)):
        if used and used + _width(term) > room:
            between_factors = lines[-1].endswith(")") and term.startswith("(")
            lines.append(r"\quad{}\cdot " if between_factors else r"\quad{}")
            used = INDENT
        lines[-1] += term
        used += _width(term)
    return lines


def _piece_in_formula(piece: str | Math) -> str:
    if isinstance(piece, Math):
        ends_in_command = re.search(r"\\[a-zA-Z]+$", piece.latex)
        return f"{piece.latex} " if ends_in_command else piece.latex
    has_words = piece.strip("(),: 0123456789")
    return rf"\text{{{escape(piece)}}}" if has_words else piece


def in_formula(value: Any, shorten: bool) -> str:
    """Return a value for use inside a formula."""
    return "".join(map(_piece_in_formula, pieces(value, shorten))).strip()


def _breakable(latex: str, room: float) -> str:
    """Add break points between brackets and, in a wide formula, after commas and slashes."""
    places = r"(?<=\))(?=\()"
    if _width(latex) > room:
        places += r"|(?<=, )(?!\\allowbreak)|(?<=/)"
    return re.sub(places, r"\\allowbreak ", latex)


def _inline(value: Any, shorten: bool, room: float = LINE / 2) -> str:
    """Return a value for use in text, where TeX breaks a long sum by itself."""
    return "".join(
        escape(p, room) if isinstance(p, str) else rf"\({_breakable(p.latex, room)}\)"
        for p in pieces(value, shorten)
    )


def _cell_width(cell: Any, shorten: bool) -> float:
    shown = pieces(cell, shorten)
    return sum(text_width(p) if isinstance(p, str) else _width(p.latex) for p in shown)


def _tabular(
    header: Sequence[Any] | None,
    rows: Sequence[Sequence[Any]],
    shorten: bool,
    compact: bool = False,
) -> str:
    """Return a table whose widest columns wrap, if it would not fit otherwise."""
    every = [header, *rows] if header else rows
    by_column = zip(*every, strict=True)
    widths = [max(_cell_width(cell, shorten) for cell in column) for column in by_column]
    line = COMPACT_LINE if compact else LINE
    gap = COMPACT_COLUMN_GAP if compact else COLUMN_GAP
    room = line - gap * (len(widths) - 1)
    wrapped = sorted(widths)  # a column that needs no more than an equal share does not wrap
    while wrapped and wrapped[0] <= room / len(wrapped):
        room -= wrapped.pop(0)
    each = room / len(wrapped) if wrapped else LINE
    fraction = each / (line + TABLE_MARGIN)
    paragraph = rf">{{\raggedright\arraybackslash}}p{{{fraction:.2f}\linewidth}}"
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
    room = LINE - EQUALS_SIGN - max((_width(left.latex) for left, _ in rows), default=0)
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
    width: str = "page",
    evidence: bool = False,
) -> str:
    """Return LaTeX for a value: a formula without dollar signs, or a fragment for a report.

    Args:
        value: An element, an ideal, a ring, a code or a result. A list or dict of codes gives a
            table.
        standalone: Whether to return a whole document.
        factored: Whether an idempotent is written as a product where it is one.
        split: Whether the idempotents are those over the splitting field.
        tikz: Whether to draw the orbits of a ring, or the regions of a code.
        width: "page", or "column" for a paper in two columns.
        evidence: Whether a verification shows its comparisons.

    >>> latex(Ring(5, 7, q=4)("w^2 x^3 y + 1"))
    '1 + (\\\\omega + 1) x^{3} y'
    """
    if tikz:
        body = tikz_picture(value)
        packages = r"\usepackage{tikz}"
        if standalone:
            return wrap_document(f"\\noindent\n{body}", packages)
        return f"% needs {packages}\n{body}"
    options = Options(factored=factored, split=split, width=width, evidence=evidence)
    return render(value, options, standalone)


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
    lines = _lines(in_formula(value, False), LINE - AROUND_FORMULA)
    if len(lines) == 1:
        return lines[0]
    return "\\begin{aligned}\n&" + " \\\\\n&".join(lines) + "\n\\end{aligned}"
