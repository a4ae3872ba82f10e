"""Python's notation for dicts, lists, text and numbers. Nothing is evaluated."""

import re
from typing import Any, NoReturn

from bbalg.algebra.text.parser import MAX_NESTING
from bbalg.algebra.text.tokens import MAX_DIGITS
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, LimitError, ParseError, brief
from bbalg.runtime.files import unique_keys

_TOKEN = re.compile(
    r"""(?:\s++|\#[^\n]*+)*+  # blanks and comments
      (?: (?P<text>[rRuU]?(?:'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+"))
        | (?P<call>[A-Za-z_][\w.]*+)\(
        | (?P<word>[-+]?\w(?:[\w.^*]|(?<=[xyz^eE])-|(?<=\d[eE])\+)*+)
        | (?P<symbol>.|\Z))""",
    re.VERBOSE,
)
_INTEGER = re.compile(r"[-+]?[0-9]+(?:_[0-9]+)*")
_FLOAT = re.compile(r"[-+]?(?:[0-9]++(?:\.[0-9]*+)?(?:[eE][-+]?[0-9]+)?|inf|Infinity|nan|NaN)")
_CONSTANTS = {"True": True, "False": False, "None": None}
_CONSTANTS |= {"true": True, "false": False, "null": None}
# What repr puts around a plain value.
_WRAPPER = re.compile(r"(?:np\.|numpy\.)?(?:u?int\d*|float\d*|str_?|array)|(?:frozen)?set|list")
_ESCAPE = re.compile(
    r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U000[0-9a-fA-F]{5}|[\\'\"/]|[nt](?![a-z]))"
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_JULIA_SYMBOL = re.compile(r"[^\W\d]\w*")  # after a colon, as in (:x, 2)


class PlacedDict(dict[str, Any]):
    """A dict that knows how many line ends precede it in the literal."""

    def __init__(self, entries: dict[str, Any], lines: int) -> None:
        super().__init__(entries)
        self.lines = lines


def _unescaped(match: re.Match[str]) -> str:
    code = match[1]
    if len(code) > 1:
        return chr(int(code[1:], 16))
    return {"n": "\n", "t": "\t"}.get(code, code)


class _Reader:
    """Reads by recursive descent. A "joint" is what stands between a key and its value."""

    def __init__(self, text: str, place: int, bare_words: bool) -> None:
        self.text = text
        self.place = place
        self.bare_words = bare_words
        self.counted = place  # how far the line ends have been counted
        self.lines = 0

    def peek(self) -> re.Match[str]:
        token = _TOKEN.match(self.text, self.place)
        assert token
        return token

    def take(self, symbol: str) -> bool:
        token = self.peek()
        if token["symbol"] == symbol:
            self.place = token.end()
        return token["symbol"] == symbol

    def fail(self, expected: str) -> NoReturn:
        token = self.peek()
        found = token[token.lastgroup or 0]
        if found in ("'", '"'):  # the position tells whether more text might close it
            end = self.text.find("\n", token.end())
            raise ParseError("a quotation mark is not closed", len(self.text) if end < 0 else end)
        raise ParseError(
            f"expected {expected}, not {brief(found) if found else 'the end'}", token.end()
        )

    def value(self, depth: int) -> Any:
        if depth > MAX_NESTING:
            raise LimitError(f"brackets are nested deeper than the limit of {MAX_NESTING}")
        token = self.peek()
        if word := token["word"]:
            value = self.word(word)
            self.place = token.end()
            return value
        if text := token["text"]:
            self.place = token.end()
            inner = text.lstrip("rRuU")[1:-1]
            return inner if text[0] in "rR" else _ESCAPE.sub(_unescaped, inner)
        if token["symbol"] in _CLOSING:
            self.place = token.end()
            joint = ":" if token["symbol"] == "{" else ""
            return self.items(_CLOSING[token["symbol"]], joint, depth)
        if token["symbol"] == ":" and (name := _JULIA_SYMBOL.match(self.text, token.end())):
            self.place = name.end()
            return name[0]
        if token["call"] == "dict":
            self.place = token.end()
            return self.items(")", "=", depth)
        if not _WRAPPER.fullmatch(token["call"] or ""):
            self.fail("a plain value")
        self.place = token.end()
        inner = self.value(depth + 1)
        if not self.take(")"):
            self.fail("')'")
        if token["call"] == "float" and isinstance(inner, str):  # float("inf")
            return self.word(inner)
        return inner

    def word(self, word: str) -> Any:
        if len(word) > MAX_DIGITS:
            raise LimitError(f"a number is limited to {MAX_DIGITS} digits")
        if _INTEGER.fullmatch(word):
            return int(word)
        number = re.sub(r"^(?:np|numpy|math)\.", "", word)
        if _FLOAT.fullmatch(number):
            return float(number)
        if word not in _CONSTANTS and not self.bare_words:
            self.fail("a plain value (text needs quotation marks)")
        return _CONSTANTS.get(word, word)

    def key(self, joint: str, depth: int) -> Any:
        """Return the next value, which may be a bare name if the joint follows it."""
        start = self.place
        token = self.peek()
        self.place = token.end()
        if joint and token["word"] and self.peek()["symbol"] == joint:
            return token["word"]
        self.place = start
        return self.value(depth + 1)

    def items(self, closing: str, joint: str, depth: int) -> list[Any] | PlacedDict:
        """Return what stands before the closing bracket: a dict if ``joint`` makes pairs."""
        self.lines += self.text.count("\n", self.counted, self.place)
        self.counted = self.place
        lines = self.lines
        items: list[Any] = []
        pairs: list[tuple[str, Any]] = []
        while not self.take(closing):
            poll()
            item = self.key(joint, depth)
            if joint and not items and self.take(joint):
                pairs.append((str(item), self.value(depth + 1)))
            elif pairs:
                self.fail(repr(joint))
            else:
                items.append(item)
            if not self.take(",") and self.peek()["symbol"] != closing:
                self.fail(f"',' or {closing!r}")
        if items or not joint:
            return items
        return PlacedDict(unique_keys(pairs, "it"), lines)


def literal_at(text: str, place: int) -> tuple[Any, int]:
    """Return the literal that starts at a place, and its end. Tuples and sets become lists.

    >>> literal_at("{'a': [(0, 1)], 'k': np.int64(4),}, ...", 0)
    ({'a': [[0, 1]], 'k': 4}, 34)
    """
    reader = _Reader(text, place, bare_words=False)
    return reader.value(1), reader.place


def listed(text: str) -> list[Any]:
    """Return the values between the commas of a text, in which words need no quotation marks."""
    reader = _Reader(text, 0, bare_words=True)
    try:
        return list(reader.items(closing="", joint="", depth=0))
    except ParseError as error:
        raise BBAlgError(f"cannot read the list {brief(text)}: {error}") from None
