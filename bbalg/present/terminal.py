"""Reports as plain text."""

import io
import shutil
from collections.abc import Sequence
from typing import Any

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
from bbalg.present.notation import pieces

SHORT_CELL = 20  # characters; such a cell is not wrapped
LEAST_LONG_CELL = 10  # the characters that a longer cell needs on each line
COLUMN_GAP = 3
LEAST_WIDTH = 80  # of the terminal
INDENT = 2


def inline(value: Any, shorten: bool = True) -> str:
    """Return a value on one line, without control characters."""
    joined = "".join(p if isinstance(p, str) else p.text for p in pieces(value, shorten))
    if joined.isprintable():
        return joined
    return "".join(c if c.isprintable() else " " for c in joined)


def text(value: Any, options: Options | None = None) -> str:
    """Return the report on a value as text for a terminal."""
    options = options or Options(shorten=True)
    blocks = describe(value, options)
    if blocks is None:
        return inline(value, options.shorten)
    return "\n".join(_block(block, options.shorten) for block in blocks).strip("\n")


def _block(block: Block, shorten: bool) -> str:
    match block:
        case Heading(title):
            return "\n" + inline(title)
        case Paragraph(content):
            return "  " + inline(content, shorten)
        case Facts(rows) | Equations(rows):
            labels = [inline(label) for label, _ in rows]
            width = max(map(len, labels), default=0)
            joint = "  " if isinstance(block, Facts) else " = "
            return "\n".join(
                f"  {label:{width}}{joint}{inline(value, shorten)}"
                for label, (_, value) in zip(labels, rows, strict=True)
            )
        case Fold(title, blocks):
            return "\n".join(_block(inner, shorten) for inner in (Heading(title), *blocks))
        case Items(items):
            lines = ("\n    ".join(inline(line, shorten) for line in item) for item in items)
            return "\n".join(f"  - {line}" for line in lines)
        case Table(note=None):
            return _table(block, shorten)
        case Table(note=note):
            return f"{_table(block, shorten)}\n{_block(Paragraph(note), shorten)}"


def _least_width(cells: Sequence[str]) -> int:
    """Return the width at which a column breaks neither a short cell nor a short word."""
    widest = max(map(len, cells))
    if widest <= SHORT_CELL:
        return widest
    words = [word for cell in cells for word in cell.split() if len(word) <= SHORT_CELL]
    return max([LEAST_LONG_CELL, *map(len, words)])


def _table(block: Table, shorten: bool) -> str:
    from rich import box, console, table
    from rich.text import Text

    grid = table.Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    header, *rows = ([inline(cell, shorten) for cell in row] for row in (block.header, *block.rows))
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    terminal = shutil.get_terminal_size(fallback=(120, 24))
    width = max(LEAST_WIDTH, terminal.columns) - INDENT
    if block.compact:  # a row stays one line
        width = max(width, sum(widths) + COLUMN_GAP * len(widths))
    # Short cells are kept whole, if that leaves the long ones some room.
    least = sum(map(_least_width, zip(header, *rows, strict=True)))
    roomy = least + COLUMN_GAP * (len(widths) - 1) <= width
    for title, needed in zip(header, widths, strict=True):
        grid.add_column(Text(title), overflow="fold", no_wrap=roomy and needed <= SHORT_CELL)
    for row in rows:
        grid.add_row(*map(Text, row))
    out = io.StringIO()
    console.Console(file=out, width=width, color_system=None, force_jupyter=False).print(grid)
    return "\n".join(f"  {line}".rstrip() for line in out.getvalue().replace("─", "-").splitlines())
