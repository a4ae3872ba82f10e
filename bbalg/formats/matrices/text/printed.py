"""Take the rows out of a matrix as a program prints it.

Programs differ little. A matrix is a bracket of rows, a bracket for each row, or one bracket with
its rows parted by semicolons or line ends. A name and a constructor may stand before it. Nothing
is evaluated, so whatever might change the matrix, such as a transposition, is refused.
"""

import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from bbalg.formats.matrices.text import titles
from bbalg.formats.matrices.text.titles import Line
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, brief

MAX_CHARACTERS = 2**26  # of a matrix in one bracket, or in MATLAB's blocks of columns
MAX_DEPTH = 3  # two matrices, of rows, of numbers

_PIECES_AHEAD = 20  # brackets and blank lines that show whether each bracket is a row


@dataclass(frozen=True)
class Row:
    """The text of one row, and the line on which it starts."""

    number: int
    text: str


@dataclass(frozen=True)
class Note:
    """What stands between rows. A title or a name starts a new matrix, and a comment does not."""

    number: int
    text: str = ""
    is_title: bool = False
    q: int | None = None


_PROMPT = re.compile(r"(?:Out|In ?)\[\d+\](?://\w+)?[:=]|>{1,3}|(?:julia|gap)>|sage:|\.\.\.\.?:")
_NAME = re.compile(r"([A-Za-z][\w ]{0,40}?)\s*(?::=|[:=]|<-)\s*")
_TYPE_PARAMETERS = re.compile(r"(?<=[a-z])\{\w+(?:, ?\w+)?\}(?=\()")
_OPENING = re.compile(
    r"([^\[{#%]{0,200})[\[{][\[{\s]*(?:$|[-−\d.⋅#%]|true|false|Z\()", re.IGNORECASE
)
_ENDS_AS_CODE = re.compile(r"(?:[=(:!,]|<-)\s*$")
_CITATION = re.compile(r"\[[\d.]+\]")
_NUMBERED_STEP = re.compile(r"\[\d+\]:")  # in the constructions of code tables
_CONSTRUCTOR_WORD = re.compile(
    r"np|numpy|galois|\w*(?:array|matrix|matrixspace)|mat|tensor|sparse|logical|bool|u?int\d*"
    r"|float\d*|double|gf\d*|finitefield|zz|[fkr]\d*|matrixform",
    re.IGNORECASE,
)
_HARMLESS_END = re.compile(
    r"[\s),;]|dtype=[\w.'\"]+|shape=\([\d, ]+\)|order=[\d^*]+|// ?MatrixForm"
    r"|\* ?(?:One\(GF\([\d^]+\)\)|Z\([\d^]+\)\^0|Z\(2\))"
)
_FIELD = re.compile(r"(?:\b(?:GF|FiniteField|Z)\(|order=)(\d{1,10})(?:(?:\^|\*\*|, ?)(\d\d?))?\)")
_SHAPE = re.compile(r"(\d{1,9})\s*,\s*(\d{1,9})\s*(?:,|\)\s*[!(])\s*$")
_BRACKET = re.compile(r"[\[\]{}]")
_INNERMOST = re.compile(r"[\[{]([^\[\]{}]*)[\]}]")
_BETWEEN_ROWS = re.compile(r"[\[\]{}\s,;]*")
_COMMENT = re.compile(r"(?:#|%|// ).*")
_ELISIONS = "...", "…", "⋮", "⋯", "⋱", "<<"  # Mathematica prints <<12>>
_COLUMNS = re.compile(r"Columns? (\d{1,9})(?: (?:through|and) (\d{1,9}))?:?")
_SPARSE_LISTING = re.compile(r"\(\d+, ?\d+\)\s+\S+|# type: sparse.*")


def _refuse_elision(text: str, number: int) -> None:
    for sign in _ELISIONS:
        if sign in text:
            raise BBAlgError(
                f"line {number} has {brief(sign)}, so entries were left out when the matrix was "
                "printed; print all of it, or save it to a file"
            )


