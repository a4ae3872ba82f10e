"""Spellings that may not mean what they seem to.

An exponent without a caret is called glued: ``x3`` is x^3. So ``x-1y1`` is x^-1 y in some tables,
and x - y elsewhere.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from bbalg.algebra.text.tokens import MAX_QUOTED, OwnNames, Token, fail, plain_text, tokenize
from bbalg.runtime.errors import ParseError

_OPENING = ("(", "[", "{")
_CLOSING = (")", "]", "}")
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


def z_is_no_variable(names: Sequence[str], used: Collection[str]) -> str | None:
    """Return a warning if z is used beside all the variables of a ring that has no variable z."""
    if "z" in names or not all(name in used for name in (*names, "z")):
        return None
    return (
        f"z is read as {''.join(names)}, since the ring has only {' and '.join(names)}; "
        f"if z is a further variable, give {len(names) + 1} orders"
    )


def variable_is_one(ring: object, name: str) -> str:
    """Return the warning on a variable of order 1."""
    return (
        f"{name} has order 1 in {ring}, so its powers are all 1; "
        "for a code in one variable, give only that variable's order"
    )


def _form(tokens: list[Token], place: int) -> str:
    """Return how the variable at this place carries its exponent.

    The forms are "caret" (x^3), "glued" (x3), "glued 1" (x1), "minus" (x-1) and "bare" (x).
    """
    name, after = tokens[place : place + 2]
    if after.kind == "^":
        return "caret"
    if after.kind == "number" and after.start == name.end:
        return "glued 1" if after.text == "1" else "glued"
    if after.kind == "-" and tokens[place + 2].kind == "number":
        return "minus" if tokens[place + 2].start == name.end + 1 else "bare"
    return "bare"


def _forms(tokens: list[Token]) -> dict[int, str]:
    return {place: _form(tokens, place) for place, token in enumerate(tokens) if token.is_letter}


def _partner_forms(text: str, names: OwnNames) -> set[str]:
    try:
        return set(_forms(tokenize(text, names=names)).values())
    except ParseError:  # reported when that polynomial is read
        return set()


def _terms(tokens: list[Token]) -> Iterator[tuple[range, tuple[int | str, ...]]]:
    """Yield the places of each term, and a key that like terms of one sum share."""
    open_sums = [0]  # where each starts
    start = 0
    for place, token in enumerate(tokens):
        if token.kind in _OPENING:
            start = place + 1
            open_sums.append(start)
        elif token.kind in ("+", "-", "end", *_CLOSING):
            if place > start and tokens[start - 1].kind not in _CLOSING:
                factors = tokens[start:place]
                if factors[0].kind == "number":  # like terms may differ in their coefficients
                    del factors[0]
                words = [factor.text for factor in factors if factor.kind != "*"]
                yield range(start, place), (open_sums[-1], *words)
            if token.kind in _CLOSING and len(open_sums) > 1:
                open_sums.pop()
            start = place + 1


def _odd_differences(text: str, tokens: list[Token], places: list[int], p: int) -> Iterator[int]:
    """Yield the places at which nobody would write the difference in this way."""
    terms = list(_terms(tokens))
    counts = Counter(key for _, key in terms)
    repeated = {place for span, key in terms if counts[key] > 1 for place in span}
    spaced = " + " in text
    for place in places:
        minus, number, after = tokens[place + 1 : place + 4]
        is_unreduced = not 0 < int(number.text) < p
        has_coefficient_one = number.text == "1" and after.kind == "name"
        repeats_a_term = place in repeated or place + 2 in repeated
        was_superscript = spaced and text[minus.start] != "-"  # as copied from a PDF
        if is_unreduced or has_coefficient_one or repeats_a_term or was_superscript:
            yield place


def _are_exponents(own: set[str], shown: set[str], like_coefficients: bool) -> bool:
    """Return whether each x-1 is x^-1 beyond doubt.

    Args:
        own: The forms in this polynomial.
        shown: The forms in both polynomials.
        like_coefficients: Whether the field is F_2 and each such number precedes a variable.
    """
    if own & {"bare", "caret"}:
        return False
    if "bare" in shown and "glued 1" not in own:
        return False
    # Whoever writes y1 would write x1 too. Over F_2, a monomial has no coefficient to write.
    return "glued 1" in shown or ("glued" in shown and like_coefficients)


def _carets_after(tokens: list[Token], places: set[int]) -> list[Token]:
    result = []
    for place, token in enumerate(tokens):
        result.append(token)
        if place in places:
            result.append(Token("^", "^", token.end, token.end))
    return result


def with_carets(
    text: str, tokens: list[Token], p: int, context: Context, names: OwnNames = None
) -> list[Token]:
    """Return the tokens with ``x-1`` as x^-1 where that is beyond doubt; refuse it in doubt."""
    forms = _forms(tokens)
    places = [place for place, form in forms.items() if form == "minus"]
    own = set(forms.values())
    if not places or ("caret" in own and not own & {"glued", "glued 1"}):
        return tokens
    shown = own | _partner_forms(context.partner, names)
    like_coefficients = p == 2 and all(tokens[place + 3].kind == "name" for place in places)
    if _are_exponents(own, shown, like_coefficients):
        return _carets_after(tokens, set(places))
    if shown & {"glued", "glued 1"} or (context.glued_table and "caret" not in shown):
        doubtful: int | None = places[0]
    else:
        doubtful = next(_odd_differences(text, tokens, places, p), None)
    if doubtful is None:
        return tokens
    name, minus, number = tokens[doubtful : doubtful + 3]
    rest = re.match(r"[A-Za-z0-9]*", text[number.end : number.end + MAX_QUOTED])
    assert rest
    digits = number.text[:MAX_QUOTED] + rest[0]
    readings = f"{name.text}^-{digits} or {name.text} - {digits}"
    fail(text, minus.start, f"this is ambiguous: it may mean {readings}; write one of the two")


def refuse_lookalikes(text: str, tokens: list[Token], variables: int) -> None:
    """Refuse text that has a meaning as a polynomial, but was probably given another.

    ``variables`` counts the variables that may be written x_1, x_2, ...
    """
    kinds = [token.kind for token in tokens]
    if kinds[0] == "[" and [kind for kind in kinds if kind not in "[]-"] == ["number", "end"]:
        fail(text, tokens[0].start, "this may be a list of exponents; write a polynomial, as x^3")
    forms = _forms(tokens)
    for place in forms:
        name, opening = tokens[place : place + 2]
        if opening.kind in _OPENING and opening.start == name.end:
            inside = place + 2
            if kinds[inside] == "-":
                inside += 1
            if kinds[inside] == "number" and kinds[inside + 1] in _CLOSING:
                fail(text, opening.start, "write ^ before an exponent, or * before a factor")
    if variables > 2 and {tokens[place].text for place in forms} == {"x"}:
        glued = [tokens[place + 1] for place, form in forms.items() if form.startswith("glued")]
        indexed = len(glued) > 0 and all(0 < int(t.text) <= variables for t in glued)
        if indexed and (variables > 3 or "glued 1" in forms.values()):
            i = glued[0].text
            fail(text, glued[0].start, f"this may mean x_{i} or x^{i}; write one of the two")
