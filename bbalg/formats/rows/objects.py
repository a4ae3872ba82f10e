"""Tables in JSON or in Python's notation: an array, or a value a line."""

import json
import re
from collections import deque
from collections.abc import Iterator
from typing import IO, Any

from bbalg.algebra.text.parser import MAX_NESTING
from bbalg.formats.literals import PlacedDict, literal_at
from bbalg.formats.rows.nested import Walk, is_wrapper
from bbalg.formats.rows.row import MAX_ROW, Row
from bbalg.runtime.budget import poll, polled
from bbalg.runtime.errors import LimitError, OutOfTime, ParseError
from bbalg.runtime.files import unique_keys

TOO_DEEP = f"brackets are nested deeper than the limit of {MAX_NESTING}"

_PROSE = (
    r"(?:#|//|```|import [\w.]|from [\w.]+ import ).*+(?:\n|$)|\"\"\"(?s:.*?)\"\"\""
    r"|[A-Za-z_]\w*+(?:: [^=\n]{1,80}+)?[ \t]*+=\s*+(?=[\[({]|dict\()"
)
_GAP = rf"(?:\s|{_PROSE})*+"
_FIRST_ENTRY = r"""[{\]'"]|dict\(|\Z|(?:\d++\s*+,\s*+){1,2}[\[('"]"""
_START = re.compile(rf"{_GAP}(?:\{{(?!\s*+[\\%])|dict\(|(?:[\[(]{_GAP})++(?:{_FIRST_ENTRY}))")
# A bracket that starts with a plain value opens a row; any other only groups rows.
_BETWEEN = re.compile(
    rf"((?:[\s,\])\x1a\0\ufeff]|[\[(](?!\s*+(?:[-\d'\"]|null|None)))++)|{_PROSE}|"
)
_NEXT_ROW = re.compile(r"\n[ \t]*+(?=\{|dict\(|[\[(][ \t]*+['\"])|\},\s*+(?=\{)")
_NEXT_LIST = re.compile(r"\n[ \t]*+(?=[\[({])")
_BRACES = re.compile(r'"(?:[^"\\]++|\\.)*+"|[{}\n]')
_FIRST_WINDOW = 2**16  # characters that are held ahead; more if one value needs them
_MARGIN = 20  # an error so near the end of the window may be due to that end

_DECODER = json.JSONDecoder(object_pairs_hook=lambda items: unique_keys(items, "it"))


def recognizes(start: str) -> bool:
    """Return whether a file that starts in this way is JSON or Python."""
    return bool(_START.match(start))


def title_lines(start: str) -> int:
    """Return how many lines of prose precede the first dict of a file; 0 if there is none."""
    first = re.search(r"\n[ \t]*+(?:\[\s*+)?\{\s*+['\"]", start)
    return start.count("\n", 0, first.start() + 1) if first else 0


def _require_shallow(value: Any) -> None:
    level = [value]
    for _ in range(MAX_NESTING):
        groups = (item.values() if isinstance(item, dict) else item for item in level)
        level = [item for group in groups for item in group if isinstance(item, dict | list)]
        if not level:
            return
    raise LimitError(TOO_DEEP)


def _placed(text: str) -> Any:
    """Return the value of JSON text, with objects that know their lines."""
    opened: list[int] = []
    starts: deque[int] = deque()  # in the order in which the objects end, and are decoded
    lines = 0
    for token in polled(_BRACES.finditer(text)):
        if token[0] == "\n":
            lines += 1
        elif token[0] == "{":
            opened.append(lines)
        elif token[0] == "}":
            starts.append(opened.pop())
    return json.loads(text, object_hook=lambda found: PlacedDict(found, starts.popleft()))


def _value(text: str, place: int, is_whole: bool) -> tuple[Any, int]:
    """Return the value at a place and its end; by the quick decoder, if it is JSON."""
    try:
        value, end = _DECODER.raw_decode(text, place)
    except json.JSONDecodeError as error:
        if not is_whole and error.pos > len(text) - _MARGIN:
            raise ParseError(error.msg, error.pos) from None
        return literal_at(text, place)
    except RecursionError:
        raise LimitError(TOO_DEEP) from None
    brackets = text.count("[", place, end) + text.count("{", place, end)
    if brackets > MAX_NESTING and isinstance(value, dict | list):
        _require_shallow(value)
    has_several_lines = text.find("\n", place, end) > 0
    if has_several_lines and is_wrapper(value):
        value = _placed(text[place:end])
    return value, end


def _rows(file: IO[str], line: int) -> Iterator[Row]:
    text = ""
    place = 0
    window = _FIRST_WINDOW
    unclosed = 0  # the brackets around the current row
    walk = Walk()
    while True:
        poll()
        if len(text) - place < window:
            text = text[place:] + file.read(2 * window)
            place = 0
        between = _BETWEEN.match(text, place)
        assert between
        if skipped := between.group():
            line += skipped.count("\n")
            place = between.end()
            if between[1]:
                unclosed += sum(map(skipped.count, "[(")) - sum(map(skipped.count, "])"))
            if unclosed > MAX_NESTING:
                raise LimitError(f"in line {line}, {TOO_DEEP}")
            continue
        if place == len(text):
            break
        is_whole = len(text) - place < window
        try:
            value, end = _value(text, place, is_whole)
        except OutOfTime:
            raise
        except ValueError as error:
            cut_short = isinstance(error, ParseError) and error.position > len(text) - _MARGIN
            if cut_short and not is_whole:
                if window >= MAX_ROW:
                    limit = f"the limit of {MAX_ROW} characters; write an array or a row a line"
                    raise LimitError(f"the value in line {line} is above {limit}") from None
                window *= 4
                continue
            yield Row(line, {}, f"it is not valid JSON or Python: {str(error)[:100]}")
            next_start = _NEXT_LIST if text[place] in "[(" else _NEXT_ROW
            resume = next_start.search(text, place)
            end = resume.end() if resume else len(text)
        else:
            yield from walk.rows(line, value, [])
        line += text.count("\n", place, end)
        place = end
    if unclosed > 0:
        yield Row(line, {}, "the file ends before its closing bracket")


def read(file: IO[str], line: int = 1) -> Iterator[Row]:
    """Yield the rows with their numbers, holding only a window of the file."""
    return (row._replace(number=number) for number, row in enumerate(_rows(file, line), 1))