def _check_size(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise LimitError(f"a printed matrix is limited to {MAX_CHARACTERS} characters")


@dataclass(frozen=True)
class _Bracket:
    """An outermost bracket, with the text before and after it on its first and last line."""

    number: int
    before: str
    text: str
    after: str
    depth: int

    @property
    def inside(self) -> str:
        """The text within the bracket, with MATLAB's continued lines joined."""
        return re.sub(r"\.\.\.[ \t]*\n\s*", " ", self.text[1:-1])


def _opening(line: str) -> str | None:
    """Return what stands before the bracket, if the line opens a matrix or a row."""
    match = _OPENING.match(line)
    if match is None or titles.is_empty(line) or titles.length_of_code(line):
        return None
    before = match[1]
    if not before:
        return None if _NUMBERED_STEP.match(line) else before
    is_code = _ENDS_AS_CODE.search(before) or _CONSTRUCTOR_WORD.fullmatch(before)
    return before if is_code and not _CITATION.match(line, len(before)) else None


def _bracket(number: int, before: str, first: str, lines: Iterator[Line]) -> _Bracket:
    """Read on from the opening bracket in ``first`` to the one that closes it."""
    parts = []
    line = first
    depth = 0
    deepest = 0
    size = 0
    while True:
        code = _COMMENT.sub("", line)
        for sign in _BRACKET.finditer(code):
            depth += 1 if sign[0] in "[{" else -1
            deepest = max(deepest, depth)
            if depth > MAX_DEPTH:
                raise LimitError(f"the brackets on line {number} are nested too deeply")
            if depth == 0:
                parts.append(code[: sign.end()])
                return _Bracket(number, before, "\n".join(parts), code[sign.end() :], deepest)
        parts.append(code)
        size += len(code) + 1
        _check_size(size)
        following = next(lines, None)
        if following is None:
            raise BBAlgError(f"the bracket on line {number} is never closed")
        line = following[1]


def _named_field(bracket: _Bracket) -> int | None:
    """Return the largest field that is named: GAP writes each entry in its own least field."""
    spellings = set(_FIELD.findall(bracket.before + bracket.text + bracket.after))
    return max((titles.field_size(*spelling) for spelling in spellings), default=None)


def _heading(bracket: _Bracket) -> Iterator[Note]:
    """Yield the name and the field of a matrix, once the text around it is seen to be harmless."""
    name = _NAME.match(bracket.before)
    constructor = bracket.before[name.end() :] if name else bracket.before
    words = re.findall(r"[A-Za-z]\w*", constructor)
    unknown = [word for word in words if not _CONSTRUCTOR_WORD.fullmatch(word)]
    unknown += re.findall(r"[-+~']", constructor)
    if rest := _HARMLESS_END.sub("", bracket.after):
        unknown.append(rest)
    if unknown:
        raise BBAlgError(
            f"the matrix on line {bracket.number} comes with {brief(unknown[0])}, which may "
            "change it and is not evaluated; print the result"
        )
    q = _named_field(bracket)
    if name:
        yield Note(bracket.number, name[1], is_title=True, q=q)
    elif bracket.before or bracket.depth > 1:
        yield Note(bracket.number, q=q)


def _row(number: int, text: str) -> Row:
    """Within brackets, a comma parts numbers and is never a decimal one."""
    _refuse_elision(text, number)
    if re.search(r",\s*,", text):
        raise BBAlgError(f"line {number} has two commas with no number between them")
    return Row(number, " ".join(text.replace(",", " ").split()))


def _nested_rows(bracket: _Bracket) -> Iterator[Row | Note]:
    """Yield the innermost brackets, each of which is a row however many lines it takes."""
    number = bracket.number
    end = 0
    for match in polled(_INNERMOST.finditer(bracket.text)):
        between = bracket.text[end : match.start()]
        number += between.count("\n")
        _refuse_elision(between, number)
        if not _BETWEEN_ROWS.fullmatch(between):
            raise BBAlgError(f"line {number} has {brief(between.strip())} outside its rows")
        if "]" in between or "}" in between:  # the first of two matrices has ended
            yield Note(number)
        yield _row(number, match[1])
        number += match[0].count("\n")
        end = match.end()
    last = bracket.text[end:]
    _refuse_elision(last, number)
    if not _BETWEEN_ROWS.fullmatch(last):
        raise BBAlgError(f"line {number} has {brief(last.strip())} outside its rows")


def _reshaped_rows(bracket: _Bracket, height: int, width: int) -> Iterator[Row]:
    """Yield the rows of Magma's and Sage's ``Matrix(field, height, width, [entries])``."""
    entries = _row(bracket.number, bracket.inside.replace(";", " ")).text.split()
    if not entries or len(entries) != height * width:
        raise BBAlgError(
            f"the {height} x {width} matrix on line {bracket.number} has {len(entries)} entries"
        )
    for start in range(0, len(entries), width):
        yield Row(bracket.number, " ".join(entries[start : start + width]))


def _literal_rows(bracket: _Bracket) -> Iterator[Row]:
    """Yield the rows of a single bracket, which end at semicolons and line ends."""
    if shape := _SHAPE.search(bracket.before):
        yield from _reshaped_rows(bracket, int(shape[1]), int(shape[2]))
        return
    for number, line in enumerate(bracket.inside.split("\n"), bracket.number):
        for text in line.split(";"):
            if text.strip():
                yield _row(number, text)


def _is_bare(item: object) -> bool:
    """Whether this is a bracket that may be one row among others."""
    if not isinstance(item, _Bracket):
        return False
    return item.depth == 1 and ";" not in item.text and not item.before


def _column_blocks(first: Line, lines: Iterator[Line]) -> tuple[list[Row], Line | None]:
    """Join the blocks under MATLAB's "Columns 1 through 13"; also return the line after them."""
    blocks: list[list[Row]] = []
    next_column = 1
    size = 0
    line: Line | None = first
    while line is not None:
        number, text = line
        if header := _COLUMNS.fullmatch(text):
            if int(header[1]) != next_column:
                raise BBAlgError(f"line {number} should go on with column {next_column}")
            next_column = int(header[2] or header[1]) + 1
            blocks.append([])
        elif text and (titles.is_preamble(text) or _PROMPT.match(text)):
            break
        elif text:
            blocks[-1].append(Row(number, text))
            size += len(text)
            _check_size(size)
        line = next(lines, None)
    if len({len(block) for block in blocks}) > 1:
        raise BBAlgError(f"the blocks of columns from line {first[0]} on differ in height")
    rows = []
    for parts in zip(*blocks, strict=True):
        rows.append(Row(parts[0].number, " ".join(part.text for part in parts)))
    return rows, line


def _plain(number: int, line: str) -> Row | Note:
    """Return a line that opens no bracket."""
    if _SPARSE_LISTING.fullmatch(line):
        raise BBAlgError(
            f"line {number} belongs to a listing of a sparse matrix; print the full matrix, or "
            "save it as Matrix Market, npz or a MAT-file of version 7"
        )
    if titles.is_empty(line):
        return Note(number)
    if titles.label(line) or titles.is_title(line):
        is_remark = titles.is_comment(line) or line.startswith("sep=")
        return Note(number, line, is_title=not is_remark, q=titles.named_field(line))
    if not titles.is_comment(line):
        _refuse_elision(line.partition("#")[0], number)
    return Row(number, line)


def _pieces(lines: Iterator[Line]) -> Iterator[Row | Note | _Bracket]:
    """Yield the brackets of a text, and its other lines."""
    pending = next(lines, None)
    while pending is not None:
        number, line = pending
        pending = None
        if prompt := _PROMPT.match(line):
            line = line[prompt.end() :].strip()
        if "{" in line:
            line = _TYPE_PARAMETERS.sub("", line)
        if _COLUMNS.fullmatch(line):
            rows, pending = _column_blocks((number, line), lines)
            yield from rows
        elif (before := _opening(line)) is not None:
            bracket = _bracket(number, before, line[len(before) :], lines)
            statement, semicolon, rest = bracket.after.partition(";")
            if semicolon and _NAME.match(rest.strip()):  # Hx = [...]; Hz = [...]
                pending = number + bracket.text.count("\n"), rest.strip()
                bracket = _Bracket(number, before, bracket.text, statement, bracket.depth)
            yield bracket
        else:
            yield _plain(number, line)
        pending = pending or next(lines, None)


def _is_bare_or_blank(piece: Row | Note | _Bracket) -> bool:
    return _is_bare(piece) or (isinstance(piece, Note) and not piece.text)


def _are_rows(pieces: list[Row | Note | _Bracket]) -> bool:
    """Whether bare brackets are rows, which Magma wraps, and not one matrix or two."""
    adjacent = any(_is_bare(one) and _is_bare(other) for one, other in itertools.pairwise(pieces))
    return adjacent or sum(map(_is_bare, pieces)) > 2


def _unbracketed(pieces: Iterator[Row | Note | _Bracket]) -> Iterator[Row | Note]:
    ahead = list(itertools.islice(pieces, _PIECES_AHEAD))
    are_rows = _are_rows(ahead)
    for piece in itertools.chain(ahead, pieces):
        if not isinstance(piece, _Bracket):
            yield piece
            continue
        yield from _heading(piece)
        if piece.depth > 1:
            yield from _nested_rows(piece)
        elif are_rows:
            yield _row(piece.number, piece.text[1:-1])
        else:
            yield from _literal_rows(piece)


def rows_and_notes(lines: Iterable[Line]) -> Iterator[Row | Note]:
    """Yield the rows of the matrices in a text, and what stands between them.

    >>> [item.text for item in rows_and_notes([(1, "Hx = [1 0 1; 0 1 1]")])]
    ['Hx', '1 0 1', '0 1 1']
    """
    for _, group in itertools.groupby(_pieces(iter(lines)), _is_bare_or_blank):
        yield from _unbracketed(group)
