"""Matrices as text, a row a line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from bbalg.algebra.field import Array
from bbalg.formats.matrices.sources import check_shape
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.structure.entries import BLOCK, Block, Entries, check_dense, integers

_GLUED = re.compile(r"[01]{2,}")
_SPACED = re.compile(r"[^,\s]\s+[^,\s]")
# A spreadsheet's #N/A or #DIV/0! is a bad cell: as a comment, it would drop a check unseen.
_COMMENT = re.compile(r"#(?<!##)(?!N/A\b|[A-Z/0]+[!?]|#+\s*[,;\t]|#+\s[\d\s]+$)")
_LABEL = re.compile(r"[#%\s]*(?:H_?\{?)?([XZ])\}?(?:[ _-]?checks)?\s*[:=]?", re.I)


def cells(line: str) -> list[str]:
    """Return a line's numbers as text. Between semicolons or blanks, a comma is a decimal one.

    >>> cells("1,0,1"), cells("1,0;0,0"), cells("011")
    (['1', '0', '1'], ['1.0', '0.0'], ['0', '1', '1'])
    """
    if line.startswith(("%", "sep=")):
        return []
    line = _COMMENT.split(line, maxsplit=1)[0].replace('"', "").replace("−", "-").rstrip(",; \t")
    if _GLUED.fullmatch(line):
        return list(line)
    if ";" in line:
        return line.replace(",", ".").split(";")
    if "," in line and not _SPACED.search(line):
        return line.split(",")
    return line.replace(",", ".").split()


def _numbers(words: list[str], number: int) -> Array:
    try:
        return integers(np.array(words, np.float64), "a row")
    except ValueError:
        if len(words) > 1:  # find the first that is at fault
            for part in words[: len(words) // 2], words[len(words) // 2 :]:
                _numbers(part, number)
        place = "its first line" if number == 1 else f"line {number}"
        raise BBAlgError(f"{place} has {brief(words[0])}, which is not a whole number") from None


@dataclass
class Rows:
    """Reads rows, and notes where blank lines and comments part them."""

    height: int = 0
    width: int = 0
    breaks: dict[int, str] = field(default_factory=dict)  # by the rows above: "X", "Z" or ""

    def _rows(self, lines: Iterable[str]) -> Iterator[Array]:
        for number, line in enumerate(lines, 1):
            if label := _LABEL.fullmatch(line):
                self.breaks[self.height] = label[1].upper()
            elif not (words := cells(line)):
                self.breaks.setdefault(self.height, "")
            else:
                self.height, self.width = self.height + 1, self.width or len(words)
                check_shape(self.height, self.width)
                check_dense(self.height, self.width)
                row = _numbers(words, number)
                if len(row) != self.width:
                    raise BBAlgError(
                        f"line {number} has {len(row)} numbers, but the first row has {self.width}"
                    )
                yield row

    def _blocks(self, lines: Iterable[str]) -> Iterator[Block]:
        run: list[Array] = []
        for row in self._rows(lines):
            run.append(row)
            if len(run) * (self.width + 100) >= BLOCK:
                yield self._block(run)
                run = []
        if run:
            yield self._block(run)

    def _block(self, run: list[Array]) -> Block:
        table = np.array(run, np.int64)
        rows, columns = np.nonzero(table)
        return rows + self.height - len(run), columns, table[rows, columns]

    def read(self, lines: Iterable[str]) -> Entries:
        """Return the matrix of all rows, given all lines without the blanks around them."""
        matrix = Entries.gather((0, 0), self._blocks(lines), "this one")
        if not self.height:
            raise BBAlgError("it has no rows")
        return replace(matrix, shape=(self.height, self.width))

    def parts(self) -> list[tuple[int, str]]:
        """Return the first row of each run of rows, with its label."""
        return sorted(item for item in ({0: ""} | self.breaks).items() if item[0] < self.height)
