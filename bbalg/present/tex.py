"""Reports as LaTeX that fits the line, on a page or in one of two columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bbalg.algebra.components import Idempotents
from bbalg.css.code import CSSCode
from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Fold,
    Heading,
    Items,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.escaping import escape
from bbalg.present.tikz import tikz_picture
from bbalg.present.typeset.breaking import broken_lines, summands
from bbalg.present.typeset.tabular import Title, TooTallError, column_table, page_table
from bbalg.present.typeset.values import extent, in_formula, in_text
from bbalg.present.typeset.widths import DIGIT_POINTS, LINES, formula_width
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Seconds, require_seconds
from bbalg.runtime.errors import BBAlgError, LimitError, brief

__all__ = ["in_formula", "latex", "render", "summands", "wrap_document"]

PACKAGES = r"\usepackage{amsmath,amssymb,array,longtable}"
COLUMN_PACKAGES = r"\usepackage{amsmath,amssymb,booktabs}"
MAX_LINES = 600  # of one display
MAX_CAPTION = 1000  # characters; a longer caption would leave no room for the table
TABLE_SECONDS = 60.0  # for the distances in a table of codes

# Widths, in widths of a digit.
EQUALS_SIGN = 3.0
AROUND_FORMULA = 8.0  # left to the author, who writes a name before a bare formula
AFTER_LABEL = 2.0
LIST_INDENT = 5.0
WIDEST_LABEL = 0.4  # of the line; a value follows a wider label directly

_LABEL = re.compile(r"[A-Za-z0-9:._/+-]+( [A-Za-z0-9:._/+-]+)*")


def _nested(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Fold):
            yield from _nested(block.blocks)


def _captioned(blocks: Sequence[Block]) -> Block:
    """Return the block that takes the author's caption: the main table, or else the first."""
    tables = [block for block in _nested(blocks) if isinstance(block, Table)]
    facts = [block for block in _nested(blocks) if isinstance(block, Facts)]
    main = [table for table in tables if table.main]
    if not tables and not facts:
        raise BBAlgError("a caption or a label belongs to a table, and this value has none")
    return (main or tables or facts)[0]


class _Writer:
    """Writes the blocks of one report."""

    def __init__(self, blocks: Sequence[Block], options: Options) -> None:
        self._line = LINES[options.width]
        self._in_columns = options.width == "column"
        self._title = Title(options.caption, options.label)
        self._captioned = _captioned(blocks) if self._title else None
        self._heading: Any = None  # the last one

    def write(self, blocks: Sequence[Block]) -> str:
        """Return the blocks as paragraphs of LaTeX."""
        return "\n\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        title = self._title if block is self._captioned else Title()
        match block:
            case Heading(heading):
                self._heading = heading
                bold = rf"\textbf{{{in_text(heading, self._line)}}}"
                return rf"{{\raggedright\medskip\noindent{bold}\par}}\nopagebreak"
            case Paragraph(content):
                return rf"{{\raggedright\noindent {in_text(content, self._line)}\par}}"
            case Facts(rows) if self._in_columns and not title:
                return self._hanging(rows)
            case Facts(rows):
                return self._table(Table((), rows), title)
            case Table():
                return self._table(block, title)
            case Fold(heading, blocks):
                self._heading = heading
                return f"\\subsection*{{{in_text(heading, self._line)}}}\n\n{self.write(blocks)}"
            case Items(items):
                room = self._line - LIST_INDENT
                lines = (
                    " \\newline\n".join(in_text(line, room) for line in item) for item in items
                )
                body = "".join(f"\\item\\relax {line}\n" for line in lines)
                return f"{{\\raggedright\\small\\begin{{itemize}}\n{body}\\end{{itemize}}}}"
            case Equations():
                return self._aligned(block)

    def _table(self, table: Table, title: Title) -> str:
        if not table.header and not table.rows:
            return ""
        try:
            if self._in_columns:
                return column_table(table, title, self._heading)
            body = page_table(table, title)
        except TooTallError:
            body = self._row_by_row(table, title)
        return f"{body}\n\n{self._block(Paragraph(table.note))}" if table.note else body

    def _row_by_row(self, table: Table, title: Title) -> str:
        """Return a table whose cells are very long as paragraphs, which can run over pages."""
        records = [table.rows]
        if table.header:
            records = [list(zip(table.header, row, strict=True)) for row in table.rows]
        parts = list(map(self._hanging, records))
        if title:
            label = "" if title.label is None else rf"\label{{{title.label}}}"
            caption = in_text(title.caption or "", self._line)
            number = rf"\refstepcounter{{table}}{label}\tablename~\thetable."
            parts.insert(0, rf"{{\raggedright\noindent{number} {caption}\par}}\nopagebreak")
        return "\n\n".join(parts)

    def _hanging(self, rows: Sequence[Sequence[Any]]) -> str:
        """Return labelled values as paragraphs, with the values below each other."""
        widths = [extent(label).width + AFTER_LABEL for label, _ in rows]
        indent = max((w for w in widths if w <= WIDEST_LABEL * self._line), default=AFTER_LABEL)
        points = f"{indent * DIGIT_POINTS:.0f}pt"
        lines = []
        for (label, value), width in zip(rows, widths, strict=True):
            name = in_text(label, self._line)
            start = rf"\makebox[{points}][l]{{{name}}}" if width <= indent else rf"{name}\quad "
            shown = in_text(value, self._line - indent)
            lines.append(rf"\noindent\hangindent={points} {start}{shown}\par")
        return "\n".join([r"{\raggedright\smallskip", *lines, r"\smallskip}"])

    def _aligned(self, equations: Equations) -> str:
        """Return equations broken across lines, in displays short enough for TeX's memory."""
        widest = max((formula_width(left.latex) for left, _ in equations.rows), default=0)
        room = self._line - EQUALS_SIGN - widest
        lines = [
            f"  &{line}" if i else f"{left.latex} &= {line}"
            for left, right in equations.rows
            for i, line in enumerate(broken_lines(in_formula(right, False, room), room))
        ]
        starts = range(0, len(lines), MAX_LINES)
        bodies = (" \\\\\n".join(lines[i : i + MAX_LINES]) for i in starts)
        displays = "\n".join(f"\\begin{{align*}}\n{body}\n\\end{{align*}}" for body in bodies)
        spacing = r"\setlength{\jot}{0pt}" if equations.compact else ""
        return f"{{\\allowdisplaybreaks{spacing}\\noindent\n{displays}}}"


