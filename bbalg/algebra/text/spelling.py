"""Exponents written without a caret: ``x-1y1`` is x^-1 y in some tables, and x - y elsewhere."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bbalg.algebra.text.tokens import Token, fail, plain_text, tokenize
from bbalg.runtime.errors import ParseError

_VARIABLES = ("x", "y", "z", "pi")
_GLUED = re.compile(r"(?:[xyzπ]|pi)[0-9]", re.IGNORECASE)
_GLUED_MINUS = re.compile(r"(?:[xyzπ]|pi)-[0-9]", re.IGNORECASE)


class Context(NamedTuple):
    """The code's other polynomial, and whether the table that holds it has glued exponents."""

    partner: str = ""
    glued_table: bool = False


def has_glued_exponent(text: str) -> bool:
    """Return whether the text has something like ``x3``."""
    return bool(_GLUED.search(plain_text(text)))


def has_glued_minus(text: str) -> bool:
    """Return whether the text has something like ``x-1``, whose meaning needs a context."""
    return bool(_GLUED_MINUS.search(plain_text(text)))


def _form(tokens: list[Token], place: int) -> str:
    """Return how the variable at this place carries its exponent."""
    name, after = tokens[place : place + 2]
    if after.kind == "^":
        return "caret"
    if after.kind == "number" and after.start == name.end:
        return "glued 1" if after.text == "1" else "glued"
    if after.kind == "-" and tokens[place + 2].kind == "number":
        return "minus" if tokens[place + 2].start == name.end + 1 else "bare"
    return "bare"


def _forms(tokens: list[Token]) -> dict[int, str]:
    return {
        place: _form(tokens, place)
        for place, token in enumerate(tokens)
        if token.kind == "name" and token.text in _VARIABLES
    }


def _partner_forms(text: str) -> set[str]:
    try:
        return set(_forms(tokenize(text)).values())
    except ParseError:  # reported when that polynomial is read
        return set()


def _terms(tokens: list[Token]) -> Iterator[tuple[range, tuple[int | str, ...]]]:
    """Yield the places of each term, and a key that like terms of one sum share."""
    sums = [0]
    start = 0
    for place, token in enumerate(tokens):
        if token.kind in ("(", "[", "{"):
            sums.append(start := place + 1)
        elif token.kind in ("+", "-", ")", "]", "}", "end"):
            if place > start and tokens[start - 1].kind not in (")", "]", "}"):
                factors = tokens[start + (tokens[start].kind == "number") : place]
                yield range(start, place), (sums[-1], *(t.text for t in factors if t.kind != "*"))
            if token.kind in (")", "]", "}") and len(sums) > 1:
                sums.pop()
            start = place + 1


def _odd_differences(text: str, tokens: list[Token], places: list[int], p: int) -> Iterator[int]:
    """Yield the places at which nobody would write the difference in this way."""
    terms = list(_terms(tokens))
    counts = Counter(key for _, key in terms)
    repeated = {place for span, key in terms if counts[key] > 1 for place in span}
    spaced = " + " in text
    for place in places:
        minus, number, after = tokens[place + 1 : place + 4]
        if (
            not 0 < int(number.text) < p
            or (number.text == "1" and after.kind == "name")
            or {place, place + 2} & repeated
            or (spaced and text[minus.start] != "-")  # a superscript, copied from a PDF
        ):
            yield place


def with_carets(text: str, tokens: list[Token], p: int, context: Context) -> list[Token]:
    """Return the tokens with ``x-1`` as x^-1 where that is beyond doubt; refuse it in doubt."""
    forms = _forms(tokens)
    places = [place for place, form in forms.items() if form == "minus"]
    own = set(forms.values())
    if not places or ("caret" in own and not own & {"glued", "glued 1"}):
        return tokens
    shown = own | _partner_forms(context.partner)
    # Whoever writes y1 would write x1 too. Over F_2, a monomial has no coefficient to write.
    certain = "glued 1" in shown or (
        p == 2 and "glued" in shown and all(tokens[i + 3].kind == "name" for i in places)
    )
    if certain and not own & {"bare", "caret"} and not ("glued 1" not in own and "bare" in shown):
        carets = {
            place: [Token("^", "^", tokens[place].end, tokens[place].end)] for place in places
        }
        return [t for place, token in enumerate(tokens) for t in (token, *carets.get(place, ()))]
    if shown & {"glued", "glued 1"} or (context.glued_table and "caret" not in shown):
        doubtful: int | None = places[0]
    else:
        doubtful = next(_odd_differences(text, tokens, places, p), None)
    if doubtful is None:
        return tokens
    name, minus, number = tokens[doubtful : doubtful + 3]
    rest = re.match(r"[xyzXYZ0-9]{0,20}", text[number.end : number.end + 20])
    digits = number.text[:20] + (rest[0] if rest else "")
    readings = f"{name.text}^-{digits} or {name.text} - {digits}"
    fail(text, minus.start, f"this is ambiguous: it may mean {readings}; write one of the two")


def refuse_lookalikes(text: str, tokens: list[Token], variables: int) -> None:
    """Refuse text that has a meaning as a polynomial, but was probably given another."""
    kinds = [token.kind for token in tokens]
    if kinds[0] == "[" and [kind for kind in kinds if kind not in "[]-"] == ["number", "end"]:
        fail(text, tokens[0].start, "this may be a list of exponents; write a polynomial, as x^3")
    forms = _forms(tokens)
    for place in forms:
        name, opening = tokens[place : place + 2]
        if opening.kind in ("(", "[", "{") and opening.start == name.end:
            inside = kinds[place + 2 + (kinds[place + 2] == "-") : place + 5]
            if inside[0] == "number" and inside[1] in (")", "]", "}"):
                fail(text, opening.start, "write ^ before an exponent, or * before a factor")
    if variables > 2 and {tokens[place].text for place in forms} == {"x"}:
        glued = [tokens[place + 1] for place, form in forms.items() if form.startswith("glued")]
        indexed = len(glued) > 0 and all(0 < int(t.text) <= variables for t in glued)
        if indexed and (variables > 3 or "glued 1" in forms.values()):
            i = glued[0].text
            fail(text, glued[0].start, f"this may mean x_{i} or x^{i}; write one of the two")
