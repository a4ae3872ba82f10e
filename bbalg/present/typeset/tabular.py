"""Tables in LaTeX: a longtable on a page, and booktabs in a paper of two columns.

longtable does not work in two columns. There, a table that is wide or long becomes floats, none of
them taller than a page.
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from bbalg.present.document import Table
from bbalg.present.escaping import LINE
from bbalg.present.typeset.columns import STRETCH, Layout, Type, column_groups, lay_out
from bbalg.present.typeset.values import Extent, extent, in_text
from bbalg.present.typeset.widths import BOTH_COLUMNS, COLUMN, DIGIT_POINTS

PAGE_POINTS = 500.0  # of the 550 that the article class has; the rest is for rules and spaces
IN_PLACE_POINTS = 220.0  # a taller table floats, since it would leave a hole in the column
TEXT_LINE_POINTS = 12.0
TALLER_IN_A_COLUMN = 1.8  # a table that wrapping makes taller by more than this factor spans both
FLOATS_AT_ONCE = 16  # LaTeX keeps few floats waiting, so the page is cleared after this many
LONGTABLE_MARGIN = 2.0  # keeps wrapped columns within the line, despite rounding
CONTINUED = "(continued)"

_PLACES = {"table": "!htp", "table*": "!tp"}
_RETURN_NUMBER = r"\addtocounter{table}{-1}"
_TIGHT = r"\setlength{\tabcolsep}{3pt}"
_STRETCHED = rf"\renewcommand{{\arraystretch}}{{{STRETCH}}}"
_AIRY = r"\renewcommand{\arraystretch}{1.3}"
PAGE_TYPE = Type("", 1.0, 2.4, 12.0)
COMPACT_PAGE_TYPE = Type(rf"\scriptsize{_TIGHT}{_AIRY}", 0.82, 1.5, 9.0)
COLUMN_TYPE = Type(rf"\small\setlength{{\tabcolsep}}{{4pt}}{_STRETCHED}", 0.93, 1.75, 11.0)
COMPACT_COLUMN_TYPE = Type(rf"\footnotesize{_TIGHT}{_STRETCHED}", 0.86, 1.45, 9.5)


@dataclass(frozen=True)
class Title:
    """The caption and the label of a table; either may be missing."""

    caption: Any = None
    label: str | None = None

    def __bool__(self) -> bool:
        return self.caption is not None or self.label is not None

    def commands(self, line: float) -> str:
        """Return the caption and the label as they stand in a table. A label needs a number."""
        caption = in_text(self.caption or "", line)
        label = "" if self.label is None else rf"\label{{{self.label}}}"
        return rf"\caption{{{caption}}}{label}"


class TooTallError(Exception):
    """A row is taller than a page, so that the table cannot be set as one."""


def _every_row(table: Table) -> list[Sequence[Any]]:
    return [table.header, *table.rows] if table.header else list(table.rows)


def _parts(table: Table, size: Type, line: float) -> list[tuple[list[list[Any]], Layout]]:
    """Return the rows with their layout; if the columns are too many, for each group of them."""
    rows = _every_row(table)
    cells = [list(map(extent, row)) for row in rows]
    whole = lay_out(cells, size, line)
    groups = [list(range(len(rows[0])))] if whole.fits else column_groups(cells, size, line)
    parts = []
    for group in groups:
        layout = lay_out([[row[i] for i in group] for row in cells], size, line)
        if max(layout.heights) > PAGE_POINTS / 2:
            raise TooTallError
        parts.append(([[row[i] for i in group] for row in rows], layout))
    return parts


def page_table(table: Table, title: Title) -> str:
    """Return a table for a page of one column. It runs over as many pages as it needs."""
    size = COMPACT_PAGE_TYPE if table.compact else PAGE_TYPE
    tables: list[str] = []
    for rows, layout in _parts(table, size, LINE):
        own_title = Title() if tables else title
        body = _longtable(rows, layout, bool(table.header), own_title)
        if not own_title:  # a longtable takes a number even without a caption
            body += _RETURN_NUMBER
        tables.append(f"{{{size.commands}\n{body}}}" if size.commands else body)
    return "\n\n".join(tables)


def _longtable(rows: list[list[Any]], layout: Layout, has_header: bool, title: Title) -> str:
    columns = ""
    for width, wraps in zip(layout.widths, layout.wraps, strict=True):
        fraction = width * layout.type.digit / (LINE + LONGTABLE_MARGIN)
        paragraph = rf">{{\raggedright\arraybackslash}}p{{{fraction:.3f}\linewidth}}"
        columns += paragraph if wraps else "l"
    lines = [" & ".join(map(in_text, row, layout.widths)) + r" \\" for row in rows]
    head = []
    if has_header:
        head = [r"\hline", lines.pop(0), r"\hline"]
        lines.append(r"\hline")
    start = [rf"\begin{{longtable}}[{'c' if title else 'l'}]{{@{{}}{columns}@{{}}}}"]
    if title:
        start += [title.commands(LINE) + r" \\", *head, r"\endfirsthead"]
    if has_header:
        start += [*head[:-1], r"\hline\endhead"]
    return "\n".join([*start, *lines, r"\end{longtable}"])


def _cell(value: Any, needs: Extent, width: float, size: Type) -> str:
    """Return a cell. A parbox wraps it, since p columns fail in REVTeX once array is loaded."""
    content = in_text(value, width)
    if needs.width <= width:
        return content
    points = width * size.digit * DIGIT_POINTS
    return rf"\parbox[t]{{{points:.1f}pt}}{{\raggedright {content}\strut}}"


def _tabular(rows: list[list[Any]], layout: Layout, has_header: bool, fills_line: bool) -> str:
    lines = []
    for row, sizes in zip(rows, layout.cells, strict=True):
        cells = zip(row, sizes, layout.widths, strict=True)
        lines.append(" & ".join(_cell(*cell, layout.type) for cell in cells) + r" \\")
    if has_header:
        lines.insert(1, r"\midrule")
    columns = "l" * len(layout.widths)
    start = rf"\begin{{tabular}}{{@{{}}{columns}@{{}}}}"
    end = r"\end{tabular}"
    if fills_line:
        start = rf"\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}{columns}@{{}}}}"
        end = r"\end{tabular*}"
    return "\n".join([start, r"\toprule", *lines, r"\bottomrule", end])


def _pages(layout: Layout, has_header: bool, points: float) -> list[list[int]]:
    """Return the rows of each page, which is at most so many ``points`` tall and has the header."""
    heights = layout.heights
    head = [0] if has_header else []
    room = points - sum(heights[i] for i in head)
    pages = [list(head)]
    used = 0.0
    for i in range(len(head), len(heights)):
        if used and used + heights[i] > room:
            pages.append(list(head))
            used = 0.0
        pages[-1].append(i)
        used += heights[i]
    return pages


def _paged(
    rows: list[list[Any]], layout: Layout, has_header: bool, line: float, points: float
) -> Iterator[str]:
    """Yield a tabular for each page. Those of a long or a wide table all fill the ``line``."""
    pages = _pages(layout, has_header, points)
    fills_line = len(pages) > 1 or line == BOTH_COLUMNS
    for page in pages:
        own = lay_out([layout.cells[i] for i in page], layout.type, line)
        yield _tabular([rows[i] for i in page], own, has_header, fills_line)


def _in_one_column(spanning: Layout) -> Layout | None:
    """Return the layout in one column, in smaller type if need be, unless it wraps too much."""
    layout = lay_out(spanning.cells, spanning.type, COLUMN)
    if any(layout.wraps) or not layout.fits:
        layout = lay_out(spanning.cells, COMPACT_COLUMN_TYPE, COLUMN)
    is_tidy = sum(layout.lines) <= TALLER_IN_A_COLUMN * sum(spanning.lines)
    return layout if layout.fits and is_tidy and max(layout.heights) < IN_PLACE_POINTS else None


def column_table(table: Table, title: Title, heading: Any) -> str:
    """Return a table for a paper in two columns.

    A short and narrow table without a title stays in its place. Any other floats. If it belongs
    under a ``heading``, that is its caption by default, and a reference to it takes its place.
    """
    size = COMPACT_COLUMN_TYPE if table.compact else COLUMN_TYPE
    parts = _parts(table, size, BOTH_COLUMNS)
    rows, spanning = parts[0]
    narrow = _in_one_column(spanning) if len(parts) == 1 else None
    line = COLUMN if narrow else BOTH_COLUMNS
    size = (narrow or spanning).type
    note = rf"{{\raggedright {in_text(table.note, line)}\par}}" if table.note else ""
    if narrow and not title and sum(narrow.heights) <= IN_PLACE_POINTS:
        body = _tabular(rows, narrow, bool(table.header), fills_line=False)
        return f"\\par\\smallskip{{\\noindent{size.commands}\n{body}\\par\\smallskip{note}}}"

    caption = heading if title.caption is None else title.caption
    text_lines = sum(extent(text or "").lines(line) for text in (caption, table.note))
    points = PAGE_POINTS - TEXT_LINE_POINTS * text_lines
    bodies = []
    for rows, layout in parts:
        pages = _paged(rows, narrow or layout, bool(table.header), line, points)
        bodies += [f"\\centering{size.commands}\n{page}" for page in pages]
    if note:
        bodies[-1] += f"\\par\\smallskip\n{note}"
    environment = "table" if narrow else "table*"
    if heading is None:
        return _floats(environment, bodies, title, line)
    digest = hashlib.sha256(f"{in_text(caption, line)}{bodies}".encode()).hexdigest()
    label = title.label or f"tab:{digest[:8]}"
    floats = _floats(environment, bodies, Title(caption, label), line)
    return f"\\noindent See Table~\\ref{{{label}}}.\n\n{floats}"


def _floats(environment: str, bodies: list[str], title: Title, line: float) -> str:
    """Return one float for each body. They share the number of the first."""
    floats = []
    for i, body in enumerate(bodies):
        lines = [rf"\begin{{{environment}}}[{_PLACES[environment]}]"]
        if i and i % FLOATS_AT_ONCE == 0:
            lines.insert(0, r"\clearpage")
        if title and i:
            lines.append(rf"{_RETURN_NUMBER}\caption{{{CONTINUED}}}\smallskip")
        elif title:
            lines.append(title.commands(line) + r"\smallskip")
        floats.append("\n".join([*lines, body, rf"\end{{{environment}}}"]))
    return "\n".join(floats)
