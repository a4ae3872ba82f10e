"""Tables in LaTeX: the rows and cells of each tabular. No macro is expanded."""

import bisect
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO

from bbalg.algebra.text.parser import MAX_NESTING
from bbalg.formats.rows import markup
from bbalg.formats.rows.grids import NO_HEADER, NoHeaderError, Record, typeset_rows
from bbalg.formats.rows.row import MAX_ROW, Row, Skipped
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError

MAX_SPAN = 1000  # columns of a row, and rows of a \multirow
MAX_CELLS = 10**6  # of one table, with those that are spanned
MAX_ENVIRONMENTS = 10  # within each other

_KINDS = r"tabular[*xy]?|longtable\*?|(?:x|super|xl)tabular\*?|array|(?:long|tall)?tblr|NiceTabular"
_BEGIN = re.compile(rf"\\begin\s*+\{{({_KINDS})\}}")
_WITH_WIDTH = ("tabular*", "tabularx", "tabulary", "xltabular", "supertabular*")
_HIDDEN = re.compile(
    r"\\iffalse\b.*?(?:\\fi\b|\Z)|\\begin\{(comment|verbatim)\}.*?(?:\\end\{\1\}|\Z)"
    r"|(\\.)|%[^\n]*+",
    re.DOTALL,
)
_STRUCTURE = re.compile(
    r"\\(?P<edge>begin|end)\s*+\{[^{}]{1,30}+\}"
    r"|(?P<newline>\\\\\*?|\\tabularnewline|\\cr(?![a-z]))"
    r"(?:\s*+\[\s*+-?[\d.]*+\s*+(?:[a-z]{2}|\\[a-z]++)\s*+\])?|\\.|[{}&]"
)
_CAPTION = re.compile(r"\\caption\*?(?![a-z])|\\(?:begin|end)\{table\*?\}")


@dataclass
class _Table:
    """The places of a tabular's cells, as far as it has been read."""

    start: int
    place: int  # where the current cell starts
    is_tabular: bool = True  # and not another environment within one
    depth: int = 0  # of the open braces
    cells: list[tuple[int, int]] = field(default_factory=list)
    rows: list[list[tuple[int, int]]] = field(default_factory=list)
    problem: str | None = None

    def close_cell(self, end: int, after: int) -> None:
        self.cells.append((self.place, end))
        self.place = after

    def close_row(self, end: int, after: int) -> None:
        self.close_cell(end, after)
        self.rows.append(self.cells)
        self.cells = []

    def closed(self, end: int, problem: str | None = None) -> "_Table":
        self.problem = "a brace is not closed" if self.depth else problem
        if not self.problem:
            self.close_row(end, end)
        return self


def recognizes(text: str) -> bool:
    """Return whether the text has a tabular, or lines of one."""
    return bool(_BEGIN.search(text)) or ("&" in text and "\\\\" in text)


def _opened(text: str, token: re.Match[str]) -> _Table:
    """Return the environment that begins here, with its place after its arguments."""
    kind = _BEGIN.match(text, token.start())
    if not kind:
        return _Table(token.start(), token.end(), is_tabular=False)
    count = 2 if kind[1] in _WITH_WIDTH else 1
    _, place = markup.arguments(text, token.end(), count)
    return _Table(token.start(), place)


def _tables(text: str) -> Iterator[_Table]:
    """Yield each tabular as it ends; a text without any is taken as the body of one."""
    bare = not _BEGIN.search(text)
    stack = [_Table(0, 0)] if bare else []
    never_closed = len(stack)  # no \end closes the body of a bare table
    for token in polled(_STRUCTURE.finditer(text)):
        table = stack[-1] if stack else None
        if table and token.start() < table.place:
            continue
        if token["edge"] == "begin" and (table or _BEGIN.match(text, token.start())):
            stack.append(_opened(text, token))
        elif not table:
            continue
        elif token["edge"] and len(stack) > never_closed:
            if stack.pop().is_tabular:
                yield table.closed(token.start())
        elif token[0] == "{":
            table.depth += 1
        elif token[0] == "}":
            table.depth = max(0, table.depth - 1)
        elif token[0] == "&" and not table.depth:
            table.close_cell(*token.span())
        elif token["newline"] and not table.depth:
            table.close_row(*token.span())
        if len(stack) > MAX_ENVIRONMENTS or (table and table.depth > MAX_NESTING):
            limits = f"{MAX_NESTING} braces or {MAX_ENVIRONMENTS} environments"
            raise LimitError(f"the table is nested deeper than the limit of {limits}")
    for table in stack:
        if table.is_tabular:
            yield table.closed(len(text), None if bare else "the file ends before the table does")


