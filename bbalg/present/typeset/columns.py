"""The widths of a table's columns, and the heights of its rows, in a given room."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bbalg.present.typeset.values import Extent

STEP = 0.5  # by which wrapped columns are narrowed until they fit
STRETCH = 1.15  # of a row, so that exponents and indices do not touch


class Type(NamedTuple):
    """A size of type, with the commands that select it."""

    commands: str
    digit: float  # its width, relative to that in running text
    gap: float  # between two columns, in its own digits
    line_points: float


@dataclass(frozen=True)
class Layout:
    """The width of each column in digits of a ``type``, and the cells that they hold."""

    cells: Sequence[Sequence[Extent]]
    type: Type
    widths: list[float]
    wraps: list[bool]
    fits: bool

    @property
    def lines(self) -> list[int]:
        """The number of lines in each row."""
        return [max(map(Extent.lines, row, self.widths)) for row in self.cells]

    @property
    def heights(self) -> list[float]:
        """The height of each row, in points."""
        return [(count + STRETCH - 1) * self.type.line_points for count in self.lines]


def lay_out(cells: Sequence[Sequence[Extent]], size: Type, line: float) -> Layout:
    """Return columns that fit a ``line``, if they can. The widest are wrapped, to equal widths."""
    columns = list(zip(*cells, strict=True))
    natural = [max(cell.width for cell in column) for column in columns]
    least = [max(max(cell.runs) for cell in column) for column in columns]
    room = line / size.digit - size.gap * (len(columns) - 1)
    level = room
    while True:
        widths = [min(w, max(low, level)) for w, low in zip(natural, least, strict=True)]
        if sum(widths) <= room or level <= 0:
            break
        level -= STEP
    wraps = [width < wanted for width, wanted in zip(widths, natural, strict=True)]
    return Layout(cells, size, widths, wraps, fits=sum(widths) <= room)


def column_groups(cells: Sequence[Sequence[Extent]], size: Type, line: float) -> list[list[int]]:
    """Return the columns in groups that each fit a ``line``. Every group repeats the first one."""
    groups = [[0]]
    for column in range(1, len(cells[0])):
        tried = [*groups[-1], column]
        part = [[row[i] for i in tried] for row in cells]
        if len(groups[-1]) > 1 and not lay_out(part, size, line).fits:
            groups.append([0])
        groups[-1].append(column)
    return groups
