"""Split a typed polynomial into tokens: plain text, Python, LaTeX or Unicode."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, NoReturn

from bbalg.algebra.names import letter_and_index, spellings
from bbalg.runtime.errors import ParseError

MAX_DIGITS = 1000
MAX_FREE_LENGTH = 200_000  # characters, after the plain terms at the start
MAX_PLAIN_TERMS = 2 * 10**6
RUN = 200  # plain terms that are read at a time
MAX_QUOTED = 20  # characters of a word that a message repeats

_MAX_LABEL = 200  # characters
_SHOWN = 35  # characters on each side of an error
_OPERATORS = {"**": "^", "\\cdot": "*", "\\times": "*", "\\ast": "*"}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SAME = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("·⋅∙×∗•", "*"),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\u2062\ufeff", " "),
    "ˆ": "^",
    "∕": "/",
}
_ALIASES = {"π": "pi", "\\pi": "pi", "ω": "w", "\\omega": "w", "omega": "w"}

# A name before "=", such as "A", "a(x, y)" or "\tilde{b}_1"; never a variable.
_LABEL = re.compile(
    r"[\s$]*(?:\\[(\[])?\s*(?:\\[a-z]+\s*\{\s*[A-Za-z]\s*\}|\\[a-z]+ [A-Za-z]|[a-vA-V])"
    r"(?:_\{?\w{1,9}\}?|[0-9₀-₉]{1,9})?(?:'|\^\{?\\prime\}?)?"
    r"\s*(?:\([A-Za-zα-ω\\, ]{1,40}\))?\s*(?:&\s*)?:?="
)
_STANDARD_NAME = r"[xX](?:_[0-9]+|_\{[0-9]+\}|[₀-₉]+)|\\?(?:pi|omega)|[xyzXYZwπω]"
_TOKEN = r"""(?P<space>\s+|\\[,;:!\ ]|\\q?quad|\\left|\\right|\\[bB]igg?[lr]?|[$~]|\\[()\[\]])
      | (?P<number>[0-9]+(?:\.[0-9]+)?)
      | (?P<superscript>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)
      | (?P<symbol>\{\s*+(?:[-+]|\\cdot|\\times)\s*+\}
          | \*\*|\\cdot(?!s)|\\times|\\ast|\\frac|[-+*/^(){}\[\]])
      | (?P<name>NAME)
      | (?P<unknown>\\[A-Za-z]+|[^\W\d]\w*|.)"""

OwnNames = tuple[str, ...] | None  # the names that a user chose for the variables


class Token(NamedTuple):
    """``kind`` is "number", "name", "end" or the symbol itself."""

    kind: str
    text: str
    start: int
    end: int
    is_letter: bool = False  # a variable without an index, so that a digit after it is an exponent


class _Alphabet(NamedTuple):
    """The pattern of a token, and the name that each spelling of an own name stands for."""

    token: re.Pattern[str]
    own: dict[str, str]


@lru_cache(maxsize=64)
def _alphabet(names: OwnNames) -> _Alphabet:
    """Return how text is read. Beside a user's own names, only the field's generator is a name."""
    own = {spelled: name for name in names or () for spelled in spellings(name)}
    pattern = _STANDARD_NAME
    if names:
        words = sorted([*own, "w", *spellings("omega")], key=len, reverse=True)
        # s12 is not s1 followed by 2.
        ends = ["(?![0-9₀-₉])" if word[-1].isdigit() else "" for word in words]
        pattern = "|".join(re.escape(word) + end for word, end in zip(words, ends, strict=True))
    return _Alphabet(re.compile(_TOKEN.replace("NAME", pattern), re.VERBOSE | re.DOTALL), own)


def is_name(word: str, names: OwnNames) -> bool:
    """Return whether a word is read as one name."""
    match = _alphabet(names).token.match(word)
    return match is not None and match["name"] == word


def variables_are(names: Sequence[str]) -> str:
    """Return the words with which a message lists the variables."""
    return f"the ring's variables are {', '.join(names)}"


def _name_token(word: str, own: dict[str, str], start: int, end: int) -> Token:
    if word in own:
        _, index = letter_and_index(own[word])
        return Token("name", own[word], start, end, is_letter=not index)
    name = _ALIASES.get(word, word).lower()
    if name[0] == "x" and len(name) > 1:
        index = name[1:].translate(_SUBSCRIPTS).strip("_{}")
        return Token("name", f"x_{index}", start, end)
    return Token("name", name, start, end, is_letter=name != "w")


def fail(text: str, position: int, reason: str) -> NoReturn:
    """Raise a ParseError that shows the place in the text."""
    start = max(0, position - _SHOWN)
    stop = position + _SHOWN
    shown = "".join(c if c.isprintable() else " " for c in text[start:stop])
    lead = "..." if start else ""
    trail = "..." if len(text) > stop else ""
    indent = " " * (len(lead) + position - start)
    raise ParseError(
        f"cannot read the polynomial at character {position + 1}: {reason}\n"
        f"  {lead}{shown}{trail}\n"
        f"  {indent}^",
        position,
    )


def _plain(character: str) -> str:
    """Map a look-alike to one plain character, so that positions in the text stay valid."""
    if character in _SAME:
        return _SAME[character]
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>", "<small>")):
        plain = unicodedata.normalize("NFKC", character)
        return plain if len(plain) == 1 else character
    return character


def plain_text(text: str) -> str:
    """Return the text with each look-alike replaced by its plain character."""
    return text if text.isascii() else text.translate({ord(c): _plain(c) for c in set(text)})


def label_end(text: str) -> int:
    """Return where the formula starts after a label such as ``a(x, y) =``; 0 without one."""
    label = _LABEL.match(plain_text(text[:_MAX_LABEL]))
    return label.end() if label else 0


def plain_runs(text: str, names: Iterable[str]) -> list[range]:
    """Return the spans of the expanded terms that begin a text, ``RUN`` terms to a span.

    Such terms have no error, so they can wait until the rest of the text has been read.
    """
    name = "|".join(sorted(names, key=len, reverse=True))
    factor = rf"(?:{name})(?:(?:\^|\*\*)(?:-?\d{{1,30}}+|\{{-?\d{{1,30}}\}}))?+"
    number = r"\d{1,30}+"
    scalar = rf"(?:{number}\*)?w(?:\^\d\d?)?|{number}" if "w" in name else number
    first = rf"{factor}|{number}|\(-?(?:{scalar})(?: \+ (?:{scalar})){{0,30}}\)"
    term = rf"\s*+(?:{first})(?:[ *]?(?:{factor})){{0,21}}+"
    end = r"\s*+(?=\+|(?<=[\s\d])-|\Z)"
    run = re.compile(rf"(?:[-+]?{term}{end}){{1,{RUN}}}+", re.ASCII)
    spans = []
    place = label_end(text)
    while match := run.match(text, place):
        place = match.end()
        spans.append(range(match.start(), place))
        if len(spans) * RUN > MAX_PLAIN_TERMS:
            fail(text, place, f"a polynomial is limited to {MAX_PLAIN_TERMS} terms")
    return spans


def tokenize(text: str, span: range | None = None, names: OwnNames = None) -> list[Token]:
    """Return the tokens of the text or of a span of it, closed by one of kind "end"."""
    if span is None:
        span = range(label_end(text), len(text))
    if len(span) > MAX_FREE_LENGTH:
        form = "a sum of terms such as 2*x^3*y"
        fail(text, span.start, f"beyond the limit of {MAX_FREE_LENGTH} characters, write {form}")
    plain = plain_text(text[span.start : span.stop])
    stop = len(plain.rstrip(" \t\r\n$"))
    if plain[stop - 1 : stop] in (".", ",", ";") and plain[stop - 2 : stop - 1] != "\\":
        stop -= 1  # the punctuation that follows a formula in a sentence
    tokens: list[Token] = []
    alphabet = _alphabet(names)
    for match in alphabet.token.finditer(plain, 0, stop):
        kind = match.lastgroup
        word = match.group()
        start = span.start + match.start()
        end = span.start + match.end()
        if kind in ("number", "superscript") and len(word) > MAX_DIGITS:
            fail(text, start, f"a number is limited to {MAX_DIGITS} digits")
        if kind == "number":
            if "." in word:
                fail(text, start, f"{word[:MAX_QUOTED]} is not an integer")
            tokens.append(Token("number", word, start, end))
        elif kind == "superscript":
            word = word.translate(_SUPERSCRIPTS)
            tokens.append(Token("^", "^", start, start))
            if word[0] in "+-":
                tokens.append(Token(word[0], word[0], start, start))
            tokens.append(Token("number", word.lstrip("+-"), start, end))
        elif kind == "symbol":
            if word.startswith("{") and word.endswith("}"):  # {+} is a tight + in LaTeX
                word = word[1:-1].strip()
            tokens.append(Token(_OPERATORS.get(word, word), word, start, end))
        elif kind == "name":
            tokens.append(_name_token(word, alphabet.own, start, end))
        elif kind == "unknown":
            reason = f"{word[:MAX_QUOTED]!r} is not a variable, a number or an operator"
            fail(text, start, f"{reason}; {variables_are(names)}" if names else reason)
    tokens.append(Token("end", "", span.start + stop, span.start + stop))
    return tokens