def _spread(records: list[Record], first: int, place: int, cell: markup.Cell) -> None:
    r"""Copy a \multirow from its own line into the empty cells that it covers."""
    step = 1 if cell.rows > 0 else -1
    for index in range(first + step, first + cell.rows, step):
        cells = records[index].cells if 0 <= index < len(records) else []
        if place >= len(cells) or cells[place]:
            break
        cells[place] = cell.text


def _records(text: str, table: _Table, ends: list[int]) -> list[Record]:
    """Return a table's lines, with a cell that spans several places in each of them."""
    records: list[Record] = []
    multirows = []
    count = 0
    for spans in polled(table.rows):
        line = bisect.bisect_left(ends, spans[0][1]) + 1
        cells: list[str] = []
        notes: list[str] = []
        for start, end in polled(spans):
            cell = markup.cell(text[start:end])
            if max(len(cells) + cell.columns, abs(cell.rows)) > MAX_SPAN:
                limit = f"the limit of {MAX_SPAN} columns or spanned rows"
                raise LimitError(f"line {line} is above {limit}")
            if abs(cell.rows) > 1:
                multirows += [(len(records), len(cells) + i, cell) for i in range(cell.columns)]
            cells += [cell.text] * cell.columns
            if cell.marked:
                notes.append(f"the mark on {cell.text[:40]!r} is not read")
        count += len(cells)
        if count > MAX_CELLS:
            raise LimitError(f"in line {line}, the table is above the limit of {MAX_CELLS} cells")
        records.append(Record(line, cells, tuple(notes)))
    for first, place, cell in polled(multirows):
        _spread(records, first, place, cell)
    return records


def _captions(text: str) -> tuple[list[int], list[str]]:
    """Return where each float starts or ends, and the captions between those places."""
    starts = [0]
    captions = [""]
    for match in polled(_CAPTION.finditer(text)):
        is_within_float = len(starts) % 2 == 0  # the edges alternate: \begin, \end, \begin, ...
        if "caption" not in match[0]:
            starts.append(match.start())
            captions.append("")
        elif is_within_float and not captions[-1]:
            found, _ = markup.arguments(text, match.end(), 1)
            captions[-1] = "".join(found)
    return starts, captions


def read(file: IO[str]) -> Iterator[Row | Skipped]:
    """Yield the rows of every tabular that has the columns of a table of codes."""
    text = file.read(MAX_ROW + 1)
    if len(text) > MAX_ROW:
        raise LimitError(f"a LaTeX file is limited to {MAX_ROW} characters")
    text = _HIDDEN.sub(lambda match: match[2] or "\n" * match[0].count("\n"), text)
    ends = [match.start() for match in re.finditer("\n", text)]
    floats, captions = _captions(text)
    count = 0
    last_read = -1  # where the last table of codes starts
    errors: list[tuple[int, str]] = []
    for table in _tables(text):
        while errors and errors[-1][0] > table.start:  # those only break the lines of a cell
            errors.pop()
        caption = captions[bisect.bisect_right(floats, table.start) - 1]
        line = bisect.bisect_left(ends, table.start) + 1
        try:
            for row in typeset_rows(_records(text, table, ends), caption):
                if isinstance(row, Row):
                    count += 1
                    row = row._replace(number=count)
                yield row
        except NoHeaderError as error:
            if last_read < table.start:  # otherwise it only frames a table that was read
                reason = f"the table in line {line} is not read: {table.problem or error}"
                errors.append((table.start, reason))
            continue
        last_read = table.start
        if table.problem:
            line = bisect.bisect_left(ends, table.place) + 1
            yield Row(line, {}, f"{table.problem}, so the rest of the table is not read")
    if last_read < 0:
        raise NoHeaderError(errors[0][1] if len(errors) == 1 else f"found {NO_HEADER} in any table")
    yield from (Skipped(reason) for _, reason in errors)
