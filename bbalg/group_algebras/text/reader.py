"""What the readers of presentations and of elements share: tokens, products and exponents."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, NoReturn, TypeVar

from bbalg.algebra.text import tokens
from bbalg.algebra.text.tokens import MAX_DIGITS, MAX_QUOTED, Token
from bbalg.runtime.errors import LimitError, ParseError

MAX_LENGTH = 200_000
MAX_NESTING = 50

CLOSING = {"(": ")", "{": "}", "[": "]"}

_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺₀₁₂₃₄₅₆₇₈₉", "0123456789-+0123456789", "_{}")
_SYMBOLS = {
    **dict.fromkeys(("\\cdot", "\\ast"), "*"),
    **dict.fromkeys(("\\langle", "⟨", "〈", "〈"), "<"),
    **dict.fromkeys(("\\rangle", "⟩", "〉", "〉"), ">"),
    **dict.fromkeys(("\\mid", "\\vert", "\\colon", "∣", ":"), "|"),
    "**": "^",
    ";": ",",
    ":=": "=",
}
_TOKEN = re.compile(
    r"""(?P<space>\s+|\\[,;:!()\ ]|\\q?quad|\\left|\\right|\\middle|\\[bB]igg?[lrm]?|[$~])
      | (?P<number>[0-9]+)
      | (?P<superscript>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)
      | (?P<symbol>\*\*|:=|\\(?:cdot|ast|langle|rangle|mid|vert|colon)(?![A-Za-z])
          | [-+*/^(){}\[\]<>|,;:=⟨⟩〈〉〈〉∣])
      | (?P<name>(?P<letters>\\?[A-Za-z]+|[α-ω])(?P<index>_?[0-9]+|_\{[0-9]+\}|[₀-₉]+)?)
      | (?P<unknown>.)""",
    re.VERBOSE | re.DOTALL,
)

Value = TypeVar("Value")


def _letters(written: str) -> str:
    """Return letters as they are, but the Greek letter for a command such as ``\\sigma``."""
    if not written.startswith("\\"):
        return written
    name = written[1:].removeprefix("var").replace("lambda", "lamda")  # as Unicode spells it
    try:
        return unicodedata.lookup(f"GREEK SMALL LETTER {name}") if name.islower() else written
    except KeyError:
        return written


class Reader(ABC, Generic[Value]):
    """Reads a text by recursive descent. A subclass says what the values are."""

    subject: str  # what an error message calls the text
    names: Sequence[str]  # of the generators

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise LimitError(f"{self.subject} is limited to {MAX_LENGTH} characters")
        self.text = text
        self.tokens = self._tokenize()
        self.place = 0
        self.depth = 0

    def _tokenize(self) -> list[Token]:
        plain = tokens.plain_text(self.text).rstrip(" \t\r\n$").removesuffix(".")
        found = []
        for match in _TOKEN.finditer(plain):
            word = match.group()
            start, end = match.span()
            if len(word) > MAX_DIGITS and match.lastgroup != "space":
                self.fail_at(start, f"a number or a word is limited to {MAX_DIGITS} characters")
            if match.lastgroup == "number":
                found.append(Token("number", word, start, end))
            elif match.lastgroup == "superscript":
                exponent = word.translate(_PLAIN_DIGITS)
                signs = "^-" if exponent[0] == "-" else "^"
                found += [Token(sign, sign, start, start) for sign in signs]
                found.append(Token("number", exponent.lstrip("+-"), start, end))
            elif match.lastgroup == "symbol":
                symbol = _SYMBOLS.get(word, word)
                found.append(Token(symbol, symbol, start, end))
            elif match.lastgroup == "name":
                index = (match["index"] or "").translate(_PLAIN_DIGITS)
                found.append(Token("name", _letters(match["letters"]) + index, start, end))
            elif match.lastgroup == "unknown":
                self.fail_at(start, f"{word!r} is not a generator, a number or an operator")
        return [*found, Token("end", "", len(plain), len(plain))]

    def split_names(self, known: Sequence[str]) -> None:
        """Split the runs of letters ahead, such as ``yxy``, into names, the longest first."""
        longest_first = sorted(known, key=len, reverse=True)
        ahead = self.tokens[self.place :]
        del self.tokens[self.place :]
        for token in ahead:
            self.tokens += self._split(token, longest_first) if token.kind == "name" else [token]

    def _split(self, token: Token, known: Sequence[str]) -> list[Token]:
        parts = []
        rest = token.text
        while rest:
            name = next((name for name in known if _starts_with(rest, name)), None)
            if name is None:
                listed = ", ".join(self.names) or "none"
                self.fail(f"{rest[:MAX_QUOTED]!r} is not among the generators: {listed}", token)
            parts.append(token._replace(text=name))
            rest = rest.removeprefix(name)
        return parts

    @property
    def next(self) -> Token:
        """The token that comes next."""
        return self.tokens[self.place]

    def take(self, *kinds: str) -> Token | None:
        """Pass the next token and return it, if it is of one of the kinds."""
        token = self.next
        if token.kind not in kinds:
            return None
        self.place += 1
        return token

    def fail(self, reason: str, token: Token | None = None) -> NoReturn:
        """Raise a ``ParseError`` that points at a token, by default the next."""
        self.fail_at((token or self.next).start, reason)

    def fail_at(self, position: int, reason: str) -> NoReturn:
        """Raise a ``ParseError`` that points at a character."""
        try:
            tokens.fail(self.text, position, reason)
        except ParseError as error:
            message = str(error).replace("the polynomial", self.subject, 1)
            raise ParseError(message, position) from None

    def product(self) -> Value:
        """Read factors, with or without ``*`` between them, and multiply them in their order."""
        value = self.power()
        while self.take("*") or self.next.kind in ("name", *CLOSING):
            value = self.multiply(value, self.power())
        if self.next.kind == "number":
            self.fail("an operator is missing before this number")
        if self.next.kind == "^":
            self.fail("a second exponent needs brackets")
        if self.next.kind == "/":
            self.fail("the side of a division is unclear; write a power such as s^-1")
        return value

    def power(self) -> Value:
        """Read an atom with its exponent. As in GAP, x^y is the conjugate y^-1 x y."""
        value = self.atom()
        caret = self.take("^")
        if caret is None:
            return value
        opens_word = self.next.kind in ("(", "{") and self.tokens[self.place + 1].kind == "name"
        if self.next.kind == "name" or opens_word:
            by = self.atom()
            return self.multiply(self.multiply(self.raised(by, -1, caret), value), by)
        return self.raised(value, self.exponent(), caret)

    def exponent(self) -> int:
        """Read an integer, perhaps with a sign and in brackets."""
        opening = self.take("(", "{")
        sign = self.take("-", "+")
        number = self.take("number") or self.fail("an exponent must be an integer")
        if opening and not self.take(CLOSING[opening.kind]):
            self.fail(f"an exponent must be one integer, closed by {CLOSING[opening.kind]!r}")
        return -int(number.text) if sign and sign.kind == "-" else int(number.text)

    def atom(self) -> Value:
        """Read a name, a number or a bracket."""
        if token := self.take("name", "number"):
            return self.symbol(token)
        opening = self.take(*CLOSING) or self.fail("a generator is missing here")
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.fail(f"brackets are nested deeper than the limit of {MAX_NESTING}", opening)
        value = self.bracketed(opening)
        if not self.take(CLOSING[opening.kind]):
            self.fail(f"this bracket is not closed by {CLOSING[opening.kind]!r}", opening)
        self.depth -= 1
        return value

    @abstractmethod
    def symbol(self, token: Token) -> Value:
        """Return the value of a name or a number."""

    @abstractmethod
    def bracketed(self, opening: Token) -> Value:
        """Read what stands between two brackets."""

    @abstractmethod
    def multiply(self, left: Value, right: Value) -> Value:
        """Return a product."""

    @abstractmethod
    def raised(self, value: Value, exponent: int, token: Token) -> Value:
        """Return a power. An error points at the token."""


def _starts_with(text: str, name: str) -> bool:
    """Return whether a text starts with a whole name, as f12 does not with f1."""
    return text.startswith(name) and not text[len(name) : len(name) + 1].isdigit()