def wrap_document(body: str, packages: str = PACKAGES, width: str = "page") -> str:
    """Return a whole document around a fragment."""
    columns = "[twocolumn]" if width == "column" else ""
    start = f"\\documentclass{columns}{{article}}\n{packages}"
    return f"{start}\n\\begin{{document}}\n{body}\n\\end{{document}}"


def require_layout(width: str, caption: str | None, label: str | None) -> None:
    """Refuse an unknown width, a caption that is too long, or a label that LaTeX would run."""
    if width not in LINES:
        raise BBAlgError(f"the width is 'page' or 'column', not {brief(width)}")
    if caption is not None and len(caption) > MAX_CAPTION:
        raise LimitError(f"a caption is limited to {MAX_CAPTION} characters")
    if label is not None and not _LABEL.fullmatch(label):
        raise BBAlgError(
            f"a label is made of ASCII letters, digits and : . _ / + -, unlike {brief(label)}"
        )


@checked
def latex(
    value: object,
    *,
    standalone: bool = False,
    factored: bool = True,
    split: bool = False,
    tikz: bool = False,
    width: str = "page",
    caption: str | None = None,
    label: str | None = None,
    form: str = "polynomials",
    distance: bool = False,
    timeout: Seconds = TABLE_SECONDS,
    evidence: bool = False,
) -> str:
    """Return LaTeX for a value: a formula without dollar signs, or a fragment for a report.

    The first line of a fragment is a comment that names the packages that it needs.

    Args:
        value: An element, an ideal, a ring, a matrix, a code or a result. A list or dict of codes,
            atlas rows or analyses gives a table.
        standalone: Whether to return a whole document.
        factored: Whether an idempotent is written as a product where it is one.
        split: Whether the idempotents are those over the splitting field.
        tikz: Whether to draw the orbits of a ring, or the regions of a code.
        width: "page" for a paper in one column, or "column" for one in two. There, a table that
            does not fit a column spans both.
        caption: The caption of the table. It is printed as text, and never read as LaTeX.
        label: The key by which the paper refers to the table.
        form: How a ring's idempotents are written: as "polynomials", by "sums" over the Frobenius
            orbits of monomials, or in the closed form with a "trace".
        distance: Whether to search for the distances that a table of codes lacks.
        timeout: Seconds for all those searches together. What is still open is printed as bounds.
        evidence: Whether a verification shows its comparisons, and not only its verdicts.

    >>> latex(Ring(5, 7, q=4)("w^2 x^3 y + 1"))
    '1 + (\\\\omega + 1) x^{3} y'
    """
    require_seconds(timeout)
    options = Options(
        factored=factored,
        split=split,
        width=width,
        caption=caption,
        label=label,
        form=form,
        distance=distance,
        timeout=timeout,
        evidence=evidence,
    )
    if form != "polynomials" and (tikz or not isinstance(value, Idempotents)):
        raise BBAlgError(f"the form {brief(form)} is for the idempotents of Ring.idempotents()")
    if distance and isinstance(value, CSSCode) and not tikz:
        value = [value]
    return draw(value, options, standalone) if tikz else render(value, options, standalone)


def draw(value: Any, options: Options, standalone: bool) -> str:
    """Return the grid of roots of a ring or a code as a TikZ picture."""
    require_layout(options.width, options.caption, options.label)
    if options.caption is not None or options.label is not None:
        raise BBAlgError("a caption or a label belongs to a table, not to a picture")
    body = tikz_picture(value, options.width)
    packages = r"\usepackage{tikz}"
    if standalone:
        return wrap_document(f"\\noindent\n{body}", packages, options.width)
    return f"% needs {packages}\n{body}"


def render(value: Any, options: Options, standalone: bool) -> str:
    """Return LaTeX for a value. Nothing is shortened, since it is meant for print."""
    require_layout(options.width, options.caption, options.label)
    blocks = describe(value, replace(options, shorten=False, medium="latex"))
    has_title = options.caption is not None or options.label is not None
    if blocks is None and not standalone and not has_title:
        return _formula(value, LINES[options.width])
    if blocks is None:
        blocks = [Paragraph(value)]
    body = _Writer(blocks, options).write(blocks)
    packages = COLUMN_PACKAGES if options.width == "column" else PACKAGES
    if not standalone:
        return f"% needs {packages}\n{body}"
    return wrap_document(body, packages, options.width)


def _formula(value: Any, line: float) -> str:
    if isinstance(value, str):
        return escape(value, line / 2)
    room = line - AROUND_FORMULA
    lines = broken_lines(in_formula(value, False, room), room)
    if len(lines) == 1:
        return lines[0]
    return "\\begin{aligned}\n&" + " \\\\\n&".join(lines) + "\n\\end{aligned}"
