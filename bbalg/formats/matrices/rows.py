"""Matrices as text: the numbers in each row, and where blank lines and labels part the rows."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from bbalg.algebra import logarithms
from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices.claims import Claims
from bbalg.formats.matrices.sources import check_shape
from bbalg.formats.matrices.text import printed, titles
from bbalg.formats.matrices.text.printed import Note, Row
from bbalg.formats.matrices.text.titles import Line
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.structure.entries import BLOCK, Block, Entries, check_dense, integers

_ROW_OVERHEAD = 100  # the memory that an array takes beside its entries, counted in entries

_GLUED = re.compile(r"[01]{2,}")
_SPACED = re.compile(r"[^,\s]\s+[^,\s]")
# A spreadsheet's #N/A or #DIV/0! is a bad cell: as a comment, it would drop a check unseen.
_COMMENT = re.compile(r"#(?<!##)(?!N/A\b|[A-Z/0]+[!?]|#+\s*[,;\t]|#+\s[\d\s]+$)")
_WORDS = {".": "0", "⋅": "0", "·": "0", "false": "0", "true": "1"}
_GAP_ZERO = re.compile(r"0\*Z\([\d^]+\)")
_GAP_POWER = re.compile(r"(?:z|Z\((\d{1,10})(?:\^(\d\d?))?\))(?:\^(\d{1,10}))?")


class Run(NamedTuple):
    """Rows that follow each other: the index of the first, and their label "X", "Z" or ""."""

    start: int
    label: str


def _without_comment(line: str) -> str:
    if line.startswith(("%", "//", "sep=")):
        return ""
    return _COMMENT.split(line, maxsplit=1)[0]


def cells(line: str) -> list[str]:
    """Return a line's numbers as text. Between semicolons or blanks, a comma is a decimal one.

    >>> cells("1,0,1"), cells("1,0;0,0"), cells("011")
    (['1', '0', '1'], ['1.0', '0.0'], ['0', '1', '1'])
    """
    line = _without_comment(line).replace('"', "").replace("−", "-")
    line = line.removesuffix("\\\\").replace("&", " ")  # a row in LaTeX
    line = line.strip().rstrip(",; \t")
    if _GLUED.fullmatch(line):
        return list(line)
    if ";" in line:
        return line.replace(",", ".").split(";")
    if "," in line and not _SPACED.search(line):
        return line.split(",")
    return line.replace(",", ".").split()


def parameters(words: list[str], width: int) -> tuple[int, int, int] | None:
    """Return n, k and d if a first line gives them, above rows of n or 2n numbers."""
    if len(words) != 3 or width <= 3 or not all(re.fullmatch(r"\d{1,9}", w) for w in words):
        return None
    n, k, d = map(int, words)
    return (n, k, d) if width in (n, 2 * n) and k < n and d <= n else None


def _gap_power(match: re.Match[str], q: int) -> str:
    """Return Z(s)^i, a power of the Conway root of the subfield with s elements, as a number."""
    subfield = titles.field_size(match[1], match[2]) if match[1] else q
    whole = Field(q)
    if subfield % whole.p or (q - 1) % (subfield - 1):
        raise BBAlgError(f"it has {brief(match[0])}, which is not in {whole}")
    exponent = int(match[3] or 1) * (q - 1) // (subfield - 1)
    return str(whole.power(logarithms.conway_root(whole), exponent))


def _as_digits(word: str, q: int | None) -> str:
    """Return a dot, a truth value or a field element of GAP as a number; keep any other word."""
    if _GAP_ZERO.fullmatch(word):
        return "0"
    if q and (power := _GAP_POWER.fullmatch(word)):
        return _gap_power(power, q)
    return _WORDS.get(word.strip().lower(), word)


def _whole_numbers(words: list[str]) -> Array | None:
    try:
        return integers(np.array(words, np.float64), "a row")
    except ValueError:
        return None


def _numbers(words: list[str], number: int, q: int | None) -> Array:
    row = _whole_numbers(words)
    if row is None:
        digits = {word: _as_digits(word, q) for word in dict.fromkeys(words)}
        row = _whole_numbers([digits[word] for word in words])
    if row is None:
        culprit = next(word for word in digits if _whole_numbers([digits[word]]) is None)
        place = "its first line" if number == 1 else f"line {number}"
        raise BBAlgError(f"{place} has {brief(culprit)}, which is not a whole number")
    return row


@dataclass
class Rows:
    """Reads rows, and notes what the text around them says."""

    height: int = 0
    width: int = 0
    breaks: dict[int, str] = field(default_factory=dict)  # by the rows above: "X", "Z" or ""
    q: int | None = None
    n: int | None = None  # as a title gives it
    claims: Claims | None = None
    barred_rows: int = 0  # those with a bar in the middle
    _new_title: int | None = None  # its line, if one has come after the last row
    _other_heading: str | None = None  # such as "# logicals", until the next label

    @property
    def is_symplectic(self) -> bool:
        """Whether bars or a title say that the rows are (X|Z)."""
        return self.barred_rows == self.height or (self.n is not None and self.width == 2 * self.n)

    def _note(self, note: Note) -> None:
        if note.q and self.q and note.q != self.q:
            raise BBAlgError(f"it names the two fields F_{self.q} and F_{note.q}")
        self.q = self.q or note.q
        self.n = self.n or titles.length_of_code(note.text)
        if label := titles.label(note.text):
            self.breaks[self.height] = label
            self._other_heading = None
        else:
            self.breaks.setdefault(self.height, "")
        if (note.is_title or self.height) and titles.names_other_operators(note.text):
            self._other_heading = note.text
        if note.is_title and self.height:
            self._new_title = self._new_title or note.number

    def _cells(self, text: str) -> list[str]:
        if "|" not in text:
            return cells(text)
        parts = [cells(part.strip("(),; \t")) for part in _without_comment(text).split("|")]
        if len(parts) == 2 and len(parts[0]) == len(parts[1]) > 0:
            self.barred_rows += 1
        return [word for part in parts for word in part]

    def _worded(self, lines: Iterable[Line]) -> Iterator[tuple[int, list[str]]]:
        """Yield the line and the words of each row. A first row may turn out to be n, k, d."""
        first: list[str] = []
        for item in printed.rows_and_notes(lines):
            words = self._cells(item.text) if isinstance(item, Row) else []
            if not words:
                self._note(item if isinstance(item, Note) else Note(item.number, item.text))
                continue
            if self.height == 1 and (stated := parameters(first, len(words))):
                self._start_again(*stated)
            elif self._new_title and not self.breaks.get(self.height):
                raise titles.second_matrix(self._new_title)
            if self._other_heading:
                raise titles.no_checks(self._other_heading, f"line {item.number}")
            first = words if self.height == 0 and self.claims is None else []
            self._new_title = None
            yield item.number, words

    def _start_again(self, n: int, k: int, d: int) -> None:
        """Take the one row that has been read for the parameters of the code."""
        self.n = n
        self.claims = Claims(k, {"d": d}, {})
        self.breaks = {0: self.breaks.get(1) or self.breaks.get(0, "")}
        self.height = 0
        self.width = 0

    def _blocks(self, lines: Iterable[Line]) -> Iterator[Block]:
        pending: list[Array] = []
        for number, words in self._worded(lines):
            if self.height == 0:
                pending = []
                self.width = len(words)
            elif len(pending) * (self.width + _ROW_OVERHEAD) >= BLOCK:
                yield self._block(pending)
                pending = []
            self.height += 1
            check_shape(self.height, self.width)
            check_dense(self.height, self.width)
            pending.append(_numbers(words, number, self.q))
            if len(words) != self.width:
                raise BBAlgError(
                    f"line {number} has {len(words)} numbers, but the first row has {self.width}; "
                    "if they list qubits, put them in JSON under Hx and Hz"
                )
        if pending:
            yield self._block(pending)

    def _block(self, last_rows: list[Array]) -> Block:
        table = np.array(last_rows, np.int64)
        rows, columns = np.nonzero(table)
        return rows + self.height - len(last_rows), columns, table[rows, columns]

    def read(self, lines: Iterable[Line]) -> Entries:
        """Return the matrix of all rows in these lines."""
        matrix = Entries.gather((0, 0), self._blocks(lines), "this one")
        if not self.height:
            raise BBAlgError("it has no rows")
        return replace(matrix, shape=(self.height, self.width))

    def runs(self) -> list[Run]:
        """Return the runs into which blank lines, comments and labels part the rows."""
        labels = {0: ""} | self.breaks
        return [Run(start, labels[start]) for start in sorted(labels) if start < self.height]
